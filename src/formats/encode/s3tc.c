/* Encodes BC1, BC2 and BC3. */
#include "formats/encode/line.h"

static const struct search searches[TSR_EFFORT_COUNT] = { { 1, 2 }, { 3, 2 }, { MOST_STARTS, 4 } };

TSR_ALWAYS_INLINE vu32 pack_565(const vi32 codes[3])
{
    return (vu32)(codes[0] << 11 | codes[1] << 5 | codes[2]);
}

TSR_ALWAYS_INLINE vu32 nibbles_to_pairs(vu32 nibbles)
{
    vu32 fours = (nibbles | nibbles >> 2) & 0x0f0f0f0f, eights = (fours | fours >> 4) & 0x00ff00ff;

    return (eights | eights >> 8) & 0xffff;
}

/* With three colours, the texels outside `members` become transparent. */
static struct short_block fit_colors(const struct texels *texels, vu32 members, int colors,
                                     enum tsr_effort effort)
{
    struct line_problem problem = {
        .members = members,
        .channels = { texels->channels[0], texels->channels[1], texels->channels[2] },
        .channel_count = 3,
        .steps = colors - 1,
        .grids = { byte_grid(5, false), byte_grid(6, false), byte_grid(5, false) },
        .search = searches[effort],
    };
    struct line line;
    vu32 positions = { 0 }, holes = { 0 };

    tsr_fit_line(&line, &problem);
    for (int i = 0; i < 2; i++)
        positions |= nibbles_to_pairs(line.indices[i]) << 16 * i;
    for (int i = 15; colors == 3 && i >= 0; i--)
        holes = holes << 2 | (~(vu32)has_texel(members, i) & 3);

    /* The order of the endpoints selects the mode. Equal ones have every texel at position 0. */
    vu32 first = pack_565(line.codes[0]), second = pack_565(line.codes[1]);
    vmask swap = colors == 4 ? first < second : first > second;
    vu32 along = vu32_select(swap, 0x55555555u * problem.steps - positions, positions);
    vu32 low = along & 0x55555555, high = along >> 1 & 0x55555555;

    /* Along the line, the indices run 0, 2, 3, 1 or 0, 2, 1. */
    return (struct short_block){
        { vu32_select(swap, second | first << 16, first | second << 16),
          (colors == 4 ? low ^ high : low) << 1 | high | holes },
        line.error,
    };
}

static void encode_colors(vu32 words[2], const struct texels *texels, enum tsr_codec codec,
                          enum tsr_effort effort)
{
    bool may_have_three = codec == TSR_CODEC_BC1_RGB || codec == TSR_CODEC_BC1_RGBA;
    vu32 opaque = vu32_splat(ALL_TEXELS);
    struct short_block best = fit_colors(texels, opaque, 4, effort);

    if (codec == TSR_CODEC_BC1_RGBA)
        opaque ^= texels_below(texels->channels[3], 128);

    /* Opaque blocks never use the black of index 3, which some readers take for transparent. */
    vmask has_holes = opaque != ALL_TEXELS;
    bool tries_three = may_have_three && effort == TSR_EFFORT_BEST;

    if (tries_three || vmask_any(has_holes)) {
        struct short_block three = fit_colors(texels, opaque, 3, effort);

        copy_lanes(&best, &three, sizeof best,
                   tries_three ? has_holes | (three.error < best.error) : has_holes);
    }
    words[0] = best.words[0];
    words[1] = best.words[1];
}

static void encode_explicit_alpha(vu32 words[2], const vf32 alphas[16])
{
    words[0] = words[1] = vu32_splat(0);
    for (int i = 0; i < 16; i++)
        words[i / 8] |= (vu32)vi32_round(alphas[i] * (1.0f / 17)) << i % 8 * 4;
}

void tsr_encode_s3tc(vu32 words[4], struct texels *texels, enum tsr_format format,
                     enum tsr_effort effort)
{
    const struct tsr_format_info *info = tsr_format_info(format);

    if (info->codec == TSR_CODEC_BC2)
        encode_explicit_alpha(words, texels->channels[3]);
    else if (info->codec == TSR_CODEC_BC3)
        tsr_encode_bc4_channel(words, texels->channels[3], false, effort);
    encode_colors(words + (info->block.bytes - 8) / 4, texels, info->codec, effort);
}
