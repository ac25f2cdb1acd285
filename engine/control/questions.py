"""Answers what the kernel asks of Python: plugins' choices and changes of options."""

from __future__ import annotations

from collections.abc import Callable

from satscope.engine.control.kernel import State, apply_options, internal, ints
from satscope.engine.control.moment import Moment
from satscope.engine.control.views import Clauses, number_of
from satscope.engine.errors import PluginError
from satscope.engine.events import Learn
from satscope.engine.options import OPTIONS
from satscope.engine.plugins import Policy, blaming, file_of
from satscope.engine.search import layout
from satscope.engine.search.codes import Kind, Topic


def answer_options(state: State, apply: bool) -> int:
    """The topics that the coming options change, as bits."""
    coming = state.requests.options
    changes = {name: value for name, value in coming.items() if value != state.options[name]}
    if apply:
        state.requests.changes = changes
        apply_options(state, coming)
    return sum({Topic[OPTIONS[name].topic.upper()] for name in changes})


def answer_with_plugin(state: State, question: int, moment: Moment) -> int:
    if question == Kind.TELL_PLUGINS:
        for policy in state.plugins.values():
            with blaming(file_of(policy)):
                assert isinstance(moment.event, Learn)
                policy.on_learn(moment.event)
        return 0
    option, answer = _ANSWERS[question]
    with blaming(file_of(state.plugins[option])):
        return answer(state, moment)


def listens(policy: Policy) -> bool:
    return type(policy).on_learn is not Policy.on_learn


def _impossible(method: Callable[..., object], complaint: str) -> PluginError:
    code = method.__code__
    return PluginError(
        f"{code.co_filename}: line {code.co_firstlineno}: {code.co_name} returned {complaint}"
    )


def _decide(state: State, moment: Moment) -> int:
    decide = state.plugins["decision"].decide
    choice = decide(moment)
    if choice is None:
        return 0
    literal = internal(state, choice) if type(choice) is int and abs(choice) < 2**31 else 0
    if not literal:
        raise _impossible(decide, f"{choice!r}, which is not a literal of the formula")
    if state.values[literal] or state.retired[literal >> 1]:
        raise _impossible(decide, f"{choice}, whose variable is not free")
    return literal


def _restart(state: State, moment: Moment) -> int:
    return bool(state.plugins["restart"].should_restart(moment))


def _reduce(state: State, moment: Moment) -> int:
    reduce = state.plugins["reduction"].reduce
    unjudged = {
        number_of(state, clause): clause
        for clause in state.reducer.judged.tolist()
        if not state.arena[clause + layout.FLAGS] >> layout.VERDICT_SHIFT & 255
    }
    chosen = reduce(moment, Clauses(moment, ints(unjudged.values())))
    if not hasattr(chosen, "__iter__"):
        raise _impossible(reduce, f"{chosen!r}, not a list of clause numbers")
    numbers = list(chosen)
    for number in numbers:
        if type(number) is not int or number not in unjudged:
            raise _impossible(reduce, f"{number!r}, not the number of a clause that it was given")
    state.literals = ints(unjudged[number] for number in numbers)
    return 0


_ANSWERS: dict[int, tuple[str, Callable[[State, Moment], int]]] = {
    Kind.ASK_DECISION: ("decision", _decide),
    Kind.ASK_RESTART: ("restart", _restart),
    Kind.ASK_REDUCTION: ("reduction", _reduce),
}
