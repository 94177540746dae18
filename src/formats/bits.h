/* Reads the fields of a block, for the plain decoders. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Bits count from the lowest of the first byte. */
struct tsr_bit_reader {
    const uint8_t *bytes;
    unsigned position;
};

static inline uint32_t tsr_bits_at(const uint8_t *bytes, unsigned position, unsigned count)
{
    uint32_t value = 0;

    for (unsigned i = 0; i < count; i++)
        value |= (uint32_t)(bytes[(position + i) / 8] >> (position + i) % 8 & 1) << i;
    return value;
}

static inline uint32_t tsr_read_bits(struct tsr_bit_reader *reader, unsigned count)
{
    reader->position += count;
    return tsr_bits_at(reader->bytes, reader->position - count, count);
}

/* Of the low `bits`, which are 1 to 32. */
static inline int32_t tsr_sign_extend(uint32_t value, unsigned bits)
{
    return (int32_t)(value << (32 - bits)) >> (32 - bits);
}

/* Widens a value by repeating its bits below it. */
static inline uint32_t tsr_repeat_bits(uint32_t value, unsigned from, unsigned to)
{
    uint32_t wide = value << (to - from);

    for (unsigned filled = from; filled < to; filled *= 2)
        wide |= wide >> filled;
    return wide;
}
