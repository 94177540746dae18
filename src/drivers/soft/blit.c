/* Blits and resolves, at once and on all threads, a span of a row at a time. */
#include <math.h>

#include "drivers/soft/pipe.h"
#include "formats/pixels.h"
#include "util/float_mode.h"
#include "util/nan.h"

enum { SPAN = 256, BAND_ROWS = 16, LEAST_SHARED_PIXELS = 1 << 16 };

/* A texel with 16 bits for each byte: the bits that hold them, and a half of 256 in each. */
#define SPREAD_BYTES 0x00ff00ff00ff00ffu
#define SPREAD_HALVES 0x0080008000800080u

/* How the target's pixels map to the source along one axis. */
struct axis {
    double from, to, scale;
    int size;       /* of the source image */
    int first, end; /* the target's pixels that are written */
};

struct job {
    const struct tsr_blit *blit;
    const struct tsr_image *source;
    const struct tsr_format_info *from, *to;
    struct axis x, y;
    bool filters, averages, copies_bytes;
};

/* Part of a row of one sample. */
struct span {
    int x, y, sample;
    size_t count;
};

static double source_position(const struct axis *axis, int pixel)
{
    return axis->from + (pixel + 0.5 - axis->to) * axis->scale;
}

static bool has_source(const struct axis *axis, int pixel)
{
    double position = source_position(axis, pixel);

    return position >= 0 && position < axis->size;
}

static struct axis map_axis(double from0, double from1, double to0, double to1, int size, int low,
                            int high)
{
    double first = TSR_MAX(TSR_MIN(to0, to1), low), end = TSR_MIN(TSR_MAX(to0, to1), high);
    struct axis axis = { from0, to0, 1, size, 0, 0 };

    if (first >= end || from0 == from1)
        return axis;
    axis.scale = (from1 - from0) / (to1 - to0);
    axis.first = (int)first;
    axis.end = (int)end;
    while (axis.first < axis.end && !has_source(&axis, axis.first))
        axis.first++;
    while (axis.first < axis.end && !has_source(&axis, axis.end - 1))
        axis.end--;
    return axis;
}

/* The texel at the pixel's source position, moved by `shift` texels and held to the image. */
static int texel_near(const struct axis *axis, int pixel, double shift)
{
    double position = source_position(axis, pixel) + shift;

    return (int)TSR_CLAMP(position, 0, axis->size - 1);
}

static const uint8_t *source_row(const struct job *job, struct span span, double shift_y)
{
    return tsr_image_address(job->source, 0, texel_near(&job->y, span.y, shift_y),
                             job->blit->source.first_layer) +
           span.sample % job->source->samples * job->source->sample_pitch;
}

/* The texels lie side by side: in the image if they do so there, and else in `room`. */
static const uint8_t *gather(const struct job *job, uint8_t *room, struct span span, double shift_x,
                             double shift_y)
{
    const uint8_t *row = source_row(job, span, shift_y);
    size_t bytes = job->from->block.bytes;

    if (job->x.scale == 1 && shift_x == 0)
        return row + texel_near(&job->x, span.x, 0) * bytes;
    for (size_t i = 0; i < span.count; i++) {
        const uint8_t *texel = row + texel_near(&job->x, span.x + (int)i, shift_x) * bytes;

        if (bytes == 4)
            memcpy(room + 4 * i, texel, 4);
        else
            memcpy(room + i * bytes, texel, bytes);
    }
    return room;
}

static void read_colors(const struct job *job, float *rgba, struct span span, double shift_x,
                        double shift_y)
{
    uint8_t room[SPAN * TSR_MAX_TEXEL_BYTES];

    tsr_unpack_float(job->from, rgba, gather(job, room, span, shift_x, shift_y), span.count, true);
}

static float weight_of_next(const struct axis *axis, int pixel)
{
    double position = source_position(axis, pixel) - 0.5;

    return (float)(position - floor(position));
}

/* A texel without weight has no say, and an infinite one with weight gives an infinity. */
static float mix(float a, float b, float weight)
{
    float mixed = a + (b - a) * weight;

    if (weight == 0 || weight == 1)
        return weight == 0 ? a : b;
    return isfinite(mixed) ? mixed : a * (1 - weight) + b * weight;
}

static void read_filtered_row(const struct job *job, float *rgba, struct span span, double shift_y)
{
    float right[4 * SPAN];

    read_colors(job, rgba, span, -0.5, shift_y);
    read_colors(job, right, span, 0.5, shift_y);
    for (size_t i = 0; i < span.count; i++) {
        float weight = weight_of_next(&job->x, span.x + (int)i);

        for (size_t c = 4 * i; c < 4 * i + 4; c++)
            rgba[c] = mix(rgba[c], right[c], weight);
    }
}

