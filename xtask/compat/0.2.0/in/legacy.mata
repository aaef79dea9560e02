@NFA
%Alphabet a b
%Initial p
%Final q
p a p
p b p
p a q
