/*
 * Decode speed, twice: each kernel alone on one thread, beside memset of the same output, and then
 * an upload with glGetTexImage, beside llvmpipe. Random blocks mix all modes, so no branch is
 * predictable.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/rig.h"
#include "formats/codec.h"
#include "util/macros.h"

/* Every footprint here divides the size. */
enum { SIZE = 1920, MOST_BLOCKS = SIZE / 4 * SIZE / 4 };

static const struct codec_case {
    const char *name;
    enum tsr_format format;
    GLenum internal_format, layout, type;
} cases[] = {
    { "bc1", TSR_FORMAT_BC1_RGBA, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_RGBA, GL_UNSIGNED_BYTE },
    { "bc2", TSR_FORMAT_BC2, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_RGBA, GL_UNSIGNED_BYTE },
    { "bc3", TSR_FORMAT_BC3, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA, GL_UNSIGNED_BYTE },
    { "bc4", TSR_FORMAT_BC4_UNORM, GL_COMPRESSED_RED_RGTC1, GL_RED, GL_UNSIGNED_BYTE },
    { "bc5", TSR_FORMAT_BC5_UNORM, GL_COMPRESSED_RG_RGTC2, GL_RG, GL_UNSIGNED_BYTE },
    { "bc6h", TSR_FORMAT_BC6H_SFLOAT, GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, GL_RGBA, GL_HALF_FLOAT },
    { "bc7", TSR_FORMAT_BC7, GL_COMPRESSED_RGBA_BPTC_UNORM, GL_RGBA, GL_UNSIGNED_BYTE },
    { "etc2", TSR_FORMAT_ETC2_RGB, GL_COMPRESSED_RGB8_ETC2, GL_RGBA, GL_UNSIGNED_BYTE },
    { "etc2a", TSR_FORMAT_ETC2_RGBA, GL_COMPRESSED_RGBA8_ETC2_EAC, GL_RGBA, GL_UNSIGNED_BYTE },
    { "eacr", TSR_FORMAT_EAC_R_UNORM, GL_COMPRESSED_R11_EAC, GL_RED, GL_UNSIGNED_SHORT },
    { "eacrg", TSR_FORMAT_EAC_RG_UNORM, GL_COMPRESSED_RG11_EAC, GL_RG, GL_UNSIGNED_SHORT },
    { "astc4x4", TSR_FORMAT_ASTC_4X4, GL_COMPRESSED_RGBA_ASTC_4x4_KHR, GL_RGBA, GL_UNSIGNED_BYTE },
    { "astc4x4-half", TSR_FORMAT_ASTC_4X4, GL_COMPRESSED_RGBA_ASTC_4x4_KHR, GL_RGBA,
      GL_HALF_FLOAT },
    { "astc6x6", TSR_FORMAT_ASTC_6X6, GL_COMPRESSED_RGBA_ASTC_6x6_KHR, GL_RGBA, GL_UNSIGNED_BYTE },
    { "astc10x6", TSR_FORMAT_ASTC_10X6, GL_COMPRESSED_RGBA_ASTC_10x6_KHR, GL_RGBA,
      GL_UNSIGNED_BYTE },
    { "astc12x12", TSR_FORMAT_ASTC_12X12, GL_COMPRESSED_RGBA_ASTC_12x12_KHR, GL_RGBA,
      GL_UNSIGNED_BYTE },
};

static uint8_t blocks[MOST_BLOCKS][16], texels[SIZE * SIZE * 8];

static enum tsr_format output_of(const struct codec_case *c)
{
    return c->type == GL_HALF_FLOAT ? tsr_format_info(c->format)->decodes_to
                                    : tsr_format_narrow_output(c->format);
}

static bool is_legal_ldr_astc(const struct tsr_format_info *format, const uint8_t *block)
{
    const uint32_t magenta = 0xffff00ff;
    uint32_t rows[TSR_MAX_BLOCK_SIDE][TSR_MAX_BLOCK_SIDE];

    return tsr_codec_ops_reference.decode_astc((uint8_t *)rows, sizeof rows[0], block, 1, format,
                                               TSR_FORMAT_RGBA8_UNORM) &&
           rows[0][0] != magenta;
}

