#include "formats/astc/color.h"

#include "formats/bits.h"
#include "formats/codec.h"
#include "util/half.h"
#include "util/macros.h"

/* Two colours, of 8 bits a channel in the LDR modes and 12 in the others, before clamping. */
struct pair {
    int e[2][4];
};

enum { HDR_ONE = 0x780 };

static struct pair grey(int first, int second, int first_alpha, int second_alpha)
{
    return (struct pair){ { { first, first, first, first_alpha },
                            { second, second, second, second_alpha } } };
}

/* The values of `channels` channels, each with its first endpoint and then its second. */
static struct pair direct(const uint8_t *v, size_t channels)
{
    struct pair pair = grey(255, 255, 255, 255);

    for (size_t c = 0; c < channels; c++) {
        pair.e[0][c] = v[2 * c];
        pair.e[1][c] = v[2 * c + 1];
    }
    return pair;
}

/* The same, but each second value is an offset that lends its top bit to the first. */
static struct pair with_offsets(const uint8_t *v, size_t channels)
{
    struct pair pair = grey(255, 255, 255, 255);

    for (size_t c = 0; c < channels; c++) {
        pair.e[0][c] = v[2 * c] >> 1 | (v[2 * c + 1] & 0x80);
        pair.e[1][c] = pair.e[0][c] + tsr_sign_extend(v[2 * c + 1] >> 1, 6);
    }
    return pair;
}

static struct pair as_luminance_alpha(struct pair pair)
{
    return grey(pair.e[0][0], pair.e[1][0], pair.e[0][1], pair.e[1][1]);
}

/* Endpoints in falling order are swapped, and have red and green moved towards blue. */
static struct pair in_rising_order(struct pair pair)
{
    const int *a = pair.e[0], *b = pair.e[1];

    if (b[0] + b[1] + b[2] >= a[0] + a[1] + a[2])
        return pair;
    return (struct pair){ { { (b[0] + b[2]) >> 1, (b[1] + b[2]) >> 1, b[2], b[3] },
                            { (a[0] + a[2]) >> 1, (a[1] + a[2]) >> 1, a[2], a[3] } } };
}

static struct pair scaled(const uint8_t *v, int first_alpha, int second_alpha)
{
    return (struct pair){ { { v[0] * v[3] >> 8, v[1] * v[3] >> 8, v[2] * v[3] >> 8, first_alpha },
                            { v[0], v[1], v[2], second_alpha } } };
}

static struct pair luminance_with_offset(const uint8_t *v)
{
    int base = v[0] >> 2 | (v[1] & 0xc0);

    return grey(base, base + (v[1] & 0x3f), 255, 255);
}

static struct pair hdr_luminance_large(const uint8_t *v)
{
    if (v[1] >= v[0])
        return grey(v[0] << 4, v[1] << 4, HDR_ONE, HDR_ONE);
    return grey((v[1] << 4) + 8, (v[0] << 4) - 8, HDR_ONE, HDR_ONE);
}

static struct pair hdr_luminance_small(const uint8_t *v)
{
    int shift = v[0] & 0x80 ? 2 : 1, offset_mask = v[0] & 0x80 ? 0x1f : 0x0f;
    int base = (v[1] & ~offset_mask) << 4 | (v[0] & 0x7f) << shift;

    return grey(base, base + ((v[1] & offset_mask) << shift), HDR_ONE, HDR_ONE);
}

/* The HDR RGB modes code their largest channel as if it were red. */
static struct pair restore_major(struct pair pair, unsigned major)
{
    for (int i = 0; i < 2; i++) {
        int largest = pair.e[i][0];

        pair.e[i][0] = pair.e[i][major];
        pair.e[i][major] = largest;
    }
    return pair;
}

/* Sends each spare bit to its place, which is a field's number times 16 plus a bit's. */
static void place_spare_bits(int fields[], const uint8_t places[], const int spare[], int count)
{
    for (int i = 0; i < count; i++)
        fields[places[i] / 16] |= (spare[i] & 1) << places[i] % 16;
}

static struct pair hdr_rgb_scaled(const uint8_t *v)
{
    enum { R = 0x00, G = 0x10, B = 0x20, S = 0x30 };
    static const uint8_t places[6][7] = {
        { R + 9, R + 8, R + 7, R + 10, R + 6, S + 6, S + 5 },
        { R + 8, G + 5, R + 7, B + 5, R + 6, R + 10, R + 9 },
        { R + 9, R + 8, R + 7, R + 6, S + 7, S + 6, S + 5 },
        { R + 8, G + 5, R + 7, B + 5, R + 6, S + 6, S + 5 },
        { G + 6, G + 5, B + 6, B + 5, R + 6, R + 7, S + 5 },
        { G + 6, G + 5, B + 6, B + 5, R + 6, S + 6, S + 5 },
    };
    unsigned low = v[0] >> 6, high = v[1] >> 7 | v[2] >> 7 << 1;
    unsigned mode = high < 3 ? low : low < 3 ? 4 : 5, major = high < 3 ? high : low % 3;
    int spare[] = { v[1] >> 6, v[1] >> 5, v[2] >> 6, v[2] >> 5, v[3] >> 7, v[3] >> 6, v[3] >> 5 };
    int fields[] = { v[0] & 63, v[1] & 31, v[2] & 31, v[3] & 31 }, unit = 1 << TSR_MAX(mode, 1);
    struct pair pair = grey(0, 0, HDR_ONE, HDR_ONE);

