% Five pigeons cannot sit in four holes if no two share one.
% Function-free clauses. The search must split on where each pigeon sits.
% Status : Unsatisfiable

cnf(every_pigeon_sits, axiom,
    ~pigeon(P) | sits(P, hole1) | sits(P, hole2) | sits(P, hole3) | sits(P, hole4)).

cnf(no_hole_is_shared, axiom,
    ~before(P, Q) | ~sits(P, H) | ~sits(Q, H)).

% The pigeons stand in a row, which is how the clauses tell them apart.
cnf(before_is_transitive, axiom,
    ~before(P, Q) | ~before(Q, R) | before(P, R)).

cnf(pigeon1, axiom, pigeon(pigeon1)).
cnf(pigeon2, axiom, pigeon(pigeon2)).
cnf(pigeon3, axiom, pigeon(pigeon3)).
cnf(pigeon4, axiom, pigeon(pigeon4)).
cnf(pigeon5, axiom, pigeon(pigeon5)).

cnf(row1, axiom, before(pigeon1, pigeon2)).
cnf(row2, axiom, before(pigeon2, pigeon3)).
cnf(row3, axiom, before(pigeon3, pigeon4)).
cnf(row4, axiom, before(pigeon4, pigeon5)).
