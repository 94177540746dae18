/* Reads constants. By now a specialization constant holds its final value, like any other. */
#include <string.h>

#include "compiler/ir/operation.h"
#include "compiler/spirv/read/module.h"

uint32_t tsr_spirv_integer(struct module *m, uint32_t id)
{
    const struct id *constant = tsr_spirv_find(m, id, ID_CONSTANT);
    enum tsr_scalar scalar = constant->type->shape->scalar;

    if (constant->type->kind != TYPE_SCALAR ||
        (scalar != TSR_SCALAR_INT && scalar != TSR_SCALAR_UINT))
        tsr_spirv_fail(m, "%%%u is no integer", id);
    return constant->words[0];
}

static void join_constituents(struct module *m, const struct instruction *in,
                              const struct type *type, uint32_t *words)
{
    require(m, in->count == type->length, "a constant has the wrong number of parts");
    for (uint32_t i = 0; i < in->count; i++) {
        const struct id *part = tsr_spirv_find(m, in->operands[i], ID_CONSTANT);

        require(m, part->type->words == part_type(type, i)->words,
                "a part of a constant has the wrong type");
        memcpy(words + part_first_word(type, i), part->words, part->type->words * sizeof *words);
    }
}

static void fill_in(struct module *m, const struct instruction *in, const struct type *type,
                    uint32_t *words)
{
    switch (in->op) {
    case SpvOpConstantTrue:
    case SpvOpSpecConstantTrue:
        require(m, type->shape == TSR_NUMERIC_TYPE(TSR_SCALAR_BOOL, 1, 1), "true is a boolean");
        words[0] = TSR_IR_TRUE;
        break;
    case SpvOpConstant:
    case SpvOpSpecConstant:
        require(m, type->kind == TYPE_SCALAR && type->shape->scalar != TSR_SCALAR_BOOL,
                "a literal must be a number");
        for (uint32_t i = 0; i < type->words; i++)
            words[i] = operand(m, in, i);
        break;
    case SpvOpConstantComposite:
    case SpvOpSpecConstantComposite:
        join_constituents(m, in, type, words);
        break;
    case SpvOpSpecConstantOp:
        m->evaluate(m, in, words);
        break;
    default: /* false, null and undefined are all zeros */
        break;
    }
}

/* Such a constant outranks the execution mode, and is how the size is specialized. */
static void note_group_size(struct module *m, const struct id *constant)
{
    const struct decorations *decorations = constant->decorations;

    if (!decorations || !has_decoration(decorations, DECORATION_BUILT_IN) ||
        decorations->values[DECORATION_BUILT_IN] != SpvBuiltInWorkgroupSize)
        return;
    require(m, constant->type->words == 3, "the size of a work group has three components");
    m->modes.group_size_constant = constant->words;
}

bool tsr_spirv_read_constant(struct module *m, const struct instruction *in)
{
    if (in->op != SpvOpUndef && (in->op < SpvOpConstantTrue || in->op > SpvOpSpecConstantOp))
        return false;

    const struct type *type = tsr_spirv_value_type(m, in->type);
    uint32_t *words = allocate(m, type->words, sizeof *words);

    fill_in(m, in, type, words);

    struct id *constant = tsr_spirv_define(m, in->result, ID_CONSTANT);

    constant->type = type;
    constant->words = words;
    note_group_size(m, constant);
    return true;
}
