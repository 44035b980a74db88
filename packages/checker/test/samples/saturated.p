fof(inverse, axiom, ! [X] : down(up(X)) = X).
fof(twice, definition, ! [X] : twice(X) = up(up(X))).
fof(parity, axiom, ! [X] : (even(X) <=> ~even(up(X)))).
fof(fixed, definition, ! [X] : (fixed(X) <=> ? [Y] : (X = twice(Y) & even(Y)))).
fof(either, axiom, even("zero") | ! [X] : twice(X) != "one").
fof(goal, conjecture, ! [X] : up(down(X)) = X).
