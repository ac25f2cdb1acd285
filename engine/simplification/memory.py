from ..machine.primitives import Record


class Simplifier(Record):
    rounds: int
