/* The builder's functions that only spell an instruction. */
#include "compiler/ir/builder.h"

#define INSTRUCTION(name, ...) ((struct tsr_ir_instruction){ .op = TSR_IR_##name, __VA_ARGS__ })

tsr_ir_value tsr_ir_system(struct tsr_ir_builder *b, enum tsr_system_value which)
{
    return tsr_ir_copy(b, INSTRUCTION(SYSTEM, .immediates = { which }));
}

tsr_ir_value tsr_ir_input(struct tsr_ir_builder *b, unsigned location)
{
    return tsr_ir_copy(b, INSTRUCTION(INPUT, .immediates = { location }));
}

tsr_ir_value tsr_ir_interpolate(struct tsr_ir_builder *b, unsigned location, tsr_ir_value dx,
                                tsr_ir_value dy)
{
    return tsr_ir_copy(b, INSTRUCTION(INTERPOLATE, .args = { dx, dy }, .immediates = { location }));
}

tsr_ir_value tsr_ir_sample_offset(struct tsr_ir_builder *b, tsr_ir_value sample, unsigned axis)
{
    tsr_ir_value pattern = tsr_ir_system(b, TSR_SYSTEM_SAMPLE_PATTERN_X + axis);
    tsr_ir_value index = tsr_ir_op2(b, TSR_IR_AND, sample, tsr_ir_bits(b, TSR_MAX_SAMPLES - 1));
    tsr_ir_value shift = tsr_ir_op2(b, TSR_IR_IMUL, index, tsr_ir_bits(b, 4));
    tsr_ir_value place =
        tsr_ir_op2(b, TSR_IR_AND, tsr_ir_op2(b, TSR_IR_USHR, pattern, shift), tsr_ir_bits(b, 15));

    place =
        tsr_ir_op2(b, TSR_IR_FMUL, tsr_ir_op1(b, TSR_IR_I2F, place), tsr_ir_float(b, 1.0f / 16));
    return tsr_ir_op2(b, TSR_IR_FSUB, place, tsr_ir_float(b, 0.5f));
}

void tsr_ir_output(struct tsr_ir_builder *b, unsigned location, tsr_ir_value value)
{
    tsr_ir_copy(b, INSTRUCTION(OUTPUT, .args = { value }, .immediates = { location }));
}

tsr_ir_value tsr_ir_vertex_input(struct tsr_ir_builder *b, struct tsr_ir_varying which)
{
    return tsr_ir_copy(b, INSTRUCTION(VERTEX_INPUT, .args = { which.vertex, which.offset },
                                      .immediates = { which.first, which.count }));
}

tsr_ir_value tsr_ir_load_output(struct tsr_ir_builder *b, struct tsr_ir_varying which)
{
    return tsr_ir_copy(b, INSTRUCTION(LOAD_OUTPUT, .args = { which.vertex, which.offset },
                                      .immediates = { which.first, which.count }));
}

void tsr_ir_store_output(struct tsr_ir_builder *b, struct tsr_ir_varying which, tsr_ir_value value)
{
    tsr_ir_copy(b, INSTRUCTION(STORE_OUTPUT, .args = { which.vertex, which.offset, value },
                               .immediates = { which.first, which.count }));
}

tsr_ir_value tsr_ir_uniform(struct tsr_ir_builder *b, enum tsr_constant_buffer buffer,
                            tsr_ir_value offset)
{
    return tsr_ir_copy(b, INSTRUCTION(UNIFORM, .args = { offset }, .immediates = { buffer }));
}

tsr_ir_value tsr_ir_memory_size(struct tsr_ir_builder *b, enum tsr_memory memory)
{
    return tsr_ir_copy(b, INSTRUCTION(MEMORY_SIZE, .immediates = { memory }));
}

tsr_ir_value tsr_ir_memory_load(struct tsr_ir_builder *b, enum tsr_memory memory,
                                tsr_ir_value offset)
{
    return tsr_ir_copy(b, INSTRUCTION(MEMORY_LOAD, .args = { offset }, .immediates = { memory }));
}

void tsr_ir_memory_store(struct tsr_ir_builder *b, enum tsr_memory memory, tsr_ir_value offset,
                         tsr_ir_value value)
{
    tsr_ir_copy(b, INSTRUCTION(MEMORY_STORE, .args = { offset, value }, .immediates = { memory }));
}

tsr_ir_value tsr_ir_memory_atomic(struct tsr_ir_builder *b, enum tsr_memory memory,
                                  enum tsr_ir_atomic atomic, tsr_ir_value offset,
                                  tsr_ir_value value, tsr_ir_value expected)
{
    return tsr_ir_copy(b, INSTRUCTION(MEMORY_ATOMIC,
                                      .args = { offset, value, expected ? expected : value },
                                      .immediates = { memory, atomic }));
}

void tsr_ir_memory_fence(struct tsr_ir_builder *b)
{
    tsr_ir_copy(b, (struct tsr_ir_instruction){ .op = TSR_IR_MEMORY_FENCE });
}

void tsr_ir_barrier(struct tsr_ir_builder *b)
{
    tsr_ir_copy(b, (struct tsr_ir_instruction){ .op = TSR_IR_BARRIER });
}

void tsr_ir_emit_vertex(struct tsr_ir_builder *b, unsigned stream)
{
    tsr_ir_copy(b, INSTRUCTION(EMIT_VERTEX, .immediates = { stream }));
}

void tsr_ir_end_primitive(struct tsr_ir_builder *b, unsigned stream)
{
    tsr_ir_copy(b, INSTRUCTION(END_PRIMITIVE, .immediates = { stream }));
}
