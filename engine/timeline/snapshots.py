"""A state put away for later. Most of a large state changes slowly, so its large vectors can be
kept as their differences from an earlier, whole copy."""

from __future__ import annotations

import copy
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from satscope.engine.control.kernel import State, bytes_used, copy_state
from satscope.engine.plugins import blaming, file_of

SMALLEST_DIFFERENCED = 1 << 14
# Past this share of the whole, a new whole copy pays for itself in the next differences.
GREATEST_DIFFERENCE = 0.4


def _own_plugins(state: State) -> State:
    shared, state.plugins = state.plugins, {}
    for option, policy in shared.items():
        with blaming(file_of(policy)):
            state.plugins[option] = copy.deepcopy(policy)
    return state


@dataclass(eq=False)
class Snapshot:
    """With a `base`, `state` has all counters but lacks the vectors that are in `differences`."""

    state: State
    base: Snapshot | None
    differences: dict[str, tuple[Any, bytes]]  # by field: the base's vector, and what differs
    size: int

    @classmethod
    def whole(cls, state: State) -> Snapshot:
        """Takes the state itself, which must not change any more."""
        return cls(state, None, {}, bytes_used(state))

    @classmethod
    def of(cls, state: State, earlier: Snapshot) -> Snapshot:
        base = earlier.base or earlier
        differences: dict[str, tuple[Any, bytes]] = {}

        def put_away(field: str, vector: Any) -> Any:
            if vector.bytes_used() < SMALLEST_DIFFERENCED:
                return vector.copy()
            old = attrgetter(field)(base.state)
            differences[field] = old, vector.difference_from(old)
            return type(vector)()

        rest = _own_plugins(copy_state(state, put_away))
        size = bytes_used(rest) + sum(len(changes) for _, changes in differences.values())
        snapshot = cls(rest, base, differences, size)
        if not differences or size > GREATEST_DIFFERENCE * bytes_used(state):
            return cls.whole(snapshot.thaw() if differences else rest)
        return snapshot

    def thaw(self) -> State:
        def take_out(field: str, vector: Any) -> Any:
            if field not in self.differences:
                return vector.copy()
            old, changes = self.differences[field]
            return old.changed_by(changes)

        return _own_plugins(copy_state(self.state, take_out))
