fof(moves, axiom, ![X]: f(X) != X).
fof(returns, axiom, ![X]: f(f(X)) = X).
fof(apart, axiom, ![X,Y]: (r(X,Y) <=> X != Y)).
fof(somewhere, axiom, p(f("0"))).
fof(goal, conjecture, ?[X]: ~p(X)).
fof(wide, axiom, ~w("0","0","0","0","0","0","0","0","0","0","0","0","0","0")).
