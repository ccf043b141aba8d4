fof(total, axiom, ![X]: ?[Y]: r(X,Y)).
fof(marks, axiom, ![X,Y]: (r(X,Y) => ((p(Y) & q(Y)) | (s(Y) & q(Y))))).
fof(some, axiom, ?[Z]: (t(Z) & ![W]: (W = Z => u(W)))).
fof(same, axiom, "x" = "y" | a = b).
fof(goal, conjecture, (?[X]: q(X)) & (?[X]: (t(X) & u(X)))).
fof(also, question, f(a) = f(b)).
