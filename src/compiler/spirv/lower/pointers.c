/* Narrows pointers, and takes what they point to apart into words. */
#include "compiler/spirv/lower/lowering.h"

enum { POINTER_WORDS = 2 };

struct value tsr_spirv_pointer_value(struct lowering *l, const struct pointer *pointer)
{
    struct place *place = allocate(l->m, 1, sizeof *place);
    tsr_ir_value *words = tsr_spirv_new_words(l, POINTER_WORDS);

    *place = pointer->place;
    words[0] = pointer->added;
    words[1] = pointer->element;
    return (struct value){ VALUE_POINTER, POINTER_WORDS, words, .place = place };
}

struct pointer tsr_spirv_as_pointer(struct lowering *l, struct value value)
{
    require(l->m, value.kind == VALUE_POINTER, "an operand is no pointer to a variable");
    return (struct pointer){ *value.place, value.words[0], value.words[1] };
}

struct pointer tsr_spirv_pointer(struct lowering *l, const struct instruction *in, uint32_t index)
{
    return tsr_spirv_as_pointer(l, tsr_spirv_value(l, operand(l->m, in, index)));
}

static bool is_laid_out(const struct place *place)
{
    return place->home->kind >= HOME_UNIFORM_BLOCK;
}

static uint32_t word_size(const struct place *place)
{
    return place->home->kind >= HOME_DEFAULT_BLOCK ? sizeof(uint32_t) : 1;
}

static void select_member(struct place *place, uint32_t index)
{
    const struct member *member = &place->type->members[index];

    place->offset += is_laid_out(place) ? member->decorations.values[DECORATION_OFFSET]
                                        : member->first_word * word_size(place);
    place->type = member->type;
    place->matrix_stride = member->decorations.values[DECORATION_MATRIX_STRIDE];
    place->is_row_major = has_decoration(&member->decorations, DECORATION_ROW_MAJOR);
}

/* Makes the place one of its elements, columns or components, and returns the step between them. */
static uint32_t narrow(struct place *place)
{
    const struct type *type = place->type;
    uint32_t packed = type->element->words * word_size(place);

    place->type = type->element;
    if (!is_laid_out(place))
        return packed;
    if (type->kind == TYPE_ARRAY)
        return type->decorations->values[DECORATION_ARRAY_STRIDE];
    if (type->kind == TYPE_VECTOR)
        return place->component_stride ? place->component_stride : packed;
    if (!place->is_row_major)
        return place->matrix_stride;
    place->component_stride = place->matrix_stride;
    return packed / type->element->length;
}

static uint32_t common_divisor(uint32_t a, uint32_t b)
{
    return b ? common_divisor(b, a % b) : a;
}

static tsr_ir_value multiply_add(struct lowering *l, tsr_ir_value x, uint32_t factor,
                                 tsr_ir_value term)
{
    tsr_ir_value product = tsr_ir_op2(l->b, TSR_IR_IMUL, x, tsr_ir_bits(l->b, factor));

    return tsr_ir_op2(l->b, TSR_IR_IADD, product, term);
}

static void select_outer(struct lowering *l, struct pointer *pointer, tsr_ir_value index)
{
    struct place *place = &pointer->place;

    pointer->element = multiply_add(l, pointer->element, place->type->length, index);
    place->type = place->type->element;
    place->outer_arrays--;
}

/* A subscript that is out of range picks an element that exists. Memory checks a runtime array. */
static void select_subscript(struct lowering *l, struct pointer *pointer, tsr_ir_value index)
{
    struct place *place = &pointer->place;
    uint32_t last = place->type->length - 1, constant;

    if (place->type->length)
        index = tsr_ir_op2(l->b, TSR_IR_UMIN, index, tsr_ir_bits(l->b, last));
    if (place->outer_arrays) {
        select_outer(l, pointer, index);
        return;
    }

    uint32_t stride = narrow(place);

    if (tsr_ir_is_constant(l->b, index, &constant)) {
        place->offset += constant * stride;
        return;
    }
    pointer->added = multiply_add(l, index, stride, pointer->added);
    place->reach += last * stride;
    place->granule = common_divisor(place->granule, stride);
}

static struct pointer part_of(struct lowering *l, const struct pointer *pointer, uint32_t index)
{
    struct pointer part = *pointer;

    tsr_session_spend(l->m->session, 1);
    if (part.place.type->kind == TYPE_STRUCT)
        select_member(&part.place, index);
    else if (part.place.outer_arrays)
        select_outer(l, &part, tsr_ir_bits(l->b, index));
    else
        part.place.offset += index * narrow(&part.place);
    return part;
}

/* In a buffer any word but 0 is true, and we store 1. */
static bool is_stored_boolean(const struct place *place)
{
    return place->type->shape->scalar == TSR_SCALAR_BOOL && word_size(place) > 1;
}

static void load_parts(struct lowering *l, const struct pointer *pointer, tsr_ir_value *words)
{
    const struct place *place = &pointer->place;

    for (uint32_t i = 0; i < place->type->length; i++) {
        struct pointer part = part_of(l, pointer, i);

        load_parts(l, &part, words + part_first_word(place->type, i));
    }
    if (place->type->kind == TYPE_OPAQUE && place->home->kind == HOME_DEFAULT_BLOCK) {
        *words = tsr_ir_op2(l->b, TSR_IR_IADD, pointer->added,
                            tsr_ir_bits(l->b, place->home->base + place->offset));
    } else if (place->type->kind <= TYPE_OPAQUE) {
        for (uint32_t i = 0; i < place->type->words; i++)
            words[i] = tsr_spirv_load_word(l, pointer, i * word_size(place));
        if (is_stored_boolean(place))
            *words = tsr_ir_op2(l->b, TSR_IR_INE, *words, tsr_ir_bits(l->b, 0));
    }
}

