import random
from itertools import islice, pairwise

import pytest

from satscope.engine import Backjump, Conflict, Decision, Formula, Learn, Propagation, Timeline
from satscope.examples import load_formula
from satscope.explain.drawing import ROLES, Illustrator, draw
from satscope.explain.graph import CONFLICT, Fold, ImplicationGraph
from satscope.explain.notation import Notation, cell_width
from tests.explain.reading_back import WIDE, Sheet
from tests.explain.runs import VARIANTS, ladder, learnt, slides
from tests.support.formulas import pigeonhole, random_cnf


def members(node):
    return node.members if isinstance(node, Fold) else (node,)


def read_nodes(sheet, drawing, moment):
    """What each piece of text names. Only a fold's members cannot be read from it."""
    numbers = {name: variable for variable, name in moment.formula.names.items()}
    nodes = {}
    for (y, x), text in sheet.nodes.items():
        if text["count"]:
            node = drawing.node_at(x, y)
            assert int(text["count"].replace(",", "")) == len(node.members)
        elif text["conflict"]:
            node = CONFLICT
        else:
            name = text["name"].replace(WIDE, "")
            node = (numbers.get(name) or int(name)) * (-1 if text["sign"] else 1)
            assert moment.value(node) and moment.level_of(node) == int(text["level"])
            assert ("[" in text["open"]) == (moment.reason_of(node) is None)
        assert drawing.node_at(x, y) == node == drawing.node_at(text.end() - 1, y)
        nodes[y, x] = node
    assert sorted(map(str, nodes.values())) == sorted(map(str, drawing.boxes))
    return nodes


def check(drawing, moment, cut):
    """The characters show exactly the edges that the moment's reasons give, and the right cut."""
    sheet = Sheet(str(drawing))
    nodes = read_nodes(sheet, drawing, moment)
    home = {literal: node for node in nodes.values() for literal in members(node)}
    assert drawing.hidden == len(moment.trail) - len(home.keys() - {CONFLICT})
    read = [(nodes[source], nodes[target], label) for source, target, label in sheet.edges()]
    entered = {target for _, target, _ in read}
    expected = set()
    for (y, x), node in nodes.items():
        truncated = bool(set(sheet.lines[y][max(x - 2, 0) : x]) & {"…", "*"})
        if truncated or (isinstance(node, Fold) and node not in entered):
            assert node not in entered
            continue
        for literal in members(node):
            reason = moment.reason_of(literal) if literal else moment.conflict
            label = None if isinstance(node, Fold) else f"c{reason}"
            causes = {-one for one in moment.clause(reason).literals} if reason else set()
            expected |= {(home[c], node, label) for c in causes - {-literal} if home[c] != node}
    assert len(read) == len(set(read)) and set(read) == expected

    assert sheet.caption == (cut and cut.name)
    if cut:
        sheet.check_cut_is_closed()
        place = next(place for place, node in nodes.items() if node == CONFLICT)
        inside = {literal for one in sheet.region_of(place) for literal in members(nodes[one])}
        assert inside == {CONFLICT, *cut.conflict_side}
        sources = {source for source, target, _ in read if members(target)[0] in inside}
        crossing = {one for source in sources for one in members(source)} - inside
        assert {-one for one in crossing if moment.level_of(one)} >= set(cut.clause)
        if not any(isinstance(source, Fold) for source in sources):
            assert {-one for one in crossing if moment.level_of(one)} == set(cut.clause)
    assert drawing.width == max((cell_width(line) for line in full_lines(drawing)), default=0)
    assert {span.role for row in drawing.rows for span in row} <= set(ROLES)


def full_lines(drawing):
    return ["".join(span.text for span in row) for row in drawing.rows]


