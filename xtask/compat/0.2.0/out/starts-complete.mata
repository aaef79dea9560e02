@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q1
q0 a q1
q0 b q1
q0 unused q3
q1 a q2
q1 b q3
q1 unused q3
q2 a q3
q2 b q1
q2 unused q3
q3 a q3
q3 b q3
q3 unused q3
