"""However the solver is moved, it is the same run."""

import _thread
import gc
import random
import signal
import threading
import time
import weakref

import pytest

from satscope.engine import (
    PRESETS,
    Backjump,
    Breakpoint,
    Conflict,
    Decision,
    Learn,
    Minimisation,
    Propagation,
    RestartPolicy,
    Result,
    Solver,
    Start,
    Timeline,
    WatchVisit,
)
from tests.support.formulas import pigeonhole
from tests.support.policies import HighestVariable
from tests.support.runs import EVERYTHING, HURRIED, formula_for, portrait

MOVES = [
    lambda solver, number: solver.step(),
    lambda solver, number: solver.step(*EVERYTHING),
    lambda solver, number: solver.step(WatchVisit),
    lambda solver, number: solver.step(Minimisation, Backjump),
    lambda solver, number: solver.step(Decision, Learn),
    lambda solver, number: solver.run(Breakpoint("variable", number), Conflict),
    lambda solver, number: solver.run(until=lambda event: getattr(event, "level", 0) == number),
    lambda solver, number: solver.run(step=solver.statistics.steps + 9 * number),
    lambda solver, number: solver.run(conflicts=solver.statistics.conflicts + number),
    lambda solver, number: solver.run(seconds=0),
]


@pytest.mark.parametrize("preset", PRESETS)
def test_any_mixture_of_moves_is_the_same_run(preset):
    clauses = formula_for(preset, 5)
    slow, mixed, flat_out = (Solver(clauses, preset, HURRIED) for _ in range(3))
    seen = {}
    slow.run(*EVERYTHING, until=lambda e: seen.update({(slow.moment.step, slow.moment.fine): e}))
    chance = random.Random(preset)
    while not mixed.result:
        event = chance.choice(MOVES)(mixed, chance.randint(1, 4))
        assert event == seen[mixed.moment.step, mixed.moment.fine]
    flat_out.solve()
    assert portrait(slow.moment) == portrait(mixed.moment) == portrait(flat_out.moment)


@pytest.mark.parametrize("preset", ["fast", "coverage", "minisat"])
def test_time_slices_do_not_change_a_long_run(preset):
    sliced, whole = (Solver(pigeonhole(9), preset) for _ in range(2))
    slices = 0
    while sliced.statistics.steps < 300_000 and not sliced.result:
        sliced.run(step=300_000, seconds=0)
        slices += 1
    whole.run(step=300_000)
    assert slices > 1 and portrait(sliced.moment) == portrait(whole.moment)


@pytest.mark.parametrize("heuristic", ["occurrences", "plugin"])
def test_the_clock_is_read_after_each_dear_decision(heuristic):
    # After a stretch of cheap steps, the engine would otherwise take thousands between two looks.
    clauses = [[variable] for variable in range(1, 20_000)]
    clauses += [[variable, variable + 1] for variable in range(20_000, 20_400, 2)]
    solver = Solver(clauses, options={"decision": heuristic}, plugins=[HighestVariable()])
    solver.run(step=20_000)
    solver.run(seconds=0)
    assert solver.statistics.decisions <= 2


def test_events_run_from_start_to_result_and_then_stop():
    solver = Solver([[1], [-1, 2]])
    assert solver.result is None
    assert [type(event) for event in solver.events()] == [Start, Propagation, Propagation, Result]
    assert solver.step() is None and list(solver.events()) == []
    assert solver.run() == solver.solve() == Result("SAT", [1, 2])


def test_a_conflict_limit_ends_after_the_assertion_and_can_be_lifted():
    solver = Solver(pigeonhole(5))
    for _ in range(2):
        assert solver.solve(conflicts=7).status == "UNKNOWN" and solver.stopped_by == "limit"
        assert solver.statistics.conflicts == 7
        assert solver.moment.event.reason == len(solver.formula) + 7
    assert solver.solve().status == "UNSAT" and solver.stopped_by == "result"


def test_a_limit_of_nothing_stays_at_the_start():
    assert isinstance(Solver(pigeonhole(3)).run(conflicts=0), Start)
    solver = Solver(pigeonhole(12), "glucose")
    assert solver.solve(seconds=0).status == "UNKNOWN" and solver.stopped_by == "time"


def test_an_exception_in_until_reaches_the_caller_and_the_run_goes_on():
    solver, twin = Solver(pigeonhole(4)), Solver(pigeonhole(4))
    with pytest.raises(ZeroDivisionError):
        solver.run(Conflict, until=lambda event: 1 / (3 - event.number) < 0)
    assert solver.moment.event.number == 3
    with pytest.raises(RuntimeError, match="cannot be moved from inside"):
        solver.run(until=lambda event: solver.step())
    with pytest.raises(TypeError, match="neither a class of events nor a Breakpoint"):
        solver.run("conflict")
    solver.solve(), twin.solve()
    assert portrait(solver.moment) == portrait(twin.moment)


@pytest.mark.parametrize("kind", [Solver, Timeline])
def test_ctrl_c_leaves_the_run_usable(kind):
    solver = kind(pigeonhole(14), "glucose")  # would take days

    def interrupt_once_under_way():
        while not solver._driver.state.conflicts:
            time.sleep(0.001)
        _thread.interrupt_main()

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Thread(target=interrupt_once_under_way).start()
            solver.run()
    finally:
        signal.signal(signal.SIGINT, previous)
    solver.step(Learn)
    twin = Solver(pigeonhole(14), "glucose")
    assert twin.run(step=solver.moment.step) == solver.moment.event
    assert twin.moment.fingerprint == solver.moment.fingerprint


ALIVE = weakref.WeakSet()


class Passenger(RestartPolicy):
    """The state holds its plugins, so one lives as long as the state, or a copy of it, does."""

    def should_restart(self, moment):
        ALIVE.add(self)
        return False


@pytest.mark.parametrize("kind", [Solver, Timeline])
@pytest.mark.parametrize("conflicts", [3, None])
def test_a_dropped_solver_frees_its_thread_and_memory_at_once(kind, conflicts):
    threads = set(threading.enumerate())
    gc.disable()
    try:
        solver = kind(pigeonhole(4), plugins=[Passenger()])
        solver.run(conflicts=conflicts)
        if kind is Timeline:
            solver.back(Decision)
        assert ALIVE and solver.moment.trail
        del solver
        for thread in set(threading.enumerate()) - threads:
            thread.join(60)
        assert set(threading.enumerate()) <= threads
        assert not ALIVE
    finally:
        gc.enable()


def test_solvers_on_several_threads_keep_apart():
    def finish(place):
        solver = Solver(pigeonhole(6), "glucose", HURRIED)
        solver.solve()
        ends[place] = solver.moment.fingerprint

    ends = {}
    threads = [threading.Thread(target=finish, args=[place]) for place in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(ends) == 4 and len(set(ends.values())) == 1
