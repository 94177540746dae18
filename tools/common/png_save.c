/* Saves a picture as PNG. */
#include "common/file.h"
#include "common/picture.h"

#include <png.h>

static void on_error(png_structp png, png_const_charp message)
{
    fail(png_get_error_ptr(png), "cannot write the PNG: %s", message);
    png_longjmp(png, 1);
}

static void write_chunks(png_structp png, png_infop info, const struct picture *picture)
{
    static const int colour_types[] = { PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA,
                                        PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGB_ALPHA };
    size_t pitch = (size_t)picture->width * picture->channels * picture->type;

    png_set_IHDR(png, info, picture->width, picture->height, 8 * (int)picture->type,
                 colour_types[picture->channels - 1], PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        png_set_swap(png);
    for (uint32_t y = 0; y < picture->height; y++)
        png_write_row(png, (const uint8_t *)picture->samples + y * pitch);
    png_write_end(png, info);
}

static bool try_write_chunks(png_structp png, png_infop info, const struct picture *picture)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_chunks(png, info, picture);
    return true;
}

static bool write_png(FILE *stream, const void *picture, struct failure *failure)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, failure, on_error, NULL);
    png_infop info = png_create_info_struct(png);

    png_init_io(png, stream);

    bool ok = info ? try_write_chunks(png, info, picture) : fail(failure, "out of memory");

    png_destroy_write_struct(&png, &info);
    return ok;
}

bool picture_save_png(const struct picture *picture, const char *path, struct failure *failure)
{
    return file_replace(path, write_png, picture, failure);
}
