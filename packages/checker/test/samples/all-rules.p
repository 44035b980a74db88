% Needs every rule of the proof format.
fof(successor, axiom, ![X]: ?[Y]: r(X,Y)).
fof(either, axiom, ![X,Y]: (r(X,Y) => (p(X) | (q(X) & s(X))))).
cnf('q means p', axiom, ~q(X) | p(X) | ~r(Z,W)).
cnf(4, axiom, a = b | "x" = "y").
fof(goal, conjecture, p(a) & p(b)).
