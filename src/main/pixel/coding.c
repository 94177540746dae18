/* What the format and the type of an application's pixels mean. */
#include <string.h>

#include "main/core/context.h"
#include "main/pixel/pixel.h"

struct client_format {
    GLenum name;
    enum tsr_pixel_kind kind;
    uint8_t contexts;
    const char *elements; /* in their order; L stands for red, green and blue at once */
};

/* clang-format off */
#define COLOR_AND_INTEGER(name, integer_name, where, integer_where, elements) \
    { name, TSR_PIXELS_COLOR, TSR_IN_##where, elements }, \
    { integer_name, TSR_PIXELS_INTEGER, TSR_IN_##integer_where, elements }

static const struct client_format formats[] = {
    COLOR_AND_INTEGER(GL_RGBA,  GL_RGBA_INTEGER,  ALL,     ALL,     "RGBA"),
    COLOR_AND_INTEGER(GL_BGRA,  GL_BGRA_INTEGER,  ALL,     DESKTOP, "BGRA"),
    COLOR_AND_INTEGER(GL_RGB,   GL_RGB_INTEGER,   ALL,     ALL,     "RGB"),
    COLOR_AND_INTEGER(GL_BGR,   GL_BGR_INTEGER,   DESKTOP, DESKTOP, "BGR"),
    COLOR_AND_INTEGER(GL_RG,    GL_RG_INTEGER,    ALL,     ALL,     "RG"),
    COLOR_AND_INTEGER(GL_RED,   GL_RED_INTEGER,   ALL,     ALL,     "R"),
    COLOR_AND_INTEGER(GL_GREEN, GL_GREEN_INTEGER, DESKTOP, DESKTOP, "G"),
    COLOR_AND_INTEGER(GL_BLUE,  GL_BLUE_INTEGER,  DESKTOP, DESKTOP, "B"),
    COLOR_AND_INTEGER(GL_ALPHA,           GL_ALPHA_INTEGER,               ALL, COMPATIBILITY, "A"),
    COLOR_AND_INTEGER(GL_LUMINANCE,       GL_LUMINANCE_INTEGER_EXT,       ALL, COMPATIBILITY, "L"),
    COLOR_AND_INTEGER(GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA_INTEGER_EXT, ALL, COMPATIBILITY, "LA"),
    { GL_ABGR_EXT,        TSR_PIXELS_COLOR,         TSR_IN_DESKTOP,       "ABGR" },
    { GL_COLOR_INDEX,     TSR_PIXELS_INDEX,         TSR_IN_COMPATIBILITY, "R" },
    { GL_DEPTH_COMPONENT, TSR_PIXELS_DEPTH,         TSR_IN_ALL,           "R" },
    { GL_STENCIL_INDEX,   TSR_PIXELS_STENCIL,       TSR_IN_DESKTOP_ES31,  "R" },
    { GL_DEPTH_STENCIL,   TSR_PIXELS_DEPTH_STENCIL, TSR_IN_ALL,           "RG" },
};

struct client_type {
    GLenum name;
    uint8_t contexts;
    uint8_t element_bytes;
    enum tsr_channel_type type; /* when it is normalised */
    uint8_t fields[4];          /* the bits of each element, if they are packed into one */
    bool reversed;              /* the first field lies lowest */
    enum tsr_format twin;       /* the storage format that has the same bits, for the odd ones */
};

#define PLAIN(type, where, bytes, channel) \
    { .name = GL_##type, TSR_IN_##where, bytes, TSR_CHANNEL_##channel }
#define PACKED(type, where, bytes, is_reversed, ...) \
    { .name = GL_UNSIGNED_##type, TSR_IN_##where, bytes, TSR_CHANNEL_UNORM, { __VA_ARGS__ }, is_reversed }
#define TWIN(type, format) \
    { .name = GL_##type, TSR_IN_ALL, 4, TSR_CHANNEL_FLOAT, .twin = TSR_FORMAT_##format }

static const struct client_type types[] = {
    PLAIN(UNSIGNED_BYTE,  ALL, 1, UNORM),
    PLAIN(BYTE,           ALL, 1, SNORM),
    PLAIN(UNSIGNED_SHORT, ALL, 2, UNORM),
    PLAIN(SHORT,          ALL, 2, SNORM),
    PLAIN(UNSIGNED_INT,   ALL, 4, UNORM),
    PLAIN(INT,            ALL, 4, SNORM),
    PLAIN(HALF_FLOAT,     ALL, 2, FLOAT),
    PLAIN(HALF_FLOAT_OES, ES,  2, FLOAT),
    PLAIN(FLOAT,          ALL, 4, FLOAT),
    PLAIN(BITMAP,         COMPATIBILITY, 1, UNORM),
    PACKED(BYTE_3_3_2,         DESKTOP, 1, false, 3, 3, 2),
    PACKED(BYTE_2_3_3_REV,     DESKTOP, 1, true,  3, 3, 2),
    PACKED(SHORT_5_6_5,        ALL,     2, false, 5, 6, 5),
    PACKED(SHORT_5_6_5_REV,    DESKTOP, 2, true,  5, 6, 5),
    PACKED(SHORT_4_4_4_4,      ALL,     2, false, 4, 4, 4, 4),
    PACKED(SHORT_4_4_4_4_REV,  ALL,     2, true,  4, 4, 4, 4),
    PACKED(SHORT_5_5_5_1,      ALL,     2, false, 5, 5, 5, 1),
    PACKED(SHORT_1_5_5_5_REV,  ALL,     2, true,  5, 5, 5, 1),
    PACKED(INT_8_8_8_8,        DESKTOP, 4, false, 8, 8, 8, 8),
    PACKED(INT_8_8_8_8_REV,    DESKTOP, 4, true,  8, 8, 8, 8),
    PACKED(INT_10_10_10_2,     DESKTOP, 4, false, 10, 10, 10, 2),
    PACKED(INT_2_10_10_10_REV, ALL,     4, true,  10, 10, 10, 2),
    TWIN(UNSIGNED_INT_10F_11F_11F_REV,   RG11B10_FLOAT),
    TWIN(UNSIGNED_INT_5_9_9_9_REV,       RGB9E5_FLOAT),
    TWIN(UNSIGNED_INT_24_8,              Z24S8),
    TWIN(FLOAT_32_UNSIGNED_INT_24_8_REV, Z32F_S8X24),
};
/* clang-format on */

static const struct client_format *find_format(const struct tsr_context *ctx, GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(formats); i++) {
        if (formats[i].name == name)
            return tsr_context_is(ctx, formats[i].contexts) ? &formats[i] : NULL;
    }
    return NULL;
}

static const struct client_type *find_type(const struct tsr_context *ctx, GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(types); i++) {
        if (types[i].name == name)
            return tsr_context_is(ctx, types[i].contexts) ? &types[i] : NULL;
    }
    return NULL;
}

static bool holds_indices(const struct client_format *format)
{
    return format->kind == TSR_PIXELS_INDEX || format->kind == TSR_PIXELS_STENCIL;
}

static GLenum combination_error(const struct tsr_context *ctx, const struct client_format *format,
                                const struct client_type *type)
{
    /* ES has one table of combinations, and one error for whatever is not in it. */
    GLenum unfit_type = ctx->api == TSR_API_ES ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
    bool packs_stencil = tsr_format_info(type->twin)->stencil_bits != 0;
    size_t fields = type->fields[3] ? 4 : 3;

    if (type->name == GL_BITMAP)
        return holds_indices(format) ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (format->kind == TSR_PIXELS_DEPTH_STENCIL)
        return packs_stencil ? GL_NO_ERROR : unfit_type;
    if (type->twin)
        return format->name == GL_RGB && !packs_stencil ? GL_NO_ERROR : GL_INVALID_OPERATION;
    if (type->fields[0])
        return strlen(format->elements) == fields && (fields == 4 || format->elements[0] == 'R')
                   ? GL_NO_ERROR
                   : GL_INVALID_OPERATION;
    if (format->kind == TSR_PIXELS_INTEGER && type->type == TSR_CHANNEL_FLOAT)
        return unfit_type;
    return GL_NO_ERROR;
}

static uint8_t source_of(const char *elements, char component, enum tsr_source otherwise)
{
    for (int i = 0; elements[i]; i++) {
        if (elements[i] == component || (elements[i] == 'L' && component != 'A'))
            return TSR_SOURCE_X + i;
    }
    return otherwise;
}

static struct tsr_format_info layout_of(const struct client_format *format,
                                        const struct client_type *type)
{
    bool packed = type->fields[0] != 0;
    unsigned count = strlen(format->elements), element_bits = 8 * type->element_bytes, offset = 0;
    struct tsr_format_info layout = {
        .block = { 1, 1, packed ? type->element_bytes : count * type->element_bytes },
        .type = type->type,
        .channels = count,
    };

    if (type->type != TSR_CHANNEL_FLOAT &&
        (format->kind == TSR_PIXELS_INTEGER || holds_indices(format)))
        layout.type = type->type == TSR_CHANNEL_SNORM ? TSR_CHANNEL_SINT : TSR_CHANNEL_UINT;
    for (unsigned i = 0; i < count; i++) {
        layout.bits[i] = packed ? type->fields[i] : element_bits;
        layout.shift[i] =
            packed && !type->reversed ? element_bits - offset - layout.bits[i] : offset;
        offset += layout.bits[i];
    }
    for (int c = 0; c < 4; c++)
        layout.swizzle[c] =
            source_of(format->elements, "RGBA"[c], c == 3 ? TSR_SOURCE_ONE : TSR_SOURCE_ZERO);
    return layout;
}

struct tsr_pixel_coding tsr_bitmap_coding(void)
{
    return (struct tsr_pixel_coding){
        .kind = TSR_PIXELS_STENCIL,
        .layout.block = { 8, 1, 1 },
        .element_bytes = 1,
        .is_bitmap = true,
    };
}

GLenum tsr_find_pixel_coding(const struct tsr_context *ctx, GLenum format, GLenum type,
                             struct tsr_pixel_coding *coding)
{
    const struct client_format *elements = find_format(ctx, format);
    const struct client_type *element = find_type(ctx, type);
    GLenum error =
        elements && element ? combination_error(ctx, elements, element) : GL_INVALID_ENUM;

    if (error != GL_NO_ERROR)
        return error;
    if (type == GL_BITMAP)
        *coding = tsr_bitmap_coding();
    else if (element->twin)
        *coding = tsr_format_coding(element->twin);
    else
        *coding = (struct tsr_pixel_coding){ .layout = layout_of(elements, element) };
    coding->kind = elements->kind;
    coding->element_bytes = element->element_bytes;
    return GL_NO_ERROR;
}

bool tsr_check_pixel_coding(struct tsr_context *ctx, GLenum format, GLenum type,
                            struct tsr_pixel_coding *coding)
{
    GLenum error = tsr_find_pixel_coding(ctx, format, type, coding);

    if (error == GL_NO_ERROR)
        return true;
    if (!find_format(ctx, format))
        return tsr_reject_enum(ctx, "format", format);
    if (!find_type(ctx, type))
        return tsr_reject_enum(ctx, "type", type);
    return tsr_reject(ctx, error, "type %s cannot hold format %s", TSR_ENUM(type),
                      TSR_ENUM(format));
}

/* Whether the components lie in the same bits, if the storage's padding is left out. */
static bool holds_exactly(const struct tsr_pixel_coding *coding, enum tsr_format storage)
{
    const struct tsr_format_info *have = &coding->layout, *want = tsr_format_info(storage);

    if (coding->kind != tsr_format_coding(storage).kind || coding->is_bitmap ||
        have->type != want->type)
        return false;
    if (coding->kind > TSR_PIXELS_INTEGER)
        return have->block.bytes == want->block.bytes;
    for (int c = 0; c < 4; c++) {
        unsigned from = have->swizzle[c], to = want->swizzle[c];

        if (from > TSR_SOURCE_W || to > TSR_SOURCE_W
                ? from != to
                : have->bits[from] != want->bits[to] || have->shift[from] != want->shift[to])
            return false;
    }
    return true;
}

void tsr_natural_coding(const struct tsr_context *ctx, enum tsr_format storage, GLenum *format,
                        GLenum *type)
{
    struct tsr_pixel_coding coding;

    if (tsr_format_is_compressed(storage))
        storage = tsr_format_info(storage)->decodes_to;
    for (size_t f = 0; f < TSR_COUNT(formats); f++) {
        for (size_t t = 0; t < TSR_COUNT(types); t++) {
            *format = formats[f].name;
            *type = types[t].name;
            if (tsr_find_pixel_coding(ctx, *format, *type, &coding) == GL_NO_ERROR &&
                holds_exactly(&coding, storage))
                return;
        }
    }

    bool is_integer = tsr_format_is_integer(storage);
    bool is_byte = tsr_format_info(storage)->type == TSR_CHANNEL_UNORM &&
                   tsr_format_info(storage)->bits[0] <= 8;

    *format = is_integer ? GL_RGBA_INTEGER : GL_RGBA;
    if (is_integer)
        *type = tsr_format_info(storage)->type == TSR_CHANNEL_SINT ? GL_INT : GL_UNSIGNED_INT;
    else
        *type = is_byte ? GL_UNSIGNED_BYTE : GL_FLOAT;
}
