/*
 * The inputs and outputs of the stages that see several vertices at once. They stay in the
 * pipeline's tables, where any subscript costs one load, and where the invocations of a patch meet.
 */
#include "compiler/glsl/lower/lowering.h"

struct place tsr_glsl_arrayed_place(struct lowering *l, const struct global *global)
{
    const struct variable *declaration = global->declaration;
    bool is_per_patch = declaration->qualifiers.flags & QUALIFIER_PATCH;

    return (struct place){
        .kind = declaration->storage == STORAGE_INPUT ? PLACE_INPUT : PLACE_OUTPUT,
        .type = global->type,
        .locations = global->locations,
        .vertex = is_per_patch ? tsr_ir_bits(l->b, 0) : TSR_IR_NONE,
    };
}

/* However the linker has placed an array, its elements are evenly spaced. */
uint32_t tsr_glsl_location_stride(const struct place *place)
{
    const uint16_t *locations = place->locations + place->offset;

    return locations[tsr_glsl_indexed_type(place->type)->words] - locations[0];
}

static struct tsr_ir_varying varying_of(struct lowering *l, const struct place *place,
                                        uint32_t word)
{
    struct tsr_ir_varying which = { .vertex = place->vertex, .count = place->reach + 1 };

    if (!which.vertex) {
        which.vertex = tsr_ir_bits(l->b, word / place->type->element->words);
        word %= place->type->element->words;
    }
    which.first = place->locations[place->offset + word];
    which.offset = place->dynamic_offset ? place->dynamic_offset : tsr_ir_bits(l->b, 0);
    return which;
}

tsr_ir_value tsr_glsl_load_arrayed(struct lowering *l, const struct place *place, uint32_t word)
{
    struct tsr_ir_varying which = varying_of(l, place, word);

    return place->kind == PLACE_INPUT ? tsr_ir_vertex_input(l->b, which)
                                      : tsr_ir_load_output(l->b, which);
}

void tsr_glsl_store_arrayed(struct lowering *l, const struct place *place, uint32_t word,
                            tsr_ir_value value)
{
    tsr_ir_store_output(l->b, varying_of(l, place, word), value);
}
