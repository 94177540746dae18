/* Lowers the functions on atomic counters, buffer variables and shared variables. */
#include "compiler/glsl/lower/lowering.h"

#include "compiler/glsl/builtins/functions.h"

/* What to do with one word, in whichever buffer of a choice it lies. */
struct access {
    bool only_reads;
    enum tsr_ir_atomic atomic;
    tsr_ir_value offset, value, expected;
};

static tsr_ir_value access_memory(struct lowering *l, enum tsr_memory memory,
                                  const struct access *access)
{
    if (access->only_reads)
        return tsr_ir_memory_load(l->b, memory, access->offset);
    return tsr_ir_memory_atomic(l->b, memory, access->atomic, access->offset, access->value,
                                access->expected);
}

static tsr_ir_value access_chosen(struct lowering *l, const struct buffer_choice *choice,
                                  const struct access *access)
{
    struct place result = tsr_glsl_new_storage(l, BASIC(UINT), false);

    for (uint32_t i = 0; i < choice->count; i++) {
        tsr_ir_if(l->b, tsr_glsl_is_chosen(l, choice, i));

        tsr_ir_value word = access_memory(l, choice->buffers[i], access);

        tsr_glsl_store(l, &result, &word);
        tsr_ir_end(l->b);
    }
    return *tsr_glsl_load(l, &result);
}

/* The operands after the first: none, the value, or what is expected and then the value. */
static struct access access_of(struct lowering *l, const struct expression *call)
{
    struct access access = { .atomic = call->built_in->atomic };

    if (call->operand_count == 3)
        access.expected = *tsr_glsl_lower_value(l, call->operands[1]);
    if (call->operand_count > 1)
        access.value = *tsr_glsl_lower_value(l, call->operands[call->operand_count - 1]);
    return access;
}

static const tsr_ir_value *scalar(struct lowering *l, tsr_ir_value word)
{
    tsr_ir_value *value = tsr_glsl_new_value(l, 1);

    *value = word;
    return value;
}

const tsr_ir_value *tsr_glsl_lower_atomic(struct lowering *l, const struct expression *call)
{
    struct place place;
    struct access access;

    tsr_glsl_lower_place(l, call->operands[0], &place);
    access = access_of(l, call);
    access.offset = tsr_glsl_address(l, &place, 0);
    return scalar(l, place.choice ? access_chosen(l, place.choice, &access)
                                  : access_memory(l, place.buffer, &access));
}

/* Only a parameter can stand for counters in more than one buffer. */
static tsr_ir_value access_counter(struct lowering *l, const struct expression *counter,
                                   tsr_ir_value address, struct access access)
{
    const struct variable *root = tsr_glsl_root_variable(counter);
    tsr_ir_value size = tsr_ir_bits(l->b, TSR_MAX_COUNTER_BUFFER_BYTES);
    uint8_t buffers[TSR_MAX_STAGE_COUNTER_BUFFERS];
    struct buffer_choice choice = { buffers, l->stage->counter_buffer_count,
                                    tsr_ir_op2(l->b, TSR_IR_UDIV, address, size) };

    if (root && root->storage == STORAGE_UNIFORM)
        choice.index = tsr_ir_bits(l->b, l->frame->unit->globals[root->id]->offset /
                                             TSR_MAX_COUNTER_BUFFER_BYTES);
    for (uint32_t i = 0; i < choice.count; i++)
        buffers[i] = TSR_MEMORY_COUNTERS0 + i;
    access.offset = tsr_ir_op2(l->b, TSR_IR_UREM, address, size);
    return access_chosen(l, &choice, &access);
}

const tsr_ir_value *tsr_glsl_lower_counter(struct lowering *l, const struct expression *call)
{
    enum intrinsic intrinsic = call->built_in->intrinsic;
    tsr_ir_value address = *tsr_glsl_lower_value(l, call->operands[0]), old;
    struct access access = access_of(l, call);

    access.only_reads = intrinsic == INTRINSIC_COUNTER_READ;
    if (!access.value)
        access.value = tsr_ir_bits(l->b, 1);
    if (intrinsic == INTRINSIC_COUNTER_SUBTRACT)
        access.value = tsr_ir_op2(l->b, TSR_IR_ISUB, tsr_ir_bits(l->b, 0), access.value);
    old = access_counter(l, call->operands[0], address, access);
    /* atomicCounterDecrement alone gives the new value. */
    if (intrinsic == INTRINSIC_COUNTER_SUBTRACT && call->operand_count == 1)
        return scalar(l, tsr_ir_op2(l->b, TSR_IR_IADD, old, access.value));
    return scalar(l, old);
}

static tsr_ir_value size_of_memory(struct lowering *l, const struct place *place)
{
    const struct buffer_choice *choice = place->choice;
    tsr_ir_value size = tsr_ir_memory_size(l->b, choice ? choice->buffers[0] : place->buffer);

    for (uint32_t i = 1; choice && i < choice->count; i++)
        size = tsr_ir_select(l->b, tsr_glsl_is_chosen(l, choice, i),
                             tsr_ir_memory_size(l->b, choice->buffers[i]), size);
    return size;
}

const tsr_ir_value *tsr_glsl_lower_array_length(struct lowering *l, const struct expression *call)
{
    struct place array;
    tsr_ir_value start, end, stride;

    tsr_glsl_lower_place(l, call->operands[0], &array);
    if (array.type->length)
        return scalar(l, tsr_ir_bits(l->b, array.type->length));
    start = tsr_ir_bits(l->b, array.offset);
    end = tsr_ir_op2(l->b, TSR_IR_UMAX, size_of_memory(l, &array), start);
    stride = tsr_ir_bits(l->b, tsr_glsl_array_stride(array.type->element, array.layout));
    return scalar(l,
                  tsr_ir_op2(l->b, TSR_IR_UDIV, tsr_ir_op2(l->b, TSR_IR_ISUB, end, start), stride));
}

const tsr_ir_value *tsr_glsl_lower_fence(struct lowering *l, const struct expression *call)
{
    /* A work group runs on one thread, and the IR keeps its accesses in order. */
    if (call->built_in->intrinsic == INTRINSIC_FENCE)
        tsr_ir_memory_fence(l->b);
    return NULL;
}
