/*
 * Reads and writes one word in each kind of home. Where the IR cannot pick the word or the buffer
 * at run time, each candidate is tried.
 */
#include "compiler/functions/system.h"
#include "compiler/spirv/lower/lowering.h"

static tsr_ir_value equals(struct lowering *l, tsr_ir_value x, uint32_t constant)
{
    /* Long chains must not outrun the limits. */
    tsr_spirv_check_builder(l);
    return tsr_ir_op2(l->b, TSR_IR_IEQ, x, tsr_ir_bits(l->b, constant));
}

static tsr_ir_value address(struct lowering *l, const struct pointer *pointer, uint32_t offset)
{
    const struct place *place = &pointer->place;
    uint32_t base = place->home->kind == HOME_ARRAY ? 0 : place->home->base;

    return tsr_ir_op2(l->b, TSR_IR_IADD, pointer->added,
                      tsr_ir_bits(l->b, base + place->offset + offset));
}

/* Inputs, outputs and cells */

static struct tsr_ir_varying of_vertex(struct lowering *l, const struct pointer *pointer,
                                       unsigned location)
{
    return (struct tsr_ir_varying){ pointer->element, tsr_ir_bits(l->b, 0), location, 1 };
}

static tsr_ir_value read_location(struct lowering *l, const struct pointer *pointer,
                                  unsigned location)
{
    const tsr_ir_value *offset = l->interpolation_offset;

    if (tsr_stages[l->m->stage].has_arrayed_inputs)
        return tsr_ir_vertex_input(l->b, of_vertex(l, pointer, location));
    return offset ? tsr_ir_interpolate(l->b, location, offset[0], offset[1])
                  : tsr_ir_input(l->b, location);
}

/* `is_linear` says whether the value is one that varies evenly over the screen. */
static tsr_ir_value at_offset(struct lowering *l, tsr_ir_value value, bool is_linear)
{
    return is_linear && l->interpolation_offset
               ? tsr_ir_extrapolate(l->b, value, l->interpolation_offset)
               : value;
}

static tsr_ir_value read_system(struct lowering *l, enum tsr_system_value which)
{
    if (which == TSR_SYSTEM_SAMPLE_ID || which == TSR_SYSTEM_SAMPLE_X ||
        which == TSR_SYSTEM_SAMPLE_Y)
        tsr_ir_layout(l->b)->shades_samples = true;
    return at_offset(l, tsr_ir_system(l->b, which),
                     which == TSR_SYSTEM_POINT_S || which == TSR_SYSTEM_POINT_T);
}

static tsr_ir_value read_input(struct lowering *l, const struct pointer *pointer,
                               struct varying_word word)
{
    uint64_t modes = l->m->modes.declared;

    switch (word.source) {
    case SOURCE_LOCATION:
        return read_location(l, pointer, word.index);
    case SOURCE_SYSTEM:
        return read_system(l, word.index);
    case SOURCE_FRAG_COORD:
        return at_offset(l,
                         tsr_ir_frag_coord(l->b, word.index, modes & MODE(OriginUpperLeft),
                                           modes & MODE(PixelCenterInteger)),
                         true);
    case SOURCE_GLOBAL_ID:
        return tsr_ir_global_id(l->b, word.index);
    case SOURCE_LOCAL_INDEX:
        return tsr_ir_local_index(l->b);
    case SOURCE_GROUP_SIZE:
        return tsr_ir_bits(l->b, l->m->modes.group_size[word.index]);
    default:
        return tsr_ir_bits(l->b, 0);
    }
}

static bool is_patch_memory(const struct lowering *l, const struct home *home)
{
    return home->kind == HOME_OUTPUT && tsr_stages[l->m->stage].has_arrayed_outputs;
}

