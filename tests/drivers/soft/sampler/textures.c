#include "drivers/soft/sampler/textures.h"

#include "drivers/soft/sampler/reference.h"
#include "formats/pixels.h"
#include "util/macros.h"

/* Few random blocks are legal ASTC, and the rest all decode to one colour. */
static void make_blocks_vary(struct rng *rng, struct tsr_image *image)
{
    const struct tsr_format_info *info = tsr_format_info(image->format);

    for (size_t at = 0; info->codec == TSR_CODEC_ASTC && at < image->resource.size; at += 16) {
        uint8_t *block = image->resource.bytes + at;

        /* One partition of direct RGBA, with a grid of 4 x 4 two-bit weights. */
        block[0] = 0x42;
        block[1] = 0x80;
        block[2] = (uint8_t)(rng_next(rng) | 1);
    }
}

struct tsr_image *random_image(struct rng *rng, enum tsr_format format, const int size[3],
                               int samples)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    struct tsr_image *image =
        tsr_image_create(format, size[0], size[1], size[2], samples, TSR_FILL_LATER);

    rng_fill(rng, image->resource.bytes, image->resource.size);
    make_blocks_vary(rng, image);
    for (size_t at = 0;
         info->type == TSR_CHANNEL_FLOAT && !info->codec && at < image->resource.size;
         at += info->block.bytes) {
        float rgba[4];

        for (int c = 0; c < 4; c++)
            rgba[c] = rng_float(rng, -1.0f, 2.0f);
        if (info->depth_bits)
            tsr_pack_depth(info, image->resource.bytes + at, rgba, 1);
        else
            tsr_pack_float(info, image->resource.bytes + at, rgba, 1, false);
    }
    return image;
}

struct tsr_texture_binding random_texture(struct rng *rng, enum tsr_texture_kind kind,
                                          enum tsr_format format, int largest)
{
    bool is_multisample = kind >= TSR_TEXTURE_2D_MULTISAMPLE;
    bool has_levels = !is_multisample && kind != TSR_TEXTURE_RECTANGLE;
    int dimensions = dimensions_of(kind), size[3];
    struct tsr_texture_binding binding = {
        .kind = kind,
        .format = format,
        .reads_stencil =
            tsr_format_info(format)->stencil_bits && (format == TSR_FORMAT_S8 || rng_below(rng, 2)),
        .swizzle = { 0, 1, 2, 3 },
        .border = has_levels && !tsr_format_is_compressed(format) && rng_below(rng, 8) == 0,
        .level_count = has_levels ? 1 + (int)rng_below(rng, 6) : 1,
        .first_layer = dimensions < 3 ? (int)rng_below(rng, 2) : 0,
        .layer_count = (is_cube(kind) ? 6 : 1) * (is_array(kind) ? 3 : 1),
    };

    for (int axis = 0; axis < 3; axis++)
        size[axis] = 1 + (int)rng_below(rng, axis == 2 ? 9 : largest);
    if (is_cube(kind))
        size[1] = size[0];
    for (int level = 0; level < binding.level_count; level++) {
        int stored[3] = { 1, 1, binding.first_layer + binding.layer_count };

        for (int axis = 0; axis < TSR_MIN(dimensions, 3); axis++)
            stored[axis] = TSR_MAX(size[axis] >> level, 1) + 2 * binding.border;
        binding.levels[level] = random_image(rng, format, stored, is_multisample ? 4 : 1);
    }
    return binding;
}

void release_texture(struct tsr_texture_binding *binding)
{
    for (int level = 0; level < binding->level_count; level++)
        tsr_image_unref(binding->levels[level]);
}

void sample_batch(const struct tsr_texture_binding *binding, enum tsr_isa isa, struct batch *batch)
{
    struct tsr_arena arena = { 0 };
    struct tsr_sample_request request = {
        .op = batch->op,
        .channel = batch->channel,
        .varying_offset = { &batch->varying_offset[0], &batch->varying_offset[1] },
        .reference = &batch->reference,
        .lod = &batch->lod,
        .width = batch->width,
        .active = batch->active,
        .brick_reader = batch->reader ? batch->reader : tsr_brick_reader_create(),
    };

    for (int i = 0; i < 4; i++) {
        request.coord[i] = &batch->coord[i];
        request.results[i] = &batch->results[i];
    }
    for (int i = 0; i < 3; i++) {
        request.offset[i] = batch->offset[i];
        request.ddx[i] = &batch->ddx[i];
        request.ddy[i] = &batch->ddy[i];
    }
    tsr_soft_sample(tsr_soft_sampler_prepare(&arena, binding, isa), &request);
    if (!batch->reader)
        tsr_brick_reader_destroy(request.brick_reader);
    tsr_arena_free(&arena);
}
