/* Each lane is a row of pixels, and finds where the edges cross it. */
#include "drivers/soft/tile/scan.h"

#include "drivers/soft/tile/quads.h"

/* An edge in whole pixels from the tile's corner, with the same signs as in subpixels. */
struct side {
    int32_t a, b, c;
    float columns_per_unit;
};

/* The columns from `first` up to but not at `end`. */
struct spans {
    vi32 first, end;
};

TSR_ALWAYS_INLINE struct side side_of(const struct tsr_edge *edge, const struct tsr_tile *tile,
                                      struct tsr_sample_offset sample)
{
    /* A level edge crosses an inside row far to the left, and any other far to the right. */
    return (struct side){ edge->a, edge->b, tsr_edge_at_corner(edge, tile, sample),
                          -1.0f / ((float)edge->a + 0x1p-30f) };
}

/* Floats find the column nearest to the crossing, and integers decide on which side it lies. */
TSR_ALWAYS_INLINE struct spans cut_spans(struct spans spans, struct side side, vi32 rows)
{
    vi32 at_corner = rows * side.b + side.c;
    vi32 nearest = vi32_round(
        vf32_clamp(vf32_from_i32(at_corner) * side.columns_per_unit, -1, TSR_TILE_WIDTH + 1));
    vi32 is_outside = (nearest * side.a + at_corner) >> 31;
    vmask ends_span = vi32_splat(side.a >> 31);

    return (struct spans){
        vi32_max(spans.first, (nearest - is_outside) & ~ends_span),
        vi32_select(ends_span, vi32_min(spans.end, nearest + 1 + is_outside), spans.end),
    };
}

/* Which bit a column has, counting on through the words of its row. */
TSR_ALWAYS_INLINE vi32 bit_of(vi32 columns)
{
    return 2 * columns - (columns & 1) + TSR_REPEAT(vi32, 0, 2, 0, 2);
}

TSR_ALWAYS_INLINE vu32 bits_from(vi32 first)
{
    return vu32_shift_left(vu32_splat(UINT32_MAX), (vu32)vi32_max(first, vi32_splat(0)));
}

TSR_ALWAYS_INLINE void store_spans(struct tsr_scan *scan, int row, struct tsr_bounds area,
                                   struct spans spans)
{
    vu32 own_bits = TSR_REPEAT(vu32, 0x33333333, 0xcccccccc, 0x33333333, 0xcccccccc);
    vi32 first = bit_of(spans.first), end = bit_of(spans.end);
    int last_column = (int)tsr_block_of(area.x1 - 1, 0);

    for (int column = (int)tsr_block_of(area.x0, 0); column <= last_column; column++) {
        vu32 bits = bits_from(first - 32 * column) & ~bits_from(end - 32 * column) & own_bits;

        vu32_store(&scan->words[column][row], bits | TSR_QUAD_SHUFFLE(bits, 1, 0, 3, 2));
    }
}

enum tsr_overlap TSR_FOR_ISA(tsr_tile_scan)(struct tsr_scan *scan, const struct tsr_tile *tile,
                                            const struct tsr_edge edges[3],
                                            struct tsr_sample_offset sample, struct tsr_bounds area)
{
    struct side sides[3] = { side_of(&edges[0], tile, sample), side_of(&edges[1], tile, sample),
                             side_of(&edges[2], tile, sample) };
    int end = (int)tsr_round_up(area.y1, TSR_BLOCK_HEIGHT);
    vmask has_any = { 0 }, lacks_any = { 0 };

    for (int row = area.y0 & -TSR_BLOCK_HEIGHT; row < end; row += TSR_LANES) {
        vi32 rows = vi32_iota() + row;
        vmask in_area = (rows >= area.y0) & (rows < area.y1);
        struct spans spans = { vi32_splat(area.x0), in_area & area.x1 };

        TSR_UNROLL
        for (int i = 0; i < 3; i++)
            spans = cut_spans(spans, sides[i], rows);
        store_spans(scan, row, area, spans);
        has_any |= spans.first < spans.end;
        lacks_any |= in_area & (spans.end - spans.first < area.x1 - area.x0);
    }
    if (!vmask_any(has_any))
        return TSR_COVERS_NONE;
    return vmask_any(lacks_any) ? TSR_COVERS_PART : TSR_COVERS_ALL;
}
