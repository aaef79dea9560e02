@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q1
q0 a,b q1
q0 "back\slash" q1
q0 "say \"hi\"" q1
q0 "x, y" q1
q1 " " q0
q1 "#" q1
q1 "%" q1
q1 "(" q0
q1 -> q0
q1 ü→ q0
q1 ε q1
