/* Loads a PNG of any colour type, depth and interlacing. */
#include "common/picture.h"

#include <png.h>
#include <string.h>

struct source {
    const uint8_t *bytes;
    size_t left;
};

static void on_error(png_structp png, png_const_charp message)
{
    fail(png_get_error_ptr(png), "the PNG is damaged: %s", message);
    png_longjmp(png, 1);
}

/* These concern chunks that we do not use, such as colour profiles. */
static void on_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static void read_bytes(png_structp png, png_bytep out, size_t size)
{
    struct source *source = png_get_io_ptr(png);

    if (size > source->left)
        png_error(png, "it ends early");
    memcpy(out, source->bytes, size);
    source->bytes += size;
    source->left -= size;
}

static bool read_chunks(png_structp png, png_infop info, struct picture *picture,
                        struct failure *failure)
{
    png_read_info(png, info);
    png_set_expand(png);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        png_set_swap(png);

    int passes = png_set_interlace_handling(png);

    png_read_update_info(png, info);
    picture->width = png_get_image_width(png, info);
    picture->height = png_get_image_height(png, info);
    picture->channels = png_get_channels(png, info);
    picture->type = png_get_bit_depth(png, info) == 16 ? SAMPLE_U16 : SAMPLE_U8;
    if (picture->width > PICTURE_MAX_SIDE || picture->height > PICTURE_MAX_SIDE)
        return fail(failure, "the picture is %ux%u, and a side may be %d at most", picture->width,
                    picture->height, PICTURE_MAX_SIDE);
    if (!picture_allocate(picture, failure))
        return false;
    while (passes-- > 0) {
        for (uint32_t y = 0; y < picture->height; y++)
            png_read_row(png, (uint8_t *)picture->samples + y * png_get_rowbytes(png, info), NULL);
    }
    return true;
}

static bool try_read_chunks(png_structp png, png_infop info, struct picture *picture,
                            struct failure *failure)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return read_chunks(png, info, picture, failure);
}

bool picture_is_png(const uint8_t *bytes, size_t size)
{
    return size >= 8 && png_sig_cmp(bytes, 0, 8) == 0;
}

bool picture_load_png(const uint8_t *bytes, size_t size, struct picture *picture,
                      struct failure *failure)
{
    struct source source = { bytes, size };
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, failure, on_error, on_warning);
    png_infop info = png_create_info_struct(png);

    *picture = (struct picture){ 0 };
    png_set_read_fn(png, &source, read_bytes);

    bool ok = info ? try_read_chunks(png, info, picture, failure) : fail(failure, "out of memory");

    png_destroy_read_struct(&png, &info, NULL);
    if (!ok)
        picture_free(picture);
    return ok;
}
