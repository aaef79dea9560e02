@NFA-explicit
%Initial p
%Final q
p " " q
q "a b" p
q "," q
