@NFA-explicit
%Alphabet-auto
%Initial q1
%Final q0
q0 a q0
q0 b q0
q1 a q0
q1 b q0
