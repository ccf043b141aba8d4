"""The numbers that describe a clause and an instance, without any name. docs/facts.md explains each."""

SOURCE_NAMES = ("conflict", "unit", "trigger", "enumeration")
INSTANCE_FACTS = (
    *("source", "generation", "bound_generation", "generation_sum"),
    *("open_literals", "new_atoms", "new_terms"),
    *("known_terms", "bound_size", "largest_bound", "bound_to_goal", "repeats", "matched_steps"),
    *("open_positive", "rank", "rivals", "fired", "progress"),
    *("unsuggested", "open_orders", "false_by_value"),
    *("bound_outside_goal", "bound_idle", "bound_foreign", "bound_goal_share", "least_bound"),
    *("same_binding", "open_known", "sides_apart", "joins", "parts"),
    *("extends", "growth", "new_foreign", "known_in_goal", "known_idle"),
    *("largest_in_goal", "known_share", "anchor_pattern", "anchor_size", "anchor_generation"),
    *("anchor_age", "anchor_foreign", "anchor_goal_share", "anchor_relevance", "anchored"),
    *("class_size", "class_anchored", "class_generation", "class_in_goal", "class_in_use"),
    *("class_denied", "maker_gap", "maker_fired"),
)
CLAUSE_FACTS = (
    *("conjecture", "literals", "positive", "equations", "positive_equations", "variables", "size"),
    *("bare_variables", "fresh", "distance", "goal_share", "foreign", "rarest", "siblings", "sibling_share"),
    *("problem_size", "orders", "interpreted", "products", "goal_cover", "formula_size", "place"),
)
