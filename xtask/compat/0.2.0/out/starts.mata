@NFA-explicit
%Alphabet-enum a b unused
%Initial q0 q1
%Final q2
q0 a q2
q1 b q2
q2 a q1
