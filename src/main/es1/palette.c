/* OES_compressed_paletted_texture. ES 1 cannot ask for the data back, so it is expanded at once. */
#include <string.h>

#include "main/es1/es1.h"
#include "util/memory.h"

/* In the order of the formats' enums, first with 4 bits to an index and then with 8. */
static const struct entry {
    GLenum format, type;
    unsigned bytes;
} entries[] = {
    { GL_RGB, GL_UNSIGNED_BYTE, 3 },           { GL_RGBA, GL_UNSIGNED_BYTE, 4 },
    { GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 2 },    { GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 2 },
    { GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 2 },
};

struct image {
    const struct entry *entry;
    unsigned index_bits;
    GLsizei width, height;
};

static GLsizei side_at(GLsizei side, int level)
{
    return level ? TSR_MAX(side >> level, 1) : side;
}

static size_t count_texels(const struct image *image, int level)
{
    return (size_t)side_at(image->width, level) * side_at(image->height, level);
}

/* Where a level's indices begin. The palette comes before them all. */
static size_t level_offset(const struct image *image, int level)
{
    size_t offset = image->entry->bytes << image->index_bits;

    while (level-- > 0)
        offset += tsr_div_round_up(count_texels(image, level) * image->index_bits, 8);
    return offset;
}

static bool check_image(struct tsr_context *ctx, const struct image *image, int last_level,
                        GLsizei size)
{
    GLsizei longer = TSR_MAX(image->width, image->height);

    if (image->width < 0 || image->height < 0 || longer > TSR_MAX_IMAGE_SIZE ||
        (last_level && !(longer >> last_level)))
        return tsr_reject(ctx, GL_INVALID_VALUE, "there is no image of %d x %d with %d levels",
                          image->width, image->height, last_level + 1);
    if (size < 0 || (size_t)size != level_offset(image, last_level + 1))
        return tsr_reject(ctx, GL_INVALID_VALUE, "imageSize is %d, but the data takes %zu bytes",
                          size, level_offset(image, last_level + 1));
    return true;
}

static void expand(const struct image *image, int level, const uint8_t *data, uint8_t *texels)
{
    const uint8_t *indices = data + level_offset(image, level);
    size_t bytes = image->entry->bytes;

    for (size_t i = 0; i < count_texels(image, level); i++) {
        unsigned index =
            image->index_bits == 8 ? indices[i] : indices[i / 2] >> (i % 2 ? 0 : 4) & 0xf;

        memcpy(texels + i * bytes, data + index * bytes, bytes);
    }
}

bool tsr_load_paletted(struct tsr_context *ctx, GLenum format, int last_level, GLsizei width,
                       GLsizei height, GLsizei size, const uint8_t *data)
{
    size_t number = format - GL_PALETTE4_RGB8_OES;
    const struct entry *entry = &entries[number % TSR_COUNT(entries)];
    struct image image = { entry, number < TSR_COUNT(entries) ? 4 : 8, width, height };

    if (!check_image(ctx, &image, last_level, size))
        return false;

    uint8_t *texels =
        data ? tsr_alloc(TSR_MAX(count_texels(&image, 0), count_texels(&image, 1)) * entry->bytes)
             : NULL;

    if (data && !texels)
        return tsr_out_of_memory(ctx);
    ctx->pixel.unpacks_captured = true;
    for (int level = 0; level <= last_level; level++) {
        if (data)
            expand(&image, level, data, texels);
        tsr_TexImage2D(ctx, GL_TEXTURE_2D, level, entry->format == GL_RGB ? GL_RGB8 : GL_RGBA8,
                       side_at(width, level), side_at(height, level), 0, entry->format, entry->type,
                       texels);
    }
    ctx->pixel.unpacks_captured = false;
    free(texels);
    return true;
}
