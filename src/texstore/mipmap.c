#include "texstore/mipmap.h"

#include <string.h>

#include "formats/pixels.h"
#include "texstore/bands.h"
#include "util/macros.h"
#include "util/nan.h"

enum { RUN = 128, MAX_TAPS = 3 };

/* How long a new texel takes, as the bytes that a plain copy moves in that time. */
enum { BYTE_FILTER_COST = 24, FLOAT_FILTER_COST = 200 };

/* The sizes include the border. */
struct axis {
    int from, to, border;
};

struct reduction {
    const struct tsr_pixels *to, *from;
    struct tsr_format_info layout;
    struct axis x, y, z;
};

struct taps {
    int first, count;
    float weights[MAX_TAPS];
};

static int halve(int side, int border)
{
    return TSR_MAX((side - 2 * border) / 2, 1) + 2 * border;
}

struct tsr_extent tsr_next_level_size(struct tsr_extent size, int axes, int border)
{
    return (struct tsr_extent){
        halve(size.width, border),
        axes > 1 ? halve(size.height, border) : size.height,
        axes > 2 ? halve(size.depth, border) : size.depth,
    };
}

/* Each old texel counts by how much of it the new one covers, so an odd side loses nothing. */
static struct taps taps_of(struct axis axis, int position)
{
    int from = axis.from - 2 * axis.border, to = axis.to - 2 * axis.border;
    int inner = position - axis.border;

    if (from == to || inner < 0)
        return (struct taps){ position, 1, { 1 } };
    if (inner == to)
        return (struct taps){ axis.from - 1, 1, { 1 } };
    if (from == 2 * to)
        return (struct taps){ position + inner, 2, { 0.5f, 0.5f } };
    return (struct taps){
        position + inner,
        3,
        { (float)(to - inner) / from, (float)to / from, (float)(inner + 1) / from },
    };
}

/* The weighted sum of the old rows behind a new one, for `count` texels from `first`. */
static void sum_rows(const struct reduction *job, float *sums, int first, int count, int y, int z)
{
    struct taps rows = taps_of(job->y, y), slices = taps_of(job->z, z);
    float rgba[(2 * RUN + 1) * 4];

    memset(sums, 0, sizeof(float[4]) * count);
    for (int k = 0; k < slices.count; k++) {
        for (int j = 0; j < rows.count; j++) {
            const uint8_t *row = tsr_row_at(job->from, rows.first + j, slices.first + k);
            float weight = slices.weights[k] * rows.weights[j];

            tsr_unpack_float(&job->layout, rgba, row + first * job->layout.block.bytes, count,
                             true);
            for (int i = 0; i < 4 * count; i++)
                sums[i] += weight * rgba[i];
        }
    }
}

static void reduce_run(const struct reduction *job, int x, int count, int y, int z)
{
    struct taps last = taps_of(job->x, x + count - 1);
    int first = taps_of(job->x, x).first;
    float sums[2 * RUN + 1][4], rgba[RUN][4] = { 0 };

    sum_rows(job, sums[0], first, last.first + last.count - first, y, z);
    for (int i = 0; i < count; i++) {
        struct taps taps = taps_of(job->x, x + i);

        for (int t = 0; t < taps.count; t++) {
            for (int c = 0; c < 4; c++)
                rgba[i][c] += taps.weights[t] * sums[taps.first - first + t][c];
        }
    }
    if (job->layout.type == TSR_CHANNEL_FLOAT)
        tsr_canonicalize_nans((float *)rgba, 4 * (size_t)count);
    tsr_pack_float(&job->layout, tsr_row_at(job->to, y, z) + x * job->layout.block.bytes, rgba[0],
                   count, true);
}

static void reduce_floats(const void *argument, struct tsr_band band)
{
    const struct reduction *job = argument;

    for (int y = band.y; y < band.y + band.height; y++) {
        for (int x = 0; x < job->x.to; x += RUN)
            reduce_run(job, x, TSR_MIN(RUN, job->x.to - x), y, band.z);
    }
}

/* Averages two by two texels of four bytes, with alternate bytes in 16-bit fields. */
static uint32_t average_quad(const uint8_t *lower, const uint8_t *upper)
{
    const uint64_t alternate = 0x00ff00ff00ff00ff;
    uint64_t a, b;

    memcpy(&a, lower, sizeof a);
    memcpy(&b, upper, sizeof b);

    uint64_t even = (a & alternate) + (b & alternate);
    uint64_t odd = (a >> 8 & alternate) + (b >> 8 & alternate);

    even = (even + (even >> 32) + 0x00020002) >> 2;
    odd = (odd + (odd >> 32) + 0x00020002) >> 2;
    return (even & 0x00ff00ff) | (odd & 0x00ff00ff) << 8;
}

static void reduce_byte_row(uint8_t *to, const uint8_t *lower, const uint8_t *upper, size_t width,
                            size_t texel_bytes)
{
    if (texel_bytes == 4) {
        for (size_t x = 0; x < width; x++)
            memcpy(to + 4 * x, &(uint32_t){ average_quad(lower + 8 * x, upper + 8 * x) }, 4);
        return;
    }
    for (size_t i = 0; i < width * texel_bytes; i++) {
        size_t left = i + (i & -texel_bytes), right = left + texel_bytes;

        to[i] = (lower[left] + lower[right] + upper[left] + upper[right] + 2) / 4;
    }
}

static void reduce_bytes(const void *argument, struct tsr_band band)
{
    const struct reduction *job = argument;

    for (int y = band.y; y < band.y + band.height; y++)
        reduce_byte_row(tsr_row_at(job->to, y, band.z), tsr_row_at(job->from, 2 * y, band.z),
                        tsr_row_at(job->from, 2 * y + 1, band.z), job->x.to,
                        job->layout.block.bytes);
}

static bool averages_four_bytes(const struct reduction *job)
{
    return job->layout.type == TSR_CHANNEL_UNORM && job->layout.bits[0] == 8 && !job->layout.srgb &&
           job->x.from == 2 * job->x.to && job->y.from == 2 * job->y.to && job->z.from == job->z.to;
}

void tsr_reduce_level(const struct tsr_pixels *to, const struct tsr_pixels *from,
                      struct tsr_extent from_size, int axes, int border)
{
    struct tsr_extent size = tsr_next_level_size(from_size, axes, border);
    struct reduction job = {
        .to = to,
        .from = from,
        .layout = from->coding.layout,
        .x = { from_size.width, size.width, border },
        .y = { from_size.height, size.height, border },
        .z = { from_size.depth, size.depth, border },
    };

    if (job.layout.depth_bits) {
        job.layout.channels = 1;
        job.layout.bits[0] = job.layout.depth_bits;
        job.layout.shift[0] = job.layout.depth_shift;
    }
    if (averages_four_bytes(&job))
        tsr_for_each_band(size, 1, (size_t)size.width * BYTE_FILTER_COST, reduce_bytes, &job);
    else
        tsr_for_each_band(size, 1, (size_t)size.width * FLOAT_FILTER_COST, reduce_floats, &job);
}
