"""Writes each container from its specification, around given texel bytes."""

import struct
import zlib

GL_RGB8 = (0x1401, 1, 0x1907, 0x8051)
GL_R16 = (0x1403, 2, 0x1903, 0x822A)
GL_RGBA8 = (0x1401, 1, 0x1908, 0x8058)
DXGI_RGBA8 = 28
VK_RGBA8 = 37


def padded(data):
    return data + bytes(-len(data) % 4)


def patched(data, offset, value):
    return data[:offset] + struct.pack("<I", value) + data[offset + 4 :]


def dds(width, height, data, *, levels=1, depth=0, caps2=0, flags=4, fourcc=b"", bits=0,
        masks=(0, 0, 0, 0)):
    header = struct.pack("<4s7I44x", b"DDS ", 124, 0x21007, height, width, 0, depth, levels)
    pixel_format = struct.pack("<2I4s5I", 32, flags, fourcc, bits, *masks)
    return header + pixel_format + struct.pack("<2I12x", 0x1000, caps2) + data


def dds10(width, height, data, *, dxgi=DXGI_RGBA8, layers=1, cube=False, **shape):
    extension = struct.pack("<5I", dxgi, 4 if shape.get("depth") else 3, 4 * cube, layers, 0)
    return dds(width, height, extension + data, fourcc=b"DX10", **shape)


def key_values(metadata, order):
    pairs = [key.encode() + b"\0" + value.encode() + b"\0" for key, value in metadata.items()]
    return b"".join(struct.pack(order + "I", len(pair)) + padded(pair) for pair in pairs)


def ktx(width, height, levels, *, gl=GL_RGBA8, depth=0, layers=0, faces=1, order="<", **metadata):
    pairs = key_values(metadata, order)
    fields = (0x04030201, *gl, gl[2], width, height, depth, layers, faces, len(levels), len(pairs))
    parts = faces if layers == 0 else 1
    body = b"".join(struct.pack(order + "I", len(level) // parts) + level for level in levels)
    return b"\xabKTX 11\xbb\r\n\x1a\n" + struct.pack(order + "13I", *fields) + pairs + body


def zstd_frame(data):
    """A Zstandard frame of one raw block."""
    block_header = (len(data) << 3 | 1).to_bytes(3, "little")
    return struct.pack("<IBI", 0xFD2FB528, 0xA0, len(data)) + block_header + data


def ktx2(width, height, levels, *, vk=VK_RGBA8, depth=0, layers=0, faces=1, zstd=False, **metadata):
    pairs = key_values(metadata, "<")
    start = 80 + 24 * len(levels)
    index, body = b"", b""
    for level in reversed(levels):
        stored = zstd_frame(level) if zstd else level
        index = struct.pack("<3Q", start + len(pairs) + len(body), len(stored), len(level)) + index
        body += stored
    fields = (vk, 1, width, height, depth, layers, faces, len(levels), 2 * zstd, 0, 0, start, len(pairs))
    return b"\xabKTX 20\xbb\r\n\x1a\n" + struct.pack("<13I16x", *fields) + index + pairs + body


def pkm(width, height, data, kind=0):
    return b"PKM 20" + struct.pack(">5H", kind, width + 3 & ~3, height + 3 & ~3, width, height) + data


def astc(width, height, data, block=(4, 4, 1)):
    sizes = b"".join(size.to_bytes(3, "little") for size in (width, height, 1))
    return b"\x13\xab\xa1\x5c" + bytes(block) + sizes + data


def png(*chunks):
    """Each chunk is its name and then its data."""
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
