/* Reads single texels of any format. */
#include "drivers/soft/sampler/stages.h"
#include "drivers/soft/sampler/texel.h"
#include "drivers/soft/sampler/tile_lookup.h"

void tsr_read_texels(const struct tsr_soft_sampler *sampler, const struct tsr_sampled_level *level,
                     struct tsr_tile_reader *reader, const struct tsr_texel_places *places,
                     const struct tsr_texel_outputs *outputs, vf32 values[4])
{
    vi32 x = places->x & places->wanted, y = places->y & places->wanted;
    vi32 layer = places->layer & places->wanted;
    struct tsr_texel_addresses at = { .base = level->texels };
    vu32 words[4];

    if (level->tiles) {
        struct tsr_tile_finder finder = tsr_tile_finder(reader, level->tiles);

        at = tsr_tile_finder_look_up(&finder, x, y, layer, vmask_bits(places->wanted), 0);
    } else {
        at.offsets = x * sampler->texel_bytes + y * level->row_pitch + layer * level->layer_pitch +
                     (places->sample & places->wanted) * level->sample_pitch;
    }
    for (int i = 0; 4 * i < sampler->texel_bytes; i++)
        words[i] = vu32_gather(at.base + 4 * i, at.offsets);
    for (int c = 0; c < sampler->channel_count; c++) {
        if (outputs->channels[c])
            values[c] = tsr_decode_channel(sampler->channels[c], words[sampler->channels[c].word]);
    }
}

/* Everything but the test against the size, which depends on the level. */
static struct tsr_texel_places places_of(const struct tsr_soft_sampler *sampler,
                                         const struct tsr_sample_request *request, size_t lane,
                                         vu32 position[3])
{
    vu32 lod = vu32_load(request->lod->u + lane), layer = { 0 };
    struct tsr_texel_places places = { .wanted = tsr_lanes_mask(request->active, lane) };

    for (int axis = 0; axis < 3; axis++) {
        position[axis] = vu32_splat(0);
        if (axis < sampler->dimensions)
            position[axis] = vu32_load(request->coord[axis]->u + lane) + request->offset[axis];
    }
    if (sampler->is_array) {
        layer = vu32_load(request->coord[sampler->dimensions]->u + lane);
        places.wanted &= layer < (uint32_t)sampler->layer_count;
    }
    if (sampler->kind >= TSR_TEXTURE_2D_MULTISAMPLE) {
        places.sample = (vi32)lod;
        places.wanted &= lod < (uint32_t)sampler->samples;
    } else {
        places.wanted &= lod < (uint32_t)sampler->level_count;
    }
    places.x = (vi32)position[0];
    places.y = (vi32)position[1];
    places.layer = (vi32)(position[2] + layer + (uint32_t)sampler->first_layer);
    return places;
}

static void fetch_vector(const struct tsr_soft_sampler *sampler,
                         const struct tsr_sample_request *request, size_t lane,
                         const struct tsr_texel_outputs *outputs)
{
    vu32 position[3];
    struct tsr_texel_places places = places_of(sampler, request, lane, position);
    vi32 levels = vi32_load(request->lod->i + lane) & -(sampler->kind < TSR_TEXTURE_2D_MULTISAMPLE);
    vf32 results[4] = { { 0 } };

    for (vmask pending = places.wanted; vmask_any(pending);) {
        int32_t number = levels[__builtin_ctz(vmask_bits(pending))];
        const struct tsr_sampled_level *level = &sampler->levels[number];
        vf32 values[4] = { { 0 } };

        places.wanted = pending & (levels == number);
        pending &= ~places.wanted;
        for (int axis = 0; axis < sampler->dimensions; axis++)
            places.wanted &= position[axis] + (uint32_t)sampler->border <
                             (uint32_t)(level->size[axis] + 2 * sampler->border);
        if (!vmask_any(places.wanted))
            continue;
        tsr_read_texels(sampler, level, request->tile_reader, &places, outputs, values);
        for (int c = 0; c < 4; c++)
            results[c] = vf32_select(places.wanted, values[c], results[c]);
    }
    for (int c = 0; c < 4; c++) {
        if (outputs->channels[c])
            vf32_store(outputs->channels[c]->f + lane, results[c]);
    }
}

void tsr_fetch_batch(const struct tsr_soft_sampler *sampler,
                     const struct tsr_sample_request *request,
                     const struct tsr_texel_outputs *outputs)
{
    for (size_t lane = 0; lane < request->width; lane += TSR_LANES)
        fetch_vector(sampler, request, lane, outputs);
}
