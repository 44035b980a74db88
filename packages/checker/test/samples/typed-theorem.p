tff(sun_type, type, sun: $tType).
tff(moon_type, type, moon: $tType).
tff(io_type, type, io: moon).
tff(titan_type, type, titan: moon).
tff(circles_type, type, circles: (moon * sun) > $o).
tff(one_sun, axiom, ! [X: sun, Y: sun] : X = Y).
tff(orbit, axiom, ! [M: moon] : ? [S: sun] : circles(M, S)).
tff(moons, axiom, $distinct(io, titan)).
tff(goal, conjecture, ? [S: sun] : (circles(io, S) & circles(titan, S))).
