% A generated theorem about relations.
fof(both, axiom, ![R,S,X,Y]: (holds(both(R,S),X,Y) <=> (holds(R,X,Y) & holds(S,X,Y)))).
fof(big_union, axiom, ![X,F]: (in(X,big_union(F)) <=> ?[A]: (in(A,F) & in(X,A)))).
fof(included, axiom, ![R,S]: (included(R,S) <=> ![X,Y]: (holds(R,X,Y) => holds(S,X,Y)))).
fof(either, axiom, ![R,S,X,Y]: (holds(either(R,S),X,Y) <=> (holds(R,X,Y) | holds(S,X,Y)))).
fof(symmetric, axiom, ![R]: (symmetric(R) <=> ![X,Y]: (holds(R,X,Y) => holds(R,Y,X)))).
fof(reflexive, axiom, ![X]: leq(X,X)).
fof(dense, axiom, ![R]: (dense(R) <=> included(R,compose(R,R)))).
fof(converse, axiom, ![R,X,Y]: (holds(converse(R),X,Y) <=> holds(R,Y,X))).
fof(compose, axiom, ![R,S,X,Z]: (holds(compose(R,S),X,Z) <=> ?[Y]: (holds(R,X,Y) & holds(S,Y,Z)))).
fof(odd_times, axiom, ![X,Y]: (odd(times(X,Y)) <=> (odd(X) & odd(Y)))).
fof(goal, conjecture, included(h,f) => included(h,either(h,f))).
