"""What a user can ask of a solver in mid-run."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from satscope.engine.control.kernel import State, ints, kernel
from satscope.engine.declaration import Value
from satscope.engine.errors import OptionError
from satscope.engine.options import OPTIONS, Options, change_options

ACTIONS = ("decide", "restart", "reduce", "configure")
_SIMPLIFICATION = [name for name, option in OPTIONS.items() if option.topic == "simplification"]


@dataclass(frozen=True)
class Intervention:
    """An action, asked for just after a step. It takes effect where the next decision would."""

    step: int
    action: str
    literal: int = 0
    changes: Mapping[str, Value] = field(default_factory=dict)


def coming_options(state: State) -> Options:
    options: Options = state.requests.options if state.requests.new_options else state.options
    return options


def check_plugins(options: Options, plugins: Mapping[str, object]) -> None:
    for name in ("decision", "restart", "reduction"):
        if options[name] == "plugin" and name not in plugins:
            raise OptionError(f"{name}=plugin needs a plugin with a {name.title()}Policy")


def check_decision(state: State, literal: int) -> None:
    if type(literal) is not int or not 0 < abs(literal) <= state.user_variables:
        raise OptionError(
            f"cannot decide {literal!r}: the formula has {state.user_variables} variables"
        )


def check_intervention(state: State, intervention: Intervention) -> None:
    options = coming_options(state)
    if intervention.action == "decide":
        check_decision(state, intervention.literal)
    elif intervention.action == "configure":
        changed = change_options(options, intervention.changes)
        check_plugins(changed, state.plugins)
        if changed["shadow"] != options["shadow"]:
            raise OptionError("shadow cannot be changed in mid-run")
        if changed["shadow"] and any(changed[name] != options[name] for name in _SIMPLIFICATION):
            raise OptionError("a shadow run cannot simplify once it has marked clauses")
    elif intervention.action == "reduce" and options["reduction"] == "none":
        raise OptionError("there is no reduction to force with reduction=none")


def intervene(state: State, intervention: Intervention) -> None:
    check_intervention(state, intervention)
    requests = state.requests
    if intervention.action == "decide":
        requests.decisions = ints([*requests.decisions.tolist(), intervention.literal])
    elif intervention.action == "restart":
        requests.restart = True
    elif intervention.action == "reduce":
        requests.reduction = True
    else:
        requests.options = change_options(coming_options(state), intervention.changes)
        requests.new_options = True


def queue_clause(state: State, literals: tuple[int, ...]) -> None:
    clauses = state.requests.clauses
    kernel.append_all(clauses, ints((*literals, 0)))
    state.requests.new_problem = True
