@NFA-bits
%Initial q0
%Final q1
q0 (!a1 & !a2 & a3 | a1 & a3) q1
q0 a1 q0
q1 \true q0
q0 a4 & !a4 q0
