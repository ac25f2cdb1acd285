"""Circuits in Tseitin's encoding: parity chains, and a miter of two adders."""

from satscope.engine.formula import Formula
from satscope.engine.reading.tokens import Kind
from satscope.engine.reading.tseitin import gate_clauses
from satscope.examples.generators.building import MAX_SEED, Arguments, Builder, Chance


class _Circuit(Builder):
    def gate(self, name: str, kind: Kind, *inputs: int) -> int:
        output = self.variable(name)
        self.clauses += map(tuple, gate_clauses(kind, output, list(inputs)))
        return output


def parity(arguments: Arguments) -> Formula:
    """`s3` is the XOR of x1 to x3, and `t3` that of the first three bits in a shuffled order."""
    count = arguments.number("BITS", 5, 2, 10_000)
    order = Chance(arguments.number("SEED", 1, 0, MAX_SEED)).distinct(count, count)
    circuit = _Circuit()
    bits = [circuit.variable(f"x{number}") for number in range(1, count + 1)]
    for chain, inputs, sign in (("s", bits, 1), ("t", [bits[index] for index in order], -1)):
        total = inputs[0]
        for length, bit in enumerate(inputs[1:], 2):
            total = circuit.gate(f"{chain}{length}", Kind.XOR, total, bit)
        circuit.add([sign * total])
    return circuit.formula()


def adder(arguments: Arguments) -> Formula:
    """Are there inputs `a` and `b` on which the outputs `sum` and `alt` differ?"""
    count = arguments.number("BITS", 2, 1, 512)
    fault = arguments.number("FAULT", 0, 0, count)
    circuit = _Circuit()
    inputs = [(circuit.variable(f"a{bit}"), circuit.variable(f"b{bit}")) for bit in range(count)]
    outputs = zip(_half_adders(circuit, inputs), _majority(circuit, inputs, fault), strict=True)
    circuit.add([circuit.gate(f"differ{bit}", Kind.XOR, *pair) for bit, pair in enumerate(outputs)])
    return circuit.formula()


def _half_adders(circuit: _Circuit, inputs: list[tuple[int, int]]) -> list[int]:
    """The usual ripple-carry adder, with two half adders a bit."""
    sums = [circuit.gate("sum0", Kind.XOR, *inputs[0])]
    carries = [f"carry{bit}" for bit in range(1, len(inputs))] + [f"sum{len(inputs)}"]
    carry = circuit.gate(carries[0], Kind.AND, *inputs[0])
    for bit, (a, b) in enumerate(inputs[1:], 1):
        half = circuit.gate(f"half{bit}", Kind.XOR, a, b)
        sums.append(circuit.gate(f"sum{bit}", Kind.XOR, half, carry))
        both = circuit.gate(f"both{bit}", Kind.AND, a, b)
        ripple = circuit.gate(f"ripple{bit}", Kind.AND, half, carry)
        carry = circuit.gate(carries[bit], Kind.OR, both, ripple)
    return [*sums, carry]


def _majority(circuit: _Circuit, inputs: list[tuple[int, int]], fault: int) -> list[int]:
    """An adder whose carry is a majority vote. The carry into bit `fault` has the wrong gate."""
    sums = [circuit.gate("alt0", Kind.XOR, *inputs[0])]
    carries = [f"major{bit}" for bit in range(1, len(inputs))] + [f"alt{len(inputs)}"]
    carry = circuit.gate(carries[0], Kind.OR if fault == 1 else Kind.AND, *inputs[0])
    for bit, (a, b) in enumerate(inputs[1:], 1):
        odd = circuit.gate(f"odd{bit}", Kind.XOR, b, carry)
        sums.append(circuit.gate(f"alt{bit}", Kind.XOR, a, odd))
        votes = [
            circuit.gate(f"{pair}{bit}", Kind.AND, *wires)
            for pair, wires in (("ab", (a, b)), ("ac", (a, carry)), ("bc", (b, carry)))
        ]
        carry = circuit.gate(carries[bit], Kind.AND if fault == bit + 1 else Kind.OR, *votes)
    return [*sums, carry]
