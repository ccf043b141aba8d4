% A generated theorem about orders.
fof(meet_below, axiom, ![X,Y,Z]: ((leq(X,Z) | leq(Y,Z)) => leq(meet(X,Y),Z))).
fof(bottom, axiom, ![X]: leq(bottom,X)).
fof(below_meet, axiom, ![X,Y,Z]: (leq(Z,meet(X,Y)) <=> (leq(Z,X) & leq(Z,Y)))).
fof(closure_monotone, axiom, ![X,Y]: (leq(X,Y) => leq(closure(X),closure(Y)))).
fof(join_above, axiom, ![X,Y,Z]: ((leq(Z,X) | leq(Z,Y)) => leq(Z,join(X,Y)))).
fof(reflexive, axiom, ![X]: leq(X,X)).
fof(odd_times, axiom, ![X,Y]: (odd(times(X,Y)) <=> (odd(X) & odd(Y)))).
fof(strictly_less, axiom, ![X,Y]: (less(X,Y) <=> (leq(X,Y) & ~leq(Y,X)))).
fof(odd_plus, axiom, ![X,Y]: (odd(X) => ((odd(Y) => even(plus(X,Y))) & (even(Y) => odd(plus(X,Y)))))).
fof(above_join, axiom, ![X,Y,Z]: (leq(join(X,Y),Z) <=> (leq(X,Z) & leq(Y,Z)))).
fof(transitive, axiom, ![X,Y,Z]: ((leq(X,Y) & leq(Y,Z)) => leq(X,Z))).
fof(intersection, axiom, ![X,A,B]: (in(X,intersection(A,B)) <=> (in(X,A) & in(X,B)))).
fof(goal, conjecture, leq(p,r) => leq(meet(q,join(meet(r,q),closure(p))),join(closure(r),join(r,r)))).
