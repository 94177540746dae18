"""Generates the tables that formats/astc/tables.h and formats/astc/plans.h declare."""

import astc_spec as spec
from c_source import write_tables

Struct = dict[str, object]
NOWHERE = 0x80  # as a shuffle index it reads 0
PLAN_QUADS = 8


def block_mode(bits: int) -> Struct:
    illegal: Struct = {"weight_count": 0}
    mode = spec.block_mode(bits)
    if mode is None:
        return illegal
    count = mode.width * mode.height * mode.planes
    weight_bits = spec.RANGES[mode.range].sequence_bits(count)
    if count > 64 or not 24 <= weight_bits <= 96:
        return illegal
    return {
        "grid": mode.height << 4 | mode.width,
        "coding": mode.planes << 4 | mode.range,
        "weight_count": count,
        "weight_bits": weight_bits,
    }


def color_coding(pairs: int, room: int) -> Struct:
    for number in reversed(range(spec.LOWEST_COLOR_RANGE, len(spec.RANGES))):
        bits = spec.RANGES[number].sequence_bits(2 * pairs)
        if bits <= room:
            return {"range": number, "bits": bits}
    return {"bits": 0}


def packed_digits(digits: list[int]) -> int:
    return sum(digit << (8 * (i % 4) + 4 * (i // 4)) for i, digit in enumerate(digits))


def unquantized(values: spec.Range, width: int) -> list[int]:
    by_digit, by_bits, flip = spec.unquantization(values, width)
    return [(d + b) >> 2 ^ flip * (m & 1) for d in by_digit for m, b in enumerate(by_bits)]


def unquantization_plan(values: spec.Range, width: int) -> Struct:
    by_digit, by_bits, flip = spec.unquantization(values, width)
    terms = [by_digit, by_bits[:16], by_bits[::16]]
    return {
        "wholes": [[value >> 2 for value in term] for term in terms],
        "quarters": [[value & 3 for value in term] for term in terms],
        "flip": [0, flip] * 8,
    }


def sequence_plan(values: spec.Range) -> Struct:
    digit_bits = spec.DIGIT_BITS[values.base]
    size = len(digit_bits)
    groups = min(16 // size, 4)
    per_quad = size * groups if size > 1 else 16
    positions = [
        [values.sequence_bits(quad * per_quad + lane) for lane in range(16)]
        for quad in range(PLAN_QUADS)
    ]
    windows = [[row[parity::2] for row in positions] for parity in range(2)]

    def window_bytes(row: list[int]) -> list[int]:
        return [b if b < 16 else NOWHERE for p in row for b in (p // 8, p // 8 + 1)]

    def member(group: int, index: int) -> int:
        return group * size + index if group < groups and index < size else NOWHERE

    def digit_byte(lane: int, fifth: bool) -> int:
        group, index = divmod(lane, size)
        return 4 * group + index % 4 if group < groups and (index == 4) == fifth else NOWHERE

    return {
        "bytes": [map(window_bytes, rows) for rows in windows],
        "lift": [[[256 >> p % 8 for p in row] for row in rows] for rows in windows],
        "digit_mask": [(1 << digit_bits[lane % size]) - 1 for lane in range(16)],
        "members": [member(group, index) for group in range(4) for index in range(4)],
        "member_factors": [1 << sum(digit_bits[:index]) & 127 for index in range(4)] * 4,
        "fifth_member": [b for group in range(4) for b in (member(group, 4), *[NOWHERE] * 3)],
        "digit_bytes": [[digit_byte(lane, fifth) for lane in range(16)] for fifth in (False, True)],
        "first_digits": 256 if values.base == 5 else 0,
        "per_quad": per_quad,
        "bits": values.bits,
    }


if __name__ == "__main__":
    write_tables(
        "formats/astc/plans.h",
        {
            "tsr_astc_block_modes": map(block_mode, range(2048)),
            "tsr_astc_ranges": [values._asdict() for values in spec.RANGES],
            "tsr_astc_color_codings": [
                [color_coding(pairs, room) for room in range(128)] for pairs in range(1, 10)
            ],
            "tsr_astc_digits": [
                *(packed_digits(spec.trits(packed)) for packed in range(256)),
                *(packed_digits(spec.quints(packed)) for packed in range(128)),
            ],
            "tsr_astc_color_values": [unquantized(values, 8) for values in spec.RANGES],
            "tsr_astc_weight_values": [unquantized(values, 6) for values in spec.WEIGHT_RANGES],
            "tsr_astc_sequence_plans": map(sequence_plan, spec.RANGES),
            "tsr_astc_color_plans": [unquantization_plan(values, 8) for values in spec.RANGES],
            "tsr_astc_weight_plans": [unquantization_plan(r, 6) for r in spec.WEIGHT_RANGES],
        },
    )
