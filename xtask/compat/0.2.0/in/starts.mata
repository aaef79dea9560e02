@NFA-explicit
%Alphabet-enum a b unused
%Initial p q
%Final r
p a r
q b r
r a q
