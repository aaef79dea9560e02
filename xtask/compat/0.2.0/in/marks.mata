@NFA-explicit
%Initial p
%Final q
p "ü" q
p "\"" q
p "\n" p
q "-1" p
q "[x]" q
q "007" p
q "<a>" q
