#include "winsys/x11/image.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>

#include "util/macros.h"
#include "util/memory.h"
#include "winsys/shared_memory.h"

/* Rows that are sent must be padded as the protocol says. Shared ones can suit the vectors. */
enum { SENT_ROW_ALIGNMENT = 4, SHARED_ROW_ALIGNMENT = TSR_CACHE_LINE };

struct pixels {
    uint8_t *top_row;
    size_t pitch, size;
    struct tsr_x11_connection *connection; /* that it was made for, or NULL */
    xcb_shm_seg_t segment;                 /* 0 if not shared */
};

/*
 * Memory is shared as a descriptor, which MIT-SHM 1.2 added. Unlike a System V id it cannot name
 * someone else's memory on another machine, and it crosses the walls of a container.
 */
static bool can_share(xcb_connection_t *xcb)
{
    int domain;
    socklen_t length = sizeof domain;
    int socket = tsr_x11.xcb_get_file_descriptor(xcb);

    /* Sending a descriptor over any other kind of socket would break the connection. */
    if (getsockopt(socket, SOL_SOCKET, SO_DOMAIN, &domain, &length) != 0 || domain != AF_UNIX ||
        !tsr_x11_load_shm())
        return false;

    const xcb_query_extension_reply_t *extension =
        tsr_x11.xcb_get_extension_data(xcb, tsr_x11.xcb_shm_id);

    if (!extension || !extension->present)
        return false;

    xcb_shm_query_version_reply_t *version =
        TSR_X11_REPLY(xcb_shm_query_version, xcb, tsr_x11.xcb_shm_query_version(xcb));
    bool recent = version && (version->major_version > 1 || version->minor_version >= 2);

    free(version);
    return recent;
}

static void lay_out(struct pixels *pixels, size_t row_bytes, size_t alignment, int height)
{
    pixels->pitch = tsr_round_up(row_bytes, alignment);
    pixels->size = pixels->pitch * (size_t)height + TSR_RESOURCE_SLACK;
}

