/* Footprints that reach over an edge of a seamless cube, put together from both faces. */
#include "drivers/soft/sampler/brick_lookup.h"
#include "drivers/soft/sampler/cube.h"
#include "drivers/soft/sampler/footprints.h"

typedef uint8_t loose_texels[TSR_LANES][2][TSR_LOOSE_PITCH];

TSR_ALWAYS_INLINE void copy_texels(loose_texels to, int corner, struct tsr_texel_addresses from,
                                   size_t bytes)
{
    for (int i = 0; i < TSR_LANES; i++)
        memcpy(&to[i][corner / 2][corner % 2 * bytes], from.base + from.offsets[i], bytes);
}

TSR_ALWAYS_INLINE void copy_corner(const struct tsr_footprints *footprints, size_t lane,
                                   const struct tsr_texel_places *places, int corner,
                                   loose_texels to)
{
    const struct tsr_sampled_level *level = &footprints->sampler->levels[footprints->level];
    int32_t bytes = footprints->sampler->texel_bytes;
    struct tsr_texel_addresses from = {
        .offsets =
            places->x * bytes + places->y * level->row_pitch + places->layer * level->layer_pitch,
        .base = level->texels,
    };

    if (level->bricks) {
        struct tsr_brick_finder finder =
            tsr_brick_finder(footprints->probes->brick_reader, level->bricks);

        from = tsr_brick_finder_look_up(&finder, places->x, places->y, places->layer,
                                        vmask_bits(places->wanted), lane);
    }
    if (bytes == 4)
        copy_texels(to, corner, from, 4);
    else if (bytes == 8)
        copy_texels(to, corner, from, 8);
    else
        copy_texels(to, corner, from, bytes);
}

vmask tsr_join_faces(const struct tsr_footprints *footprints, struct tsr_footprint *f)
{
    const struct tsr_probes *probes = footprints->probes;
    int32_t size = footprints->sampler->levels[footprints->level].size[0];
    vmask is_linear = tsr_linear_lanes(probes, f->lane);
    vmask wanted = tsr_needs_level(probes->level.i + f->lane, footprints->level);
    vi32 layer = vi32_load(probes->layer + f->lane);
    vi32 face = tsr_cube_face_in(layer - footprints->sampler->first_layer);
    vmask at_corner = wanted;
    loose_texels texels;

    for (int i = 0; i < 2; i++) {
        vi32 position =
            vi32_trunc(vf32_load(footprints->wrapped[i].f + f->lane) * (float)(size * TSR_TEXEL));

        f->positions[i] = (position - (is_linear & TSR_TEXEL / 2)) & (is_linear | -TSR_TEXEL);
        at_corner &= (vu32)f->positions[i] > (uint32_t)(size - 1) * TSR_TEXEL;
    }
    for (int corner = 0; corner < 4; corner++) {
        struct tsr_texel_places places = {
            .x = (f->positions[0] >> TSR_POSITION_BITS) + corner % 2,
            .y = (f->positions[1] >> TSR_POSITION_BITS) + corner / 2,
            .layer = layer,
            .wanted = wanted,
        };

        if (vmask_any(((vu32)places.x >= (uint32_t)size) | ((vu32)places.y >= (uint32_t)size)))
            places.layer += tsr_cross_cube_edges((float)size, face, &places.x, &places.y) - face;
        copy_corner(footprints, f->lane, &places, corner, texels);
    }
    f->base = memcpy(&probes->brick_reader->loose[f->lane], texels, sizeof texels);
    f->offsets = vi32_iota() * (int32_t)sizeof *texels;
    f->pitch = TSR_LOOSE_PITCH;
    return at_corner;
}
