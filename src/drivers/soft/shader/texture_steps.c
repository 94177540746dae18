/* The steps that read textures, and that load, store and change the texels of images. */
#include "drivers/soft/sampler/stages.h"
#include "drivers/soft/shader/atomics.h"
#include "drivers/soft/shader/program.h"

TSR_ALWAYS_INLINE const struct tsr_texture_step *texture_of(const struct tsr_step *step,
                                                            const struct tsr_run *run)
{
    return &run->bound.shader->textures[step->immediates[0]];
}

TSR_ALWAYS_INLINE void fill_request(struct tsr_sample_request *request,
                                    const struct tsr_texture_step *texture,
                                    const struct tsr_run *run, tsr_lanes lanes)
{
    const struct tsr_ir_texture *from = &texture->request;

    request->op = from->op;
    request->channel = from->channel;
    request->width = run->width;
    request->active = lanes;
    request->brick_reader = run->brick_reader;
    request->reference = &run->registers[from->reference];
    request->lod = &run->registers[from->lod];
    request->varying_offset[0] = &run->registers[from->offset[0]];
    request->varying_offset[1] = &run->registers[from->offset[1]];
    TSR_UNROLL
    for (unsigned i = 0; i < 4; i++) {
        uint32_t result = texture->results[i];

        request->coord[i] = &run->registers[from->coord[i]];
        request->results[i] = result == TSR_NO_REGISTER ? NULL : &run->registers[result];
    }
    TSR_UNROLL
    for (unsigned i = 0; i < 3; i++) {
        request->offset[i] = texture->offset[i];
        request->ddx[i] = &run->registers[from->ddx[i]];
        request->ddy[i] = &run->registers[from->ddy[i]];
    }
}

TSR_ALWAYS_INLINE const struct tsr_step *read_from(const struct tsr_soft_sampler *const *samplers,
                                                   const struct tsr_step *step, struct tsr_run *run)
{
    const struct tsr_texture_step *texture = texture_of(step, run);
    struct tsr_sample_request request;

    fill_request(&request, texture, run, run->active);
    tsr_soft_sample(samplers[texture->request.sampler], &request);
    return step + 1;
}

static const struct tsr_step *sample(const struct tsr_step *step, struct tsr_run *run)
{
    return read_from(run->bound.samplers, step, run);
}

static const struct tsr_step *load(const struct tsr_step *step, struct tsr_run *run)
{
    return read_from(run->bound.images, step, run);
}

static const struct tsr_step *store(const struct tsr_step *step, struct tsr_run *run)
{
    const struct tsr_texture_step *texture = texture_of(step, run);
    const union tsr_register *rgba[4];
    struct tsr_sample_request request;

    fill_request(&request, texture, run, run->active & run->live);
    for (int c = 0; c < 4; c++)
        rgba[c] = &run->registers[texture->request.data[c]];
    tsr_store_batch(run->bound.images[texture->request.sampler], &request, rgba);
    return step + 1;
}

static const struct tsr_step *change_atomically(const struct tsr_step *step, struct tsr_run *run)
{
    const struct tsr_texture_step *texture = texture_of(step, run);
    const struct tsr_soft_sampler *image = run->bound.images[texture->request.sampler];
    union tsr_register offsets, unwanted;
    struct tsr_sample_request request;

    fill_request(&request, texture, run, run->active & run->live);
    for (int i = 0; i < 4; i++) {
        if (request.results[i])
            tsr_register_fill(request.results[i], 0, run->width);
    }
    /* With another size the format cannot be the one that the shader declares. */
    if (!image->level_count || image->texel_bytes != sizeof(uint32_t))
        return step + 1;

    struct tsr_atomic_request atomics = {
        .op = texture->request.atomic,
        .base = (uint8_t *)image->levels[0].texels,
        .offsets = &offsets,
        .values = &run->registers[texture->request.data[0]],
        .expected = request.reference,
        .results = request.results[0] ? request.results[0] : &unwanted,
    };

    tsr_apply_atomics(&atomics, tsr_locate_texels(image, &request, 0, &offsets));
    return step + 1;
}

const struct tsr_step_table TSR_FOR_ISA(tsr_texture_operations) = { {
    [TSR_IR_TEXTURE] = sample,
    [TSR_IR_IMAGE_LOAD] = load,
    [TSR_IR_IMAGE_STORE] = store,
    [TSR_IR_IMAGE_ATOMIC] = change_atomically,
} };
