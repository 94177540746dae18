/* libtessera-codec: checks the caller's arguments, and hands strips of the image to the codecs. */
#pragma GCC visibility push(default)
#include "tessera/codec.h"
#pragma GCC visibility pop

#include "formats/codec.h"
#include "formats/encode/encode.h"
#include "formats/pixels.h"
#include "util/checked.h"
#include "util/float_mode.h"
#include "util/macros.h"

#define ROW(name)                                                                                  \
    {                                                                                              \
        TESSERA_FORMAT_##name, TSR_FORMAT_##name                                                   \
    }
#define ASTC(footprint) ROW(ASTC_##footprint), ROW(ASTC_##footprint##_SRGB)

static const struct {
    enum tessera_format name;
    enum tsr_format format;
} formats[] = {
    ROW(BC1_RGB),
    ROW(BC1_RGBA),
    ROW(BC2),
    ROW(BC3),
    ROW(BC1_RGB_SRGB),
    ROW(BC1_RGBA_SRGB),
    ROW(BC2_SRGB),
    ROW(BC3_SRGB),
    ROW(BC4_UNORM),
    ROW(BC4_SNORM),
    ROW(BC5_UNORM),
    ROW(BC5_SNORM),
    ROW(LATC1_UNORM),
    ROW(LATC1_SNORM),
    ROW(LATC2_UNORM),
    ROW(LATC2_SNORM),
    ROW(BC6H_SFLOAT),
    ROW(BC6H_UFLOAT),
    ROW(BC7),
    ROW(BC7_SRGB),
    ROW(ETC1),
    ROW(EAC_R_UNORM),
    ROW(EAC_R_SNORM),
    ROW(EAC_RG_UNORM),
    ROW(EAC_RG_SNORM),
    ROW(ETC2_RGB),
    ROW(ETC2_RGB_SRGB),
    ROW(ETC2_RGBA1),
    ROW(ETC2_RGBA1_SRGB),
    ROW(ETC2_RGBA),
    ROW(ETC2_RGBA_SRGB),
    ASTC(4X4),
    ASTC(5X4),
    ASTC(5X5),
    ASTC(6X5),
    ASTC(6X6),
    ASTC(8X5),
    ASTC(8X6),
    ASTC(8X8),
    ASTC(10X5),
    ASTC(10X6),
    ASTC(10X8),
    ASTC(10X10),
    ASTC(12X10),
    ASTC(12X12),
};

/* Texels change their layout in strips of one block row, this many blocks long. */
enum { STRIP_BLOCKS = 16, STRIP_PITCH = STRIP_BLOCKS * TSR_MAX_BLOCK_SIDE * 8 };

struct job {
    enum tsr_format format;
    const struct tsr_format_info *blocks, *texels;
    size_t width, height, blocks_pitch, texels_pitch;
};

static enum tsr_format format_of(enum tessera_format name)
{
    for (size_t i = 0; i < TSR_COUNT(formats); i++) {
        if (formats[i].name == name)
            return formats[i].format;
    }
    return TSR_FORMAT_NONE;
}

/* Also turns a pitch of 0 into the real one. */
static bool rows_fit(const struct job *job, const struct tsr_format_info *layout, size_t *pitch,
                     size_t size)
{
    size_t row =
        tsr_size_mul(tsr_div_round_up(job->width, layout->block.width), layout->block.bytes);
    size_t rows = tsr_div_round_up(job->height, layout->block.height);

    *pitch = *pitch ? *pitch : row;
    if (row == 0 || rows == 0)
        return true;

    size_t needed = tsr_size_add(tsr_size_mul(rows - 1, *pitch), row);

    return *pitch >= row && needed <= TSR_MIN(size, (size_t)PTRDIFF_MAX);
}

static enum tessera_status check_job(struct job *job, enum tessera_texel_type type,
                                     size_t blocks_size, size_t texels_size)
{
    if (job->format == TSR_FORMAT_NONE)
        return TESSERA_ERROR_FORMAT;
    if (type != TESSERA_TEXELS_RGBA8 && type != TESSERA_TEXELS_RGBA32F)
        return TESSERA_ERROR_ARGUMENT;
    job->blocks = tsr_format_info(job->format);
    job->texels = tsr_format_info(type == TESSERA_TEXELS_RGBA8 ? TSR_FORMAT_RGBA8_UNORM
                                                               : TSR_FORMAT_RGBA32_FLOAT);
    if (!rows_fit(job, job->blocks, &job->blocks_pitch, blocks_size) ||
        !rows_fit(job, job->texels, &job->texels_pitch, texels_size))
        return TESSERA_ERROR_SIZE;
    return TESSERA_OK;
}

static bool needs_conversion(const struct job *job)
{
    return tsr_format_info(tsr_format_linear(job->blocks->decodes_to)) != job->texels;
}

/* Moves to the next strip, given a zeroed rectangle at first. False after the last. */
static bool next_strip(const struct job *job, struct tsr_texel_rect *strip)
{
    strip->x += strip->width;
    if (strip->x == job->width) {
        strip->x = 0;
        strip->y += strip->height;
    }
    strip->width = TSR_MIN(job->width - strip->x, (size_t)STRIP_BLOCKS * job->blocks->block.width);
    strip->height = TSR_MIN(job->height - strip->y, job->blocks->block.height);
    return strip->width && strip->height;
}

