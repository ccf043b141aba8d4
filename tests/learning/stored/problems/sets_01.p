% A generated theorem about sets.
fof(intersection, axiom, ![X,A,B]: (in(X,intersection(A,B)) <=> (in(X,A) & in(X,B)))).
fof(union, axiom, ![X,A,B]: (in(X,union(A,B)) <=> (in(X,A) | in(X,B)))).
fof(odd_plus, axiom, ![X,Y]: (odd(X) => ((odd(Y) => even(plus(X,Y))) & (even(Y) => odd(plus(X,Y)))))).
fof(big_union, axiom, ![X,F]: (in(X,big_union(F)) <=> ?[A]: (in(A,F) & in(X,A)))).
fof(zero_even, axiom, even(zero)).
fof(disjoint, axiom, ![A,B]: (disjoint(A,B) <=> ~?[X]: (in(X,A) & in(X,B)))).
fof(subset, axiom, ![A,B]: (subset(A,B) <=> ![X]: (in(X,A) => in(X,B)))).
fof(difference, axiom, ![X,A,B]: (in(X,minus(A,B)) <=> (in(X,A) & ~in(X,B)))).
fof(symmetric, axiom, ![R]: (symmetric(R) <=> ![X,Y]: (holds(R,X,Y) => holds(R,Y,X)))).
fof(power_set, axiom, ![A,B]: (in(A,power(B)) <=> subset(A,B))).
fof(empty_set, axiom, ![X]: ~in(X,empty)).
fof(subset_transitive, axiom, ![A,B,C]: ((subset(A,B) & subset(B,C)) => subset(A,C))).
fof(goal, conjecture, subset(d,b) => subset(d,union(d,a))).