static tsr_ir_value load_fixed(struct lowering *l, const struct pointer *pointer, uint32_t word)
{
    const struct home *home = pointer->place.home;

    if (home->kind != HOME_CELLS)
        home->varying->is_touched[word] = true;
    if (home->kind == HOME_INPUT)
        return read_input(l, pointer, home->varying->words[word]);
    if (is_patch_memory(l, home))
        return tsr_ir_load_output(l->b, of_vertex(l, pointer, home->varying->words[word].index));
    return tsr_ir_load(l->b, home->base + word, tsr_ir_bits(l->b, 0));
}

static void store_fixed(struct lowering *l, const struct pointer *pointer, uint32_t word,
                        tsr_ir_value value)
{
    const struct home *home = pointer->place.home;

    if (home->kind != HOME_CELLS)
        home->varying->is_touched[word] = true;
    if (is_patch_memory(l, home)) {
        tsr_ir_store_output(l->b, of_vertex(l, pointer, home->varying->words[word].index), value);
        return;
    }
    tsr_spirv_store_cells(l, home->base + word, &value, 1);
    if (home->kind == HOME_OUTPUT && home->varying->words[word].source == SOURCE_LOCATION)
        tsr_ir_output(l->b, home->varying->words[word].index, value);
}

/*
 * The stages with vertices to choose from can choose a location too, if the candidates lie evenly.
 * `count` is 0 otherwise.
 */
static struct tsr_ir_varying as_one_range(struct lowering *l, const struct pointer *pointer,
                                          uint32_t word)
{
    const struct place *place = &pointer->place;
    const struct home *home = place->home;
    struct tsr_ir_varying range = { .vertex = pointer->element };

    if (!place->reach ||
        !(is_patch_memory(l, home) ||
          (home->kind == HOME_INPUT && tsr_stages[l->m->stage].has_arrayed_inputs)))
        return range;

    const struct varying_word *words = home->varying->words + word;
    int step = words[place->granule].index - words->index,
        last = (int)(place->reach / place->granule);

    tsr_session_spend(l->m->session, last);
    for (int i = 0; i <= last; i++) {
        const struct varying_word *candidate = &words[i * place->granule];

        if (step <= 0 || candidate->source != SOURCE_LOCATION ||
            candidate->index != words->index + i * step)
            return range;
        home->varying->is_touched[word + i * place->granule] = true;
    }
    range.first = words->index;
    range.count = last * step + 1;
    range.offset = pointer->added;
    if (step != (int)place->granule) {
        range.offset =
            tsr_ir_op2(l->b, TSR_IR_UDIV, range.offset, tsr_ir_bits(l->b, place->granule));
        range.offset = tsr_ir_op2(l->b, TSR_IR_IMUL, range.offset, tsr_ir_bits(l->b, step));
    }
    return range;
}

static tsr_ir_value load_any(struct lowering *l, const struct pointer *pointer, uint32_t word)
{
    const struct place *place = &pointer->place;
    struct tsr_ir_varying range = as_one_range(l, pointer, word);

    if (range.count)
        return (place->home->kind == HOME_INPUT ? tsr_ir_vertex_input : tsr_ir_load_output)(l->b,
                                                                                            range);

    tsr_ir_value value = load_fixed(l, pointer, word);

    for (uint32_t added = place->reach; added; added -= place->granule) {
        tsr_ir_value other = load_fixed(l, pointer, word + added);

        value = tsr_ir_select(l->b, equals(l, pointer->added, added), other, value);
    }
    return value;
}

static void store_any(struct lowering *l, const struct pointer *pointer, uint32_t word,
                      tsr_ir_value value)
{
    const struct place *place = &pointer->place;
    struct tsr_ir_varying range = as_one_range(l, pointer, word);

    if (range.count) {
        tsr_ir_store_output(l->b, range, value);
    } else if (!place->reach) {
        store_fixed(l, pointer, word, value);
    } else {
        for (uint32_t added = 0; added <= place->reach; added += place->granule) {
            tsr_ir_if(l->b, equals(l, pointer->added, added));
            store_fixed(l, pointer, word + added, value);
            tsr_ir_end(l->b);
        }
    }
}

/* Buffers */

