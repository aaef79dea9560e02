@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q2
q0 a:b q1
q1 :a q2
q1 c q1
