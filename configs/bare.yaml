# Random playouts and random bigsteps.
extends: uct.yaml
search: bare
