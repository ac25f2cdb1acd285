"""Draws one graph, or the graphs of a run, one after another, with the nodes staying put."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterator
from typing import NamedTuple

from satscope.engine import (
    Backjump,
    Conflict,
    Decision,
    Propagation,
    Restart,
    SatscopeError,
    Timeline,
    is_compiled,
)
from satscope.explain.drawing.drawing import Drawing
from satscope.explain.drawing.layout import Layout, Space
from satscope.explain.drawing.lettering import Lettering
from satscope.explain.drawing.painter import paint
from satscope.explain.drawing.scene import Scene, stage
from satscope.explain.graph.folding import LIMIT, page_of, picture_of, revealed_by, room_for_all
from satscope.explain.graph.implication import Cut, ImplicationGraph, Notes
from satscope.explain.graph.picture import Node, Picture
from satscope.explain.notation import Notation

REMEMBERED_PLANS = 32
CELLS_PER_LITERAL, GREATEST_LIMIT = 60, 36
# Looking ahead copies the solver and replays from a checkpoint. Past these it would be felt.
MOST_CLAUSES = 200_000
MOST_REPLAYED_STEPS = {True: 300_000, False: 3_000}  # compiled, and interpreted


class _Plan(NamedTuple):
    """A layout, and the steps of a branch for which it was made."""

    layout: Layout
    whole: bool
    branch: int
    steps: range


def draw(
    graph: ImplicationGraph,
    notation: Notation | None = None,
    cut: Cut | None = None,
    *,
    bare: bool = False,
    space: tuple[int, int] = (76, 14),
    unfolded: Collection[int] = (),
    limit: int = LIMIT,
) -> Drawing:
    """The graph with this cut, or else the current one. A `bare` one has no cut and marks no UIP.

    It is squeezed if that helps it into `space`, a width and a height. With more than `limit`
    literals, or many long edges, only a part is drawn.
    """
    lettering = Lettering(notation or Notation(graph.moment.formula))
    return paint(stage(graph, lettering, cut, bare, Space(*space), limit, unfolded))


class Illustrator:
    """Draws the moment at which a timeline stands.

    Like a lecturer who has prepared the slide, it looks ahead to the next conflict, lays that
    graph out, and uncovers it node by node. So a node moves only with the first assignment
    after a backjump or restart, or where a large graph turns to a new level or page.
    """

    def __init__(
        self, timeline: Timeline, notation: Notation | None = None, limit: int | None = None
    ) -> None:
        self._timeline = timeline
        self._lettering = Lettering(notation or Notation(timeline.formula))
        self._given_limit = limit
        self._space = Space()
        self._plans: deque[_Plan] = deque(maxlen=REMEMBERED_PLANS)  # the latest first
        self._on_screen: Collection[Node] = ()
        self._unfolded: set[int] = set()
        self._unfolded_in: tuple[int, int] | None = None
        self._graph: ImplicationGraph | None = None
        self._notes = Notes({}, {})
        self._notes_of: tuple[int, int] | None = None

    @property
    def graph(self) -> ImplicationGraph:
        moment = self._timeline.moment
        if self._graph is None or self._graph.moment is not moment:
            # All through one conflict's analysis the trail stands still.
            episode = self._episode() if moment.conflict is not None else None
            if not episode or episode != self._notes_of:
                self._notes, self._notes_of = Notes({}, {}), episode
            self._graph = ImplicationGraph(moment, notes=self._notes)
        return self._graph

    @property
    def _limit(self) -> int:
        """A large pane holds more literals."""
        fitting = self._space.width * self._space.height // CELLS_PER_LITERAL
        return self._given_limit or min(max(fitting, LIMIT), GREATEST_LIMIT)

    def release(self) -> None:
        """Let go of the moment, which saves a copy of a large solver when it next moves."""
        self._graph = None

    def resize(self, width: int, height: int) -> None:
        """Say how many cells there are to draw in."""
        if (width, height) != self._space:
            self._space = Space(width, height)
            self._plans.clear()

    def unfold(self, node: Node) -> None:
        """Until the next conflict, show more of a fold, or the causes of a literal."""
        self._forget_old_unfolding()
        self._unfolded.update(revealed_by(node))

    def refold(self) -> None:
        self._unfolded.clear()

    def draw(
        self, cut: Cut | None = None, *, selected: Node | None = None, hints: bool = True
    ) -> Drawing:
        """With this cut, or else the current one. Without `hints`, no UIP is marked and only a
        cut that is passed is drawn. The edges of the `selected` node get the role "lit"."""
        graph = self.graph
        self._forget_old_unfolding()
        cut = cut or (graph.current_cut if hints else None)
        plan, picture = next(self._plans_covering(cut))
        if plan in self._plans:
            self._plans.remove(plan)
        self._plans.appendleft(plan)
        self._on_screen = picture.facts
        return paint(Scene(graph, picture, plan.layout, self._lettering, cut, hints), selected)

    def _episode(self) -> tuple[int, int]:
        return self._timeline.position.branch, self._timeline.statistics.conflicts

    def _forget_old_unfolding(self) -> None:
        if self._episode() != self._unfolded_in:
            self._unfolded_in = self._episode()
            self._unfolded.clear()

    def _plans_covering(self, cut: Cut | None) -> Iterator[tuple[_Plan, Picture]]:
        """Plans that hold the present picture: old ones that are still good, then a new one."""
        graph, here = self.graph, self._timeline.position
        pictures: dict[bool, Picture] = {}

        def picture(whole: bool) -> Picture:
            if whole not in pictures:
                pictures[whole] = picture_of(graph, cut, self._unfolded, self._limit, whole=whole)
            return pictures[whole]

        assigning = isinstance(graph.moment.event, Decision | Propagation)
        for age, plan in enumerate(self._plans):
            if age == 0:  # what is on screen lasts through analysis, backjump and stepping back
                good = not assigning or (plan.branch == here.branch and here.step < plan.steps.stop)
            else:
                good = plan.branch == here.branch and here.step in plan.steps
            fits = not plan.whole or len(graph.nodes) <= len(plan.layout.picture.facts)
            if good and fits and plan.layout.picture.covers(picture(plan.whole)):
                yield plan, picture(plan.whole)

        ahead = self._look_ahead()
        steps = range(here.step, ahead.moment.step + 1)
        whole, counts = self._reach(ahead)
        present = picture(whole)
        staying = present.facts.keys() & self._on_screen
        earlier = self._plans[0].layout.rows_of(staying) if self._plans else {}
        future = (
            picture_of(ahead, None, self._unfolded, self._limit, count=count, whole=whole)
            for count in counts
            if count > len(graph.nodes)
        )
        planned = next((one for one in future if one.covers(present)), present)
        yield (
            _Plan(
                Layout(planned, self._lettering, self._space, earlier), whole, here.branch, steps
            ),
            present,
        )

    def _reach(self, ahead: ImplicationGraph) -> tuple[bool, list[int]]:
        """Whether all levels fit, and how many of the nodes ahead one layout might hold."""
        assigned = len(self.graph.nodes)
        ends = [end for end in (*ahead.level_starts, len(ahead.nodes)) if end >= assigned]
        room = room_for_all(ahead, self._limit)
        if ends[0] <= room:
            return True, [max(end for end in ends if end <= room)]
        start = max(self.graph.level_starts, default=0)
        page_end = start + page_of(assigned - start, self._limit).stop
        # The picture of a large conflict holds only what analysis touches, and may not do.
        return False, [min(ends[0], count) for count in (page_end + 1, page_end, ends[0] - 1)]

    def _look_ahead(self) -> ImplicationGraph:
        """The graph at the next conflict, or the last before the trail shrinks, if that is near."""
        timeline, moment = self._timeline, self.graph.moment
        if self.graph.has_conflict or moment.statistics.original_clauses > MOST_CLAUSES:
            return self.graph
        scout = timeline.replay(before_step=moment.step)
        if moment.step - scout.statistics.steps > MOST_REPLAYED_STEPS[is_compiled()]:
            return self.graph
        try:
            scout.run(step=moment.step)
            event = scout.run(Conflict, Backjump, Restart, step=moment.step + 2 * self._limit)
            if isinstance(event, Backjump | Restart):
                step = scout.statistics.steps - 1
                scout = timeline.replay(before_step=moment.step)
                scout.run(step=step)
        except SatscopeError:  # a plugin will fail there, and the user will be told then
            return self.graph
        return ImplicationGraph(scout.moment)
