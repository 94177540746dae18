/* Narrows, loads and stores places. */
#include "compiler/glsl/lower/lowering.h"

#include <string.h>

/* Up to this size, choosing among the elements is cheaper than a gather from memory. */
enum { MOST_WORDS_TO_CHOOSE_FROM = 8 };

tsr_ir_value *tsr_glsl_new_value(struct lowering *l, size_t words)
{
    tsr_session_spend(l->session, words);
    return tsr_session_scratch(l->session, words, sizeof(tsr_ir_value));
}

tsr_ir_value *tsr_glsl_clear_value(struct lowering *l, tsr_ir_value *value, size_t words)
{
    for (size_t i = 0; i < words; i++)
        value[i] = tsr_ir_bits(l->b, 0);
    return value;
}

struct place tsr_glsl_place_of_value(const struct type *type, const tsr_ir_value *values)
{
    return (struct place){ .kind = PLACE_VALUES, .type = type, .values = values };
}

struct place tsr_glsl_new_storage(struct lowering *l, const struct type *type, bool is_indexed)
{
    if (is_indexed)
        return (struct place){ .kind = PLACE_ARRAY,
                               .type = type,
                               .array = tsr_ir_declare(l->b, type->words) };
    return (struct place){ .kind = PLACE_CELLS,
                           .type = type,
                           .cells = tsr_glsl_new_value(l, type->words) };
}

/* Selections */

/* Whether it has a layout, and counts in bytes. */
static bool is_laid_out(const struct place *place)
{
    return place->kind == PLACE_BUFFER || place->kind == PLACE_MEMORY;
}

static uint32_t subscript_stride(const struct place *place, const struct type *element)
{
    if (!is_laid_out(place))
        return element->words;
    if (place->stride)
        return place->stride;
    if (place->type->base == BASE_ARRAY)
        return tsr_glsl_array_stride(element, place->layout);
    if (tsr_glsl_is_matrix(place->type))
        return place->layout.row_major ? 4 * tsr_glsl_component_words(element)
                                       : tsr_glsl_matrix_stride(place->type, place->layout);
    return 4 * element->words;
}

/* Makes the place one of its elements, and returns the distance between them. */
static uint32_t narrow(struct place *place)
{
    const struct type *element = tsr_glsl_indexed_type(place->type);
    uint32_t stride = subscript_stride(place, element);

    place->stride = place->layout.row_major && tsr_glsl_is_matrix(place->type)
                        ? tsr_glsl_matrix_stride(place->type, place->layout)
                        : 0;
    place->type = element;
    place->is_swizzled = false;
    return stride;
}

static void select_element(struct place *place, uint32_t index)
{
    if (place->is_swizzled)
        index = place->swizzle[index];
    place->offset += index * narrow(place);
}

static void choose_element(struct lowering *l, struct place *place, tsr_ir_value index)
{
    const struct type *element = tsr_glsl_indexed_type(place->type);
    const tsr_ir_value *all = tsr_glsl_load(l, place);
    tsr_ir_value *chosen =
        memcpy(tsr_glsl_new_value(l, element->words), all, element->words * sizeof *all);

    tsr_session_spend(l->session, place->type->words);
    for (uint32_t i = 1; i < tsr_glsl_index_count(place->type); i++) {
        tsr_ir_value is_it = tsr_ir_op2(l->b, TSR_IR_IEQ, index, tsr_ir_bits(l->b, i));

        for (uint32_t word = 0; word < element->words; word++)
            chosen[word] = tsr_ir_select(l->b, is_it, all[i * element->words + word], chosen[word]);
    }
    *place = tsr_glsl_place_of_value(element, chosen);
}

