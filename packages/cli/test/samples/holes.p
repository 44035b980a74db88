% Four pigeons do not fit in three holes.
cnf(sits, axiom, ~pigeon(P) | in(P, h1) | in(P, h2) | in(P, h3)).
cnf(alone, axiom, ~apart(P, Q) | ~in(P, H) | ~in(Q, H)).
fof(pigeons, axiom, pigeon(a) & pigeon(b) & pigeon(c) & pigeon(d)).
fof(apart, axiom, apart(a, b) & apart(a, c) & apart(a, d) & apart(b, c) & apart(b, d) & apart(c, d)).
