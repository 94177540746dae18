/*
 * The IR's operations, one row each. Passes and back ends read what they need to know from the
 * row, through operation.h. A value has 32 or 64 bits and no type: an operation says how it reads
 * its arguments. True is all ones. A cost counts in additions.
 */
#pragma once

enum tsr_ir_trait {
    TSR_OP_COMMUTES = 1 << 0,
    /* Instructions that are alike give the same value, so one serves for all. */
    TSR_OP_SHARES = 1 << 1,
    /* It does no harm in invocations that do not reach it, or it can be given a condition. */
    TSR_OP_FLATTENS = 1 << 2,
    /* It is the same throughout a draw, if its arguments are. */
    TSR_OP_HOISTS = 1 << 3,
    /* It may differ between invocations, even if its arguments do not. */
    TSR_OP_DIVERGES = 1 << 4,
    /* It is the same throughout an invocation, and so usable outside its construct. */
    TSR_OP_IS_GLOBAL = 1 << 5,
    /* It counts even if nothing uses its value, and keeps its order among its kind. */
    TSR_OP_HAS_EFFECT = 1 << 6,
    /* It changes which invocations run. */
    TSR_OP_BRANCHES = 1 << 7,
    /* It starts a construct, which an END closes. */
    TSR_OP_OPENS = 1 << 8,
    /* An arithmetic operation, which arithmetic.h defines. */
    TSR_OP_COMPUTES = 1 << 9,
    /* These three say what becomes of the bits of a NaN; see nans.h. */
    TSR_OP_ANY_NAN_IN = 1 << 10,  /* all NaNs are alike to it */
    TSR_OP_ANY_NAN_OUT = 1 << 11, /* the CPU chooses which NaN it gives */
    TSR_OP_MOVES = 1 << 12,       /* it gives the bits of an argument, apart from the sign */

    TSR_OP_FLOAT = TSR_OP_ANY_NAN_IN | TSR_OP_ANY_NAN_OUT,
    TSR_OP_FLOAT_COMMUTES = TSR_OP_FLOAT | TSR_OP_COMMUTES,
    TSR_OP_FLOAT_EQUALS = TSR_OP_ANY_NAN_IN | TSR_OP_COMMUTES,
    TSR_OP_PURE = TSR_OP_SHARES | TSR_OP_FLATTENS,
    TSR_OP_UNIFORM = TSR_OP_PURE | TSR_OP_HOISTS,
    TSR_OP_VARYING = TSR_OP_PURE | TSR_OP_DIVERGES,
    TSR_OP_JUMP = TSR_OP_BRANCHES | TSR_OP_FLATTENS,
};

/* What an instruction's immediates are. */
enum tsr_ir_immediate {
    TSR_IMMEDIATE_NONE,
    TSR_IMMEDIATE_BITS,
    TSR_IMMEDIATE_INPUT,   /* a location */
    TSR_IMMEDIATE_OUTPUT,  /* a location */
    TSR_IMMEDIATE_INPUTS,  /* a first location, and how many an offset can reach */
    TSR_IMMEDIATE_OUTPUTS, /* likewise */
    TSR_IMMEDIATE_SYSTEM,  /* enum tsr_system_value */
    TSR_IMMEDIATE_BUFFER,  /* enum tsr_constant_buffer */
    TSR_IMMEDIATE_MEMORY,  /* enum tsr_memory, and for an atomic, enum tsr_ir_atomic */
    TSR_IMMEDIATE_VARIABLE,
    TSR_IMMEDIATE_TEXTURE, /* an index into the shader's `textures`, which has the arguments */
    TSR_IMMEDIATE_IMAGE,   /* likewise */
    TSR_IMMEDIATE_CHANNEL, /* of the texture or image operation that is the argument */
    TSR_IMMEDIATE_LABEL,   /* the index of a BLOCK or a LOOP */
    TSR_IMMEDIATE_STREAM,
    TSR_IMMEDIATE_COUNT,
};

/* clang-format off */
/*
 * Functions from 32 bits to 32, defined for every input.
 * Name, arguments, cost, further traits, and what the builder makes of it if it gets a double.
 */
