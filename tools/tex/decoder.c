#include "tex/decoder.h"

#include "common/context.h"
#include "tex/containers/container.h"
#include "tex/loading.h"

#include <stdlib.h>

/* GL gives 16 bytes a texel, so a large image goes through in bands of this many block rows. */
enum { BAND_BLOCKS = 64 };

/* Where a channel of the picture comes from. */
static const char sources[] = "rgba01";
enum { SOURCE_COUNT = sizeof sources - 1 };

struct channel_map {
    unsigned count;
    unsigned source[4];
    bool to_unsigned;
};

static struct channel_map map_channels(const struct texture *texture, enum decode_target target)
{
    const char *swizzle = texture->swizzle[0] ? texture->swizzle : texture->format->swizzle;
    bool own_channels = target != DECODE_FLOAT_RGB;
    bool grey = own_channels && swizzle[0] == swizzle[1] && swizzle[0] == swizzle[2];
    struct channel_map map = { .to_unsigned =
                                   own_channels && (texture->format->flags & FORMAT_SIGNED) };

    for (int c = 0; c < 4; c++) {
        bool wanted = c == 3 ? own_channels && swizzle[3] != '1' : c == 0 || !grey;

        if (wanted)
            map.source[map.count++] = strchr(sources, swizzle[c]) - sources;
    }
    return map;
}

static void upload_band(const struct texture *texture, const struct image *image, uint32_t top,
                        uint32_t rows)
{
    const struct format *format = texture->format;
    const uint8_t *bytes = image->bytes + top / format->block.height * image->pitch;
    size_t block_rows = divide_up(rows, format->block.height);

    if (format_is_compressed(format)) {
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, upload_format(texture), image->width, rows, 0,
                               block_rows * image->pitch, bytes);
        return;
    }
    set_unpack_modes(texture);
    glTexImage2D(GL_TEXTURE_2D, 0, upload_format(texture), image->width, rows, 0,
                 format->pixel_format, format->pixel_type, bytes);
}

static void store_row(const struct texture *texture, const struct channel_map *map,
                      const float *rgba, uint32_t row, struct picture *picture)
{
    uint32_t y = texture->bottom_up ? picture->height - 1 - row : row;

    for (uint32_t x = 0; x < picture->width; x++, rgba += 4) {
        float from[SOURCE_COUNT] = { 0, 0, 0, 0, 0, 1 };
        float values[4];

        for (int c = 0; c < 4; c++)
            from[c] = map->to_unsigned ? (rgba[c] + 1) / 2 : rgba[c];
        for (unsigned c = 0; c < map->count; c++)
            values[c] = from[map->source[c]];
        picture_set(picture, texture->right_to_left ? picture->width - 1 - x : x, y, values);
    }
}

static bool decode_bands(const struct texture *texture, const struct image *image,
                         const struct channel_map *map, struct picture *picture,
                         struct failure *failure)
{
    uint32_t band_rows = BAND_BLOCKS * texture->format->block.height;
    size_t row_floats = (size_t)image->width * 4;
    float *band = calloc(band_rows * row_floats, sizeof *band);
    bool ok = true;

    if (!band)
        return fail(failure, "out of memory");
    for (uint32_t top = 0; ok && top < image->height; top += band_rows) {
        uint32_t rows = image->height - top < band_rows ? image->height - top : band_rows;

        upload_band(texture, image, top, rows);
        ok = context_check("load this format", failure);
        if (ok) {
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, band);
            ok = context_check("decode the image", failure);
        }
        for (uint32_t row = 0; ok && row < rows; row++)
            store_row(texture, map, band + row * row_floats, top + row, picture);
    }
    free(band);
    return ok;
}

static bool decode_image(const struct texture *texture, const struct image *image,
                         enum decode_target target, struct picture *picture,
                         struct failure *failure)
{
    struct channel_map map = map_channels(texture, target);
    enum sample_type integer = texture->format->flags & FORMAT_DEEP ? SAMPLE_U16 : SAMPLE_U8;

    *picture = (struct picture){
        .width = image->width,
        .height = image->height,
        .channels = map.count,
        .type = target == DECODE_INTEGERS ? integer : SAMPLE_FLOAT,
    };
    if (check_width(image->width, failure) && picture_allocate(picture, failure) &&
        decode_bands(texture, image, &map, picture, failure))
        return true;
    picture_free(picture);
    return false;
}

bool decode_at(const struct texture *texture, struct image_index index, enum decode_target target,
               struct picture *picture, struct failure *failure)
{
    struct image image;

    if (!texture_get_image(texture, index, &image, failure))
        return false;

    bool ok = decode_image(texture, &image, target, picture, failure);

    image_free(&image);
    return ok;
}

bool decode_file(struct span file, struct image_index index, enum decode_target target,
                 struct picture *picture, struct failure *failure)
{
    struct texture texture;

    if (!container_read(file, &texture, failure) || !context_open("Tessera", failure))
        return false;

    bool ok = decode_at(&texture, index, target, picture, failure);

    context_close();
    return ok;
}
