#include "compiler/glsl/builtins/packing.h"

#include "compiler/glsl/builtins/shorthand.h"

/* Converts between a float and a field of `width` bits, which is at the bottom of its word. */
typedef tsr_ir_value field_coder(struct tsr_ir_builder *b, tsr_ir_value x, unsigned width);

static tsr_ir_value low_bits(struct tsr_ir_builder *b, tsr_ir_value x, unsigned width)
{
    return tsr_ir_op2(b, TSR_IR_AND, x, tsr_ir_bits(b, (1u << width) - 1));
}

static tsr_ir_value encode_snorm(struct tsr_ir_builder *b, tsr_ir_value x, unsigned width)
{
    tsr_ir_value scaled = scale(b, clamp_to(b, x, -1, 1), (1u << (width - 1)) - 1);

    return low_bits(b, tsr_ir_op1(b, TSR_IR_F2I, tsr_ir_op1(b, TSR_IR_FROUND, scaled)), width);
}

static tsr_ir_value encode_unorm(struct tsr_ir_builder *b, tsr_ir_value x, unsigned width)
{
    return tsr_ir_op1(b, TSR_IR_F2I,
                      tsr_ir_op1(b, TSR_IR_FROUND,
                                 scale(b, tsr_ir_op1(b, TSR_IR_FSATURATE, x), (1u << width) - 1)));
}

static tsr_ir_value encode_half(struct tsr_ir_builder *b, tsr_ir_value x, unsigned width)
{
    (void)width;
    return tsr_ir_op1(b, TSR_IR_F2HALF, x);
}

static tsr_ir_value decode_snorm(struct tsr_ir_builder *b, tsr_ir_value x, unsigned width)
{
    tsr_ir_value spare = tsr_ir_bits(b, 32 - width),
                 largest = tsr_ir_float(b, (1u << (width - 1)) - 1);
    tsr_ir_value extended = tsr_ir_op2(b, TSR_IR_ISHR, tsr_ir_op2(b, TSR_IR_SHL, x, spare), spare);

    return clamp_to(b, divide(b, tsr_ir_op1(b, TSR_IR_I2F, extended), largest), -1, 1);
}

static tsr_ir_value decode_unorm(struct tsr_ir_builder *b, tsr_ir_value x, unsigned width)
{
    tsr_ir_value largest = tsr_ir_float(b, (1u << width) - 1);

    return divide(b, tsr_ir_op1(b, TSR_IR_I2F, low_bits(b, x, width)), largest);
}

static tsr_ir_value decode_half(struct tsr_ir_builder *b, tsr_ir_value x, unsigned width)
{
    return tsr_ir_op1(b, TSR_IR_HALF2F, low_bits(b, x, width));
}

static void pack(const struct built_in_call *call, field_coder *encode)
{
    struct tsr_ir_builder *b = call->b;
    unsigned width = 32 / call->type->words;

    call->result[0] = encode(b, call->arguments[0][0], width);
    for (unsigned i = 1; i < call->type->words; i++) {
        tsr_ir_value field = encode(b, call->arguments[0][i], width);

        call->result[0] = tsr_ir_op2(b, TSR_IR_OR, call->result[0],
                                     tsr_ir_op2(b, TSR_IR_SHL, field, tsr_ir_bits(b, i * width)));
    }
}

static void unpack(const struct built_in_call *call, field_coder *decode)
{
    struct tsr_ir_builder *b = call->b;
    unsigned width = 32 / call->result_type->words;

    for (unsigned i = 0; i < call->result_type->words; i++)
        call->result[i] = decode(
            b, tsr_ir_op2(b, TSR_IR_USHR, call->arguments[0][0], tsr_ir_bits(b, i * width)), width);
}

void tsr_glsl_pack_snorm(const struct built_in_call *call)
{
    pack(call, encode_snorm);
}

void tsr_glsl_pack_unorm(const struct built_in_call *call)
{
    pack(call, encode_unorm);
}

void tsr_glsl_pack_half(const struct built_in_call *call)
{
    pack(call, encode_half);
}

void tsr_glsl_unpack_snorm(const struct built_in_call *call)
{
    unpack(call, decode_snorm);
}

void tsr_glsl_unpack_unorm(const struct built_in_call *call)
{
    unpack(call, decode_unorm);
}

void tsr_glsl_unpack_half(const struct built_in_call *call)
{
    unpack(call, decode_half);
}