static uint32_t pooled_offset(struct lowering *l, const uint32_t *words, uint32_t count)
{
    struct constant_pool *pool = l->pool;
    struct name *known = tsr_glsl_intern_pair(l->session, &pool->known, words, count);

    if (!known->meaning) {
        tsr_session_spend(l->session, count);
        LIST_APPEND(l->session, pool->entries, (struct pooled_constant){ words, count, pool->end });
        /* A list that grows leaves its old items in the arena, so the pointer stays good. */
        known->meaning = &pool->entries.items[pool->entries.count - 1];
        pool->end += 4 * count;
    }
    return ((const struct pooled_constant *)known->meaning)->offset;
}

static tsr_ir_value unswizzle(struct lowering *l, const struct place *place, tsr_ir_value index)
{
    uint32_t table = 0;

    for (unsigned i = 0; i < place->type->components; i++)
        table |= place->swizzle[i] << 2 * i;
    index = tsr_ir_op2(l->b, TSR_IR_IADD, index, index);
    index = tsr_ir_op2(l->b, TSR_IR_USHR, tsr_ir_bits(l->b, table), index);
    return tsr_ir_op2(l->b, TSR_IR_AND, index, tsr_ir_bits(l->b, 3));
}

static uint32_t highest_component(const struct place *place)
{
    uint32_t highest = 0;

    for (unsigned i = 0; i < place->type->components; i++)
        highest = TSR_MAX(highest, place->swizzle[i]);
    return highest;
}

/* As narrow(), for a subscript up to `last` that moves the dynamic offset. */
static uint32_t narrow_at_run_time(struct place *place, uint32_t last)
{
    if (!tsr_glsl_is_arrayed(place))
        return narrow(place);

    uint32_t highest = place->is_swizzled ? highest_component(place) : last;
    uint32_t stride = highest ? tsr_glsl_location_stride(place) : 0;

    place->reach += highest * stride;
    narrow(place);
    return stride;
}

/*
 * A subscript that is out of range picks an element that exists. In an array that runs to the end
 * of its buffer it picks one past the largest buffer, where loads give 0 and stores do nothing.
 */
static uint32_t highest_subscript(const struct place *place)
{
    if (!tsr_glsl_is_unsized(place->type))
        return tsr_glsl_index_count(place->type) - 1;
    return tsr_div_round_up(TSR_MAX_STORAGE_BLOCK_BYTES - place->offset,
                            subscript_stride(place, place->type->element));
}

void tsr_glsl_select_subscript(struct lowering *l, struct place *place, tsr_ir_value index)
{
    uint32_t last = highest_subscript(place), constant;
    tsr_ir_value distance;

    if (tsr_glsl_is_arrayed(place) && !place->vertex) {
        place->vertex = index;
        narrow(place);
        return;
    }
    if (tsr_ir_is_constant(l->b, index, &constant)) {
        select_element(place, TSR_MIN(constant, last));
        return;
    }
    if (place->kind == PLACE_CONSTANT && place->type->words > MOST_WORDS_TO_CHOOSE_FROM) {
        place->offset = pooled_offset(l, place->words + place->offset, place->type->words);
        place->kind = PLACE_BUFFER;
        place->buffer = TSR_CONSTANTS_PROGRAM;
    }
    if (!is_laid_out(place) && !tsr_glsl_is_arrayed(place) && place->kind != PLACE_ARRAY) {
        choose_element(l, place, index);
        return;
    }
    index = tsr_ir_op2(l->b, TSR_IR_UMIN, index, tsr_ir_bits(l->b, last));
    if (place->is_swizzled)
        index = unswizzle(l, place, index);
    distance =
        tsr_ir_op2(l->b, TSR_IR_IMUL, index, tsr_ir_bits(l->b, narrow_at_run_time(place, last)));
    place->dynamic_offset = place->dynamic_offset
                                ? tsr_ir_op2(l->b, TSR_IR_IADD, place->dynamic_offset, distance)
                                : distance;
}

void tsr_glsl_select_field(struct place *place, const struct field *field)
{
    place->offset +=
        is_laid_out(place) ? tsr_glsl_field_offset(field, place->layout) : field->first_word;
    place->type = field->type;
}

