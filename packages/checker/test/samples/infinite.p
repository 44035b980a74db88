cnf(either, axiom, p(X) | q(X)).
cnf(not_a, axiom, ~p(a)).
cnf(same, axiom, a = b).
cnf(idle, axiom, q(g(X)) | ~q(g(X))).
