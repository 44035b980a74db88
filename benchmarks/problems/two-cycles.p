% A map that brings a point back after three steps, and also after five, leaves it where it is.
% Ground, with equality.
% Status : Theorem

fof(three_steps, axiom, step(step(step(home))) = home).
fof(five_steps, axiom, step(step(step(step(step(home))))) = home).

fof(one_step, conjecture, step(home) = home).
