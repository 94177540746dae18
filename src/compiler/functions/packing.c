/* The functions that pack a vector into a scalar, and unpack it. */
#include "compiler/functions/function.h"

#include "compiler/functions/shorthand.h"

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

static void pack(const struct tsr_call *call, field_coder *encode)
{
    struct tsr_ir_builder *b = call->b;
    unsigned width = 32 / argument_size(call);

    call->results[0].values[0] = encode(b, call->arguments[0].values[0], width);
    for (unsigned i = 1; i < argument_size(call); i++) {
        tsr_ir_value field = encode(b, call->arguments[0].values[i], width);

        call->results[0].values[0] =
            tsr_ir_op2(b, TSR_IR_OR, call->results[0].values[0],
                       tsr_ir_op2(b, TSR_IR_SHL, field, tsr_ir_bits(b, i * width)));
    }
}

static void unpack(const struct tsr_call *call, field_coder *decode)
{
    struct tsr_ir_builder *b = call->b;
    unsigned width = 32 / result_size(call);

    for (unsigned i = 0; i < result_size(call); i++)
        call->results[0].values[i] = decode(
            b, tsr_ir_op2(b, TSR_IR_USHR, call->arguments[0].values[0], tsr_ir_bits(b, i * width)),
            width);
}

void tsr_math_pack_snorm(const struct tsr_call *call)
{
    pack(call, encode_snorm);
}

void tsr_math_pack_unorm(const struct tsr_call *call)
{
    pack(call, encode_unorm);
}

void tsr_math_pack_half(const struct tsr_call *call)
{
    pack(call, encode_half);
}

void tsr_math_unpack_snorm(const struct tsr_call *call)
{
    unpack(call, decode_snorm);
}

void tsr_math_unpack_unorm(const struct tsr_call *call)
{
    unpack(call, decode_unorm);
}

void tsr_math_unpack_half(const struct tsr_call *call)
{
    unpack(call, decode_half);
}

void tsr_math_pack_double(const struct tsr_call *call)
{
    const tsr_ir_value *words = call->arguments[0].values;

    call->results[0].values[0] = tsr_ir_op2(call->b, TSR_IR_PACK, words[0], words[1]);
}

void tsr_math_unpack_double(const struct tsr_call *call)
{
    tsr_ir_value *words = call->results[0].values;

    words[0] = tsr_ir_op1(call->b, TSR_IR_LOW, call->arguments[0].values[0]);
    words[1] = tsr_ir_op1(call->b, TSR_IR_HIGH, call->arguments[0].values[0]);
}
