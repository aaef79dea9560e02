@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q1
q0 1 q1
q1 7 q0
