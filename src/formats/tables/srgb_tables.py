"""Generates the tables that formats/srgb.h declares."""

import struct

from c_source import write_tables

FIRST_BUCKET, LAST_BUCKET, BUCKET_SIZE = 0x3900, 0x3F80, 1 << 16


def to_linear(encoded: float) -> float:
    return encoded / 12.92 if encoded <= 0.04045 else float(((encoded + 0.055) / 1.055) ** 2.4)


def code_of(float_bits: int) -> int:
    (linear,) = struct.unpack("<f", struct.pack("<I", float_bits))
    encoded = linear * 12.92 if linear < 0.0031308 else 1.055 * linear ** (1 / 2.4) - 0.055
    return int(min(encoded, 1.0) * 255 + 0.5)


def bucket_entry(bucket: int) -> int:
    start = bucket * BUCKET_SIZE
    first = code_of(start)
    if code_of(start + BUCKET_SIZE - 1) > first + 1:
        raise ValueError("a bucket holds more than one step")
    below, step = 0, BUCKET_SIZE
    while step - below > 1:
        middle = (below + step) // 2
        below, step = (middle, step) if code_of(start + middle) == first else (below, middle)
    return (first + 1) * BUCKET_SIZE - step


if __name__ == "__main__":
    write_tables(
        "formats/srgb.h",
        {
            "tsr_srgb_to_linear": [to_linear(code / 255) for code in range(256)],
            "tsr_srgb_buckets": map(bucket_entry, range(FIRST_BUCKET, LAST_BUCKET + 1)),
        },
    )
