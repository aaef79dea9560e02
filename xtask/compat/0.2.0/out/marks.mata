@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q1
q0 "\"" q1
q0 "\n" q0
q0 ü q1
q1 -1 q0
q1 007 q0
q1 <a> q1
q1 [x] q1
