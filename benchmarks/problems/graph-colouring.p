% A wheel with five spokes cannot be coloured with three colours: the hub takes one,
% and the rim, a cycle of odd length, needs three more.
% Status : Theorem

fof(rim, axiom,
    edge(v1, v2) & edge(v2, v3) & edge(v3, v4) & edge(v4, v5) & edge(v5, v1)).

fof(spokes, axiom,
    edge(hub, v1) & edge(hub, v2) & edge(hub, v3) & edge(hub, v4) & edge(hub, v5)).

fof(three_colours, axiom,
    ! [V] : (colour(V, red) | colour(V, green) | colour(V, blue))).

fof(some_edge_has_one_colour, conjecture,
    ? [V, W, C] : (edge(V, W) & colour(V, C) & colour(W, C))).