static void read_filtered(const struct job *job, float *rgba, struct span span)
{
    float upper[4 * SPAN], weight = weight_of_next(&job->y, span.y);

    read_filtered_row(job, rgba, span, -0.5);
    read_filtered_row(job, upper, span, 0.5);
    for (size_t i = 0; i < 4 * span.count; i++)
        rgba[i] = mix(rgba[i], upper[i], weight);
}

static void read_averaged(const struct job *job, float *rgba, struct span span)
{
    float sample[4 * SPAN], share = 1.0f / (float)job->source->samples;

    memset(rgba, 0, 4 * span.count * sizeof *rgba);
    for (span.sample = 0; span.sample < job->source->samples; span.sample++) {
        read_colors(job, sample, span, 0, 0);
        for (size_t i = 0; i < 4 * span.count; i++)
            rgba[i] += sample[i] * share;
    }
}

/* Two bytes of a texel are summed at a time, each with eight bits of room above it. */
static void average_bytes(const struct job *job, uint8_t *texels, struct span span)
{
    enum { EVEN = 0x00ff00ff };
    int samples = job->source->samples, shift = __builtin_ctz(samples);
    uint8_t room[SPAN * TSR_MAX_TEXEL_BYTES];
    const uint8_t *first = gather(job, room, span, 0, 0);
    size_t pitch = job->source->sample_pitch;

    for (size_t i = 0; i < 4 * span.count; i += 4) {
        uint32_t even = samples / 2 * 0x10001u, odd = even, texel;

        for (int sample = 0; sample < samples; sample++) {
            memcpy(&texel, first + sample * pitch + i, sizeof texel);
            even += texel & EVEN;
            odd += texel >> 8 & EVEN;
        }
        texel = (even >> shift & EVEN) | (odd >> shift & EVEN) << 8;
        memcpy(texels + i, &texel, sizeof texel);
    }
}

/* Gives each byte of a texel 16 bits, in the order 0, 2, 1, 3. */
static uint64_t load_spread(const uint8_t *row, size_t column)
{
    uint32_t texel;

    memcpy(&texel, row + 4 * column, sizeof texel);
    return (texel | (uint64_t)(texel >> 8) << 32) & SPREAD_BYTES;
}

/* The weight counts 256ths. */
static uint64_t mix_spread(uint64_t from, uint64_t to, uint64_t weight)
{
    return (from * (256 - weight) + to * weight + SPREAD_HALVES) >> 8 & SPREAD_BYTES;
}

/* With 32 bits of fraction, the step's error over a span stays far below a weight's last bit. */
static void filter_bytes(const struct job *job, uint8_t *texels, struct span span)
{
    const uint8_t *lower = source_row(job, span, -0.5), *upper = source_row(job, span, 0.5);
    uint64_t upper_weight = lrintf(weight_of_next(&job->y, span.y) * 256);
    int64_t position = llrint((source_position(&job->x, span.x) - 0.5) * 0x1p32) + (1 << 23);
    int64_t step = llrint(TSR_CLAMP(job->x.scale, -job->x.size, job->x.size) * 0x1p32);

    for (size_t i = 0; i < span.count; i++, position += step) {
        size_t left = TSR_CLAMP(position >> 32, 0, job->x.size - 1);
        size_t right = TSR_CLAMP((position >> 32) + 1, 0, job->x.size - 1);
        uint64_t weight = position >> 24 & 0xff;
        uint64_t mixed = mix_spread(
            mix_spread(load_spread(lower, left), load_spread(lower, right), weight),
            mix_spread(load_spread(upper, left), load_spread(upper, right), weight), upper_weight);
        uint32_t texel = mixed | mixed >> 24;

        memcpy(texels + 4 * i, &texel, sizeof texel);
    }
}

/* Whether both ends have bytes, so that a result in bytes loses nothing. */
static bool can_mix_bytes(const struct job *job)
{
    return job->from->type == TSR_CHANNEL_UNORM && job->from->bits[0] == 8 &&
           job->from->block.bytes == 4 && !job->from->srgb && !job->to->srgb &&
           job->to->bits[0] <= 8;
}

static void blit_colors(const struct job *job, uint8_t *target, struct span span)
{
    bool is_integer = tsr_format_is_integer(job->blit->source.format);
    bool is_plain = !job->filters && !job->averages && !job->from->srgb && !job->to->srgb;
    uint8_t room[SPAN * TSR_MAX_TEXEL_BYTES];
    float rgba[4 * SPAN];

    if (is_integer || is_plain) {
        tsr_convert_colors(job->to, target, job->from, gather(job, room, span, 0, 0), span.count);
        return;
    }
    if (can_mix_bytes(job) && (!job->averages || job->x.scale == 1)) {
        (job->averages ? average_bytes : filter_bytes)(job, room, span);
        tsr_convert_colors(job->to, target, job->from, room, span.count);
        return;
    }
    if (job->averages)
        read_averaged(job, rgba, span);
    else if (job->filters)
        read_filtered(job, rgba, span);
    else
        read_colors(job, rgba, span, 0, 0);
    if (job->from->type == TSR_CHANNEL_FLOAT)
        tsr_canonicalize_nans(rgba, 4 * span.count);
    tsr_pack_float(job->to, target, rgba, span.count, true);
}

