/*
 * Fuzzes the decoders: every ISA must give the bytes of the plain reference.
 * An input is a byte for the format, one for the output, and a row of blocks.
 */
#include <string.h>

#include "formats/codec.h"
#include "fuzz/fuzzer.h"

struct row {
    const struct tsr_format_info *format;
    enum tsr_format output;
    const uint8_t *blocks;
    size_t count, pitch, size;
    bool is_ldr;
};

/* The allocation is exact, so that the sanitizer sees any stray write. */
static uint8_t *decode(const struct tsr_codec_ops *ops, struct row *row)
{
    uint8_t *texels = malloc(row->size);

    require(texels, "there is memory");
    memset(texels, 0xa5, row->size);
    if (row->format->codec == TSR_CODEC_ASTC)
        row->is_ldr =
            ops->decode_astc(texels, row->pitch, row->blocks, row->count, row->format, row->output);
    else
        ops->decode[row->format->codec](texels, row->pitch, row->blocks, row->count);
    return texels;
}

static void compare_levels(struct row *row)
{
    uint8_t *want = decode(&tsr_codec_ops_reference, row);
    bool is_ldr = row->is_ldr;
    enum tsr_isa best = tsr_isa_supported();

    for (enum tsr_isa isa = TSR_BASELINE; isa <= best; isa++) {
        uint8_t *got = decode(TSR_PICK_ISA(tsr_codec_ops, isa), row);

        require(memcmp(want, got, row->size) == 0, "each ISA decodes as the reference does");
        require(row->is_ldr == is_ldr, "each ISA sees HDR blocks where the reference does");
        free(got);
    }
    free(want);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;

    enum tsr_format format = data[0] % TSR_FORMAT_COUNT;
    const struct tsr_format_info *info = tsr_format_info(format);

    if (!tsr_format_is_compressed(format) || size - 2 < info->block.bytes)
        return 0;

    bool is_narrow = info->codec == TSR_CODEC_ASTC && data[1] % 2;
    struct row row = {
        .format = info,
        .output = is_narrow ? tsr_format_narrow_output(format) : info->decodes_to,
        .count = (size - 2) / info->block.bytes,
    };

    /* The blocks end where the input does, so a read past them is caught. */
    row.blocks = data + size - row.count * info->block.bytes;
    row.pitch = row.count * info->block.width * tsr_format_info(row.output)->block.bytes;
    row.size = row.pitch * info->block.height;
    compare_levels(&row);
    return 0;
}
