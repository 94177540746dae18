/* Moves texels between images and a tile's planes. */
#include "drivers/soft/tile/stages.h"

/* One sample of one attachment, in the image and in the tile. */
struct transfer {
    uint8_t *texels;
    ptrdiff_t pitch;
    uint32_t *planes;
    unsigned texel_bytes, width, height;
};

static struct transfer transfer_of(const struct tsr_tile *tile, unsigned index, int sample)
{
    const struct tsr_attachment *attachment = &tile->scene->attachments[index];
    const struct tsr_image *image = attachment->image;

    return (struct transfer){
        .texels = image->origin + (attachment->first_layer + tile->layer) * image->layer_pitch +
                  sample * image->sample_pitch + tile->y * image->row_pitch +
                  (size_t)tile->x * attachment->texel_bytes,
        .pitch = image->row_pitch,
        .planes = tsr_tile_plane(tile, index, sample, 0),
        .texel_bytes = attachment->texel_bytes,
        .width = tile->width,
        .height = tile->height,
    };
}

TSR_ALWAYS_INLINE void move_texels(const struct transfer *transfer, unsigned y, unsigned first,
                                   unsigned bytes, bool loads)
{
    uint8_t *row = transfer->texels + (ptrdiff_t)y * transfer->pitch;

    for (size_t x = first; x < transfer->width; x++) {
        uint32_t *word = transfer->planes + tsr_word_index(x, y);

        for (unsigned at = 0; at < bytes; at += 4, word += TSR_PLANE_WORDS) {
            uint32_t value = 0;

            if (loads) {
                memcpy(&value, row + x * bytes + at, TSR_MIN(bytes, 4));
                *word = value;
            } else {
                memcpy(row + x * bytes + at, word, TSR_MIN(bytes, 4));
            }
        }
    }
}

TSR_ALWAYS_INLINE void move_rest_of_row(const struct transfer *transfer, unsigned y, unsigned first,
                                        bool loads)
{
    if (transfer->texel_bytes == 1)
        move_texels(transfer, y, first, 1, loads);
    else if (transfer->texel_bytes == 2)
        move_texels(transfer, y, first, 2, loads);
    else if (transfer->texel_bytes == 4)
        move_texels(transfer, y, first, 4, loads);
    else
        move_texels(transfer, y, first, transfer->texel_bytes & ~3u, loads);
}

/* Pairs of pixels are 64-bit lanes, and a quad is a pair from each of two rows. */
#define ZIPPED(i, first) (first) + (i), (first) + (i) + TSR_LANES / 2
#define UNZIPPED(i, first) (first) + 4 * (i), (first) + 4 * (i) + 2

TSR_ALWAYS_INLINE void rows_to_quads(uint32_t *quads, vu32 lower, vu32 upper)
{
    vu64 a = (vu64)lower, b = (vu64)upper;

    vu64_store(quads, __builtin_shufflevector(a, b, TSR_EACH_QUAD(ZIPPED, 0)));
    vu64_store(quads + TSR_LANES,
               __builtin_shufflevector(a, b, TSR_EACH_QUAD(ZIPPED, TSR_VECTOR_QUADS)));
}

TSR_ALWAYS_INLINE void quads_to_rows(vu32 rows[2], const uint32_t *quads)
{
    vu64 a = vu64_load(quads), b = vu64_load(quads + TSR_LANES);

    rows[0] = (vu32)__builtin_shufflevector(a, b, TSR_EACH_QUAD(UNZIPPED, 0));
    rows[1] = (vu32)__builtin_shufflevector(a, b, TSR_EACH_QUAD(UNZIPPED, 1));
}

TSR_ALWAYS_INLINE vu32 load_texels(const uint8_t *texels, unsigned bytes)
{
    if (bytes == 4)
        return vu32_load(texels);
    return bytes == 2 ? vu32_load_u16(texels) : vu32_load_u8(texels);
}

TSR_ALWAYS_INLINE void store_texels(uint8_t *texels, unsigned bytes, vu32 words)
{
    if (bytes == 4)
        vu32_store(texels, words);
    else if (bytes == 2)
        vu32_store_u16(texels, words);
    else
        vu32_store_u8(texels, words);
}

/* Moves as much of two rows as whole vectors can, and returns how many columns that is. */
TSR_ALWAYS_INLINE unsigned move_two_rows(const struct transfer *transfer, unsigned y,
                                         unsigned bytes, bool loads)
{
    ptrdiff_t pitch = transfer->pitch;
    uint8_t *texels = transfer->texels + (ptrdiff_t)y * pitch;
    uint32_t *quads = transfer->planes + tsr_word_index(0, y);
    unsigned width = transfer->width / TSR_LANES * TSR_LANES;

    for (size_t x = 0; x < width; x += TSR_LANES) {
        uint8_t *lower = texels + x * bytes, *upper = lower + pitch;
        vu32 rows[2];

        if (loads) {
            rows_to_quads(quads + 2 * x, load_texels(lower, bytes), load_texels(upper, bytes));
        } else {
            quads_to_rows(rows, quads + 2 * x);
            store_texels(lower, bytes, rows[0]);
            store_texels(upper, bytes, rows[1]);
        }
    }
    return width;
}

