% Needs every rule of proof format 2.
fof(successor, axiom, ![X]: ?[Y]: r(X,Y)).
fof(either, axiom, ![X,Y]: (r(X,Y) => (p(X) | (q(X) & s(X))))).
cnf('q means p', axiom, ~q(X) | p(X) | ~r(Z,W)).
cnf(4, axiom, a = b | "x" = "y").
fof(first, conjecture, p(a)).
fof(second, conjecture, p(b)).
