#include "tex/texture.h"

#include <inttypes.h>
#include <stdlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#define MAX_INFLATED_BYTES ((uint64_t)1 << 31)
/* The densest Zstandard block has 4 bytes, and gives 128 KiB. */
#define MAX_ZSTD_RATIO 32768

static bool check_count(const char *what, uint32_t count, uint32_t most, struct failure *failure)
{
    if (count < 1 || count > most)
        return fail(failure, "the header's %s is %u, outside 1 to %u", what, count, most);
    return true;
}

uint32_t texture_full_chain(const struct texture *texture)
{
    uint32_t levels = 0;

    for (uint32_t sides = texture->width | texture->height | texture->depth; sides; sides >>= 1)
        levels++;
    return levels;
}

bool texture_check_shape(const struct texture *texture, struct failure *failure)
{
    return check_count("width", texture->width, TEXTURE_MAX_SIDE, failure) &&
           check_count("height", texture->height, TEXTURE_MAX_SIDE, failure) &&
           check_count("depth", texture->depth, TEXTURE_MAX_SLICES, failure) &&
           check_count("layer count", texture->layers, TEXTURE_MAX_SLICES, failure) &&
           check_count("face count", texture->faces, CUBE_FACES, failure) &&
           check_count("level count", texture->levels, texture_full_chain(texture), failure);
}

static uint64_t blocks_over(uint32_t texels, uint32_t level, unsigned block)
{
    return divide_up(size_at_level(texels, level), block);
}

static uint64_t row_bytes(const struct texture *texture, uint32_t level)
{
    const struct format *format = texture->format;

    return round_up(blocks_over(texture->width, level, format->block.width) * format->block.bytes,
                    texture->row_alignment);
}

static uint64_t image_bytes(const struct texture *texture, uint32_t level)
{
    return row_bytes(texture, level) *
           blocks_over(texture->height, level, texture->format->block.height);
}

uint64_t texture_surface_bytes(const struct texture *texture, uint32_t level)
{
    return image_bytes(texture, level) * size_at_level(texture->depth, level);
}

uint64_t texture_level_bytes(const struct texture *texture, uint32_t level)
{
    return texture_surface_bytes(texture, level) * texture->layers * texture->faces;
}

bool texture_place_level(struct texture *texture, uint32_t level, struct span file, uint64_t offset,
                         uint64_t size, struct failure *failure)
{
    if (!span_part(file, offset, size, &texture->level[level].stored))
        return fail(failure,
                    "truncated: level %u needs %" PRIu64 " bytes at offset %" PRIu64
                    ", and the file has %zu",
                    level, size, offset, file.size);
    texture->level[level].surface_stride = texture_surface_bytes(texture, level);
    return true;
}

static bool check_index(const char *what, uint32_t index, uint32_t count, struct failure *failure)
{
    if (index >= count)
        return fail(failure, "there is no %s %u: the last is %u", what, index, count - 1);
    return true;
}

/* What a header claims gets no memory unless the stream could fill it. */
static bool check_claim(uint32_t level, uint64_t size, struct span stream, struct failure *failure)
{
    if (size > MAX_INFLATED_BYTES)
        return fail(failure, "level %u inflates to %" PRIu64 " bytes, and the limit is 2 GiB",
                    level, size);
    if (size / MAX_ZSTD_RATIO > stream.size)
        return fail(failure,
                    "level %u claims %" PRIu64
                    " bytes, and zstd's limit is %d for each of the %zu that it has",
                    level, size, MAX_ZSTD_RATIO, stream.size);
    return true;
}

/* Gives NULL on failure. */
static void *inflate_level(const struct texture *texture, uint32_t level, struct failure *failure)
{
    struct span stored = texture->level[level].stored;
    uint64_t size = texture_level_bytes(texture, level);

    if (!check_claim(level, size, stored, failure))
        return NULL;

    void *bytes = malloc(size);

    if (!bytes) {
        fail(failure, "out of memory for the %" PRIu64 " bytes of level %u", size, level);
        return NULL;
    }

    size_t result = ZSTD_decompress(bytes, size, stored.bytes, stored.size);

    if (result == size)
        return bytes;
    if (ZSTD_getErrorCode(result) == ZSTD_error_dstSize_tooSmall)
        fail(failure,
             "the zstd data of level %u holds more than the %" PRIu64 " bytes that it claims",
             level, size);
    else
        fail(failure, "the zstd data of level %u is damaged: %s", level,
             ZSTD_isError(result) ? ZSTD_getErrorName(result) : "it ends early");
    free(bytes);
    return NULL;
}

bool texture_get_image(const struct texture *texture, struct image_index index, struct image *image,
                       struct failure *failure)
{
    if (!check_index("level", index.level, texture->levels, failure))
        return false;

    const struct level *level = &texture->level[index.level];
    uint32_t slices = size_at_level(texture->depth, index.level);

    if (!check_index("layer", index.layer, texture->layers * slices, failure) ||
        !check_index("face", index.face, texture->faces, failure))
        return false;
    *image = (struct image){
        .width = size_at_level(texture->width, index.level),
        .height = size_at_level(texture->height, index.level),
        .pitch = row_bytes(texture, index.level),
        .bytes = level->stored.bytes,
    };
    if (texture->zstd) {
        image->bytes = image->allocation = inflate_level(texture, index.level, failure);
        if (!image->allocation)
            return false;
    }
    image->bytes += (index.layer / slices * texture->faces + index.face) * level->surface_stride +
                    index.layer % slices * image_bytes(texture, index.level);
    return true;
}

void image_free(struct image *image)
{
    free(image->allocation);
    *image = (struct image){ 0 };
}