    place_spare_bits(fields, places[mode], spare, TSR_COUNT(spare));
    for (int c = 0; c < 3; c++) {
        pair.e[1][c] = (c == 0 || mode == 5 ? fields[c] : fields[0] - fields[c]) * unit;
        pair.e[0][c] = pair.e[1][c] - fields[3] * unit;
    }
    return restore_major(pair, major);
}

static struct pair hdr_rgb(const uint8_t *v)
{
    enum { A = 0x00, C = 0x10, B0 = 0x20, B1 = 0x30, D0 = 0x40, D1 = 0x50 };
    static const uint8_t places[8][6] = {
        { B0 + 6, B1 + 6, D0 + 6, D1 + 6, D0 + 5, D1 + 5 },
        { B0 + 6, B1 + 6, B0 + 7, B1 + 7, D0 + 5, D1 + 5 },
        { A + 9, C + 6, D0 + 6, D1 + 6, D0 + 5, D1 + 5 },
        { B0 + 6, B1 + 6, A + 9, C + 6, D0 + 5, D1 + 5 },
        { B0 + 6, B1 + 6, B0 + 7, B1 + 7, A + 9, A + 10 },
        { A + 9, A + 10, C + 7, C + 6, D0 + 5, D1 + 5 },
        { B0 + 6, B1 + 6, A + 11, C + 6, A + 9, A + 10 },
        { A + 9, A + 10, A + 11, C + 6, D0 + 5, D1 + 5 },
    };
    static const uint8_t d_bits[8] = { 7, 6, 7, 6, 5, 6, 5, 6 };
    unsigned major = v[4] >> 7 | v[5] >> 7 << 1, mode = v[1] >> 7 | v[2] >> 7 << 1 | v[3] >> 7 << 2;

    if (major == 3)
        return (struct pair){ { { v[0] << 4, v[2] << 4, (v[4] & 127) << 5, HDR_ONE },
                                { v[1] << 4, v[3] << 4, (v[5] & 127) << 5, HDR_ONE } } };

    int spare[] = { v[2] >> 6, v[3] >> 6, v[4] >> 6, v[5] >> 6, v[4] >> 5, v[5] >> 5 };
    int fields[] = {
        v[0] | (v[1] & 64) << 2, v[1] & 63, v[2] & 63, v[3] & 63, v[4] & 31, v[5] & 31
    };
    int unit = 8 >> mode / 2;
    struct pair pair = grey(0, 0, HDR_ONE, HDR_ONE);

    place_spare_bits(fields, places[mode], spare, TSR_COUNT(spare));
    for (int c = 0; c < 3; c++) {
        int b = c ? fields[1 + c] : 0, d = c ? tsr_sign_extend(fields[3 + c], d_bits[mode]) : 0;

        pair.e[1][c] = (fields[0] - b) * unit;
        pair.e[0][c] = (fields[0] - b - fields[1] - d) * unit;
    }
    return restore_major(pair, major);
}

static struct pair with_alphas(struct pair pair, int first, int second)
{
    pair.e[0][3] = first;
    pair.e[1][3] = second;
    return pair;
}

static struct pair hdr_rgba(const uint8_t *v)
{
    unsigned mode = v[6] >> 7 | v[7] >> 7 << 1;

    if (mode == 3)
        return with_alphas(hdr_rgb(v), (v[6] & 127) << 5, (v[7] & 127) << 5);

    int base = (v[6] & 127) | ((v[7] & 127) << (mode + 1) & 0x780), unit = 16 >> mode;

    return with_alphas(hdr_rgb(v), base * unit, (base + tsr_sign_extend(v[7], 6 - mode)) * unit);
}

static struct pair decode_pair(unsigned mode, const uint8_t *v)
{
    switch (mode) {
    case 0:
    case 4:
        return as_luminance_alpha(direct(v, tsr_astc_mode_pairs(mode)));
    case 1:
        return luminance_with_offset(v);
    case 2:
        return hdr_luminance_large(v);
    case 3:
        return hdr_luminance_small(v);
    case 5:
        return as_luminance_alpha(with_offsets(v, 2));
    case 6:
        return scaled(v, 255, 255);
    case 7:
        return hdr_rgb_scaled(v);
    case 8:
    case 12:
        return in_rising_order(direct(v, tsr_astc_mode_pairs(mode)));
    case 9:
    case 13:
        return in_rising_order(with_offsets(v, tsr_astc_mode_pairs(mode)));
    case 10:
        return scaled(v, v[4], v[5]);
    case 11:
        return hdr_rgb(v);
    case 14:
        return with_alphas(hdr_rgb(v), v[6], v[7]);
    default:
        return hdr_rgba(v);
    }
}

