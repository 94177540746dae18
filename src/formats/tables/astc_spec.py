"""The parts of ASTC that are best kept as tables, after the Khronos Data Format Specification."""

from typing import NamedTuple, Optional


class Range(NamedTuple):
    """The values below base * 2^bits. The digit of base 3 is a trit, and of base 5 a quint."""

    base: int
    bits: int

    def size(self) -> int:
        return self.base << self.bits

    def sequence_bits(self, count: int) -> int:
        packed = DIGIT_BITS[self.base]
        return count * self.bits + -(-count * sum(packed) // len(packed))


# How many bits of a group's packed digits follow each of its values.
DIGIT_BITS = {1: [0], 3: [2, 2, 1, 2, 1], 5: [3, 2, 2]}

RANGES = sorted(
    (r for r in (Range(b, n) for b in DIGIT_BITS for n in range(9)) if 2 <= r.size() <= 256),
    key=Range.size,
)
WEIGHT_RANGES = RANGES[:12]
LOWEST_COLOR_RANGE = 4

# By the size of a range: the pattern B, in which "b" is bit 1 of the value, and the factor C.
COLOR_UNQUANTIZATION = {
    6: ("000000000", 204),
    10: ("000000000", 113),
    12: ("b000b0bb0", 93),
    20: ("b0000bb00", 54),
    24: ("cb000cbcb", 44),
    40: ("cb0000cbc", 26),
    48: ("dcb000dcb", 22),
    80: ("dcb0000dc", 13),
    96: ("edcb000ed", 11),
    160: ("edcb0000e", 6),
    192: ("fedcb000f", 5),
}
WEIGHT_UNQUANTIZATION = {
    6: ("0000000", 50),
    10: ("0000000", 28),
    12: ("b000b0b", 23),
    20: ("b0000b0", 13),
    24: ("cb000cb", 11),
}
BARE_DIGIT_WEIGHTS = {3: [0, 32, 63], 5: [0, 16, 32, 47, 63]}


def field(value: int, high: int, low: int) -> int:
    return value >> low & ((1 << (high - low + 1)) - 1)


def trits(packed: int) -> list[int]:
    top, middle = field(packed, 7, 7), field(packed, 6, 5)
    if field(packed, 4, 2) == 7:
        rest, last = field(packed, 7, 5) << 2 | packed & 3, [2, 2]
    else:
        rest, last = packed & 31, [top, 2] if middle == 3 else [middle, top]
    low, high = rest & 3, field(rest, 3, 2)
    if low == 3:
        return [min(high, 2), rest >> 4, 2, *last]
    return [low, 2, 2, *last] if high == 3 else [low, high, rest >> 4, *last]


def quints(packed: int) -> list[int]:
    rest, last = packed & 31, packed >> 5
    if field(packed, 2, 1) == 3:
        if last == 0:
            return [4, 4, 4 if packed & 1 else field(packed, 4, 3)]
        rest, last = packed & 0x19 | (3 - last) << 1, 4
    return [rest >> 3, 4, last] if rest & 7 == 5 else [rest & 7, rest >> 3, last]


class BlockMode(NamedTuple):
    width: int
    height: int
    planes: int
    range: int


def block_mode(bits: int) -> Optional[BlockMode]:
    """None for the reserved modes, and for a void extent."""
    a, b, planes, precise = field(bits, 6, 5), field(bits, 8, 7), 1 + (bits >> 10), bits >> 9 & 1
    if bits & 3:
        small = (b, a + 2) if b & 2 else (a + 2, b + 6)
        grid = [(b + 4, a + 2), (b + 8, a + 2), (a + 2, b + 8), small][field(bits, 3, 2)]
    elif bits & 15 == 0 or (b == 3 and a > 1):
        return None
    elif b == 2:
        grid, planes, precise = (a + 6, field(bits, 10, 9) + 6), 1, 0
    else:
        grid = {0: (12, a + 2), 1: (a + 2, 12), 3: (10, 6) if a else (6, 10)}[b]
    rho = (bits & 3 or field(bits, 3, 2)) << 1 | field(bits, 4, 4)
    return BlockMode(*grid, planes, rho - 2 + 6 * precise)


class Unquantization(NamedTuple):
    """A value becomes (by_digit + by_bits) / 4, with the bits of `flip` inverted if it is odd."""

    by_digit: list[int]
    by_bits: list[int]
    flip: int


def unquantization(values: Range, width: int) -> Unquantization:
    """To 8 bits for colours, or to 6 for weights."""
    low_parts = range(1 << values.bits)
    if values.base == 1:
        repeated = [int((f"{m:0{values.bits}b}" * 8)[:width], 2) for m in low_parts]
        return Unquantization([0], [4 * value for value in repeated], 0)
    if values.bits == 0:
        return Unquantization([4 * weight for weight in BARE_DIGIT_WEIGHTS[values.base]], [0], 0)

    pattern, factor = (COLOR_UNQUANTIZATION if width == 8 else WEIGHT_UNQUANTIZATION)[values.size()]
    sources = [(place, ord(c) - ord("a")) for place, c in enumerate(pattern[::-1]) if c != "0"]
    return Unquantization(
        [digit * factor for digit in range(values.base)],
        [sum((m >> bit & 1) << place for place, bit in sources) for m in low_parts],
        (1 << width) - 1,
    )
