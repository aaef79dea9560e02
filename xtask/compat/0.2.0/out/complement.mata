@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q0 q2 q3
q0 a q1
q0 b q1
q0 unused q2
q1 a q3
q1 b q2
q1 unused q2
q2 a q2
q2 b q2
q2 unused q2
q3 a q2
q3 b q1
q3 unused q2
