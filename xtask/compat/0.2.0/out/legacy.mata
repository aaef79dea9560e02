@NFA
%Alphabet a b
%Initial q0
%Final q1
q0 a q0
q0 a q1
q0 b q0
