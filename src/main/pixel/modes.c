/* glPixelStore, glPixelTransfer and glPixelZoom, which set the very rows that glGet reads. */
#include "main/core/context.h"
#include "main/pixel/read.h"

static bool get_read_coding(struct tsr_context *ctx, GLenum name, GLuint index,
                            struct tsr_value *value)
{
    GLenum format, type;

    (void)index;
    if (!tsr_preferred_read_coding(ctx, &format, &type))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "there is no colour buffer to read");
    value->ints[0] = name == GL_IMPLEMENTATION_COLOR_READ_FORMAT ? format : type;
    return true;
}

/* clang-format off */
#define STORE(name, type, pack_where, unpack_where, member) \
    { TSR_STORED(GL_PACK_##name, type, 1, pack_where, pixel.store.pack.member) }, \
    { TSR_STORED(GL_UNPACK_##name, type, 1, unpack_where, pixel.store.unpack.member) }
#define TRANSFER(name, type, member) \
    { TSR_STORED(GL_##name, type, 1, COMPATIBILITY, pixel.transfer.modes.member) }
#define MAP_SIZE(name) \
    { TSR_STORED(GL_PIXEL_MAP_##name##_SIZE, INT, 1, COMPATIBILITY, \
                 pixel.transfer.maps[GL_PIXEL_MAP_##name - GL_PIXEL_MAP_I_TO_I].size) }

static const struct tsr_state_row rows[] = {
    STORE(ALIGNMENT,               INT,  ALL,     ALL,     alignment),
    STORE(ROW_LENGTH,              INT,  ALL,     ALL,     row_length),
    STORE(SKIP_PIXELS,             INT,  ALL,     ALL,     skip_pixels),
    STORE(SKIP_ROWS,               INT,  ALL,     ALL,     skip_rows),
    STORE(IMAGE_HEIGHT,            INT,  DESKTOP, ALL,     image_height),
    STORE(SKIP_IMAGES,             INT,  DESKTOP, ALL,     skip_images),
    STORE(SWAP_BYTES,              BOOL, DESKTOP, DESKTOP, swap_bytes),
    STORE(LSB_FIRST,               BOOL, DESKTOP, DESKTOP, lsb_first),
    STORE(COMPRESSED_BLOCK_WIDTH,  INT,  DESKTOP, DESKTOP, block_width),
    STORE(COMPRESSED_BLOCK_HEIGHT, INT,  DESKTOP, DESKTOP, block_height),
    STORE(COMPRESSED_BLOCK_DEPTH,  INT,  DESKTOP, DESKTOP, block_depth),
    STORE(COMPRESSED_BLOCK_SIZE,   INT,  DESKTOP, DESKTOP, block_bytes),

    TRANSFER(RED_SCALE,   FLOAT, scale[0]),    TRANSFER(RED_BIAS,     FLOAT, bias[0]),
    TRANSFER(GREEN_SCALE, FLOAT, scale[1]),    TRANSFER(GREEN_BIAS,   FLOAT, bias[1]),
    TRANSFER(BLUE_SCALE,  FLOAT, scale[2]),    TRANSFER(BLUE_BIAS,    FLOAT, bias[2]),
    TRANSFER(ALPHA_SCALE, FLOAT, scale[3]),    TRANSFER(ALPHA_BIAS,   FLOAT, bias[3]),
    TRANSFER(DEPTH_SCALE, FLOAT, depth_scale), TRANSFER(DEPTH_BIAS,   FLOAT, depth_bias),
    TRANSFER(INDEX_SHIFT, INT,   index_shift), TRANSFER(INDEX_OFFSET, INT,   index_offset),
    TRANSFER(MAP_COLOR,   BOOL,  maps_color),  TRANSFER(MAP_STENCIL,  BOOL,  maps_stencil),

    MAP_SIZE(I_TO_I), MAP_SIZE(S_TO_S),
    MAP_SIZE(I_TO_R), MAP_SIZE(I_TO_G), MAP_SIZE(I_TO_B), MAP_SIZE(I_TO_A),
    MAP_SIZE(R_TO_R), MAP_SIZE(G_TO_G), MAP_SIZE(B_TO_B), MAP_SIZE(A_TO_A),

    { TSR_STORED(GL_ZOOM_X, FLOAT, 1, COMPATIBILITY, pixel.zoom[0]) },
    { TSR_STORED(GL_ZOOM_Y, FLOAT, 1, COMPATIBILITY, pixel.zoom[1]) },
    { TSR_CONSTANT(GL_MAX_PIXEL_MAP_TABLE, INT, COMPATIBILITY, TSR_MAX_PIXEL_MAP) },
    { TSR_COMPUTED(GL_IMPLEMENTATION_COLOR_READ_FORMAT, ENUM, 1, ALL, get_read_coding) },
    { TSR_COMPUTED(GL_IMPLEMENTATION_COLOR_READ_TYPE, ENUM, 1, ALL, get_read_coding) },
};
/* clang-format on */

/* The row of this name, if it lies within a member of the context. Reports it if not. */
static const struct tsr_state_row *find_mode(struct tsr_context *ctx, GLenum name,
                                             const void *member, size_t size)
{
    size_t start = (const char *)member - (const char *)ctx;

    for (const struct tsr_state_row *row = rows; row < rows + TSR_COUNT(rows); row++) {
        if (row->name == name && tsr_context_is(ctx, row->contexts) && row->offset - start < size)
            return row;
    }
    (void)tsr_reject_enum(ctx, "pname", name);
    return NULL;
}

static void set_mode(struct tsr_context *ctx, const struct tsr_state_row *row, double value)
{
    void *mode = (char *)ctx + row->offset;

    if (row->type == TSR_VALUE_BOOL)
        *(bool *)mode = value != 0;
    else if (row->type == TSR_VALUE_INT)
        *(int *)mode = tsr_float_to_int(value);
    else
        *(float *)mode = value;
}

static bool check_store_value(struct tsr_context *ctx, GLenum name, int value)
{
    bool is_alignment = name == GL_PACK_ALIGNMENT || name == GL_UNPACK_ALIGNMENT;

    if (is_alignment && value != 1 && value != 2 && value != 4 && value != 8)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the alignment is %d, not 1, 2, 4 or 8", value);
    if (value < 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s cannot be negative", TSR_ENUM(name));
    return true;
}

static void set_store_mode(struct tsr_context *ctx, GLenum name, double value)
{
    const struct tsr_state_row *row =
        find_mode(ctx, name, &ctx->pixel.store, sizeof ctx->pixel.store);

    if (row &&
        (row->type == TSR_VALUE_BOOL || check_store_value(ctx, name, tsr_float_to_int(value))))
        set_mode(ctx, row, value);
}

static void set_transfer_mode(struct tsr_context *ctx, GLenum name, double value)
{
    struct tsr_transfer_modes *modes = &ctx->pixel.transfer.modes;
    const struct tsr_state_row *row = find_mode(ctx, name, modes, sizeof *modes);

    if (row)
        set_mode(ctx, row, value);
}

void tsr_PixelStorei(struct tsr_context *ctx, GLenum pname, GLint param)
{
    set_store_mode(ctx, pname, param);
}

void tsr_PixelStoref(struct tsr_context *ctx, GLenum pname, GLfloat param)
{
    set_store_mode(ctx, pname, param);
}

void tsr_PixelTransferi(struct tsr_context *ctx, GLenum pname, GLint param)
{
    set_transfer_mode(ctx, pname, param);
}

void tsr_PixelTransferf(struct tsr_context *ctx, GLenum pname, GLfloat param)
{
    set_transfer_mode(ctx, pname, param);
}

void tsr_PixelZoom(struct tsr_context *ctx, GLfloat xfactor, GLfloat yfactor)
{
    ctx->pixel.zoom[0] = xfactor;
    ctx->pixel.zoom[1] = yfactor;
}

static bool init(struct tsr_context *ctx)
{
    struct tsr_pixel_state *pixel = &ctx->pixel;

    pixel->store.pack.alignment = pixel->store.unpack.alignment = 4;
    pixel->transfer.modes =
        (struct tsr_transfer_modes){ .scale = { 1, 1, 1, 1 }, .depth_scale = 1 };
    for (int i = 0; i < TSR_MAP_COUNT; i++)
        pixel->transfer.maps[i].size = 1;
    pixel->zoom[0] = pixel->zoom[1] = 1;
    return true;
}

const struct tsr_subject tsr_pixel_subject = { .init = init,
                                               .rows = rows,
                                               .row_count = TSR_COUNT(rows) };
