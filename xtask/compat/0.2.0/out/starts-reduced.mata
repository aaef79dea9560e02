@NFA-explicit
%Alphabet-enum a b unused
%Initial q0 q2
%Final q1
q0 b q1
q1 a q0
q2 a q1
