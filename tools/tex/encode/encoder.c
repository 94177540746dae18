#include "tex/encode/encoder.h"

#include "common/context.h"
#include "tex/encode/astc.h"
#include "tex/encode/mipmap.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* A picture goes through in bands of this many block rows, to save memory and show progress. */
enum { BAND_BLOCKS = 16 };

static const struct {
    GLenum hint;
    float astc_quality;
} efforts[] = {
    [EFFORT_FAST] = { GL_FASTEST, 10 },
    [EFFORT_NORMAL] = { GL_DONT_CARE, 60 },
    [EFFORT_BEST] = { GL_NICEST, 98 },
};

struct job {
    const struct encoded *encoded;
    struct astc_encoder *astc;
    float *band;
    uint8_t *next, *end;
    double reported_at;
    bool has_reported;
};

static double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

/* Short work stays silent. A terminal gets one line that changes, and a log a line now and then. */
static void show_progress(struct job *job)
{
    bool on_terminal = isatty(STDERR_FILENO), done = job->next == job->end;
    double interval = !job->has_reported ? 1 : on_terminal ? 0.1 : 5;
    const uint8_t *start = job->encoded->blocks;

    if (done ? !job->has_reported : seconds_now() - job->reported_at < interval)
        return;
    fprintf(stderr, "encoding: %3d%%%c", (int)(100 * (job->next - start) / (job->end - start)),
            on_terminal && !done ? '\r' : '\n');
    job->reported_at = seconds_now();
    job->has_reported = true;
}

/* A signed format takes 0..1 as -1..1, which is how `decode` shows it. */
static void fill_band(struct job *job, const struct picture *picture, uint32_t top, uint32_t rows)
{
    bool is_signed = job->encoded->texture.format->flags & FORMAT_SIGNED;
    float *rgba = job->band;

    for (uint32_t y = top; y < top + rows; y++) {
        for (uint32_t x = 0; x < picture->width; x++, rgba += 4) {
            picture_get(picture, x, y, rgba);
            for (int c = 0; is_signed && c < 3; c++)
                rgba[c] = rgba[c] * 2 - 1;
        }
    }
}

static bool encode_band(struct job *job, uint32_t width, uint32_t rows, size_t size,
                        struct failure *failure)
{
    const struct format *format = job->encoded->texture.format;

    if (job->astc) {
        const char *cause = astc_encode(job->astc, job->band, width, rows, job->next, size);

        return !cause || fail(failure, "cannot encode ASTC: %s", cause);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, format->ids[REGISTRY_GL][VARIANT_LINEAR], width, rows, 0,
                 GL_RGBA, GL_FLOAT, job->band);
    if (!context_check("encode this format", failure))
        return false;
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, job->next);
    return context_check("return the blocks", failure);
}

static bool encode_level(struct job *job, const struct picture *picture, struct failure *failure)
{
    const struct format *format = job->encoded->texture.format;
    uint32_t band_rows = BAND_BLOCKS * format->block.height;
    size_t pitch = divide_up(picture->width, format->block.width) * format->block.bytes;

    for (uint32_t top = 0; top < picture->height; top += band_rows) {
        uint32_t rows = picture->height - top < band_rows ? picture->height - top : band_rows;
        size_t size = divide_up(rows, format->block.height) * pitch;

        fill_band(job, picture, top, rows);
        if (!encode_band(job, picture->width, rows, size, failure))
            return false;
        job->next += size;
        show_progress(job);
    }
    return true;
}

static bool encode_chain(struct job *job, const struct picture *picture, struct failure *failure)
{
    const struct texture *texture = &job->encoded->texture;
    struct picture smaller = { 0 };
    bool ok = encode_level(job, picture, failure);

    for (uint32_t level = 1; ok && level < texture->levels; level++) {
        struct picture larger = smaller;

        ok = halve_picture(level == 1 ? picture : &larger, texture->srgb, &smaller, failure) &&
             encode_level(job, &smaller, failure);
        picture_free(&larger);
    }
    picture_free(&smaller);
    return ok;
}

/* Gives the size of all levels, or 0 when out of memory. */
static size_t allocate_levels(struct encoded *encoded)
{
    struct texture *texture = &encoded->texture;
    size_t total = 0, offset = 0;

    for (uint32_t level = 0; level < texture->levels; level++)
        total += texture_level_bytes(texture, level);
    encoded->blocks = total ? malloc(total) : NULL;
    for (uint32_t level = 0; encoded->blocks && level < texture->levels; level++) {
        texture->level[level].stored =
            (struct span){ encoded->blocks + offset, texture_level_bytes(texture, level) };
        offset += texture->level[level].stored.size;
    }
    return offset;
}

static bool start_encoder(struct job *job, enum effort effort, struct failure *failure)
{
    const struct texture *texture = &job->encoded->texture;
    struct astc_settings settings = { texture->format->block.width, texture->format->block.height,
                                      texture->srgb, job->encoded->hdr,
                                      efforts[effort].astc_quality };
    const char *cause = format_is_astc(texture->format) ? astc_open(&settings, &job->astc) : NULL;

    glHint(GL_TEXTURE_COMPRESSION_HINT, efforts[effort].hint);
    return !cause || fail(failure, "cannot encode ASTC: %s", cause);
}

bool encode_levels(struct encoded *encoded, const struct picture *picture, enum effort effort,
                   struct failure *failure)
{
    size_t band_pixels =
        (size_t)picture->width * BAND_BLOCKS * encoded->texture.format->block.height;
    size_t size = allocate_levels(encoded);
    struct job job = { .encoded = encoded,
                       .band = calloc(band_pixels, sizeof(float[4])),
                       .next = encoded->blocks,
                       .end = encoded->blocks + size,
                       .reported_at = seconds_now() };
    bool ok = size && job.band
                  ? start_encoder(&job, effort, failure) && encode_chain(&job, picture, failure)
                  : fail(failure, "out of memory");

    astc_close(job.astc);
    free(job.band);
    return ok;
}
