@NFA-explicit
%Alphabet-enum a b
%Initial q0
q0 a q0
