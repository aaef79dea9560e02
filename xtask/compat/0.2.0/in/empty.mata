@NFA-explicit
%Alphabet-enum a b
%Initial p
%Final
p a p
