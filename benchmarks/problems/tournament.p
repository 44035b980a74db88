% Every player of a tournament has a rival who beats them. Must beating be transitive?
% No: rock, paper, scissors is a counter-model with three elements.
% Status : CounterSatisfiable

fof(one_way, axiom, ! [X, Y] : ~(beats(X, Y) & beats(Y, X))).
fof(no_draws, axiom, ! [X, Y] : (X = Y | beats(X, Y) | beats(Y, X))).
fof(no_champion, axiom, ! [X] : beats(rival(X), X)).

fof(transitive, conjecture, ! [X, Y, Z] : ((beats(X, Y) & beats(Y, Z)) => beats(X, Z))).
