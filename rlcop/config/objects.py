"""Components that are given as Python objects, and what a run can record of them."""

import sys
import types
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from rlcop_core import Executor, RlcopError
from rlcop_core.contracts import Component

RECORD = "python_object"  # the key that marks such a component in a stored config


class Given:
    """`record` has its class, the arguments that it was made with, and a digest of its code."""

    def __init__(self, component: Component) -> None:
        kind = type(component)
        self.component = component
        self.identity = id(component)
        self.name = kind.__name__
        self.record = {"arguments": _arguments(component), "code": _code_digest(kind)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Given) and other.identity == self.identity

    def __hash__(self) -> int:
        return self.identity

    def __repr__(self) -> str:
        return as_call(self.name, self.record)

    def __getstate__(self) -> dict[str, Any]:
        """For a worker, which cannot import a class from a notebook. This is sent, and never stored."""
        import cloudpickle

        sent = None if isinstance(self.component, Executor) else self.component
        try:
            with _by_value(type(sent).__module__):
                return self.__dict__ | {"component": cloudpickle.dumps(sent)}
        except Exception as error:
            raise RlcopError(
                f"{self!r} cannot be sent to a worker: {error}. Let it make that part when it is first used."
            ) from None

    def __setstate__(self, state: dict[str, Any]) -> None:
        import pickle

        self.__dict__ = state | {"component": pickle.loads(state["component"])}


def as_call(name: str, record: Any) -> str:
    arguments = record.get("arguments") if isinstance(record, dict) else None
    pairs = arguments.items() if isinstance(arguments, dict) else ()
    return f"{name}({', '.join(f'{key}={value!r}' for key, value in pairs)})"


def _arguments(component: Component) -> dict[str, Any]:
    """As in scikit-learn, an attribute that is named like an argument holds that argument's value."""
    import inspect

    positional, keywords = component._made_with
    try:
        bound = inspect.signature(type(component).__init__).bind(component, *positional, **keywords)
        bound.apply_defaults()
        found = dict(list(bound.arguments.items())[1:])
    except (TypeError, ValueError):
        found = {"args": positional, "kwargs": keywords}
    current = getattr(component, "__dict__", {})
    described = {name: _describe(current.get(name, value)) for name, value in found.items()}
    return {name: value for name, value in described.items() if value or name not in ("args", "kwargs")}


def _describe(value: Any, depth: int = 0) -> Any:
    """The value if JSON can hold it, and otherwise as much as tells it from others."""
    import attrs

    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        return value.tolist() if value.size <= 16 else f"<array {zlib.crc32(value.tobytes()):08x}>"
    if value is None or type(value) in (bool, int, str) or (type(value) is float and value - value == 0):
        return value
    if attrs.has(type(value)):
        value = attrs.asdict(value, recurse=False)
    if depth < 4 and isinstance(value, Mapping) and len(value) <= 100:
        return {str(key): _describe(item, depth + 1) for key, item in value.items()}
    if depth < 4 and isinstance(value, list | tuple) and len(value) <= 100:
        return [_describe(item, depth + 1) for item in value]
    if isinstance(value, types.FunctionType):
        return f"<function {zlib.crc32(_instructions(value.__code__)):08x}>"
    return f"<{value if type(value) is float else type(value).__name__}>"


def _code_digest(kind: type) -> str:
    """Of the methods that are written in Python, without their places in a file."""
    methods = [
        name.encode() + _instructions(method.__code__)
        for ancestor in kind.__mro__
        if not ancestor.__module__.startswith("rlcop_core")
        for name, method in sorted(vars(ancestor).items())
        if isinstance(method, types.FunctionType)
    ]
    return f"{zlib.crc32(b''.join(methods)):08x}"


def _instructions(code: types.CodeType) -> bytes:
    constants = [
        _instructions(constant) if isinstance(constant, types.CodeType) else constant
        for constant in code.co_consts
        if not isinstance(constant, frozenset)  # its order changes from process to process
    ]
    return code.co_code + ascii((code.co_names, constants)).encode()


@contextmanager
def _by_value(module_name: str) -> Iterator[None]:
    """Send a module's code too, unless a new process could import it."""
    import cloudpickle

    module = sys.modules.get(module_name)
    top, *_ = module_name.partition(".")
    importable = any(finder.find_spec(top, None) for finder in sys.meta_path if hasattr(finder, "find_spec"))
    if module is None or importable or module_name in cloudpickle.list_registry_pickle_by_value():
        yield
        return
    cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        cloudpickle.unregister_pickle_by_value(module)
