@NFA-explicit
%Initial p
%Final q
p "a,b" q
p "x, y" q
p "say \"hi\"" q
p "back\slash" q
q " " p
q "->" p
q "#" q
q "%" q
q "(" p
q "ε" q
q "ü→" p
