"""The solver as programs use it."""

from __future__ import annotations

import os
import weakref
from collections.abc import Iterable, Mapping
from typing import BinaryIO

from satscope.engine.control.driver import Driver
from satscope.engine.control.interventions import (
    Intervention,
    check_decision,
    check_plugins,
    intervene,
    queue_clause,
)
from satscope.engine.control.kernel import State, apply_options, ints, kernel
from satscope.engine.control.proof_file import ProofFile
from satscope.engine.control.questions import listens
from satscope.engine.control.stepper import Stepper
from satscope.engine.declaration import Value
from satscope.engine.errors import OptionError, PluginError
from satscope.engine.events import Result
from satscope.engine.formula import Formula, checked_literals
from satscope.engine.options import resolve_options
from satscope.engine.plugins import DecisionPolicy, Policy, ReductionPolicy, RestartPolicy, file_of


def initial_state(
    formula: Formula,
    preset: str,
    options: Mapping[str, object] | None,
    decide: Iterable[int],
    plugins: Iterable[Policy],
) -> State:
    by_option: dict[str, Policy] = {}
    for policy in plugins:
        if not isinstance(policy, DecisionPolicy | RestartPolicy | ReductionPolicy):
            raise PluginError(f"{policy!r} is not an instance of a policy class")
        if by_option.setdefault(policy.option, policy) is not policy:
            raise PluginError(f"{file_of(policy)}: a second {policy.option} policy; keep one")
    resolved = resolve_options(preset, dict.fromkeys(by_option, "plugin") | dict(options or {}))
    check_plugins(resolved, by_option)
    state = State()
    apply_options(state, resolved)
    state.plugins = by_option
    state.has_plugins = any(map(listens, by_option.values()))
    flat = kernel.Ints()
    flat.load(formula._flat)
    kernel.load(state, flat, formula.variables, len(formula))
    decisions = list(decide)
    for literal in decisions:
        check_decision(state, literal)
    state.requests.decisions = ints(reversed(decisions))
    return state


class Solver(Stepper):
    """A CDCL solver that runs at full speed or an event at a time.

    >>> [event.event for event in Solver([[1], [-1, 2]]).events()]
    ['start', 'propagation', 'propagation', 'result']

    `options` change the preset's. `decide` gives the first decisions. `proof`, a path or a
    binary stream, receives a DRAT proof.
    """

    def __init__(
        self,
        formula: Formula | Iterable[Iterable[int]],
        preset: str = "textbook",
        options: Mapping[str, object] | None = None,
        *,
        decide: Iterable[int] = (),
        plugins: Iterable[Policy] = (),
        proof: str | os.PathLike[str] | BinaryIO | None = None,
        binary_proof: bool = False,
    ) -> None:
        formula = formula if isinstance(formula, Formula) else Formula(formula)
        state = initial_state(formula, preset, options, decide, plugins)
        self._driver = Driver(state, formula)
        if proof is not None:
            self._driver.proof = ProofFile(proof)
            state.proving, state.binary_proof = True, binary_proof
        weakref.finalize(self, self._driver.abandon)

    def solve(
        self,
        assumptions: Iterable[int] | None = None,
        *,
        conflicts: int | None = None,
        seconds: float | None = None,
    ) -> Result:
        """Run at full speed. At a limit the status is UNKNOWN, and the run can go on later.

        Assumptions hold until others, or `()`, are given.
        """
        if assumptions is not None:
            self.assume(assumptions)
        self.run(conflicts=conflicts, seconds=seconds)
        return self.result or Result("UNKNOWN")

    def assume(self, assumptions: Iterable[int]) -> None:
        """Search, from now on, only for models in which these literals are true."""
        literals = checked_literals(assumptions)
        requests = self._driver.state.requests
        if list(literals) != requests.assumptions.tolist():
            self._refuse_with_proof("change the assumptions")
            requests.assumptions = ints(literals)
            requests.new_problem = True

    def add_clause(self, literals: Iterable[int]) -> None:
        """Add a clause, which may bring new variables. What has been learnt is kept."""
        self._refuse_with_proof("add a clause")
        queue_clause(self._driver.state, checked_literals(literals))

    def decide(self, literal: int) -> None:
        """Make this the next decision."""
        self._intervene("decide", literal=literal)

    def restart(self) -> None:
        """Restart before the next decision."""
        self._intervene("restart")

    def reduce(self) -> None:
        """Reduce the learnt clauses before the next decision."""
        self._intervene("reduce")

    def configure(self, changes: Mapping[str, Value]) -> None:
        """Change options before the next decision."""
        self._intervene("configure", changes=changes)

    def _intervene(
        self, action: str, literal: int = 0, changes: Mapping[str, Value] | None = None
    ) -> None:
        state = self._driver.state
        intervene(state, Intervention(state.steps, action, literal, changes or {}))

    def _refuse_with_proof(self, deed: str) -> None:
        if self._driver.proof and self._driver.report:
            raise OptionError(f"cannot {deed} once a proof is under way: DRAT covers one problem")

    def _can_move(self) -> bool:
        return super()._can_move() or self._driver.state.requests.new_problem
