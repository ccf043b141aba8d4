% A small library of sets. rlcop library proves each theorem from the formulas before it.
fof(subset, definition, ![A, B]: (subset(A, B) <=> ![X]: (in(X, A) => in(X, B)))).
fof(extensionality, axiom, ![A, B]: ((subset(A, B) & subset(B, A)) => A = B)).
fof(subset_reflexive, theorem, ![A]: subset(A, A)).
fof(subset_transitive, theorem, ![A, B, C]: ((subset(A, B) & subset(B, C)) => subset(A, C))).
fof(union, definition, ![X, A, B]: (in(X, union(A, B)) <=> (in(X, A) | in(X, B)))).
fof(union_upper, lemma, ![A, B]: subset(A, union(A, B))).
fof(union_least, lemma, ![A, B, C]: ((subset(A, C) & subset(B, C)) => subset(union(A, B), C))).
fof(union_commutes, theorem, ![A, B]: union(A, B) = union(B, A)).
fof(union_idempotent, corollary, ![A]: union(A, A) = A).
fof(subset_symmetric, theorem, ![A, B]: (subset(A, B) => subset(B, A))).