static const struct tsr_astc_endpoints magenta = {
    .colors = { { 0xffff, 0, 0xffff, 0xffff }, { 0xffff, 0, 0xffff, 0xffff } },
};

struct tsr_astc_endpoints tsr_astc_endpoints(unsigned mode, const uint8_t *values, bool srgb)
{
    if (srgb && tsr_astc_mode_is_hdr(mode))
        return magenta;

    struct pair pair = decode_pair(mode, values);
    struct tsr_astc_endpoints endpoints;

    for (int c = 0; c < 4; c++) {
        endpoints.logarithmic[c] = tsr_astc_mode_is_hdr(mode) && !(mode == 14 && c == 3);
        for (int i = 0; i < 2; i++) {
            int byte = TSR_CLAMP(pair.e[i][c], 0, 255);

            endpoints.colors[i][c] = endpoints.logarithmic[c]
                                         ? TSR_CLAMP(pair.e[i][c], 0, 0xfff) << 4
                                         : byte << 8 | (srgb ? 0x80 : byte);
        }
    }
    return endpoints;
}

/* Divides by 2^16 and rounds towards zero, except that the highest value means 1. */
static uint16_t half_from_unorm(unsigned value)
{
    if (value < 4)
        return value << 8;
    return (tsr_float_to_bits((float)value) >> 13) - (128 << 10) + (value == 0xffff);
}

static uint16_t half_from_logarithm(unsigned value)
{
    unsigned m = value & 0x7ff, bent = m < 512 ? 3 * m : m < 1536 ? 4 * m - 512 : 5 * m - 2048;
    unsigned half = (value >> 11 << 10) + (bent >> 3);

    return TSR_MIN(half, TSR_HALF_INFINITY - 1);
}

static void write_halves(uint8_t *dst, enum tsr_format output, const uint16_t halves[4])
{
    if (output == TSR_FORMAT_RGBA16_FLOAT) {
        memcpy(dst, halves, 4 * sizeof *halves);
        return;
    }
    /* Integers, so that the caller's floating-point mode plays no part. */
    for (int c = 0; c < 4; c++) {
        unsigned half = halves[c] > TSR_HALF_INFINITY ? 0 : TSR_MIN(halves[c], TSR_HALF_ONE);
        unsigned exponent = half >> 10, mantissa = (half & 0x3ff) | (exponent ? 0x400 : 0);
        uint16_t fraction = TSR_MIN(mantissa << TSR_MAX(exponent, 1) >> 9, 0xffff);

        if (output == TSR_ASTC_FRACTIONS)
            memcpy(dst + c * sizeof fraction, &fraction, sizeof fraction);
        else
            dst[c] = ((mantissa * 255 >> (24 - exponent)) + 1) >> 1;
    }
}

void tsr_astc_write_texel(uint8_t *dst, enum tsr_format output,
                          const struct tsr_astc_endpoints *endpoints, const uint8_t weights[4])
{
    uint16_t halves[4];

    for (int c = 0; c < 4; c++) {
        unsigned value = (endpoints->colors[0][c] * (64 - weights[c]) +
                          endpoints->colors[1][c] * weights[c] + 32) /
                         64;

        if (output == TSR_FORMAT_RGBA8_SRGB)
            dst[c] = value >> 8;
        halves[c] = endpoints->logarithmic[c] ? half_from_logarithm(value) : half_from_unorm(value);
    }
    if (output != TSR_FORMAT_RGBA8_SRGB)
        write_halves(dst, output, halves);
}

static void write_constant(uint8_t *dst, const uint8_t *block, enum tsr_format output)
{
    static const uint8_t first_only[4] = { 0 };
    struct tsr_astc_endpoints endpoints = magenta;
    bool is_hdr = block && block[1] & 2;

    if (block && !(is_hdr && output == TSR_FORMAT_RGBA8_SRGB))
        memcpy(endpoints.colors[0], block + 8, sizeof endpoints.colors[0]);
    if (is_hdr && output != TSR_FORMAT_RGBA8_SRGB)
        write_halves(dst, output, endpoints.colors[0]);
    else
        tsr_astc_write_texel(dst, output, &endpoints, first_only);
}

void tsr_astc_fill(uint8_t *dst, ptrdiff_t pitch, const uint8_t *block,
                   const struct tsr_format_info *format, enum tsr_format output)
{
    size_t texel_bytes = tsr_format_info(output)->block.bytes;
    size_t row_bytes = format->block.width * texel_bytes;
    uint8_t texels[16];

    write_constant(texels, block, output);
    if (texel_bytes == 4)
        memcpy(texels + 4, texels, 4);
    memcpy(texels + 8, texels, 8);
    for (ptrdiff_t y = 0; y < format->block.height; y++)
        for (size_t x = 0; x < row_bytes; x += sizeof texels)
            memcpy(dst + y * pitch + TSR_MIN(x, row_bytes - sizeof texels), texels, sizeof texels);
}