void tsr_glsl_select_swizzle(struct place *place, const struct type *type, const uint8_t *swizzle)
{
    uint8_t combined[4] = { 0 };

    if (type->components == 1) {
        select_element(place, swizzle[0]);
        return;
    }
    for (unsigned i = 0; i < type->components; i++)
        combined[i] = place->is_swizzled ? place->swizzle[swizzle[i]] : swizzle[i];
    memcpy(place->swizzle, combined, sizeof combined);
    place->is_swizzled = true;
    place->type = type;
}

void tsr_glsl_select_part(struct lowering *l, struct place *place,
                          const struct expression *selection, tsr_ir_value subscript)
{
    if (selection->kind == EXPRESSION_INDEX)
        tsr_glsl_select_subscript(l, place, subscript);
    else if (selection->kind == EXPRESSION_FIELD)
        tsr_glsl_select_field(place, selection->field);
    else
        tsr_glsl_select_swizzle(place, selection->type, selection->swizzle);
}

/* Loads and stores */

tsr_ir_value tsr_glsl_address(struct lowering *l, const struct place *place, uint32_t distance)
{
    tsr_ir_value fixed = tsr_ir_bits(l->b, place->offset + distance);

    return place->dynamic_offset ? tsr_ir_op2(l->b, TSR_IR_IADD, place->dynamic_offset, fixed)
                                 : fixed;
}

static tsr_ir_variable cell(struct lowering *l, const struct place *place, uint32_t word)
{
    uint32_t *entry = &place->cells[place->offset + word];

    if (!*entry)
        *entry = tsr_ir_declare(l->b, 1) + 1;
    return *entry - 1;
}

tsr_ir_value tsr_glsl_is_chosen(struct lowering *l, const struct buffer_choice *choice, uint32_t i)
{
    return tsr_ir_op2(l->b, TSR_IR_IEQ, choice->index, tsr_ir_bits(l->b, i));
}

static tsr_ir_value read_word(struct lowering *l, enum place_kind kind, unsigned buffer,
                              tsr_ir_value offset)
{
    return kind == PLACE_MEMORY ? tsr_ir_memory_load(l->b, buffer, offset)
                                : tsr_ir_uniform(l->b, buffer, offset);
}

static tsr_ir_value load_buffer_word(struct lowering *l, const struct place *place, uint32_t word)
{
    const struct buffer_choice *choice = place->choice;
    tsr_ir_value offset = tsr_glsl_address(l, place, 4 * word);
    tsr_ir_value value =
        read_word(l, place->kind, choice ? choice->buffers[0] : place->buffer, offset);

    for (uint32_t i = 1; choice && i < choice->count; i++) {
        tsr_ir_value other = read_word(l, place->kind, choice->buffers[i], offset);

        value = tsr_ir_select(l->b, tsr_glsl_is_chosen(l, choice, i), other, value);
    }
    return value;
}

/* The value of an opaque type is its offset; see struct global. */
static void load_scalar(struct lowering *l, const struct place *place, tsr_ir_value *out)
{
    if (tsr_glsl_is_opaque(place->type)) {
        *out = tsr_glsl_address(l, place, 0);
        return;
    }
    for (uint32_t i = 0; i < place->type->words; i++)
        out[i] = load_buffer_word(l, place, i);
    if (place->type->base == BASE_BOOL)
        *out = tsr_ir_op2(l->b, TSR_IR_INE, *out, tsr_ir_bits(l->b, 0));
}

/* Fields, elements, columns or components; 0 for what has none. */
static uint32_t part_count(const struct type *type)
{
    if (type->base >= BASE_STRUCT)
        return type->length;
    return type->components > 1 ? tsr_glsl_index_count(type) : 0;
}

static struct place part_of(const struct place *place, uint32_t index)
{
    struct place part = *place;

    if (place->type->base == BASE_STRUCT)
        tsr_glsl_select_field(&part, &place->type->fields[index]);
    else
        select_element(&part, index);
    return part;
}