/* Most random ASTC blocks are illegal or HDR, so a few thousand others are repeated instead. */
static void make_blocks(const struct tsr_format_info *format)
{
    size_t kept = 0;

    rig_fill_random(blocks, sizeof blocks);
    if (format->codec != TSR_CODEC_ASTC)
        return;
    for (size_t i = 0; i < MOST_BLOCKS && kept < 4001; i++)
        if (is_legal_ldr_astc(format, blocks[i]))
            memmove(blocks[kept++], blocks[i], sizeof blocks[i]);
    for (size_t i = kept; i < MOST_BLOCKS; i++)
        memcpy(blocks[i], blocks[i - kept], sizeof blocks[i]);
}

/* Without `ops`, it only fills the output. */
static void decode_image(const struct codec_case *c, const struct tsr_codec_ops *ops)
{
    const struct tsr_format_info *format = tsr_format_info(c->format);
    size_t pitch = SIZE * tsr_format_info(output_of(c))->block.bytes,
           count = SIZE / format->block.width;
    const uint8_t *row = (const uint8_t *)blocks;

    for (size_t y = 0; y < SIZE; y += format->block.height, row += count * format->block.bytes) {
        if (!ops)
            memset(texels + y * pitch, 1, format->block.height * pitch);
        else if (format->codec == TSR_CODEC_ASTC)
            ops->decode_astc(texels + y * pitch, pitch, row, count, format, output_of(c));
        else
            ops->decode[format->codec](texels + y * pitch, pitch, row, count);
    }
}

static double best_rate(const struct codec_case *c, const struct tsr_codec_ops *ops)
{
    double end = rig_thread_seconds() + 0.15, best = 0, start;

    while ((start = rig_thread_seconds()) < end) {
        decode_image(c, ops);

        double rate = SIZE * SIZE / 1e6 / (rig_thread_seconds() - start);

        best = TSR_MAX(best, rate);
    }
    return best;
}

static void print_kernel_rates(const struct codec_case *c)
{
    double ceiling = best_rate(c, NULL);

    make_blocks(tsr_format_info(c->format));
    printf("%-20s %10.1f %8s", c->name, ceiling, "");
    for (enum tsr_isa isa = TSR_BASELINE; isa <= tsr_isa_supported(); isa++) {
        double rate = best_rate(c, TSR_PICK_ISA(tsr_codec_ops, isa));

        printf(" %10.1f %7.0f%%", rate, 100 * rate / ceiling);
    }
    putchar('\n');
}

static void print_kernel_table(const char *filter)
{
    printf("%-20s %10s %8s", "Mpx/s, kernel alone", "memset", "");
    for (enum tsr_isa isa = TSR_BASELINE; isa <= tsr_isa_supported(); isa++)
        printf(" %10s %8s", tsr_isa_name(isa), "share");
    putchar('\n');
    for (size_t i = 0; i < TSR_COUNT(cases); i++)
        if (strstr(cases[i].name, filter))
            print_kernel_rates(&cases[i]);
    putchar('\n');
}

/* The upload counts too, because llvmpipe decodes some formats there. */
static void upload_and_read(const void *data)
{
    const struct codec_case *c = data;
    const struct tsr_format_info *format = tsr_format_info(c->format);
    size_t size = SIZE / format->block.width * (SIZE / format->block.height) * format->block.bytes;

    glCompressedTexImage2D(GL_TEXTURE_2D, 0, c->internal_format, SIZE, SIZE, 0, size, blocks);
    glGetTexImage(GL_TEXTURE_2D, 0, c->layout, c->type, texels);
}

static bool measure(size_t index, double *rate, struct failure *failure)
{
    (void)failure;
    make_blocks(tsr_format_info(cases[index].format));
    *rate = rig_rate(upload_and_read, &cases[index]) * SIZE * SIZE / 1e6;
    return true;
}

static const char *case_name(size_t index)
{
    return cases[index].name;
}

int main(int argc, char **argv)
{
    static const struct benchmark benchmark = { "Mpx/s, through GL", TSR_COUNT(cases), case_name,
                                                measure };

    print_kernel_table(argc > 1 ? argv[1] : "");
    return rig_main(argc, argv, &benchmark);
}
