@NFA-explicit
%Alphabet-enum a "b c"
%Initial q0 q1
%Final !q0 & !q2
q0 a q1 # note
q1 "b c" \
 q2
