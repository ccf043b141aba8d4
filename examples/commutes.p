% Does an associative operation commute?
fof(associative, axiom, ![X,Y,Z]: f(f(X,Y),Z) = f(X,f(Y,Z))).
fof(commutative, conjecture, ![X,Y]: f(X,Y) = f(Y,X)).
