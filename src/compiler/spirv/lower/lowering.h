/*
 * What the parts of lowering share. A value is an array with an IR value for each of its 32-bit
 * words, so only arithmetic has to look at types.
 */
#pragma once

#include "compiler/spirv/link/linker.h"

/* What is known of a pointer when the shader is compiled. */
struct place {
    const struct variable *variable;
    const struct home *home;
    const struct type *type;
    uint32_t offset;
    /* What is added at run time is a multiple of `granule`, up to `reach`. */
    uint32_t reach, granule;
    uint32_t outer_arrays; /* subscripts that are still to pick a block or a vertex */
    /* In a block. */
    uint32_t matrix_stride, component_stride;
    bool is_row_major;
};

struct pointer {
    struct place place;
    tsr_ir_value added;   /* to the offset */
    tsr_ir_value element; /* the block, or the vertex */
};

/* The words of a pointer to a texel. Those that its kind of image lacks are TSR_IR_NONE. */
enum { TEXEL_IMAGE, TEXEL_X, TEXEL_SAMPLE = TEXEL_X + 3, TEXEL_WORDS };

enum value_kind {
    VALUE_DATA, /* a sampler or an image is its offset in the default block */
    VALUE_POINTER,
    VALUE_TEXEL,
};

struct value {
    enum value_kind kind;
    uint32_t count;
    const tsr_ir_value *words;
    const struct type *type;   /* of the data, or of a texel's image */
    const struct place *place; /* that a pointer points to, or a sampler was loaded from */
};

/* The components of a scalar, a vector or a matrix. A double is one IR value here. */
struct numbers {
    const struct tsr_data_type *shape;
    unsigned count;
    tsr_ir_value at[16];
};

/* Sets of scalars. */
enum {
    OF_FLOAT = 1 << TSR_SCALAR_FLOAT,
    OF_DOUBLE = 1 << TSR_SCALAR_DOUBLE,
    OF_REAL = OF_FLOAT | OF_DOUBLE,
    OF_INTEGER = 1 << TSR_SCALAR_INT | 1 << TSR_SCALAR_UINT,
    OF_BOOL = 1 << TSR_SCALAR_BOOL,
    OF_ANY = OF_REAL | OF_INTEGER | OF_BOOL,
};

/* A construct of the IR. No two have the same serial number. */
struct scope {
    uint32_t depth, serial;
};

/* What an id stands for in one inlined call. */
struct result {
    uint32_t call; /* in any other, it is undefined */
    struct value value;
    struct scope scope;
    tsr_ir_variable spill; /* cells that hold it once its scope has closed, if it escapes */
    /* Of a phi: the cells that its predecessors write. */
    uint32_t incoming_call;
    tsr_ir_variable incoming;
};

struct lowering {
    struct module *m;
    struct linker *linker; /* NULL while a constant is evaluated */
    struct tsr_ir_builder *b;
    uint32_t call, call_count, call_depth, instructions;
    uint32_t depth, scope_count;
    uint32_t *open_serials;                   /* by depth */
    const tsr_ir_value *interpolation_offset; /* while an input is loaded at one; else NULL */
};

/* The handlers return false for an instruction of another subject. */
typedef bool instruction_handler(struct lowering *l, const struct instruction *in);

instruction_handler tsr_spirv_lower_arithmetic, tsr_spirv_lower_composite, tsr_spirv_lower_memory,
    tsr_spirv_lower_texture, tsr_spirv_lower_atomic, tsr_spirv_lower_extended;

/* values.c */

/* Accounts for the builder's work, and ends the session if it has failed. */
void tsr_spirv_check_builder(struct lowering *l);
tsr_ir_value *tsr_spirv_new_words(struct lowering *l, uint32_t count);
/* Cells are IR variables of one word, with consecutive numbers. */
tsr_ir_variable tsr_spirv_new_cells(struct lowering *l, uint32_t count);
void tsr_spirv_store_cells(struct lowering *l, tsr_ir_variable first, const tsr_ir_value *words,
                           uint32_t count);
tsr_ir_value *tsr_spirv_load_cells(struct lowering *l, tsr_ir_variable first, uint32_t count);

struct result *tsr_spirv_result(struct lowering *l, uint32_t id);
void tsr_spirv_bind(struct lowering *l, uint32_t id, struct value value);
/* The result of the instruction, whose type must have this many words. */
void tsr_spirv_give(struct lowering *l, const struct instruction *in, const tsr_ir_value *words,
                    uint32_t count);
/* Likewise, by components, which must have the size of the type's. */
void tsr_spirv_give_numbers(struct lowering *l, const struct instruction *in,
                            const tsr_ir_value *components, unsigned count);
/* Writes the words of components, and returns how many there are. */
uint32_t tsr_spirv_split(struct lowering *l, tsr_ir_value *words, const tsr_ir_value *components,
                         unsigned count);

struct value tsr_spirv_value(struct lowering *l, uint32_t id);
/* These three take the index of an operand. */
struct value tsr_spirv_data(struct lowering *l, const struct instruction *in, uint32_t index);
struct numbers tsr_spirv_numbers(struct lowering *l, const struct instruction *in, uint32_t index,
                                 unsigned scalars);
tsr_ir_value tsr_spirv_scalar(struct lowering *l, const struct instruction *in, uint32_t index,
                              unsigned scalars);

/* homes.c */

/* A pointer to the whole of a variable. */
struct value tsr_spirv_point_at(struct lowering *l, struct variable *variable);
/* Gives a variable its storage for this call, and its initial value. */
void tsr_spirv_start_variable(struct lowering *l, struct variable *variable);

/* pointers.c */

struct value tsr_spirv_pointer_value(struct lowering *l, const struct pointer *pointer);
struct pointer tsr_spirv_as_pointer(struct lowering *l, struct value value);
struct pointer tsr_spirv_pointer(struct lowering *l, const struct instruction *in, uint32_t index);
struct value tsr_spirv_load(struct lowering *l, const struct pointer *pointer);
void tsr_spirv_store(struct lowering *l, const struct pointer *pointer, const tsr_ir_value *words,
                     uint32_t count);

/* access.c */

/* The word at an offset from the pointer. */
tsr_ir_value tsr_spirv_load_word(struct lowering *l, const struct pointer *pointer,
                                 uint32_t offset);
void tsr_spirv_store_word(struct lowering *l, const struct pointer *pointer, uint32_t offset,
                          tsr_ir_value value);
tsr_ir_value tsr_spirv_memory_atomic(struct lowering *l, const struct pointer *pointer,
                                     enum tsr_ir_atomic atomic, tsr_ir_value value,
                                     tsr_ir_value expected);
tsr_ir_value tsr_spirv_memory_size(struct lowering *l, const struct pointer *pointer);

/* opaque.c */

/* Runs a request on whichever sampler or image the value turns out to be. */
void tsr_spirv_request(struct lowering *l, enum tsr_ir_op op, struct tsr_ir_texture *request,
                       const struct value *image, tsr_ir_value results[4]);

/* flow.c */

void tsr_spirv_lower_stage(struct linker *linker, struct stage *stage);
/* For struct module. */
void tsr_spirv_evaluate(struct module *m, const struct instruction *in, uint32_t *words);