static bool map_private(struct pixels *pixels)
{
    pixels->top_row =
        mmap(NULL, pixels->size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return pixels->top_row != MAP_FAILED;
}

static bool map_shared(xcb_connection_t *xcb, struct pixels *pixels)
{
    void *address;
    int descriptor = tsr_map_shared_memory(pixels->size, &address);

    if (descriptor < 0)
        return false;
    pixels->top_row = address;

    /* XCB closes the descriptor once it is sent. */
    xcb_shm_seg_t segment = tsr_x11.xcb_generate_id(xcb);

    if (!tsr_x11_succeeded(xcb, tsr_x11.xcb_shm_attach_fd_checked(xcb, segment, descriptor, 1))) {
        munmap(pixels->top_row, pixels->size);
        return false;
    }
    pixels->segment = segment;
    return true;
}

static bool allocate(xcb_connection_t *xcb, struct pixels *pixels, size_t row_bytes, int height)
{
    lay_out(pixels, row_bytes, SHARED_ROW_ALIGNMENT, height);
    if (xcb && can_share(xcb) && map_shared(xcb, pixels))
        return true;
    lay_out(pixels, row_bytes, SENT_ROW_ALIGNMENT, height);
    return map_private(pixels);
}

static void detach(const struct tsr_x11_connection *in_use, struct pixels *pixels)
{
    if (pixels->segment)
        tsr_x11_free_resource(pixels->connection, in_use, tsr_x11.xcb_shm_detach_checked,
                              pixels->segment);
    if (pixels->connection)
        tsr_x11_connection_unref(pixels->connection);
    pixels->connection = NULL;
}

static void release(void *owner)
{
    struct pixels *pixels = owner;

    munmap(pixels->top_row, pixels->size);
    free(pixels);
}

struct tsr_image *tsr_x11_create_image(struct tsr_x11_connection *connection,
                                       enum tsr_format format, int width, int height)
{
    size_t row_bytes = (size_t)width * tsr_format_info(format)->block.bytes;
    struct pixels *pixels = TSR_NEW(struct pixels);

    if (!pixels || !allocate(tsr_x11_xcb(connection), pixels, row_bytes, height)) {
        free(pixels);
        return NULL;
    }
    pixels->connection = connection ? tsr_x11_connection_ref(connection) : NULL;

    struct tsr_image *image =
        tsr_image_wrap(format, width, height, pixels->top_row, pixels->pitch, release, pixels);

    if (!image) {
        detach(connection, pixels);
        release(pixels);
    }
    return image;
}

void tsr_x11_drop_image(const struct tsr_x11_connection *connection, struct tsr_image *image)
{
    detach(connection, image->resource.owner);
    tsr_image_unref(image);
}

bool tsr_x11_image_is_made_for(const struct tsr_x11_connection *connection,
                               const struct tsr_image *image)
{
    return ((const struct pixels *)image->resource.owner)->connection == connection;
}

static size_t sent_pitch(const struct tsr_image *image)
{
    return tsr_round_up((size_t)image->width * tsr_format_info(image->format)->block.bytes,
                        SENT_ROW_ALIGNMENT);
}

static void put_shared(xcb_connection_t *xcb, const struct tsr_x11_target *target,
                       const struct tsr_image *image)
{
    const struct pixels *pixels = image->resource.owner;
    size_t padded_width = pixels->pitch / tsr_format_info(image->format)->block.bytes;

    tsr_x11_ignore(xcb, tsr_x11.xcb_shm_put_image_checked(
                            xcb, target->drawable, target->gc, padded_width, image->height, 0, 0,
                            image->width, image->height, 0, 0, target->depth,
                            XCB_IMAGE_FORMAT_Z_PIXMAP, false, pixels->segment, 0));
}

static void put_in_strips(xcb_connection_t *xcb, const struct tsr_x11_target *target,
                          const struct tsr_image *image)
{
    /* Larger requests only make the server grow its buffers. */
    enum { HEADER_BYTES = 32, STRIP_BYTES = 256 << 10 };
    const struct pixels *pixels = image->resource.owner;
    size_t limit = (size_t)tsr_x11.xcb_get_maximum_request_length(xcb) * 4;
    size_t room = TSR_CLAMP(limit, HEADER_BYTES, STRIP_BYTES) - HEADER_BYTES;
    size_t pitch = sent_pitch(image);
    /* An image that is shared with another connection may have gaps between its rows. */
    int strip_rows = pitch == pixels->pitch ? (int)(room / pitch) : 1;

    for (int y = 0; strip_rows > 0 && y < image->height; y += strip_rows) {
        int rows = TSR_MIN(strip_rows, image->height - y);

        tsr_x11_ignore(xcb, tsr_x11.xcb_put_image_checked(
                                xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, target->drawable, target->gc,
                                image->width, rows, 0, (int16_t)y, 0, target->depth, rows * pitch,
                                pixels->top_row + y * pixels->pitch));
    }
}

void tsr_x11_put_image(const struct tsr_x11_connection *connection,
                       const struct tsr_x11_target *target, const struct tsr_image *image)
{
    const struct pixels *pixels = image->resource.owner;
    xcb_connection_t *xcb = tsr_x11_xcb(connection);

    if (!xcb)
        return;
    if (pixels->segment && pixels->connection == connection)
        put_shared(xcb, target, image);
    else
        put_in_strips(xcb, target, image);
    tsr_x11.xcb_flush(xcb);
}

/* A drawable of depth 24 or 30 has no alpha to give, so the image keeps its own. */
static void copy_row(uint8_t *to, const uint8_t *from, int width, int depth)
{
    if (depth % 16 == 0) {
        memcpy(to, from, (size_t)width * depth / 8);
        return;
    }

    uint32_t color_bits = (UINT32_C(1) << depth) - 1;

    for (int x = 0; x < width; x++, to += 4, from += 4) {
        uint32_t pixel, color;

        memcpy(&pixel, to, 4);
        memcpy(&color, from, 4);
        pixel = (pixel & ~color_bits) | (color & color_bits);
        memcpy(to, &pixel, 4);
    }
}

static bool get_whole(xcb_connection_t *xcb, const struct tsr_x11_target *target,
                      struct tsr_image *image)
{
    const struct pixels *pixels = image->resource.owner;
    size_t pitch = sent_pitch(image);
    xcb_get_image_cookie_t request =
        tsr_x11.xcb_get_image(xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, target->drawable, 0, 0, image->width,
                              image->height, UINT32_MAX);
    xcb_get_image_reply_t *reply = TSR_X11_REPLY(xcb_get_image, xcb, request);
    bool is_whole =
        reply && (size_t)tsr_x11.xcb_get_image_data_length(reply) >= pitch * image->height;

    for (int y = 0; is_whole && y < image->height; y++)
        copy_row(pixels->top_row + y * pixels->pitch, tsr_x11.xcb_get_image_data(reply) + y * pitch,
                 image->width, target->depth);
    free(reply);
    return is_whole;
}

void tsr_x11_get_image(const struct tsr_x11_connection *connection,
                       const struct tsr_x11_target *target, struct tsr_image *image)
{
    xcb_connection_t *xcb = tsr_x11_xcb(connection);

    if (!xcb || get_whole(xcb, target, image))
        return;

    /* GetImage refuses a window that reaches off the screen. CopyArea takes what there is of it. */
    struct tsr_x11_target copy = { tsr_x11.xcb_generate_id(xcb), target->gc, target->depth };

    tsr_x11_ignore(xcb, tsr_x11.xcb_create_pixmap_checked(xcb, copy.depth, copy.drawable,
                                                          target->drawable, image->width,
                                                          image->height));
    tsr_x11_put_image(connection, &copy, image);
    tsr_x11_ignore(xcb, tsr_x11.xcb_copy_area_checked(xcb, target->drawable, copy.drawable, copy.gc,
                                                      0, 0, 0, 0, image->width, image->height));
    get_whole(xcb, &copy, image);
    tsr_x11_ignore(xcb, tsr_x11.xcb_free_pixmap_checked(xcb, copy.drawable));
}
