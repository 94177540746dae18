/* Lowers a whole stage: gives the globals their places, runs main() and writes the outputs. */
#include "compiler/glsl/lower/lowering.h"

#include "compiler/functions/system.h"
#include "compiler/glsl/builtins/variables.h"

static tsr_ir_value read_system_value(struct lowering *l, unsigned first, unsigned component)
{
    if (first == TSR_SYSTEM_FRAG_X)
        return tsr_ir_frag_coord(l->b, component,
                                 l->stage->coordinate_flags & QUALIFIER_ORIGIN_UPPER_LEFT,
                                 l->stage->coordinate_flags & QUALIFIER_PIXEL_CENTER_INTEGER);
    if (first == SYSTEM_GLOBAL_ID)
        return tsr_ir_global_id(l->b, component);
    return first == SYSTEM_LOCAL_INDEX ? tsr_ir_local_index(l->b)
                                       : tsr_ir_system(l->b, first + component);
}

static const tsr_ir_value *read_system_values(struct lowering *l, const struct global *global)
{
    unsigned first = global->declaration->built_in->where;
    tsr_ir_value *values = tsr_glsl_new_value(l, global->type->words);

    for (uint32_t i = 0; i < global->type->words; i++)
        values[i] = read_system_value(l, first, i);
    return values;
}

static const tsr_ir_value *read_input(struct lowering *l, const struct global *global)
{
    const struct built_in_variable *built_in = global->declaration->built_in;
    tsr_ir_value *values;

    if (built_in && built_in->role == ROLE_SYSTEM)
        return read_system_values(l, global);
    values = tsr_glsl_new_value(l, global->type->words);
    if (!global->locations) /* the stage before has no such output */
        return tsr_glsl_clear_value(l, values, global->type->words);
    for (uint32_t i = 0; i < global->type->words; i++)
        values[i] = tsr_ir_input(l->b, global->locations[i]);
    return values;
}

static bool lies_in_table(const struct lowering *l, const struct global *global)
{
    return global->locations &&
           tsr_glsl_is_per_vertex(l->stage->stage, global->declaration->storage,
                                  &(struct qualifiers){ 0 });
}

static struct place place_of_uniform(const struct global *global)
{
    const struct built_in_variable *built_in = global->declaration->built_in;
    struct place place = { .kind = PLACE_BUFFER,
                           .type = global->type,
                           .buffer = TSR_CONSTANTS_PROGRAM,
                           .offset = global->offset };

    if (built_in) {
        place.buffer =
            built_in->role == ROLE_FIXED_STATE ? TSR_CONSTANTS_FIXED : TSR_CONSTANTS_ENVIRONMENT;
        place.offset = built_in->where;
        place.stride = built_in->stride;
    } else if (global->buffers) {
        place.layout = tsr_glsl_member_layout(&global->declaration->qualifiers);
    }
    return place;
}

/* The buffer of a block's member is chosen at each use. */
static struct place place_in_memory(const struct global *global)
{
    struct place place = { .kind = PLACE_MEMORY,
                           .type = global->type,
                           .buffer = TSR_MEMORY_SHARED,
                           .offset = global->offset };

    if (global->declaration->block)
        place.layout = tsr_glsl_member_layout(&global->declaration->qualifiers);
    return place;
}

static struct place place_of_global(struct lowering *l, const struct global *global)
{
    struct place initial = { .kind = PLACE_CONSTANT,
                             .type = global->type,
                             .words = global->initial },
                 place;

    if (global->declaration->storage == STORAGE_UNIFORM)
        return place_of_uniform(global);
    if (global->declaration->storage == STORAGE_SUBROUTINE)
        return (struct place){ .kind = PLACE_BUFFER,
                               .type = global->type,
                               .buffer = TSR_CONSTANTS_SUBROUTINES,
                               .offset = global->offset };
    if (global->declaration->storage == STORAGE_BUFFER ||
        global->declaration->storage == STORAGE_SHARED)
        return place_in_memory(global);
    if (lies_in_table(l, global))
        return tsr_glsl_arrayed_place(l, global);
    if (global->declaration->storage == STORAGE_INPUT)
        return tsr_glsl_place_of_value(global->type, read_input(l, global));
    if (global->initial && !global->is_written)
        return initial;
    place = tsr_glsl_new_storage(l, global->type, global->is_indexed);
    if (global->initial)
        tsr_glsl_store(l, &place, tsr_glsl_load(l, &initial));
    return place;
}

/*
 * Words that the code never names are left out, so that gl_FragData[1] writes one buffer alone.
 * The geometry stage cannot tell, as it may emit a vertex above the code that sets it.
 */
static void write_output(struct lowering *l, const struct global *global)
{
    const struct place *place = global->place;
    bool is_partial = place->kind == PLACE_CELLS && l->stage->stage != TSR_STAGE_GEOMETRY;
    struct place word = *place;

    word.type = BASIC(FLOAT);
    for (word.offset = 0; word.offset < global->type->words; word.offset++) {
        if (!is_partial || place->cells[word.offset])
            tsr_ir_output(l->b, global->locations[word.offset], *tsr_glsl_load(l, &word));
    }
}

void tsr_glsl_write_outputs(struct lowering *l)
{
    tsr_session_spend(l->session, l->stage->globals.count);
    for (size_t i = 0; i < l->stage->globals.count; i++) {
        const struct global *global = l->stage->globals.items[i];

        if (global->declaration->storage == STORAGE_OUTPUT && global->is_used &&
            global->is_written && global->locations)
            write_output(l, global);
    }
}

void tsr_glsl_lower_stage(struct session *session, struct tsr_ir_builder *b,
                          struct linked_stage *stage, struct constant_pool *pool)
{
    struct lowering lowering = { .session = session, .b = b, .stage = stage, .pool = pool },
                    *l = &lowering;

    for (size_t i = 0; i < stage->globals.count; i++) {
        struct global *global = stage->globals.items[i];

        if (global->is_used) {
            global->place = tsr_session_scratch(session, 1, sizeof *global->place);
            *global->place = place_of_global(l, global);
        }
    }
    for (size_t i = 0; i < stage->units.count; i++) {
        const struct linked_unit *unit = stage->units.items[i];

        tsr_glsl_inline(
            l, &(struct linked_function){ .definition = &unit->unit->initializers, .unit = unit },
            NULL);
    }
    tsr_glsl_inline(l, stage->main, NULL);
    if (!tsr_stages[stage->stage].emits && !tsr_stages[stage->stage].has_arrayed_outputs)
        tsr_glsl_write_outputs(l);
    tsr_session_check_builder(session, b);
}
