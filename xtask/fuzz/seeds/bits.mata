@NFA-bits
%Initial q0
%Final q1
q0 (a1 | !a2) & a3 q1
q1 \true q0