def random_timeline(seed):
    chance = random.Random(seed)
    variables = chance.choice((8, 12, 16, 24, 40, 90))
    clauses = random_cnf(variables, seed, 4.0, (2, 3, 3, 3, 3, 4))
    clauses = pigeonhole(3 + seed % 3) if seed % 7 == 0 else clauses
    names = {v: chance.choice(("x", "雨天", "longer")) + str(v) for v in range(1, variables, 3)}
    formula = Formula(clauses, names={} if seed % 2 else names)
    preset, options = VARIANTS[seed // 2 % len(VARIANTS)]
    if preset == "fast":  # or simplification would leave nothing to search
        options = {**options, "eliminate": False}
    return Timeline(formula, preset, options), Notation(formula, ascii=bool(seed % 2)), chance


def walk(seed, drawings):
    timeline, notation, chance = random_timeline(seed)
    illustrator = Illustrator(timeline, notation, limit=chance.choice((8, 24, 24, 24)))
    illustrator.resize(chance.choice((50, 76, 200)), chance.choice((8, 14, 30)))
    for _ in range(drawings):
        if not timeline.step(*chance.choice(((), (), (), (Conflict,), (Learn,), (Decision,)))):
            timeline.seek(chance.randrange(1, timeline.position.step))
        graph = illustrator.graph
        cut = chance.choice((None, *graph.cuts))
        drawing = illustrator.draw(cut)
        check(drawing, timeline.moment, cut or graph.current_cut)
        if drawing.boxes and chance.random() < 0.15:
            illustrator.unfold(chance.choice(list(drawing.boxes)))


@pytest.mark.parametrize("seed", range(24))
def test_drawings_read_back_as_their_graph_and_cut(seed):
    walk(seed, 20)


def test_a_decision_cut_through_literals_that_are_out_of_order_on_the_trail():
    walk(126, 40)


def test_the_reader_notices_a_crossing_drawn_as_a_join():
    timeline = slides()
    text = str(draw(ImplicationGraph(timeline.moment)))
    assert "─│─" in text
    with pytest.raises(AssertionError, match="ambiguous"):
        Sheet(text.replace("─│─", "─┼─")).edges()


@pytest.mark.parametrize("ascii", [False, True])
def test_the_slides_example_is_small_and_marked(ascii):
    moment = slides().moment
    graph, notation = ImplicationGraph(moment), Notation(moment.formula, ascii=ascii)
    drawing = draw(graph, notation, space=(50, 10))
    check(drawing, moment, graph.current_cut)
    assert drawing.width <= (58 if ascii else 54) and drawing.height <= 10
    marks = ["[2@1]", "<[4@2]>", "<5@2>", "(FALSE)"] if ascii else ["‹[4@2]›", "‹5@2›", "(⊥)"]
    assert all(mark in str(drawing) for mark in marks)
    assert str(drawing).isascii() == ascii


def test_a_bare_drawing_gives_no_answer_away():
    moment = slides().moment
    drawing = draw(ImplicationGraph(moment), bare=True)
    check(drawing, moment, None)
    assert not {"uip", "cut"} & {span.role for row in drawing.rows for span in row}
    assert "‹" not in str(Illustrator(slides()).draw(hints=False))


def test_a_minimised_literal_is_marked_only_at_the_solvers_own_cut():
    graph = ImplicationGraph(learnt("local-minimisation", minimise="local").moment)
    assert "/b@1/" in str(draw(graph))
    assert "/" not in str(draw(graph, cut=graph.decision_cut))


def test_long_names_are_cut_but_stay_apart():
    names = {variable: "a_very_long_name_that_starts_alike" + "!" * variable for variable in (1, 2)}
    timeline = Timeline(Formula([[-1, 2]], names=names))
    timeline.run()
    drawing = draw(ImplicationGraph(timeline.moment))
    assert "…#1@1" in str(drawing) and "…#2@1" in str(drawing) and drawing.width < 50


@pytest.mark.parametrize("name", ["handbook", "three-uips", "pigeonhole:3", "pigeonhole:4"])
def test_nodes_stay_put_from_one_backjump_to_the_next(name):
    timeline = Timeline(load_formula(name))
    illustrator = Illustrator(timeline)
    frames = [(event, illustrator.draw().boxes) for event in islice(timeline.events(), 100)]
    compared = 0
    for (before, old), (event, new) in pairwise(frames):
        if isinstance(before, Backjump) or isinstance(event, Backjump):
            continue
        for node in old.keys() & new.keys():
            # The marks of a decision that is a UIP hang out one cell to the left.
            assert new[node].y == old[node].y and abs(new[node].x - old[node].x) <= 1
            compared += 1
    assert compared > 10


def test_nodes_stay_put_across_decisions_comparing_cuts_and_going_back():
    timeline = Timeline(load_formula("glueminisat-slides"), decide=[2, 4])
    illustrator, seen = Illustrator(timeline), {}

    def look(cut=None):
        for node, box in illustrator.draw(cut).boxes.items():
            assert seen.setdefault(node, (box.x + box.width // 2, box.y)) == (
                box.x + box.width // 2,
                box.y,
            )

    while not isinstance(timeline.step(), Learn):
        look()
    for cut in illustrator.graph.cuts:
        look(cut)
    timeline.step()
    look()
    while timeline.back():
        look()
    assert len(seen) == 9


def test_a_large_conflict_is_folded_and_can_be_unfolded():
    timeline = Timeline(ladder(400, idle=3000))
    timeline.run(Learn)
    illustrator = Illustrator(timeline)
    drawing = illustrator.draw()
    check(drawing, timeline.moment, illustrator.graph.current_cut)
    (fold,) = (node for node in drawing.boxes if isinstance(node, Fold))
    assert len(fold.members) > 780 and len(drawing.boxes) < 16 and drawing.hidden == 3001

    illustrator.unfold(fold)
    illustrator.unfold(3)
    wider = illustrator.draw()
    check(wider, timeline.moment, illustrator.graph.current_cut)
    assert {*fold.members[:8], 1} <= wider.boxes.keys()
    illustrator.refold()
    assert illustrator.draw().boxes.keys() == drawing.boxes.keys()


def test_the_pivot_stays_in_view_all_through_a_long_analysis():
    timeline = Timeline(ladder(20))
    timeline.run(Conflict)
    illustrator = Illustrator(timeline)
    pivots = []
    while not isinstance(event := timeline.step(), Learn):
        drawing = illustrator.draw()
        check(drawing, timeline.moment, illustrator.graph.current_cut)
        pivots.append(drawing.focus == event.pivot)
    assert len(pivots) == 40 and all(pivots[:-1])


def test_a_long_propagation_shows_its_latest_literal():
    timeline = Timeline(ladder(30))
    illustrator = Illustrator(timeline)
    for _ in range(60):
        event = timeline.step(Propagation)
        drawing = illustrator.draw()
        assert drawing.focus == event.literal and len(drawing.boxes) <= 24


def test_keys_reach_every_node_and_the_selection_lights_its_edges():
    timeline = slides()
    illustrator = Illustrator(timeline)
    drawing = illustrator.draw()
    reached = [CONFLICT]
    for node in reached:
        moves = {drawing.neighbour(node, way) for way in ("left", "right", "up", "down")}
        reached += moves - {None, *reached}
    assert set(reached) == drawing.boxes.keys()
    assert drawing.neighbour(8, "right") == CONFLICT and drawing.neighbour(8, "left") in (6, 7)

    def lit(node):
        rows = illustrator.draw(selected=node).rows
        return "".join(span.text for row in rows for span in row if span.role == "lit")

    assert lit(None) == "" and lit(5).count("▶") == 3 and lit(8).count("▶") == 2


def test_an_empty_trail_draws_nothing():
    drawing = Illustrator(Timeline([[1, 2]])).draw()
    assert (str(drawing), drawing.height, drawing.focus) == ("", 0, None)
