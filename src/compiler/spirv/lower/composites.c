/* The instructions that only move words. */
#include <string.h>

#include "compiler/spirv/lower/lowering.h"

static tsr_ir_value *copy_of(struct lowering *l, struct value value)
{
    return memcpy(tsr_spirv_new_words(l, value.count), value.words,
                  value.count * sizeof *value.words);
}

static struct value vector_at(struct lowering *l, const struct instruction *in, uint32_t index)
{
    struct value vector = tsr_spirv_data(l, in, index);

    if (vector.type->kind != TYPE_VECTOR)
        tsr_spirv_fail(l->m, "%%%u is no vector", in->operands[index]);
    return vector;
}

/* Follows the literal indices from an operand on, and returns the first word of the part. */
static uint32_t find_part(struct lowering *l, const struct instruction *in, uint32_t first,
                          const struct type **type)
{
    uint32_t word = 0;

    for (uint32_t i = first; i < in->count; i++) {
        require(l->m, in->operands[i] < (*type)->length, "an index is out of range");
        word += part_first_word(*type, in->operands[i]);
        *type = part_type(*type, in->operands[i]);
    }
    return word;
}

static void extract(struct lowering *l, const struct instruction *in)
{
    struct value whole = tsr_spirv_data(l, in, 0);
    uint32_t first = find_part(l, in, 1, &whole.type);

    tsr_spirv_give(l, in, whole.words + first, whole.type->words);
}

static void insert(struct lowering *l, const struct instruction *in)
{
    struct value part = tsr_spirv_data(l, in, 0), whole = tsr_spirv_data(l, in, 1);
    uint32_t first = find_part(l, in, 2, &whole.type);
    tsr_ir_value *words = copy_of(l, whole);

    require(l->m, part.count == whole.type->words, "the part has the wrong type");
    memcpy(words + first, part.words, part.count * sizeof *words);
    tsr_spirv_give(l, in, words, whole.count);
}

static void construct(struct lowering *l, const struct instruction *in)
{
    uint32_t room = tsr_spirv_value_type(l->m, in->type)->words, count = 0;
    tsr_ir_value *words = tsr_spirv_new_words(l, room);

    tsr_session_spend(l->m->session, in->count);
    for (uint32_t i = 0; i < in->count; i++) {
        struct value part = tsr_spirv_data(l, in, i);

        require(l->m, part.count <= room - count, "there are too many parts");
        memcpy(words + count, part.words, part.count * sizeof *words);
        count += part.count;
    }
    tsr_spirv_give(l, in, words, count);
}

static void shuffle(struct lowering *l, const struct instruction *in)
{
    struct numbers x = tsr_spirv_numbers(l, in, 0, OF_ANY);
    struct numbers y = tsr_spirv_numbers(l, in, 1, OF_ANY);
    tsr_ir_value picked[4];

    require(l->m, in->count - 2 <= TSR_COUNT(picked), "there are too many components");
    for (uint32_t i = 0; i < in->count - 2; i++) {
        /* All ones stands for a component that does not matter. */
        uint32_t index = in->operands[2 + i] == UINT32_MAX ? 0 : in->operands[2 + i];

        require(l->m, index < x.count + y.count, "an index is out of range");
        picked[i] = index < x.count ? x.at[index] : y.at[index - x.count];
    }
    tsr_spirv_give_numbers(l, in, picked, in->count - 2);
}

static tsr_ir_value is_index(struct lowering *l, tsr_ir_value index, uint32_t which)
{
    return tsr_ir_op2(l->b, TSR_IR_IEQ, index, tsr_ir_bits(l->b, which));
}

static void extract_dynamic(struct lowering *l, const struct instruction *in)
{
    struct value vector = vector_at(l, in, 0);
    tsr_ir_value index = tsr_spirv_scalar(l, in, 1, OF_INTEGER), *words = copy_of(l, vector);
    uint32_t size = vector.type->element->words;

    for (uint32_t i = size; i < vector.count; i++)
        words[i % size] =
            tsr_ir_select(l->b, is_index(l, index, i / size), words[i], words[i % size]);
    tsr_spirv_give(l, in, words, size);
}

static void insert_dynamic(struct lowering *l, const struct instruction *in)
{
    struct value vector = vector_at(l, in, 0), part = tsr_spirv_data(l, in, 1);
    tsr_ir_value index = tsr_spirv_scalar(l, in, 2, OF_INTEGER), *words = copy_of(l, vector);
    uint32_t size = vector.type->element->words;

    require(l->m, part.count == size, "the component has the wrong type");
    for (uint32_t i = 0; i < vector.count; i++)
        words[i] =
            tsr_ir_select(l->b, is_index(l, index, i / size), part.words[i % size], words[i]);
    tsr_spirv_give(l, in, words, vector.count);
}

static void choose(struct lowering *l, const struct instruction *in)
{
    struct numbers conditions = tsr_spirv_numbers(l, in, 0, OF_BOOL);
    struct value yes = tsr_spirv_data(l, in, 1), no = tsr_spirv_data(l, in, 2);
    tsr_ir_value *words = tsr_spirv_new_words(l, yes.count);

    require(l->m, yes.count == no.count && yes.count % conditions.count == 0,
            "the operands of a selection do not agree");
    for (uint32_t i = 0; i < yes.count; i++)
        words[i] = tsr_ir_select(l->b, conditions.at[i / (yes.count / conditions.count)],
                                 yes.words[i], no.words[i]);
    tsr_spirv_give(l, in, words, yes.count);
}

static void reinterpret(struct lowering *l, const struct instruction *in)
{
    struct value value = tsr_spirv_data(l, in, 0);

    tsr_spirv_give(l, in, value.words, value.count);
}

static void give_zeros(struct lowering *l, const struct instruction *in)
{
    uint32_t count = tsr_spirv_value_type(l->m, in->type)->words;
    tsr_ir_value *words = tsr_spirv_new_words(l, count);

    for (uint32_t i = 0; i < count; i++)
        words[i] = tsr_ir_bits(l->b, 0);
    tsr_spirv_give(l, in, words, count);
}

static void copy(struct lowering *l, const struct instruction *in)
{
    tsr_spirv_bind(l, in->result, tsr_spirv_value(l, operand(l->m, in, 0)));
}

bool tsr_spirv_lower_composite(struct lowering *l, const struct instruction *in)
{
    static void (*const handlers[])(struct lowering *, const struct instruction *) = {
        [SpvOpUndef] = give_zeros,
        [SpvOpVectorExtractDynamic] = extract_dynamic,
        [SpvOpVectorInsertDynamic] = insert_dynamic,
        [SpvOpVectorShuffle] = shuffle,
        [SpvOpCompositeConstruct] = construct,
        [SpvOpCompositeExtract] = extract,
        [SpvOpCompositeInsert] = insert,
        [SpvOpCopyObject] = copy,
        [SpvOpImage] = copy,
        [SpvOpBitcast] = reinterpret,
        [SpvOpSelect] = choose,
        [SpvOpCopyLogical] = reinterpret,
    };

    if (in->op >= TSR_COUNT(handlers) || !handlers[in->op])
        return false;
    handlers[in->op](l, in);
    return true;
}
