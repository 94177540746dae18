#include "texstore/transfer.h"

#include "util/macros.h"
#include "util/nan.h"

static bool scales_colors(const struct tsr_transfer_modes *modes)
{
    for (int c = 0; c < 4; c++) {
        if (modes->scale[c] != 1 || modes->bias[c] != 0)
            return true;
    }
    return false;
}

bool tsr_transfer_changes_colors(const struct tsr_transfer *transfer)
{
    return transfer && (transfer->modes.maps_color || scales_colors(&transfer->modes));
}

bool tsr_transfer_changes_depths(const struct tsr_transfer *transfer)
{
    return transfer && (transfer->modes.depth_scale != 1 || transfer->modes.depth_bias != 0);
}

bool tsr_transfer_changes_stencils(const struct tsr_transfer *transfer)
{
    return transfer && (transfer->modes.index_shift || transfer->modes.index_offset ||
                        transfer->modes.maps_stencil);
}

static float map_component(const struct tsr_pixel_map *map, float value)
{
    return map->values[(int)(TSR_CLAMP(value, 0.0f, 1.0f) * (float)(map->size - 1) + 0.5f)];
}

void tsr_transfer_colors(const struct tsr_transfer *transfer, float *rgba, size_t count)
{
    if (!tsr_transfer_changes_colors(transfer))
        return;
    for (size_t i = 0; i < 4 * count; i++) {
        rgba[i] = rgba[i] * transfer->modes.scale[i % 4] + transfer->modes.bias[i % 4];
        if (transfer->modes.maps_color)
            rgba[i] = map_component(&transfer->maps[TSR_MAP_RED + i % 4], rgba[i]);
    }
    tsr_canonicalize_nans(rgba, 4 * count);
}

void tsr_transfer_depths(const struct tsr_transfer *transfer, float *depths, size_t count)
{
    if (!tsr_transfer_changes_depths(transfer))
        return;
    for (size_t i = 0; i < count; i++)
        depths[i] = depths[i] * transfer->modes.depth_scale + transfer->modes.depth_bias;
    tsr_canonicalize_nans(depths, count);
}

static uint32_t shift_index(const struct tsr_transfer_modes *modes, uint32_t index)
{
    int shift = modes->index_shift;

    if (shift <= -32 || shift >= 32)
        return modes->index_offset;
    return (shift < 0 ? index >> -shift : index << shift) + modes->index_offset;
}

static float map_index(const struct tsr_pixel_map *map, uint32_t index)
{
    return map->values[index & (map->size - 1)];
}

void tsr_transfer_stencils(const struct tsr_transfer *transfer, uint32_t *stencils, size_t count)
{
    if (!tsr_transfer_changes_stencils(transfer))
        return;
    for (size_t i = 0; i < count; i++) {
        stencils[i] = shift_index(&transfer->modes, stencils[i]);
        if (transfer->modes.maps_stencil)
            stencils[i] =
                tsr_index_from_float(map_index(&transfer->maps[TSR_MAP_STENCIL], stencils[i]));
    }
}

void tsr_look_up_colors(const struct tsr_transfer *transfer, float *rgba, const uint32_t *indices,
                        size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t index = shift_index(&transfer->modes, indices[i]);

        for (int c = 0; c < 4; c++)
            rgba[4 * i + c] = map_index(&transfer->maps[TSR_MAP_INDEX_TO_RED + c], index);
    }
}

uint32_t tsr_index_from_float(float value)
{
    return (uint32_t)(int64_t)TSR_CLAMP(value, -0x1p40f, 0x1p40f);
}