static void load_buffer(struct lowering *l, const struct place *place, tsr_ir_value *out)
{
    uint32_t count = part_count(place->type);

    tsr_session_spend(l->session, count);
    if (!count)
        load_scalar(l, place, out);
    for (uint32_t i = 0; i < count; i++) {
        struct place part = part_of(place, i);

        load_buffer(l, &part, out);
        out += part.type->words;
    }
}

/* In memory, true is 1. */
static void store_parts(struct lowering *l, const struct place *place, const tsr_ir_value *values)
{
    uint32_t count = part_count(place->type);

    tsr_session_spend(l->session, count);
    for (uint32_t i = 0; !count && i < place->type->words; i++) {
        tsr_ir_value word = values[i];

        if (place->type->base == BASE_BOOL)
            word = tsr_convert_scalar(l->b, word, TSR_SCALAR_BOOL, TSR_SCALAR_UINT);
        tsr_ir_memory_store(l->b, place->buffer, tsr_glsl_address(l, place, 4 * i), word);
    }
    for (uint32_t i = 0; i < count; i++) {
        struct place part = part_of(place, i);

        store_parts(l, &part, values);
        values += part.type->words;
    }
}

static void store_memory(struct lowering *l, const struct place *place, const tsr_ir_value *values)
{
    const struct buffer_choice *choice = place->choice;
    struct place one = *place;

    if (!choice)
        store_parts(l, place, values);
    for (uint32_t i = 0; choice && i < choice->count; i++) {
        one.buffer = choice->buffers[i];
        tsr_ir_if(l->b, tsr_glsl_is_chosen(l, choice, i));
        store_parts(l, &one, values);
        tsr_ir_end(l->b);
    }
}

/* Where a word of the value is, counted from the place's offset. */
static uint32_t unswizzle_word(const struct place *place, uint32_t word)
{
    uint32_t size = place->is_swizzled ? tsr_glsl_component_words(place->type) : 0;

    return size ? place->swizzle[word / size] * size + word % size : word;
}

static tsr_ir_value load_word(struct lowering *l, const struct place *place, uint32_t word)
{
    tsr_ir_variable variable;

    if (place->kind == PLACE_VALUES)
        return place->values[place->offset + word];
    if (place->kind == PLACE_CONSTANT)
        return tsr_ir_bits(l->b, place->words[place->offset + word]);
    if (place->kind == PLACE_ARRAY)
        return tsr_ir_load(l->b, place->array, tsr_glsl_address(l, place, word));
    if (tsr_glsl_is_arrayed(place))
        return tsr_glsl_load_arrayed(l, place, word);
    variable = cell(l, place, word);
    return tsr_ir_load(l->b, variable, tsr_ir_bits(l->b, 0));
}

const tsr_ir_value *tsr_glsl_load(struct lowering *l, const struct place *place)
{
    tsr_ir_value *values;

    if (place->kind == PLACE_VALUES && !place->is_swizzled)
        return place->values + place->offset;
    values = tsr_glsl_new_value(l, place->type->words);
    if (is_laid_out(place)) {
        load_buffer(l, place, values);
        return values;
    }
    for (uint32_t i = 0; i < place->type->words; i++)
        values[i] = load_word(l, place, unswizzle_word(place, i));
    return values;
}

void tsr_glsl_store(struct lowering *l, const struct place *place, const tsr_ir_value *values)
{
    tsr_ir_value zero = tsr_ir_bits(l->b, 0);

    if (place->kind == PLACE_MEMORY) {
        store_memory(l, place, values);
        return;
    }
    tsr_session_spend(l->session, place->type->words);
    for (uint32_t i = 0; i < place->type->words; i++) {
        uint32_t word = unswizzle_word(place, i);

        if (place->kind == PLACE_ARRAY)
            tsr_ir_store(l->b, place->array, tsr_glsl_address(l, place, word), values[i]);
        else if (place->kind == PLACE_OUTPUT)
            tsr_glsl_store_arrayed(l, place, word, values[i]);
        else
            tsr_ir_store(l->b, cell(l, place, word), zero, values[i]);
    }
}
