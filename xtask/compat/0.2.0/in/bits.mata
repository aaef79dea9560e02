@NFA-bits
%Initial p
%Final q
p (a1 | !a2) & a3 q
p a1 p
q \true p
q a4 & !a4 q