TSR_ALWAYS_INLINE void move_sample(const struct transfer *transfer, bool loads)
{
    for (unsigned y = 0; y < transfer->height; y += 2) {
        bool has_pair = y + 1 < transfer->height;
        unsigned moved = 0;

        if (has_pair && transfer->texel_bytes == 4)
            moved = move_two_rows(transfer, y, 4, loads);
        else if (has_pair && transfer->texel_bytes < 4)
            moved = move_two_rows(transfer, y, transfer->texel_bytes, loads);
        if (moved == transfer->width)
            continue;
        move_rest_of_row(transfer, y, moved, loads);
        if (has_pair)
            move_rest_of_row(transfer, y + 1, moved, loads);
    }
}

static void fill_planes(const struct transfer *transfer, const struct tsr_tile_buffer *buffer)
{
    size_t count = tsr_word_index(0, transfer->height + transfer->height % 2);

    for (size_t word = 0; word < buffer->texel_words; word++) {
        uint32_t *plane = transfer->planes + word * TSR_PLANE_WORDS;
        vu32 value = vu32_splat(buffer->uniform_texel[word]);

        TSR_UNROLL
        for (size_t i = 0; i < count; i += TSR_LANES)
            vu32_store(plane + i, value);
    }
}

static void fill_image(const struct transfer *transfer, const struct tsr_tile_buffer *buffer)
{
    alignas(TSR_CACHE_LINE) uint8_t row[TSR_TILE_WIDTH * TSR_MAX_TEXEL_BYTES];
    size_t bytes = transfer->texel_bytes, size = transfer->width * bytes;

    if (bytes == 4 && transfer->width == TSR_TILE_WIDTH) {
        vu32 value = vu32_splat(buffer->uniform_texel[0]);
        uint8_t *texels = transfer->texels;

        for (unsigned y = 0; y < transfer->height; y++, texels += transfer->pitch) {
            TSR_UNROLL
            for (size_t x = 0; x < TSR_TILE_WIDTH; x += TSR_LANES)
                vu32_store(texels + 4 * x, value);
        }
        return;
    }
    memcpy(row, buffer->uniform_texel, bytes);
    for (size_t filled = bytes; filled < size; filled *= 2)
        memcpy(row + filled, row, TSR_MIN(filled, size - filled));
    for (ptrdiff_t y = 0; y < transfer->height; y++)
        memcpy(transfer->texels + y * transfer->pitch, row, size);
}

void TSR_FOR_ISA(tsr_tile_load)(struct tsr_tile *tile, unsigned attachments)
{
    for (unsigned rest = attachments & ~tile->loaded; rest; rest &= rest - 1) {
        unsigned index = __builtin_ctz(rest);

        for (int sample = 0; sample < tile->scene->targets.samples; sample++) {
            struct transfer transfer = transfer_of(tile, index, sample);

            if (tile->uniform >> index & 1)
                fill_planes(&transfer, &tile->buffers[index]);
            else
                move_sample(&transfer, true);
        }
    }
    tile->loaded |= attachments;
}

/* A depth tile that is all one texel stays out of memory, if its image keeps records. */
static void record_depth(struct tsr_tile *tile)
{
    struct tsr_depth_tile *known = tile->depth_tile;

    memcpy(known->texel, tile->buffers[TSR_DEPTH_ATTACHMENT].uniform_texel, sizeof known->texel);
    atomic_store_explicit(&known->varied, tile->varied_aspects, memory_order_relaxed);
    if (!tile->varied_aspects)
        tile->dirty &= ~(1u << TSR_DEPTH_ATTACHMENT);
}

void TSR_FOR_ISA(tsr_tile_store)(struct tsr_tile *tile)
{
    if (tile->depth_tile && tile->dirty >> TSR_DEPTH_ATTACHMENT & 1)
        record_depth(tile);
    for (unsigned rest = tile->dirty; rest; rest &= rest - 1) {
        unsigned index = __builtin_ctz(rest);

        for (int sample = 0; sample < tile->scene->targets.samples; sample++) {
            struct transfer transfer = transfer_of(tile, index, sample);

            if (tile->loaded >> index & 1)
                move_sample(&transfer, false);
            else
                fill_image(&transfer, &tile->buffers[index]);
        }
    }
}
