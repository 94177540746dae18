/*
 * The IR's operations, one row each: name and number of arguments.
 * Values are 32 bits and have no type; an operation says how it reads them. True is all ones.
 */
#pragma once

/* Pure functions of their arguments, defined for every input. */
#define TSR_IR_ARITHMETIC(OP)                                                                      \
    OP(FADD, 2)                                                                                    \
    OP(FSUB, 2)                                                                                    \
    OP(FMUL, 2)                                                                                    \
    OP(FDIV, 2)                                                                                    \
    OP(FNEG, 1)                                                                                    \
    OP(FABS, 1)                                                                                    \
    OP(FMIN, 2) /* if one argument is NaN, the other */                                            \
    OP(FMAX, 2)                                                                                    \
    OP(FSATURATE, 1) /* to 0..1; NaN gives 0 */                                                    \
    OP(FFLOOR, 1)                                                                                  \
    OP(FCEIL, 1)                                                                                   \
    OP(FTRUNC, 1)                                                                                  \
    OP(FROUND, 1) /* ties to even */                                                               \
    OP(FSQRT, 1)                                                                                   \
    OP(FEXP2, 1)                                                                                   \
    OP(FLOG2, 1)                                                                                   \
    OP(FPOW, 2) /* 1 if the exponent is 0 */                                                       \
    OP(FSIN, 1)                                                                                    \
    OP(FCOS, 1)                                                                                    \
    OP(FEQ, 2)                                                                                     \
    OP(FNE, 2) /* the only comparison that NaN satisfies */                                        \
    OP(FLT, 2)                                                                                     \
    OP(FLE, 2)                                                                                     \
    OP(IADD, 2)                                                                                    \
    OP(ISUB, 2)                                                                                    \
    OP(IMUL, 2)                                                                                    \
    OP(IDIV, 2) /* the four divisions give all ones for a divisor of 0 */                          \
    OP(IREM, 2)                                                                                    \
    OP(UDIV, 2)                                                                                    \
    OP(UREM, 2)                                                                                    \
    OP(IMIN, 2)                                                                                    \
    OP(IMAX, 2)                                                                                    \
    OP(UMIN, 2)                                                                                    \
    OP(UMAX, 2)                                                                                    \
    OP(IEQ, 2)                                                                                     \
    OP(INE, 2)                                                                                     \
    OP(ILT, 2)                                                                                     \
    OP(ILE, 2)                                                                                     \
    OP(ULT, 2)                                                                                     \
    OP(ULE, 2)                                                                                     \
    OP(AND, 2)                                                                                     \
    OP(OR, 2)                                                                                      \
    OP(XOR, 2)                                                                                     \
    OP(NOT, 1)                                                                                     \
    OP(SHL, 2) /* shifts use the low five bits of the count */                                     \
    OP(ISHR, 2)                                                                                    \
    OP(USHR, 2)                                                                                    \
    OP(F2I, 1) /* toward zero, saturating; NaN gives 0 */                                          \
    OP(F2U, 1)                                                                                     \
    OP(I2F, 1)                                                                                     \
    OP(U2F, 1)                                                                                     \
    OP(F2HALF, 1) /* into the low 16 bits, ties to even */                                         \
    OP(HALF2F, 1)                                                                                  \
    OP(SELECT, 3) /* condition, value if true, value if false */

/* The rest; builder.h describes each. */
#define TSR_IR_OTHERS(OP)                                                                          \
    OP(CONSTANT, 0)                                                                                \
    OP(DDX, 1)                                                                                     \
    OP(DDY, 1)                                                                                     \
    OP(INPUT, 0)                                                                                   \
    OP(SYSTEM, 0)                                                                                  \
    OP(UNIFORM, 1)                                                                                 \
    OP(LOAD, 1)                                                                                    \
    OP(STORE, 2)                                                                                   \
    OP(OUTPUT, 1)                                                                                  \
    OP(TEXTURE, 0)                                                                                 \
    OP(TEXTURE_RESULT, 1)                                                                          \
    OP(IF, 1)                                                                                      \
    OP(ELSE, 0)                                                                                    \
    OP(BLOCK, 0)                                                                                   \
    OP(LOOP, 0)                                                                                    \
    OP(END, 0)                                                                                     \
    OP(LEAVE, 1)                                                                                   \
    OP(DISCARD, 1)                                                                                 \
    OP(EMIT_VERTEX, 0)                                                                             \
    OP(END_PRIMITIVE, 0)

#define TSR_IR_ENUMERATE(name, arguments) TSR_IR_##name,
enum tsr_ir_op { TSR_IR_ARITHMETIC(TSR_IR_ENUMERATE) TSR_IR_OTHERS(TSR_IR_ENUMERATE) TSR_IR_COUNT };
#undef TSR_IR_ENUMERATE
