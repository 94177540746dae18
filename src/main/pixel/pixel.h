/*
 * Images in an application's memory or in a pixel buffer. A command checks the format and the
 * type, locates the pixels, and hands them to tsr_convert_pixels().
 */
#pragma once

#include "main/core/gl.h"
#include "texstore/convert.h"

struct tsr_context;

/* The error for a format and a type, or GL_NO_ERROR and their coding. Reports nothing. */
GLenum tsr_find_pixel_coding(const struct tsr_context *ctx, GLenum format, GLenum type,
                             struct tsr_pixel_coding *coding);
/* The same, but it reports the error. */
bool tsr_check_pixel_coding(struct tsr_context *ctx, GLenum format, GLenum type,
                            struct tsr_pixel_coding *coding);
/* That of glBitmap and the polygon stipple. It converts to and from TSR_FORMAT_S8, as 0 and 1. */
struct tsr_pixel_coding tsr_bitmap_coding(void);
/* The format and the type that hold the texels of a storage format with the least conversion. */
void tsr_natural_coding(const struct tsr_context *ctx, enum tsr_format storage, GLenum *format,
                        GLenum *type);

/* For the commands that do not say how large their memory is. */
#define TSR_UNLIMITED ((GLint64)PTRDIFF_MAX)

/* An image as a command names it. The extent is not negative. */
struct tsr_client_image {
    struct tsr_pixel_coding coding; /* tsr_format_coding() of the format, if it is compressed */
    int dimensions;
    struct tsr_extent extent;
    const void *pointer; /* an offset, if a pixel buffer is bound */
};

/*
 * These apply the storage modes and the pixel buffer, report what is wrong with either, and wait
 * for earlier drawing. The origin is NULL if the image is empty or the client's pointer is NULL.
 */
bool tsr_locate_unpack(struct tsr_context *ctx, const struct tsr_client_image *image,
                       struct tsr_pixels *pixels);
bool tsr_locate_pack(struct tsr_context *ctx, const struct tsr_client_image *image,
                     GLint64 size_limit, struct tsr_pixels *pixels);

/*
 * For display lists: a tight copy of the image, to be passed to the same command while
 * `pixel.unpacks_captured` is set, and then freed. The copy is NULL if there are no pixels, or if
 * the arguments are such that the command will be refused. Returns false after reporting a fault
 * of the pixel buffer or a lack of memory. GL_COLOR_INDEX and GL_BITMAP capture a bitmap.
 */
bool tsr_capture_pixels(struct tsr_context *ctx, int dimensions, struct tsr_extent extent,
                        GLenum format, GLenum type, const void *pointer, void **copy);
bool tsr_capture_blocks(struct tsr_context *ctx, int dimensions, struct tsr_extent extent,
                        GLenum format, GLsizei size, const void *pointer, void **copy);

/* For glPixelMap* in a display list: the values as glPixelMapfv takes them, in the same way. */
bool tsr_capture_pixel_map(struct tsr_context *ctx, GLenum map, GLsizei size, GLenum type,
                           const void *pointer, void **copy);