struct access {
    enum tsr_ir_op op;
    enum tsr_ir_atomic atomic;
    tsr_ir_value offset, value, expected;
};

static tsr_ir_value access_one(struct lowering *l, uint32_t buffer, const struct access *access)
{
    switch (access->op) {
    case TSR_IR_UNIFORM:
        return tsr_ir_uniform(l->b, buffer, access->offset);
    case TSR_IR_MEMORY_SIZE:
        return tsr_ir_memory_size(l->b, buffer);
    case TSR_IR_MEMORY_LOAD:
        return tsr_ir_memory_load(l->b, buffer, access->offset);
    case TSR_IR_MEMORY_ATOMIC:
        return tsr_ir_memory_atomic(l->b, buffer, access->atomic, access->offset, access->value,
                                    access->expected);
    default:
        tsr_ir_memory_store(l->b, buffer, access->offset, access->value);
        return access->value;
    }
}

static tsr_ir_value access_buffer(struct lowering *l, const struct pointer *pointer,
                                  struct access access)
{
    const struct home *home = pointer->place.home;
    uint32_t element;

    if (tsr_ir_is_constant(l->b, pointer->element, &element))
        return access_one(l, home->first_buffer + element, &access);

    tsr_ir_variable cell = tsr_spirv_new_cells(l, 1);

    for (element = 0; element < home->buffer_count; element++) {
        tsr_ir_if(l->b, equals(l, pointer->element, element));

        tsr_ir_value result = access_one(l, home->first_buffer + element, &access);

        tsr_spirv_store_cells(l, cell, &result, 1);
        tsr_ir_end(l->b);
    }
    return *tsr_spirv_load_cells(l, cell, 1);
}

static bool is_memory(const struct home *home)
{
    return home->kind == HOME_MEMORY || home->kind == HOME_STORAGE_BLOCK;
}

tsr_ir_value tsr_spirv_load_word(struct lowering *l, const struct pointer *pointer, uint32_t offset)
{
    const struct home *home = pointer->place.home;

    if (home->kind == HOME_ARRAY)
        return tsr_ir_load(l->b, home->base, address(l, pointer, offset));
    if (home->kind < HOME_DEFAULT_BLOCK)
        return load_any(l, pointer, pointer->place.offset + offset);
    return access_buffer(l, pointer,
                         (struct access){ is_memory(home) ? TSR_IR_MEMORY_LOAD : TSR_IR_UNIFORM,
                                          .offset = address(l, pointer, offset) });
}

void tsr_spirv_store_word(struct lowering *l, const struct pointer *pointer, uint32_t offset,
                          tsr_ir_value value)
{
    const struct home *home = pointer->place.home;

    if (home->kind == HOME_ARRAY)
        tsr_ir_store(l->b, home->base, address(l, pointer, offset), value);
    else if (home->kind == HOME_CELLS || home->kind == HOME_OUTPUT)
        store_any(l, pointer, pointer->place.offset + offset, value);
    else if (is_memory(home))
        access_buffer(l, pointer,
                      (struct access){ TSR_IR_MEMORY_STORE, .offset = address(l, pointer, offset),
                                       .value = value });
    else
        tsr_spirv_fail(l->m, "%%%u cannot be written", pointer->place.variable->id);
}

tsr_ir_value tsr_spirv_memory_atomic(struct lowering *l, const struct pointer *pointer,
                                     enum tsr_ir_atomic atomic, tsr_ir_value value,
                                     tsr_ir_value expected)
{
    require(l->m, is_memory(pointer->place.home), "that storage class has no atomic operations");
    return access_buffer(
        l, pointer,
        (struct access){ TSR_IR_MEMORY_ATOMIC, atomic, address(l, pointer, 0), value, expected });
}

tsr_ir_value tsr_spirv_memory_size(struct lowering *l, const struct pointer *pointer)
{
    return access_buffer(l, pointer, (struct access){ .op = TSR_IR_MEMORY_SIZE });
}