static void blit_span(const struct job *job, uint8_t *target, struct span span)
{
    unsigned aspects = job->blit->aspects;
    uint8_t room[SPAN * TSR_MAX_TEXEL_BYTES], stencils[SPAN];
    float depths[SPAN];

    if (aspects & TSR_ASPECT_COLOR && !job->copies_bytes) {
        blit_colors(job, target, span);
        return;
    }

    const uint8_t *texels = gather(job, room, span, 0, 0);

    if (job->copies_bytes) {
        memmove(target, texels, span.count * job->to->block.bytes);
        return;
    }
    if (aspects & TSR_ASPECT_DEPTH) {
        tsr_unpack_depth(job->from, depths, texels, span.count);
        tsr_pack_depth(job->to, target, depths, span.count);
    }
    if (aspects & TSR_ASPECT_STENCIL) {
        tsr_unpack_stencil(job->from, stencils, texels, span.count);
        tsr_pack_stencil(job->to, target, stencils, span.count);
    }
}

static void blit_band(void *argument, size_t band)
{
    const struct job *job = argument;
    const struct tsr_target *target = &job->blit->target;
    int first = job->y.first + (int)band * BAND_ROWS, end = TSR_MIN(first + BAND_ROWS, job->y.end);

    for (int sample = 0; sample < target->image->samples; sample++) {
        for (int y = first; y < end; y++) {
            for (int x = job->x.first; x < job->x.end; x += SPAN)
                blit_span(job,
                          tsr_image_address(target->image, x, y, target->first_layer) +
                              sample * target->image->sample_pitch,
                          (struct span){ x, y, sample, TSR_MIN(job->x.end - x, SPAN) });
        }
    }
}

static void choose_method(struct job *job)
{
    const struct tsr_blit *blit = job->blit;
    bool mixes = blit->aspects & TSR_ASPECT_COLOR && !tsr_format_is_integer(blit->source.format);
    unsigned stored = (job->to->channels ? TSR_ASPECT_COLOR : 0) |
                      (job->to->depth_bits ? TSR_ASPECT_DEPTH : 0) |
                      (job->to->stencil_bits ? TSR_ASPECT_STENCIL : 0);

    job->averages = mixes && job->source->samples > blit->target.image->samples;
    job->filters = mixes && blit->filter == TSR_FILTER_LINEAR &&
                   (fabs(job->x.scale) != 1 || fabs(job->y.scale) != 1);
    job->copies_bytes =
        job->from == job->to && !job->averages && !job->filters && !(stored & ~blit->aspects);
}

static void run_blit(const struct tsr_blit *blit)
{
    const struct tsr_image *source = blit->source.image, *target = blit->target.image;
    struct tsr_bounds clip = tsr_bounds_intersect(
        tsr_bounds_of_rect(blit->clip), (struct tsr_bounds){ 0, 0, target->width, target->height });
    struct job job = {
        .blit = blit,
        .source = source,
        .from = tsr_format_info(blit->source.format),
        .to = tsr_format_info(blit->target.format),
        .x = map_axis(blit->from.x0, blit->from.x1, blit->to.x0, blit->to.x1, source->width,
                      clip.x0, clip.x1),
        .y = map_axis(blit->from.y0, blit->from.y1, blit->to.y0, blit->to.y1, source->height,
                      clip.y0, clip.y1),
    };
    size_t rows = job.y.end - job.y.first, bands = tsr_div_round_up(rows, BAND_ROWS);

    choose_method(&job);
    /* Within one image the rectangles may overlap, and threads would make the result vary. */
    if (rows * (job.x.end - job.x.first) >= LEAST_SHARED_PIXELS && source != target) {
        tsr_parallel_for(bands, blit_band, &job);
        return;
    }
    for (size_t band = 0; band < bands; band++)
        blit_band(&job, band);
}

void tsr_pipe_blit(struct tsr_pipe *pipe, const struct tsr_blit *blit)
{
    tsr_pipe_access(pipe, &blit->source.image->resource, TSR_READ);
    tsr_pipe_access(pipe, &blit->target.image->resource, TSR_WRITE);

    tsr_float_mode mode = tsr_float_mode_enter();

    tsr_pipe_begin_wait(pipe);
    run_blit(blit);
    tsr_pipe_end_wait(pipe);
    tsr_float_mode_leave(mode);
}