static size_t texel_offset(const struct job *job, size_t x, size_t y)
{
    return y * job->texels_pitch + x * job->texels->block.bytes;
}

static void decode(const struct job *job, const uint8_t *blocks, uint8_t *texels)
{
    enum tsr_format decoded = job->blocks->decodes_to;
    uint8_t rows[TSR_MAX_BLOCK_SIDE][STRIP_PITCH];

    if (!needs_conversion(job)) {
        tsr_decode_rect(job->format, decoded, texels, job->texels_pitch, blocks, job->blocks_pitch,
                        (struct tsr_texel_rect){ 0, 0, job->width, job->height });
        return;
    }
    for (struct tsr_texel_rect strip = { 0 }; next_strip(job, &strip);) {
        tsr_decode_rect(job->format, decoded, rows, STRIP_PITCH, blocks, job->blocks_pitch, strip);
        for (size_t y = 0; y < strip.height; y++)
            tsr_convert_colors(job->texels, texels + texel_offset(job, strip.x, strip.y + y),
                               tsr_format_info(decoded), rows[y], strip.width);
    }
}

static void encode(const struct job *job, enum tsr_effort effort, const uint8_t *texels,
                   uint8_t *blocks)
{
    const struct tsr_format_info *info = job->blocks;
    uint8_t rows[TSR_MAX_BLOCK_SIDE][STRIP_PITCH];

    if (!needs_conversion(job)) {
        tsr_encode_image(job->format, effort, blocks, job->blocks_pitch, texels, job->texels_pitch,
                         job->width, job->height);
        return;
    }
    for (struct tsr_texel_rect strip = { 0 }; next_strip(job, &strip);) {
        size_t offset = strip.y / info->block.height * job->blocks_pitch +
                        strip.x / info->block.width * info->block.bytes;

        for (size_t y = 0; y < strip.height; y++)
            tsr_convert_colors(tsr_format_info(info->decodes_to), rows[y], job->texels,
                               texels + texel_offset(job, strip.x, strip.y + y), strip.width);
        tsr_encode_image(job->format, effort, blocks + offset, job->blocks_pitch, rows, STRIP_PITCH,
                         strip.width, strip.height);
    }
}

enum tessera_status tessera_codec_block_shape(enum tessera_format format,
                                              struct tessera_block_shape *shape)
{
    const struct tsr_format_info *info = tsr_format_info(format_of(format));

    if (info->codec == TSR_CODEC_NONE)
        return TESSERA_ERROR_FORMAT;
    if (!shape)
        return TESSERA_ERROR_ARGUMENT;
    *shape =
        (struct tessera_block_shape){ info->block.width, info->block.height, info->block.bytes };
    return TESSERA_OK;
}

enum tessera_status tessera_codec_decode(enum tessera_format format, size_t width, size_t height,
                                         const void *blocks, size_t blocks_size,
                                         size_t blocks_pitch, enum tessera_texel_type type,
                                         void *texels, size_t texels_size, size_t texels_pitch)
{
    struct job job = { format_of(format), NULL, NULL, width, height, blocks_pitch, texels_pitch };
    enum tessera_status status = check_job(&job, type, blocks_size, texels_size);

    if (status != TESSERA_OK || width == 0 || height == 0)
        return status;
    if (!blocks || !texels)
        return TESSERA_ERROR_ARGUMENT;

    tsr_float_mode caller_mode = tsr_float_mode_enter();

    decode(&job, blocks, texels);
    tsr_float_mode_leave(caller_mode);
    return TESSERA_OK;
}

enum tessera_status tessera_codec_encode(enum tessera_format format, size_t width, size_t height,
                                         enum tessera_texel_type type, const void *texels,
                                         size_t texels_size, size_t texels_pitch, void *blocks,
                                         size_t blocks_size, size_t blocks_pitch,
                                         enum tessera_effort effort)
{
    struct job job = { format_of(format), NULL, NULL, width, height, blocks_pitch, texels_pitch };

    if (!tsr_format_has_encoder(job.format))
        return TESSERA_ERROR_FORMAT;
    if (effort < TESSERA_EFFORT_FAST || effort > TESSERA_EFFORT_BEST)
        return TESSERA_ERROR_ARGUMENT;

    enum tessera_status status = check_job(&job, type, blocks_size, texels_size);

    if (status != TESSERA_OK || width == 0 || height == 0)
        return status;
    if (!blocks || !texels)
        return TESSERA_ERROR_ARGUMENT;

    tsr_float_mode caller_mode = tsr_float_mode_enter();

    encode(&job, TSR_EFFORT_FAST + (effort - TESSERA_EFFORT_FAST), texels, blocks);
    tsr_float_mode_leave(caller_mode);
    return TESSERA_OK;
}

const char *tessera_status_text(enum tessera_status status)
{
    static const char *const texts[] = {
        [TESSERA_OK] = "success",
        [TESSERA_ERROR_FORMAT] = "the format is unknown, or has no encoder",
        [TESSERA_ERROR_ARGUMENT] = "a pointer is null, or the texel type or the effort is unknown",
        [TESSERA_ERROR_SIZE] = "a pitch is shorter than a row, or a buffer is too small",
    };

    return (size_t)status < TSR_COUNT(texts) ? texts[status] : "unknown status";
}