#define TSR_IR_ARITHMETIC(OP)                                                                      \
    OP(FADD,        2, 1,  TSR_OP_FLOAT_COMMUTES, TSR_IR_DADD)                                     \
    OP(FSUB,        2, 1,  TSR_OP_FLOAT,          TSR_IR_DSUB)                                     \
    OP(FMUL,        2, 1,  TSR_OP_FLOAT_COMMUTES, TSR_IR_DMUL)                                     \
    OP(FDIV,        2, 1,  TSR_OP_FLOAT,          TSR_IR_DDIV)                                     \
    OP(FFMA,        3, 1,  TSR_OP_FLOAT,          TSR_IR_DFMA) /* rounds once */                   \
    OP(FNEG,        1, 1,  TSR_OP_MOVES,          TSR_IR_DNEG)                                     \
    OP(FABS,        1, 1,  TSR_OP_MOVES,          TSR_IR_DABS)                                     \
    OP(FMIN,        2, 1,  TSR_OP_MOVES,          TSR_IR_DMIN) /* of NaN and x, x */               \
    OP(FMAX,        2, 1,  TSR_OP_MOVES,          TSR_IR_DMAX)                                     \
    OP(FSATURATE,   1, 1,  TSR_OP_FLOAT,          0) /* to 0..1; NaN gives 0 */                    \
    OP(FFLOOR,      1, 1,  TSR_OP_FLOAT,          TSR_IR_DFLOOR)                                   \
    OP(FCEIL,       1, 1,  TSR_OP_FLOAT,          TSR_IR_DCEIL)                                    \
    OP(FTRUNC,      1, 1,  TSR_OP_FLOAT,          TSR_IR_DTRUNC)                                   \
    OP(FROUND,      1, 1,  TSR_OP_FLOAT,          TSR_IR_DROUND) /* ties to even */                \
    OP(FSQRT,       1, 1,  TSR_OP_FLOAT,          TSR_IR_DSQRT)                                    \
    OP(FEXP2,       1, 10, TSR_OP_FLOAT,          0)                                               \
    OP(FLOG2,       1, 10, TSR_OP_FLOAT,          0)                                               \
    OP(FPOW,        2, 10, TSR_OP_FLOAT,          0) /* 1 if the exponent is 0 */                  \
    OP(FSIN,        1, 10, TSR_OP_FLOAT,          0)                                               \
    OP(FCOS,        1, 10, TSR_OP_FLOAT,          0)                                               \
    OP(FEQ,         2, 1,  TSR_OP_FLOAT_EQUALS,   TSR_IR_DEQ)                                      \
    OP(FNE,         2, 1,  TSR_OP_FLOAT_EQUALS,   TSR_IR_DNE) /* true for NaN */                   \
    OP(FLT,         2, 1,  TSR_OP_ANY_NAN_IN,     TSR_IR_DLT)                                      \
    OP(FLE,         2, 1,  TSR_OP_ANY_NAN_IN,     TSR_IR_DLE)                                      \
    OP(IADD,        2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(ISUB,        2, 1,  0,                     0)                                               \
    OP(IMUL,        2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(IMUL_HIGH,   2, 10, TSR_OP_COMMUTES,       0) /* the upper 32 bits of the product */        \
    OP(UMUL_HIGH,   2, 10, TSR_OP_COMMUTES,       0)                                               \
    OP(IDIV,        2, 10, 0,                     0) /* by 0, all four give all ones */            \
    OP(IREM,        2, 10, 0,                     0)                                               \
    OP(UDIV,        2, 10, 0,                     0)                                               \
    OP(UREM,        2, 10, 0,                     0)                                               \
    OP(IMIN,        2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(IMAX,        2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(UMIN,        2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(UMAX,        2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(IEQ,         2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(INE,         2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(ILT,         2, 1,  0,                     0)                                               \
    OP(ILE,         2, 1,  0,                     0)                                               \
    OP(ULT,         2, 1,  0,                     0)                                               \
    OP(ULE,         2, 1,  0,                     0)                                               \
    OP(AND,         2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(OR,          2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(XOR,         2, 1,  TSR_OP_COMMUTES,       0)                                               \
    OP(NOT,         1, 1,  0,                     0)                                               \
    OP(SHL,         2, 1,  0,                     0) /* by the count modulo 32 */                  \
    OP(ISHR,        2, 1,  0,                     0)                                               \
    OP(USHR,        2, 1,  0,                     0)                                               \
    OP(BIT_COUNT,   1, 10, 0,                     0)                                               \
    OP(BIT_REVERSE, 1, 10, 0,                     0)                                               \
    OP(FIND_MSB,    1, 10, 0,                     0) /* the highest bit that is set, or -1 */      \
    OP(F2I,         1, 1,  TSR_OP_ANY_NAN_IN,     TSR_IR_D2I) /* cuts, saturates; NaN is 0 */      \
    OP(F2U,         1, 1,  TSR_OP_ANY_NAN_IN,     TSR_IR_D2U)                                      \
    OP(I2F,         1, 1,  0,                     0)                                               \
    OP(U2F,         1, 1,  0,                     0)                                               \
    OP(F2HALF,      1, 1,  0,                     0) /* in the low bits, ties to even */           \
    OP(HALF2F,      1, 1,  0,                     0)                                               \
    OP(SELECT,      3, 1,  TSR_OP_MOVES,          0) /* condition, if true, if false */

/*
 * Functions that take or give 64 bits. Those of doubles mean what their twins above do.
 * Name, arguments, cost, further traits, and the bits of each argument and of the result.
 */
#define TSR_IR_WIDE_ARITHMETIC(OP)                                                                 \
    OP(PACK,   2, 0,  TSR_OP_MOVES,          32, 64) /* the low word, and the high one */          \
    OP(LOW,    1, 0,  TSR_OP_MOVES,          64, 32)                                               \
    OP(HIGH,   1, 0,  TSR_OP_MOVES,          64, 32)                                               \
    OP(DADD,   2, 3,  TSR_OP_FLOAT_COMMUTES, 64, 64)                                               \
    OP(DSUB,   2, 3,  TSR_OP_FLOAT,          64, 64)                                               \
    OP(DMUL,   2, 3,  TSR_OP_FLOAT_COMMUTES, 64, 64)                                               \
    OP(DDIV,   2, 10, TSR_OP_FLOAT,          64, 64)                                               \
    OP(DFMA,   3, 3,  TSR_OP_FLOAT,          64, 64)                                               \
    OP(DNEG,   1, 3,  TSR_OP_MOVES,          64, 64)                                               \
    OP(DABS,   1, 3,  TSR_OP_MOVES,          64, 64)                                               \
    OP(DMIN,   2, 3,  TSR_OP_MOVES,          64, 64)                                               \
    OP(DMAX,   2, 3,  TSR_OP_MOVES,          64, 64)                                               \
    OP(DFLOOR, 1, 10, TSR_OP_FLOAT,          64, 64)                                               \
    OP(DCEIL,  1, 10, TSR_OP_FLOAT,          64, 64)                                               \
    OP(DTRUNC, 1, 10, TSR_OP_FLOAT,          64, 64)                                               \
    OP(DROUND, 1, 10, TSR_OP_FLOAT,          64, 64)                                               \
    OP(DSQRT,  1, 10, TSR_OP_FLOAT,          64, 64)                                               \
    OP(DEQ,    2, 3,  TSR_OP_FLOAT_EQUALS,   64, 32)                                               \
    OP(DNE,    2, 3,  TSR_OP_FLOAT_EQUALS,   64, 32)                                               \
    OP(DLT,    2, 3,  TSR_OP_ANY_NAN_IN,     64, 32)                                               \
    OP(DLE,    2, 3,  TSR_OP_ANY_NAN_IN,     64, 32)                                               \
    OP(F2D,    1, 3,  TSR_OP_FLOAT,          32, 64)                                               \
    OP(I2D,    1, 3,  0,                     32, 64)                                               \
    OP(U2D,    1, 3,  0,                     32, 64)                                               \
    OP(D2F,    1, 3,  TSR_OP_FLOAT,          64, 32)                                               \
    OP(D2I,    1, 10, TSR_OP_ANY_NAN_IN,     64, 32)                                               \
    OP(D2U,    1, 10, TSR_OP_ANY_NAN_IN,     64, 32)

/*
 * The rest, whose arguments all have 32 bits. builder.h describes each.
 * Name, arguments, cost, bits of the result, immediates, the stages that have it, and traits.
 */
#define TSR_IR_OTHERS(OP)                                                                          \
    OP(CONSTANT,       0, 0,  32, BITS,     ALL,          TSR_OP_UNIFORM | TSR_OP_IS_GLOBAL)       \
    OP(SYSTEM,         0, 0,  32, SYSTEM,   ALL,          TSR_OP_VARYING | TSR_OP_IS_GLOBAL)       \
    OP(INPUT,          0, 0,  32, INPUT,    PLAIN_INPUT,  TSR_OP_VARYING | TSR_OP_IS_GLOBAL)       \
    OP(VERTEX_INPUT,   2, 4,  32, INPUTS,   ARRAY_INPUT,  TSR_OP_VARYING)                          \
    OP(INTERPOLATE,    2, 10, 32, INPUT,    FRAGMENT,     TSR_OP_VARYING | TSR_OP_FLOAT)           \
    OP(OUTPUT,         1, 1,  0,  OUTPUT,   PLAIN_OUTPUT, TSR_OP_HAS_EFFECT | TSR_OP_FLATTENS)     \
    OP(LOAD_OUTPUT,    2, 4,  32, OUTPUTS,  TESS_CONTROL, TSR_OP_DIVERGES)                         \
    OP(STORE_OUTPUT,   3, 4,  0,  OUTPUTS,  TESS_CONTROL, TSR_OP_HAS_EFFECT)                       \
    OP(DDX,            1, 1,  32, NONE,     FRAGMENT,     TSR_OP_VARYING | TSR_OP_FLOAT)           \
    OP(DDY,            1, 1,  32, NONE,     FRAGMENT,     TSR_OP_VARYING | TSR_OP_FLOAT)           \
    OP(VOTE_ANY,       1, 2,  32, NONE,     ALL,          TSR_OP_DIVERGES)                         \
    OP(UNIFORM,        1, 1,  32, BUFFER,   ALL,          TSR_OP_UNIFORM)                          \
    OP(LOAD,           1, 4,  32, VARIABLE, ALL,          0)                                       \
    OP(STORE,          2, 4,  0,  VARIABLE, ALL,          0)                                       \
    OP(MEMORY_SIZE,    0, 0,  32, MEMORY,   ALL,          TSR_OP_UNIFORM)                          \
    OP(MEMORY_LOAD,    1, 4,  32, MEMORY,   ALL,          0)                                       \
    OP(MEMORY_STORE,   2, 10, 0,  MEMORY,   ALL,          TSR_OP_HAS_EFFECT)                       \
    OP(MEMORY_ATOMIC,  3, 32, 32, MEMORY,   ALL,          TSR_OP_HAS_EFFECT | TSR_OP_DIVERGES)     \
    OP(MEMORY_FENCE,   0, 1,  0,  NONE,     ALL,          TSR_OP_HAS_EFFECT)                       \
    OP(BARRIER,        0, 1,  0,  NONE,     GROUPED,      TSR_OP_HAS_EFFECT)                       \
    OP(TEXTURE,        0, 32, 0,  TEXTURE,  ALL,          TSR_OP_FLATTENS | TSR_OP_DIVERGES)       \
    OP(IMAGE_LOAD,     0, 32, 0,  IMAGE,    ALL,          TSR_OP_DIVERGES)                         \
    OP(IMAGE_STORE,    0, 32, 0,  IMAGE,    ALL,          TSR_OP_HAS_EFFECT)                       \
    OP(IMAGE_ATOMIC,   0, 32, 0,  IMAGE,    ALL,          TSR_OP_HAS_EFFECT | TSR_OP_DIVERGES)     \
    OP(RESULT,         1, 1,  32, CHANNEL,  ALL,          TSR_OP_FLATTENS)                         \
    OP(IF,             1, 1,  0,  NONE,     ALL,          TSR_OP_JUMP | TSR_OP_OPENS)              \
    OP(ELSE,           0, 1,  0,  NONE,     ALL,          TSR_OP_JUMP)                             \
    OP(BLOCK,          0, 1,  0,  NONE,     ALL,          TSR_OP_JUMP | TSR_OP_OPENS)              \
    OP(LOOP,           0, 1,  0,  NONE,     ALL,          TSR_OP_BRANCHES | TSR_OP_OPENS)          \
    OP(END,            0, 1,  0,  NONE,     ALL,          TSR_OP_JUMP)                             \
    OP(LEAVE,          1, 1,  0,  LABEL,    ALL,          TSR_OP_JUMP)                             \
    OP(DISCARD,        1, 1,  0,  NONE,     FRAGMENT,     TSR_OP_HAS_EFFECT | TSR_OP_FLATTENS)     \
    OP(EMIT_VERTEX,    0, 32, 0,  STREAM,   GEOMETRY,     TSR_OP_HAS_EFFECT)                       \
    OP(END_PRIMITIVE,  0, 32, 0,  STREAM,   GEOMETRY,     TSR_OP_HAS_EFFECT)

#define TSR_IR_ENUMERATE(name, ...) TSR_IR_##name,
enum tsr_ir_op {
    TSR_IR_OTHERS(TSR_IR_ENUMERATE)
    TSR_IR_ARITHMETIC(TSR_IR_ENUMERATE)
    TSR_IR_WIDE_ARITHMETIC(TSR_IR_ENUMERATE)
    TSR_IR_COUNT
};
#undef TSR_IR_ENUMERATE
/* clang-format on */
