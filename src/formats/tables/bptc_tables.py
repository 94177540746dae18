"""Generates the tables that formats/bptc/tables.h and formats/bptc/plans.h declare."""

import re

import bptc_spec as spec
from c_source import write_tables

Struct = dict[str, object]
NOWHERE = 0x80  # as a shuffle index it reads 0, and as a bit position it is outside the block


def partitions() -> list[tuple[list[int], list[int]]]:
    """The subset of each texel and the anchor of each subset, for one, two and three subsets."""
    rows = [("0" * 16, [0])]
    rows += [(row, [0, spec.ANCHOR_2_OF_2[i]]) for i, row in enumerate(spec.TWO_SUBSETS)]
    rows += [
        (row, [0, spec.ANCHOR_2_OF_3[i], spec.ANCHOR_3_OF_3[i]])
        for i, row in enumerate(spec.THREE_SUBSETS)
    ]
    return [([int(digit) for digit in row], anchors) for row, anchors in rows]


def partition(subsets: list[int], anchors: list[int]) -> Struct:
    members = [sum(1 << i for i, own in enumerate(subsets) if own == s) for s in range(3)]
    nibbles = [int(f"{bits:b}", 16) for bits in members]
    return {"subset": subsets, "anchor": anchors, "members": members, "nibbles": nibbles}


def partition_plan(subsets: list[int], anchors: list[int]) -> Struct:
    beyond_any_index = 64
    ends = sorted(anchor + 1 for anchor in anchors) + [beyond_any_index] * (4 - len(anchors))
    return {"first_endpoint": [2 * subset for subset in subsets], "anchor_ends": ends * 2}


