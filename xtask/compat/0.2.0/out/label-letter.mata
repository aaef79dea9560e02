@NFA-explicit
%Alphabet-auto
%Initial q0 q1
%Final q0
q0 e q1
q1 a,b q0
