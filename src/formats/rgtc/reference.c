/* BC4 and BC5, as ARB_texture_compression_rgtc defines them, rounded to the nearest byte. */
#include "formats/reference.h"

#include "formats/bits.h"
#include "util/macros.h"

/* The divisors are odd, so there are no ties. */
static int divide_rounded(int value, int divisor)
{
    return (value + (value < 0 ? -divisor : divisor) / 2) / divisor;
}

static void decode_channel(uint8_t *values, size_t stride, const uint8_t *block, bool is_signed)
{
    int lowest = is_signed ? -127 : 0, highest = is_signed ? 127 : 255;
    int first = is_signed ? tsr_sign_extend(block[0], 8) : block[0];
    int second = is_signed ? tsr_sign_extend(block[1], 8) : block[1];
    int steps = first > second ? 7 : 5;
    int palette[8] = { TSR_MAX(first, lowest), TSR_MAX(second, lowest), [6] = lowest, highest };

    for (int i = 1; i < steps; i++)
        palette[1 + i] = divide_rounded((steps - i) * palette[0] + i * palette[1], steps);
    for (unsigned i = 0; i < 16; i++)
        values[i * stride] = (uint8_t)palette[tsr_bits_at(block, 16 + 3 * i, 3)];
}

void tsr_reference_bc4_unorm(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_channel(texels->bytes, 1, block, false);
}

void tsr_reference_bc4_snorm(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_channel(texels->bytes, 1, block, true);
}

void tsr_reference_bc5_unorm(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_channel(texels->bytes, 2, block, false);
    decode_channel(texels->bytes + 1, 2, block + 8, false);
}

void tsr_reference_bc5_snorm(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_channel(texels->bytes, 2, block, true);
    decode_channel(texels->bytes + 1, 2, block + 8, true);
}
