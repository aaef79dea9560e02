@NFA-explicit
%Alphabet-enum a b c
%Initial q0
