% A generated theorem about orders.
fof(closure_monotone, axiom, ![X,Y]: (leq(X,Y) => leq(closure(X),closure(Y)))).
fof(below_meet, axiom, ![X,Y,Z]: (leq(Z,meet(X,Y)) <=> (leq(Z,X) & leq(Z,Y)))).
fof(bottom, axiom, ![X]: leq(bottom,X)).
fof(odd_times, axiom, ![X,Y]: (odd(times(X,Y)) <=> (odd(X) & odd(Y)))).
fof(transitive, axiom, ![X,Y,Z]: ((leq(X,Y) & leq(Y,Z)) => leq(X,Z))).
fof(join_above, axiom, ![X,Y,Z]: ((leq(Z,X) | leq(Z,Y)) => leq(Z,join(X,Y)))).
fof(meet_below, axiom, ![X,Y,Z]: ((leq(X,Z) | leq(Y,Z)) => leq(meet(X,Y),Z))).
fof(both, axiom, ![R,S,X,Y]: (holds(both(R,S),X,Y) <=> (holds(R,X,Y) & holds(S,X,Y)))).
fof(strictly_less, axiom, ![X,Y]: (less(X,Y) <=> (leq(X,Y) & ~leq(Y,X)))).
fof(above_join, axiom, ![X,Y,Z]: (leq(join(X,Y),Z) <=> (leq(X,Z) & leq(Y,Z)))).
fof(reflexive, axiom, ![X]: leq(X,X)).
fof(disjoint, axiom, ![A,B]: (disjoint(A,B) <=> ~?[X]: (in(X,A) & in(X,B)))).
fof(goal, conjecture, leq(r,s) => leq(join(s,q),join(q,s))).
