% Everything flies or swims, but the penguin does not fly and the swift does not swim.
% The model is a rule with an exception: see it with --strategy weight --trace - --model.
% Status : Satisfiable

cnf(flies_or_swims, axiom, flies(X) | swims(X)).
cnf(penguin, axiom, ~flies(penguin)).
cnf(swift, axiom, ~swims(swift)).
