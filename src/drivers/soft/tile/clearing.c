/* Clears a tile. As long as all its texels are the same, that touches just one. */
#include "drivers/soft/tile/stages.h"

/* The pixels of a tile that a clear writes. */
struct region {
    struct tsr_bounds area;
    const uint32_t *stipple; /* or NULL */
    int stipple_x, stipple_y;
};

/* Each lane's row of the stipple. The lanes outside the area get any. */
static vu32 stipple_rows(const struct region *region, int y)
{
    int lower = TSR_MAX(y, region->area.y0), upper = TSR_MIN(y + 1, region->area.y1 - 1);

    return vu32_select(TSR_REPEAT(vi32, 0, 0, -1, -1),
                       vu32_splat(region->stipple[upper - region->stipple_y]),
                       vu32_splat(region->stipple[lower - region->stipple_y]));
}

static void clear_plane(uint32_t *restrict plane, const struct region *region, uint32_t value,
                        uint32_t bits)
{
    vi32 lane = vi32_iota(), lane_x = (lane >> 2) * 2 + (lane & 1), lane_y = lane >> 1 & 1;
    struct tsr_bounds area = region->area;

    for (int y = area.y0 & ~1; y < area.y1; y += 2) {
        vmask rows = (lane_y + y >= area.y0) & (lane_y + y < area.y1);

        for (int x = area.x0 & ~1; x < area.x1; x += 2 * TSR_VECTOR_QUADS) {
            vu32 mask = (vu32)(rows & (lane_x + x >= area.x0) & (lane_x + x < area.x1)) & bits;
            uint32_t *words = plane + tsr_word_index(x, y);

            if (region->stipple)
                mask &= -(vu32_shift_right(stipple_rows(region, y),
                                           (vu32)(lane_x + x - region->stipple_x)) &
                          1);
            vu32_store(words, (vu32_load(words) & ~mask) | (value & mask));
        }
    }
}

static void clear_planes(struct tsr_tile *tile, unsigned index, const struct tsr_clear_value *value,
                         const struct region *region)
{
    TSR_FOR_ISA(tsr_tile_load)(tile, 1u << index);
    for (int sample = 0; sample < tile->scene->targets.samples; sample++) {
        for (unsigned word = 0; word < tile->buffers[index].texel_words; word++)
            clear_plane(tsr_tile_plane(tile, index, sample, word), region, value->words[word],
                        value->written_bits[word]);
    }
}

static void clear_uniform_texel(struct tsr_tile_buffer *buffer, const struct tsr_clear_value *value)
{
    uint32_t *texel = buffer->uniform_texel;

    for (int word = 0; word < TSR_TEXEL_WORDS; word++) {
        uint32_t bits = value->writes_all_bits ? UINT32_MAX : value->written_bits[word];

        texel[word] = (texel[word] & ~bits) | (value->words[word] & bits);
    }
}

/* Whether a clear of the whole tile has left all its texels the same. */
static bool ends_uniform(const struct tsr_tile *tile, unsigned index,
                         const struct tsr_clear_value *value)
{
    if (index == TSR_DEPTH_ATTACHMENT)
        return !tile->varied_aspects;
    return value->writes_all_bits || (tile->uniform & ~tile->loaded) >> index & 1;
}

void TSR_FOR_ISA(tsr_tile_clear)(struct tsr_tile *tile, const struct tsr_clear_command *clear,
                                 struct tsr_bounds area)
{
    struct region region = { area, clear->stipple, clear->command.bounds.x0 - tile->x,
                             clear->command.bounds.y0 - tile->y };
    bool is_whole =
        !clear->stipple && area.x1 - area.x0 == tile->width && area.y1 - area.y0 == tile->height;

    if (is_whole)
        tile->varied_aspects &= ~clear->replaced_aspects;
    else
        tile->varied_aspects |= clear->written_aspects;
    if (clear->written_aspects)
        tile->known_depth_ranges = 0;
    for (unsigned rest = clear->attachments; rest; rest &= rest - 1) {
        unsigned index = __builtin_ctz(rest);
        const struct tsr_clear_value *value = &clear->values[index];

        if (is_whole)
            clear_uniform_texel(&tile->buffers[index], value);
        if (is_whole && ends_uniform(tile, index, value)) {
            tile->uniform |= 1u << index;
            tile->loaded &= ~(1u << index);
        } else {
            clear_planes(tile, index, value, &region);
        }
    }
    tile->dirty |= clear->attachments;
}
