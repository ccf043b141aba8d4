"""Components that stored runs and schedules name, and what each stands for now."""

from typing import Any

FORMER_NAMES: dict[tuple[str, str], dict[str, Any]] = {
    ("engine", "completion"): {
        "name": "superposition",
        "only_equations": True,
        "precedence": "unary",
        "weightless_unary": True,
        "inputs_first": True,
        "by_size": 10,
        "by_goal": 0,
        "by_support": 1,
        "by_likeness": 5,
        "by_sharing": 5,
        "variable_weight": 0.9,
    }
}


def with_current_names(stored: Any, key: str = "") -> Any:
    if isinstance(stored, list):
        return list(map(with_current_names, stored))
    if not isinstance(stored, dict):
        return stored
    inner = {name: with_current_names(value, name) for name, value in stored.items()}
    return FORMER_NAMES.get((key, str(stored.get("name"))), inner)
