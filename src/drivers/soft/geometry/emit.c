#include "drivers/soft/geometry/emit.h"

typedef float four_values __attribute__((vector_size(16), may_alias));

static void set_bits(float *value, uint32_t bits)
{
    memcpy(value, &bits, sizeof bits);
}

static void write_values(float *values, const struct tsr_linkage *linkage,
                         const struct tsr_vertex *const vertices[3],
                         const struct tsr_face_values *face)
{
    size_t first = face->is_back ? linkage->first_back_word : 0;
    size_t interpolated = linkage->inputs.first_flat / 4, all = linkage->inputs.count / 4;
    const four_values *at_0 = (const four_values *)(vertices[0]->words + first);
    const four_values *at_1 = (const four_values *)(vertices[1]->words + first);
    const four_values *at_2 = (const four_values *)(vertices[2]->words + first);
    four_values *bases = (four_values *)values;

    for (size_t i = 0; i < interpolated; i++) {
        four_values base = at_0[i];

        bases[i] = base;
        bases[all + i] = at_1[i] - base;
        bases[all + interpolated + i] = at_2[i] - base;
    }
    if (interpolated == all)
        return;
    memcpy(bases + interpolated, face->provoking->words + first + 4 * interpolated,
           (all - interpolated) * sizeof *bases);
    if (linkage->primitive_id_value >= 0)
        set_bits(&values[linkage->primitive_id_value], face->id);
    if (linkage->front_facing_value >= 0)
        set_bits(&values[linkage->front_facing_value], face->is_back ? 0 : UINT32_MAX);
}

struct tsr_primitive *tsr_emit_primitive(struct tsr_assembler *assembler, struct tsr_bounds bounds,
                                         const struct tsr_vertex *const vertices[3],
                                         const struct tsr_face_values *face)
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_fragment_inputs *inputs = &front->linkage.inputs;
    struct tsr_chunk *chunk = assembler->chunk;
    struct tsr_primitive *primitive = tsr_pages_take(
        assembler->pages,
        sizeof *primitive + (inputs->count + 2 * inputs->first_flat) * sizeof(float));

    if (!primitive || (chunk->primitive_count == chunk->capacity &&
                       !tsr_reserve(&chunk->primitives, &chunk->capacity, chunk->capacity + 1,
                                    sizeof *chunk->primitives))) {
        chunk->out_of_memory = true;
        return NULL;
    }
    chunk->primitives[chunk->primitive_count++] =
        (struct tsr_placed_primitive){ primitive, bounds.x0, bounds.y0, bounds.x1, bounds.y1 };
    primitive->command = (struct tsr_command){ assembler->viewport->fragment_state, bounds };
    primitive->shape = NULL;
    primitive->stamp = 0;
    primitive->origin[0] = (float)vertices[0]->x * (1.0f / TSR_SUBPIXELS);
    primitive->origin[1] = (float)vertices[0]->y * (1.0f / TSR_SUBPIXELS);
    primitive->depth.at_origin = vertices[0]->z;
    for (int i = 0; i < 3; i++)
        primitive->inverse_w[i] = vertices[i]->inverse_w;
    /* Where a primitive for a layer that does not exist goes is undefined. */
    primitive->layer = face->provoking->layer < (uint32_t)front->state->targets.layers
                           ? face->provoking->layer
                           : 0;
    primitive->is_back_face = face->is_back;
    write_values(primitive->values, &front->linkage, vertices, face);
    return primitive;
}

struct tsr_shape *tsr_add_shape(struct tsr_assembler *assembler, struct tsr_primitive *primitive)
{
    struct tsr_shape *shape = tsr_pages_take(assembler->pages, tsr_round_up(sizeof *shape, 16));

    if (shape)
        *shape = (struct tsr_shape){ .opacity = 1 };
    else
        assembler->chunk->out_of_memory = true;
    primitive->shape = shape;
    return shape;
}
