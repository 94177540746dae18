/* glPixelMap and its queries. */
#include <math.h>

#include "formats/pixels.h"
#include "main/core/context.h"
#include "main/pixel/locate.h"
#include "util/memory.h"

static bool is_map(GLenum map)
{
    return map >= GL_PIXEL_MAP_I_TO_I && map < GL_PIXEL_MAP_I_TO_I + TSR_MAP_COUNT;
}

static bool yields_indices(GLenum map)
{
    return map - GL_PIXEL_MAP_I_TO_I < TSR_MAP_INDEX_TO_RED;
}

static bool is_valid_size(GLenum map, GLsizei size)
{
    bool takes_indices = map - GL_PIXEL_MAP_I_TO_I < TSR_MAP_RED;

    return size >= 1 && size <= TSR_MAX_PIXEL_MAP && (!takes_indices || (size & (size - 1)) == 0);
}

/* Entries of this type, as the red channels of pixels. */
static struct tsr_format_info entry_layout(const struct tsr_context *ctx, GLenum map, GLenum type)
{
    struct tsr_pixel_coding coding;

    tsr_find_pixel_coding(ctx, yields_indices(map) ? GL_COLOR_INDEX : GL_RED, type, &coding);
    return coding.layout;
}

/* False if there is nothing to read, which `failed` tells apart from an error. */
static bool read_entries(struct tsr_context *ctx, GLenum map, GLsizei size, GLenum type,
                         const void *pointer, float *entries, bool *failed)
{
    struct tsr_format_info layout = entry_layout(ctx, map, type);
    struct tsr_client_bytes wanted = { pointer, (size_t)size * layout.block.bytes,
                                       layout.block.bytes, TSR_UNLIMITED };
    float rgba[TSR_MAX_PIXEL_MAP][4];
    uint8_t *bytes;

    *failed = !tsr_locate_bytes(ctx, TSR_READ, &wanted, &bytes);
    if (!bytes)
        return false;
    tsr_unpack_float(&layout, rgba[0], bytes, size, false);
    for (int i = 0; i < size; i++) {
        if (map == GL_PIXEL_MAP_S_TO_S)
            entries[i] = rintf(rgba[i][0]);
        else
            entries[i] = yields_indices(map) ? rgba[i][0] : TSR_CLAMP(rgba[i][0], 0.0f, 1.0f);
    }
    return true;
}

static bool check_map(struct tsr_context *ctx, GLenum map, GLsizei size)
{
    if (!is_map(map))
        return tsr_reject_enum(ctx, "map", map);
    if (!is_valid_size(map, size))
        return tsr_reject(ctx, GL_INVALID_VALUE,
                          "mapsize is %d; it must be from 1 to %d, and a power of two for indices",
                          size, TSR_MAX_PIXEL_MAP);
    return true;
}

static void set_map(struct tsr_context *ctx, GLenum map, GLsizei size, GLenum type,
                    const void *pointer)
{
    bool failed;

    if (!check_map(ctx, map, size))
        return;

    struct tsr_pixel_map *table = &ctx->pixel.transfer.maps[map - GL_PIXEL_MAP_I_TO_I];

    if (read_entries(ctx, map, size, type, pointer, table->values, &failed))
        table->size = size;
}

bool tsr_capture_pixel_map(struct tsr_context *ctx, GLenum map, GLsizei size, GLenum type,
                           const void *pointer, void **copy)
{
    float entries[TSR_MAX_PIXEL_MAP];
    bool failed = false;

    *copy = NULL;
    if (!is_map(map) || !is_valid_size(map, size) ||
        !read_entries(ctx, map, size, type, pointer, entries, &failed))
        return !failed;
    *copy = tsr_memdup(entries, size * sizeof *entries);
    return *copy || tsr_out_of_memory(ctx);
}

static void get_map(struct tsr_context *ctx, GLenum map, GLenum type, GLint64 limit, void *pointer)
{
    if (!check_map(ctx, map, 1))
        return;

    const struct tsr_pixel_map *table = &ctx->pixel.transfer.maps[map - GL_PIXEL_MAP_I_TO_I];
    struct tsr_format_info layout = entry_layout(ctx, map, type);
    struct tsr_client_bytes wanted = { pointer, (size_t)table->size * layout.block.bytes,
                                       layout.block.bytes, limit };
    float rgba[TSR_MAX_PIXEL_MAP][4] = { 0 };
    uint8_t *bytes;

    if (!tsr_locate_bytes(ctx, TSR_WRITE, &wanted, &bytes) || !bytes)
        return;
    for (int i = 0; i < table->size; i++)
        rgba[i][0] = table->values[i];
    tsr_pack_float(&layout, bytes, rgba[0], table->size, false);
}

void tsr_PixelMapfv(struct tsr_context *ctx, GLenum map, GLsizei mapsize, const GLfloat *values)
{
    set_map(ctx, map, mapsize, GL_FLOAT, values);
}

void tsr_PixelMapuiv(struct tsr_context *ctx, GLenum map, GLsizei mapsize, const GLuint *values)
{
    set_map(ctx, map, mapsize, GL_UNSIGNED_INT, values);
}

void tsr_PixelMapusv(struct tsr_context *ctx, GLenum map, GLsizei mapsize, const GLushort *values)
{
    set_map(ctx, map, mapsize, GL_UNSIGNED_SHORT, values);
}

void tsr_GetPixelMapfv(struct tsr_context *ctx, GLenum map, GLfloat *values)
{
    get_map(ctx, map, GL_FLOAT, TSR_UNLIMITED, values);
}

void tsr_GetPixelMapuiv(struct tsr_context *ctx, GLenum map, GLuint *values)
{
    get_map(ctx, map, GL_UNSIGNED_INT, TSR_UNLIMITED, values);
}

void tsr_GetPixelMapusv(struct tsr_context *ctx, GLenum map, GLushort *values)
{
    get_map(ctx, map, GL_UNSIGNED_SHORT, TSR_UNLIMITED, values);
}

void tsr_GetnPixelMapfv(struct tsr_context *ctx, GLenum map, GLsizei bufSize, GLfloat *values)
{
    get_map(ctx, map, GL_FLOAT, bufSize, values);
}

void tsr_GetnPixelMapuiv(struct tsr_context *ctx, GLenum map, GLsizei bufSize, GLuint *values)
{
    get_map(ctx, map, GL_UNSIGNED_INT, bufSize, values);
}

void tsr_GetnPixelMapusv(struct tsr_context *ctx, GLenum map, GLsizei bufSize, GLushort *values)
{
    get_map(ctx, map, GL_UNSIGNED_SHORT, bufSize, values);
}
