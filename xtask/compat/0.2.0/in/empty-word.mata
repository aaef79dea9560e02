@NFA-explicit
%Initial p
%Final p
