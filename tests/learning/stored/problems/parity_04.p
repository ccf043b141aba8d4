% A generated theorem about parity.
fof(converse, axiom, ![R,X,Y]: (holds(converse(R),X,Y) <=> holds(R,Y,X))).
fof(even_plus_odd, axiom, ![X,Y]: ((even(X) & odd(Y)) => odd(plus(X,Y)))).
fof(square, axiom, ![X]: ((even(X) <=> even(square(X))) & (odd(X) <=> odd(square(X))))).
fof(successor, axiom, ![X]: ((even(X) <=> odd(succ(X))) & (odd(X) <=> even(succ(X))))).
fof(odd_times, axiom, ![X,Y]: (odd(times(X,Y)) <=> (odd(X) & odd(Y)))).
fof(transitive, axiom, ![X,Y,Z]: ((leq(X,Y) & leq(Y,Z)) => leq(X,Z))).
fof(odd_plus, axiom, ![X,Y]: (odd(X) => ((odd(Y) => even(plus(X,Y))) & (even(Y) => odd(plus(X,Y)))))).
fof(even_plus, axiom, ![X,Y]: (even(X) => (even(Y) <=> even(plus(X,Y))))).
fof(even_times, axiom, ![X,Y]: ((even(X) | even(Y)) => even(times(X,Y)))).
fof(zero_even, axiom, even(zero)).
fof(subset, axiom, ![A,B]: (subset(A,B) <=> ![X]: (in(X,A) => in(X,B)))).
fof(goal, conjecture, (even(m) & odd(n)) => even(plus(plus(zero,m),m))).
