% If even and odd take turns, a number and its fourth successor are even together.
% It has a function symbol, so the search deepens its bound on terms.
% Status : Theorem

fof(even_or_odd, axiom, ! [N] : (even(N) <~> odd(N))).
fof(after_even, axiom, ! [N] : (even(N) => odd(next(N)))).
fof(after_odd, axiom, ! [N] : (odd(N) => even(next(N)))).

fof(four_on, conjecture, ! [N] : (even(N) <=> even(next(next(next(next(N))))))).
