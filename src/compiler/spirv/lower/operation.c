#include "compiler/spirv/lower/operation.h"

#include <string.h>

enum { MAX_OPERANDS = 4, MAX_RESULTS = 2 };

/* TSR_NO_TYPE if the first operand does not suit the letter. */
static const struct tsr_data_type *shape_of(char letter, const struct tsr_data_type *first)
{
    bool is_matrix = first->columns > 1;

    switch (letter) {
    case 'T':
        return is_matrix ? TSR_NO_TYPE : first;
    case 'M':
        return is_matrix ? first : TSR_NO_TYPE;
    case 'Q':
        return is_matrix && first->columns == first->rows ? first : TSR_NO_TYPE;
    case 'X':
        return TSR_NUMERIC_TYPE(first->scalar, first->rows, first->columns);
    case 'B':
    case 'I':
        return TSR_NUMERIC_TYPE(letter == 'B' ? TSR_SCALAR_BOOL : TSR_SCALAR_INT, 1, first->rows);
    case 'C':
        return TSR_NUMERIC_TYPE(first->scalar, 1, 3);
    case '2':
    case '4':
        return TSR_NUMERIC_TYPE(TSR_SCALAR_FLOAT, 1, letter - '0');
    case 'i':
    case 'j':
        return TSR_NUMERIC_TYPE(TSR_SCALAR_UINT, 1, 1 + letter - 'i');
    case 'd':
        return TSR_NUMERIC_TYPE(TSR_SCALAR_DOUBLE, 1, 1);
    default:
        return TSR_NUMERIC_TYPE(first->scalar, 1, 1);
    }
}

static bool is_integer(const struct tsr_data_type *shape)
{
    return OF_INTEGER >> shape->scalar & 1;
}

static bool suits(const struct tsr_data_type *shape, char letter, const struct tsr_data_type *first)
{
    const struct tsr_data_type *wanted = shape_of(letter, first);

    return shape == wanted ||
           (is_integer(shape) && is_integer(wanted) && shape->rows == wanted->rows) ||
           (letter == 'r' && shape == TSR_NUMERIC_TYPE(TSR_SCALAR_FLOAT, 1, 1));
}

static void deliver(struct lowering *l, const struct instruction *in, const struct operation *row,
                    const struct tsr_call *call)
{
    tsr_ir_value *words = tsr_spirv_new_words(l, tsr_type_words(call->results[0].type) +
                                                     tsr_type_words(call->results[1].type));
    uint32_t counts[MAX_RESULTS] = { 0 };

    tsr_spirv_check_builder(l);
    for (size_t i = 0; i < call->result_count; i++) {
        const struct tsr_result_operand *result =
            &call->results[row->flags & SWAPS_RESULTS ? !i : i];

        counts[i] = tsr_spirv_split(l, words + counts[0], result->values,
                                    tsr_component_count(result->type));
    }
    if (row->flags & STORES_SECOND) {
        struct pointer pointer = tsr_spirv_pointer(l, in, in->count - 1);

        tsr_spirv_store(l, &pointer, words + counts[0], counts[1]);
        counts[1] = 0;
    }
    tsr_spirv_give(l, in, words, counts[0] + counts[1]);
}

void tsr_spirv_operate(struct lowering *l, const struct instruction *in, uint32_t first,
                       const struct operation *row)
{
    const char *letters = strchr(row->pattern, ':') + 1;
    struct numbers operands[MAX_OPERANDS] = { tsr_spirv_numbers(l, in, first, row->scalars) };
    struct tsr_argument arguments[MAX_OPERANDS];
    tsr_ir_value values[MAX_RESULTS][TSR_COUNT(operands->at)] = { { 0 } };
    struct tsr_result_operand results[] = { { TSR_NO_TYPE, values[0] },
                                            { TSR_NO_TYPE, values[1] } };
    struct tsr_call call = { l->b, arguments, strlen(letters), results,
                             letters - 1 - row->pattern };

    for (size_t i = 0; i < call.argument_count; i++) {
        if (i)
            operands[i] = tsr_spirv_numbers(l, in, first + i, OF_ANY);
        if (!suits(operands[i].shape, letters[i], operands->shape))
            tsr_spirv_fail(l->m, "%%%u has the wrong type", in->operands[first + i]);
        arguments[row->flags & SWAPS ? !i : i] =
            (struct tsr_argument){ operands[i].shape, operands[i].at };
    }
    for (size_t i = 0; i < call.result_count; i++)
        results[i].type = shape_of(row->pattern[i], operands->shape);
    tsr_apply_function(&row->function, &call);
    for (unsigned i = 0; (row->flags & NEGATES) && i < operands->count; i++)
        values[0][i] = tsr_ir_op1(l->b, TSR_IR_NOT, values[0][i]);
    deliver(l, in, row, &call);
}
