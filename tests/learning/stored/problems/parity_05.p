% A generated theorem about parity.
fof(successor, axiom, ![X]: ((even(X) <=> odd(succ(X))) & (odd(X) <=> even(succ(X))))).
fof(square, axiom, ![X]: ((even(X) <=> even(square(X))) & (odd(X) <=> odd(square(X))))).
fof(even_plus, axiom, ![X,Y]: (even(X) => (even(Y) <=> even(plus(X,Y))))).
fof(even_plus_odd, axiom, ![X,Y]: ((even(X) & odd(Y)) => odd(plus(X,Y)))).
fof(odd_plus, axiom, ![X,Y]: (odd(X) => ((odd(Y) => even(plus(X,Y))) & (even(Y) => odd(plus(X,Y)))))).
fof(odd_times, axiom, ![X,Y]: (odd(times(X,Y)) <=> (odd(X) & odd(Y)))).
fof(closure_monotone, axiom, ![X,Y]: (leq(X,Y) => leq(closure(X),closure(Y)))).
fof(bottom, axiom, ![X]: leq(bottom,X)).
fof(zero_even, axiom, even(zero)).
fof(even_times, axiom, ![X,Y]: ((even(X) | even(Y)) => even(times(X,Y)))).
fof(converse, axiom, ![R,X,Y]: (holds(converse(R),X,Y) <=> holds(R,Y,X))).
fof(goal, conjecture, (even(m) & odd(n)) => odd(succ(times(n,m)))).
