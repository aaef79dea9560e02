@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q1
q0 x q1
q1 y q1