struct value tsr_spirv_load(struct lowering *l, const struct pointer *pointer)
{
    const struct type *type = pointer->place.type;

    tsr_spirv_require_size(l->m, type);

    tsr_ir_value *words = tsr_spirv_new_words(l, type->words);
    struct value value = { .count = type->words, .words = words, .type = type };

    load_parts(l, pointer, words);
    if (type->kind == TYPE_OPAQUE && pointer->place.home->kind == HOME_DEFAULT_BLOCK)
        value.place = tsr_spirv_pointer_value(l, pointer).place;
    return value;
}

static void store_parts(struct lowering *l, const struct pointer *pointer,
                        const tsr_ir_value *words)
{
    const struct place *place = &pointer->place;

    for (uint32_t i = 0; i < place->type->length; i++) {
        struct pointer part = part_of(l, pointer, i);

        store_parts(l, &part, words + part_first_word(place->type, i));
    }
    for (uint32_t i = 0; place->type->kind <= TYPE_OPAQUE && i < place->type->words; i++) {
        tsr_ir_value word = is_stored_boolean(place)
                                ? tsr_ir_op2(l->b, TSR_IR_AND, words[i], tsr_ir_bits(l->b, 1))
                                : words[i];

        tsr_spirv_store_word(l, pointer, i * word_size(place), word);
    }
}

void tsr_spirv_store(struct lowering *l, const struct pointer *pointer, const tsr_ir_value *words,
                     uint32_t count)
{
    require(l->m, count == pointer->place.type->words, "a stored value has the wrong type");
    store_parts(l, pointer, words);
}

static void lower_access_chain(struct lowering *l, const struct instruction *in)
{
    struct pointer pointer = tsr_spirv_pointer(l, in, 0);

    for (uint32_t i = 1; i < in->count; i++) {
        const struct type *type = pointer.place.type;

        require(l->m, type->kind >= TYPE_VECTOR, "there are too many indices");
        if (type->kind == TYPE_STRUCT) {
            uint32_t index = tsr_spirv_integer(l->m, in->operands[i]);

            require(l->m, index < type->length, "the structure has no such member");
            select_member(&pointer.place, index);
        } else {
            select_subscript(l, &pointer, tsr_spirv_scalar(l, in, i, OF_INTEGER));
        }
    }
    tsr_spirv_bind(l, in->result, tsr_spirv_pointer_value(l, &pointer));
}

static void lower_store(struct lowering *l, const struct instruction *in)
{
    struct pointer target = tsr_spirv_pointer(l, in, 0);

    if (target.place.home->kind == HOME_CONSTANT &&
        target.place.variable->stored_constant == operand(l->m, in, 1))
        return; /* it holds that already */

    struct value value = tsr_spirv_data(l, in, 1);

    tsr_spirv_store(l, &target, value.words, value.count);
}

static void lower_copy(struct lowering *l, const struct instruction *in)
{
    struct pointer target = tsr_spirv_pointer(l, in, 0), source = tsr_spirv_pointer(l, in, 1);
    struct value value = tsr_spirv_load(l, &source);

    tsr_spirv_store(l, &target, value.words, value.count);
}

static void lower_array_length(struct lowering *l, const struct instruction *in)
{
    struct tsr_ir_builder *b = l->b;
    struct pointer pointer = tsr_spirv_pointer(l, in, 0);
    struct place *place = &pointer.place;

    require(l->m,
            place->home->kind == HOME_STORAGE_BLOCK && place->type->kind == TYPE_STRUCT &&
                operand(l->m, in, 1) < place->type->length,
            "only a member of a storage block has a length at run time");
    select_member(place, in->operands[1]);

    tsr_ir_value start = tsr_ir_bits(b, place->offset);
    tsr_ir_value end = tsr_ir_op2(b, TSR_IR_UMAX, tsr_spirv_memory_size(l, &pointer), start);
    tsr_ir_value stride = tsr_ir_bits(b, place->type->decorations->values[DECORATION_ARRAY_STRIDE]);
    tsr_ir_value length =
        tsr_ir_op2(b, TSR_IR_UDIV, tsr_ir_op2(b, TSR_IR_ISUB, end, start), stride);

    tsr_spirv_give_numbers(l, in, &length, 1);
}

static void lower_load(struct lowering *l, const struct instruction *in)
{
    struct pointer source = tsr_spirv_pointer(l, in, 0);

    tsr_spirv_bind(l, in->result, tsr_spirv_load(l, &source));
}

static void lower_variable(struct lowering *l, const struct instruction *in)
{
    tsr_spirv_start_variable(l, tsr_spirv_id(l->m, in->result)->variable);
}

bool tsr_spirv_lower_memory(struct lowering *l, const struct instruction *in)
{
    static void (*const handlers[])(struct lowering *, const struct instruction *) = {
        [SpvOpVariable] = lower_variable,
        [SpvOpLoad] = lower_load,
        [SpvOpStore] = lower_store,
        [SpvOpCopyMemory] = lower_copy,
        [SpvOpAccessChain] = lower_access_chain,
        [SpvOpInBoundsAccessChain] = lower_access_chain,
        [SpvOpArrayLength] = lower_array_length,
    };

    if (in->op >= TSR_COUNT(handlers) || !handlers[in->op])
        return false;
    handlers[in->op](l, in);
    return true;
}