def byte_run(position: int, count: int) -> list[int]:
    """The bytes from the one that holds a bit."""
    return [byte if byte < 16 else NOWHERE for byte in range(position // 8, position // 8 + count)]


def lift(position: int, bits: int) -> int:
    """What moves a field to the top of the 16 bits that start at its first byte."""
    return 1 << (16 - position % 8 - bits)


def index_plan(*index_sets: tuple[int, int]) -> Struct:
    """Takes the position and the width of the colour's indices, and of alpha's."""
    sets = []
    for half, (_, bits) in enumerate(index_sets):
        pairs = [64 * half + 2 * bits * pair for pair in range(8)]
        sets.append(
            {
                "pair_bytes": [byte for pair in pairs for byte in byte_run(pair, 2)],
                "lift_even": [lift(pair, bits) for pair in pairs],
                "lift_odd": [lift(pair, 2 * bits) for pair in pairs],
                "weights": [spec.WEIGHTS[bits][nibble >> (4 - bits)] for nibble in range(16)],
            }
        )
    return {
        "bytes": [byte for position, _ in index_sets for byte in byte_run(position, 8)],
        "shift": [position % 8 for position, _ in index_sets],
        "bits": [bits for _, bits in index_sets for _ in range(4)],
        "sets": sets,
    }


def bc7_channel_plan(start: int, bits: int, endpoints: int) -> Struct:
    positions = [start + bits * endpoint for endpoint in range(endpoints)]
    return {
        "bytes": [byte for position in positions for byte in byte_run(position, 2)],
        "lift": [lift(position, bits) & 0xFFFF for position in positions],
    }


def bc7_precision_plan(bits: int, has_p_bit: int) -> Struct:
    return {
        "mask": [0xFFFF << (16 - bits) & 0xFFFF] * 8,
        "repeat": [1 << (16 - bits - has_p_bit) if bits else 0] * 8,
    }


def bc7_plan(number: int, selection: int) -> Struct:
    mode = spec.BC7_MODES[number]
    endpoints = 2 * mode.subsets
    position = number + 1 + mode.partition_bits + mode.rotation_bits + mode.selection_bits
    channels = []
    for bits in [mode.color_bits] * 3 + [mode.alpha_bits]:
        channels.append(bc7_channel_plan(position, bits, endpoints))
        position += bits * endpoints

    has_p_bit = mode.endpoint_p_bits | mode.shared_p_bits
    p_bits = [position + (endpoint >> mode.shared_p_bits) for endpoint in range(endpoints)]
    position += has_p_bit * endpoints >> mode.shared_p_bits
    first = (position, mode.index_bits)
    second = (position + 16 * mode.index_bits - 1, mode.second_index_bits)
    index_sets = [first, second if mode.second_index_bits else first]
    return {
        "channels": channels,
        "color": bc7_precision_plan(mode.color_bits, has_p_bit),
        "alpha": bc7_precision_plan(mode.alpha_bits, has_p_bit),
        "opaque": [0 if mode.alpha_bits else 0xFFFF] * 8,
        "p_bytes": [byte for bit in p_bits for byte in (bit // 8, NOWHERE)],
        "p_mask": [1 << bit % 8 for bit in p_bits],
        "p_value": [has_p_bit * 0x8000 >> mode.color_bits] * 8,
        "indices": index_plan(*(index_sets[::-1] if selection else index_sets)),
    }


def bc7_plans() -> list[Struct]:
    """The eight modes, then the reserved one, which masks every endpoint, then swapped indices."""
    reserved: Struct = {"indices": index_plan((0, 2), (0, 2))}
    return [bc7_plan(number, 0) for number in range(8)] + [reserved, bc7_plan(4, 1)]


def bc7_route(first_byte: int) -> Struct:
    if first_byte == 0:
        return {"plan": 8}
    number = (first_byte & -first_byte).bit_length() - 1
    mode = spec.BC7_MODES[number]
    return {
        "plan": 9 if mode.selection_bits and first_byte >> 7 else number,
        "field_shift": number + 1,
        "first_partition": [0, 1, 65][mode.subsets - 1],
        "partition_mask": (1 << mode.partition_bits) - 1,
        "rotation_mask": (1 << mode.rotation_bits) - 1,
    }


def bc6h_bits(number: int) -> list[tuple[str, int]]:
    """The field, and the bit of it, that each bit of the header is."""
    bits = []
    for name, left, right in re.findall(r"(\w+)\[(\d+):?(\d*)\]", spec.BC6H_LAYOUTS[number]):
        last, first = int(left), int(right or left)
        step = 1 if last >= first else -1
        bits += [(name, bit) for bit in range(first, last + step, step)]
    return bits


def bc6h_width(number: int, field: str) -> int:
    return sum(name == field for name, _ in bc6h_bits(number))


def bc6h_mode(number: int) -> Struct:
    if number not in spec.BC6H_LAYOUTS:
        return {"subsets": 0}
    return {
        "subsets": 2 if bc6h_width(number, "r2") else 1,
        "has_deltas": number not in spec.BC6H_MODES_WITHOUT_DELTAS,
        "endpoint_bits": bc6h_width(number, "r0"),
        "delta_bits": [bc6h_width(number, channel + "1") for channel in "rgb"],
        "first_bit": bc6h_width(number, "m"),
        "bit_count": len(bc6h_bits(number)) - bc6h_width(number, "m"),
        "bits": [
            {"endpoint": int(name[1]), "channel": "rgb".index(name[0]), "bit": bit}
            for name, bit in bc6h_bits(number)
            if name != "m"
        ],
    }


def bc6h_plan() -> Struct:
    """Columns over the modes, in the order of the slots that the kernel gives them."""
    reserved = 19
    slots = [*range(2, 32, 4), 3, 7, 11, 15, reserved, 0, 1]

    def widths(field: str) -> list[int]:
        return [bc6h_width(number, field) if number != reserved else 0 for number in slots]

    def positions(field: str, bit: int) -> list[int]:
        layouts = [bc6h_bits(number) if number != reserved else [] for number in slots]
        return [bits.index((field, bit)) if (field, bit) in bits else NOWHERE for bits in layouts]

    strays = [(field, bit) for field in ("g2", "g3", "b2") for bit in (4, 5)]
    strays += [("b3", bit) for bit in range(6)]
    return {
        "endpoint_bits": widths("r0"),
        "delta_bits": [widths(channel + "1") for channel in "rgb"],
        "has_deltas": [number not in spec.BC6H_MODES_WITHOUT_DELTAS for number in slots],
        "stray_bits": [positions(*stray) for stray in strays],
        "indices": [index_plan((65, 4), (65, 4)), index_plan((82, 3), (82, 3))],
    }


if __name__ == "__main__":
    write_tables(
        "formats/bptc/plans.h",
        {
            "tsr_bptc_weights": [spec.WEIGHTS.get(bits, [0]) for bits in range(5)],
            "tsr_bptc_partitions": [partition(*row) for row in partitions()],
            "tsr_bc7_modes": [mode._asdict() for mode in spec.BC7_MODES],
            "tsr_bc6h_modes": map(bc6h_mode, range(32)),
            "tsr_bptc_partition_plans": [partition_plan(*row) for row in partitions()],
            "tsr_bc7_plans": bc7_plans(),
            "tsr_bc7_routes": map(bc7_route, range(256)),
            "tsr_bc6h_plan": bc6h_plan(),
        },
    )
