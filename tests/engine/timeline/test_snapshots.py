"""Checkpoints that are kept as differences, and a machine that runs out of memory."""

from array import array

import pytest
from hypothesis import given
from hypothesis import strategies as st

from satscope.engine import Solver, Timeline, is_compiled
from satscope.engine.control.kernel import ints, kernel
from satscope.engine.timeline import checkpoints
from satscope.engine.timeline.snapshots import Snapshot
from tests.support.formulas import pigeonhole

CELLS = st.lists(st.sampled_from([0, 0, 0, 0, 7, -1]), max_size=90)


@given(CELLS, CELLS)
def test_a_difference_gives_the_vector_back(old, new):
    assert ints(old).changed_by(ints(new).difference_from(ints(old))).tolist() == new
    before, after = kernel.Bytes(), kernel.Bytes()
    before.load(array("b", old))
    after.load(array("b", new))
    assert before.changed_by(after.difference_from(before)).tolist() == new


@pytest.mark.skipif(not is_compiled(), reason="only the compiled vectors save room")
def test_a_small_change_makes_a_small_difference():
    old = list(range(10_000))
    assert len(ints([*old[:5000], -1, *old[5001:]]).difference_from(ints(old))) < 400


def test_a_checkpoint_that_finds_no_memory_is_skipped_and_halves_the_budget(monkeypatch):
    monkeypatch.setattr(checkpoints, "SHORTEST_GAP_SECONDS", 0)
    monkeypatch.setattr(checkpoints, "WORK_PER_CHECKPOINT", 0)
    timeline, straight = Timeline(pigeonhole(6)), Solver(pigeonhole(6))
    for step in range(50, 2000, 50):
        timeline.run(step=step)
    held = timeline.checkpoint_bytes

    def refuse(*_):
        raise MemoryError

    monkeypatch.setattr(Snapshot, "of", refuse)
    for step in range(2000, 3000, 50):
        timeline.run(step=step)
    assert timeline.checkpoint_bytes <= held // 2
    timeline.seek(2500)
    straight.run(step=2500)
    assert timeline.moment.fingerprint == straight.moment.fingerprint
