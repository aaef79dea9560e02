@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q0 q2 q3
q0 a q1
q0 b q0
q0 c q2
q1 a q3
q1 b q1
q3 a q1
q3 b q3
