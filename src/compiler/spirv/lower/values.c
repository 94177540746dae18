/*
 * What the ids stand for while code is lowered. SPIR-V lets a value be used wherever its block
 * dominates, and the IR only inside its construct, so a value that escapes its block is also
 * stored. The optimiser removes the stores that nothing loads.
 */
#include <string.h>

#include "compiler/spirv/lower/lowering.h"

void tsr_spirv_check_builder(struct lowering *l)
{
    tsr_session_check_builder(l->m->session, l->b);
}

tsr_ir_value *tsr_spirv_new_words(struct lowering *l, uint32_t count)
{
    return allocate(l->m, count, sizeof(tsr_ir_value));
}

tsr_ir_variable tsr_spirv_new_cells(struct lowering *l, uint32_t count)
{
    tsr_ir_variable first = count ? tsr_ir_declare(l->b, 1) : 0;

    tsr_session_spend(l->m->session, count);
    for (uint32_t i = 1; i < count; i++)
        tsr_ir_declare(l->b, 1);
    return first;
}

void tsr_spirv_store_cells(struct lowering *l, tsr_ir_variable first, const tsr_ir_value *words,
                           uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        tsr_ir_store(l->b, first + i, tsr_ir_bits(l->b, 0), words[i]);
}

tsr_ir_value *tsr_spirv_load_cells(struct lowering *l, tsr_ir_variable first, uint32_t count)
{
    tsr_ir_value *words = tsr_spirv_new_words(l, count);

    for (uint32_t i = 0; i < count; i++)
        words[i] = tsr_ir_load(l->b, first + i, tsr_ir_bits(l->b, 0));
    return words;
}

static bool is_constant(const struct lowering *l, tsr_ir_value value)
{
    uint32_t bits;

    return tsr_ir_is_constant(l->b, value, &bits);
}

struct result *tsr_spirv_result(struct lowering *l, uint32_t id)
{
    struct id *entry = tsr_spirv_id(l->m, id);

    if (!entry->result)
        entry->result = allocate(l->m, 1, sizeof *entry->result);
    return entry->result;
}

void tsr_spirv_bind(struct lowering *l, uint32_t id, struct value value)
{
    struct result *result = tsr_spirv_result(l, id);

    result->call = l->call;
    result->value = value;
    result->scope = (struct scope){ l->depth, l->open_serials[l->depth] };
    if (!tsr_spirv_id(l->m, id)->escapes || !l->linker)
        return;
    result->spill = tsr_spirv_new_cells(l, value.count);
    for (uint32_t i = 0; i < value.count; i++) {
        if (!is_constant(l, value.words[i]))
            tsr_spirv_store_cells(l, result->spill + i, value.words + i, 1);
    }
}

void tsr_spirv_give(struct lowering *l, const struct instruction *in, const tsr_ir_value *words,
                    uint32_t count)
{
    const struct type *type = tsr_spirv_value_type(l->m, in->type);

    require(l->m, count == type->words, "the result has the wrong type");
    tsr_spirv_bind(l, in->result, (struct value){ .count = count, .words = words, .type = type });
}

uint32_t tsr_spirv_split(struct lowering *l, tsr_ir_value *words, const tsr_ir_value *components,
                         unsigned count)
{
    uint32_t length = 0;

    for (unsigned i = 0; i < count; i++) {
        if (tsr_ir_is_64_bits(l->b, components[i])) {
            words[length++] = tsr_ir_op1(l->b, TSR_IR_LOW, components[i]);
            words[length++] = tsr_ir_op1(l->b, TSR_IR_HIGH, components[i]);
        } else {
            words[length++] = components[i];
        }
    }
    return length;
}

void tsr_spirv_give_numbers(struct lowering *l, const struct instruction *in,
                            const tsr_ir_value *components, unsigned count)
{
    tsr_ir_value *words = tsr_spirv_new_words(l, 2 * count);

    tsr_spirv_check_builder(l);
    tsr_spirv_give(l, in, words, tsr_spirv_split(l, words, components, count));
}

static struct value value_of_constant(struct lowering *l, const struct id *constant)
{
    uint32_t count = constant->type->words;
    tsr_ir_value *words = tsr_spirv_new_words(l, count);

    for (uint32_t i = 0; i < count; i++)
        words[i] = tsr_ir_bits(l->b, constant->words[i]);
    return (struct value){ .count = count, .words = words, .type = constant->type };
}

static struct value reload(struct lowering *l, const struct result *result)
{
    struct value value = result->value;
    tsr_ir_value *words = tsr_spirv_load_cells(l, result->spill, value.count);

    for (uint32_t i = 0; i < value.count; i++) {
        if (is_constant(l, value.words[i]))
            words[i] = value.words[i];
    }
    value.words = words;
    return value;
}

struct value tsr_spirv_value(struct lowering *l, uint32_t id)
{
    const struct id *entry = tsr_spirv_id(l->m, id);
    const struct result *result = entry->result;

    if (entry->kind == ID_CONSTANT)
        return value_of_constant(l, entry);
    if (entry->kind == ID_VARIABLE && l->linker)
        return tsr_spirv_point_at(l, entry->variable);
    if (entry->kind != ID_RESULT || !result || result->call != l->call)
        tsr_spirv_fail(l->m, "%%%u has no value here", id);
    if (result->scope.depth <= l->depth &&
        l->open_serials[result->scope.depth] == result->scope.serial)
        return result->value;
    require(l->m, entry->escapes, "a value is used where its definition does not dominate");
    return reload(l, result);
}

struct value tsr_spirv_data(struct lowering *l, const struct instruction *in, uint32_t index)
{
    struct value value = tsr_spirv_value(l, operand(l->m, in, index));

    if (value.kind != VALUE_DATA)
        tsr_spirv_fail(l->m, "%%%u is a pointer, where data is needed", in->operands[index]);
    return value;
}

struct numbers tsr_spirv_numbers(struct lowering *l, const struct instruction *in, uint32_t index,
                                 unsigned scalars)
{
    struct value value = tsr_spirv_data(l, in, index);
    const struct tsr_data_type *shape = value.type->shape;
    struct numbers numbers = { .shape = shape, .count = shape->columns * shape->rows };

    if (!numbers.count || !(scalars >> shape->scalar & 1))
        tsr_spirv_fail(l->m, "%%%u has the wrong type", in->operands[index]);
    for (unsigned i = 0; i < numbers.count; i++) {
        numbers.at[i] =
            shape->scalar == TSR_SCALAR_DOUBLE
                ? tsr_ir_op2(l->b, TSR_IR_PACK, value.words[2 * i], value.words[2 * i + 1])
                : value.words[i];
    }
    return numbers;
}

tsr_ir_value tsr_spirv_scalar(struct lowering *l, const struct instruction *in, uint32_t index,
                              unsigned scalars)
{
    struct numbers numbers = tsr_spirv_numbers(l, in, index, scalars);

    if (numbers.count != 1)
        tsr_spirv_fail(l->m, "%%%u is no scalar", in->operands[index]);
    return numbers.at[0];
}
