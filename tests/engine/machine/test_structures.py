"""The kernel's sorting, heap and random numbers, from source, against the standard library."""

from array import array

from hypothesis import given
from hypothesis import strategies as st

from satscope.engine.machine import chance, heap, sorting
from satscope.engine.machine.vectors import Longs

KEY = st.integers(0, 5) | st.integers(0, sorting.GREATEST_KEY)
KEYS = st.lists(KEY, min_size=1) | st.lists(KEY, min_size=49, max_size=60)  # those go by radix


def pairs_of(keys):
    pairs = Longs()
    pairs.load(array("q", [sorting.pair(key, item) for item, key in enumerate(keys)]))
    return pairs


@given(KEYS)
def test_sorting_is_stable(keys):
    pairs = pairs_of(keys)
    expected = sorted(pairs.tolist(), key=sorting.key_of)
    sorting.sort_by_key(pairs)
    assert pairs.tolist() == expected


@given(KEYS, st.integers(0, 100))
def test_quickselect_finds_what_sorting_would_put_there(keys, rank):
    rank %= len(keys)
    assert sorting.select_key(pairs_of(keys), rank) == sorted(keys)[rank]


@given(st.lists(st.tuples(st.integers(1, 12), st.integers(0, 4))))
def test_the_heap_gives_the_highest_score_and_then_the_lowest_variable(changes):
    ranking, scores = heap.Heap(), dict.fromkeys(range(1, 13), 0)
    heap.empty_heap(ranking, 12)
    for variable in scores:
        heap.insert_in_heap(ranking, variable)
    for variable, score in changes:
        heap.set_score(ranking, variable, score)
        scores[variable] = score
    assert [heap.pop_heap(ranking) for _ in scores] == sorted(scores, key=lambda v: -scores[v])


def test_the_generator_is_the_minimal_standard():
    generator = chance.Chance()
    generator.last = 1
    for _ in range(10_000):
        chance.random_fraction(generator)
    assert generator.last == 399268537  # the check value of C++'s minstd_rand
