@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q1
q0 0 q1
q0 10 q0
q1 1 q1
q1 2 q0
