/* What the parts of lowering share. A value is an array with an IR value for each of its words. */
#pragma once

#include "compiler/functions/function.h"
#include "compiler/glsl/lower/lower.h"

enum place_kind {
    PLACE_VALUES,
    PLACE_CONSTANT,
    PLACE_BUFFER, /* a constant buffer */
    PLACE_INPUT,  /* of a stage that reads whole primitives or patches */
    /* Only these can be written. */
    PLACE_OUTPUT, /* of the stage that writes a patch */
    PLACE_MEMORY, /* a storage buffer, or shared memory */
    PLACE_CELLS,  /* an IR variable for each word */
    PLACE_ARRAY,  /* one IR variable, so that a subscript may vary */
};

/* An element of an array of blocks whose subscript is known only when the shader runs. */
struct buffer_choice {
    const uint8_t *buffers;
    uint32_t count;
    tsr_ir_value index; /* below `count` */
};

/* Where a value is. Subscripts and selections narrow a place, so only what they pick is loaded. */
struct place {
    enum place_kind kind;
    struct memory_layout layout; /* in a buffer or memory */
    bool is_swizzled;
    const struct type *type;
    union {
        const tsr_ir_value *values;
        const uint32_t *words;
        unsigned buffer; /* enum tsr_constant_buffer, or enum tsr_memory */
        uint32_t *cells; /* the IR variable plus 1, or 0 until it is needed */
        tsr_ir_variable array;
        const uint16_t *locations; /* of the words of one vertex */
    };
    uint32_t offset;             /* in bytes for a buffer or memory, else in words */
    tsr_ir_value dynamic_offset; /* added to it */
    uint32_t stride;             /* for the next subscript, where it is not what the type implies */
    uint8_t swizzle[4];
    const struct buffer_choice *choice; /* in place of `buffer`, or NULL */
    /* Inputs and outputs, whose dynamic offset counts in locations. */
    tsr_ir_value vertex; /* TSR_IR_NONE while the place is the array of all vertices */
    uint32_t reach;      /* the most that the dynamic offset can be */
};

/* One inlined call. */
struct frame {
    const struct linked_unit *unit;
    struct place *locals;
    struct place result;
    bool has_exit; /* else the only return is the last statement */
    tsr_ir_label exit, break_label, continue_label;
};

struct lowering {
    struct session *session;
    struct tsr_ir_builder *b;
    struct linked_stage *stage; /* NULL while a constant is evaluated */
    struct constant_pool *pool;
    struct frame *frame;
    struct name_table large_locals; /* their places, by variable */
    unsigned nesting, nodes;
};

/* Every recursion over the tree is between these calls, which enforce the limits on inlining. */
void tsr_glsl_enter_node(struct lowering *l);

static inline void tsr_glsl_leave_node(struct lowering *l)
{
    l->nesting--;
}

/* places.c */
tsr_ir_value *tsr_glsl_new_value(struct lowering *l, size_t words);
/* Sets every word to 0, and returns the value. */
tsr_ir_value *tsr_glsl_clear_value(struct lowering *l, tsr_ir_value *value, size_t words);
struct place tsr_glsl_place_of_value(const struct type *type, const tsr_ir_value *values);
struct place tsr_glsl_new_storage(struct lowering *l, const struct type *type, bool is_indexed);
void tsr_glsl_select_subscript(struct lowering *l, struct place *place, tsr_ir_value index);
/* Applies a subscript, whose value is given, or a selection of a field or of components. */
void tsr_glsl_select_part(struct lowering *l, struct place *place,
                          const struct expression *selection, tsr_ir_value subscript);
void tsr_glsl_select_field(struct place *place, const struct field *field);
void tsr_glsl_select_swizzle(struct place *place, const struct type *type, const uint8_t *swizzle);
/* The offset of what lies `distance` into the place, in its unit. */
tsr_ir_value tsr_glsl_address(struct lowering *l, const struct place *place, uint32_t distance);
tsr_ir_value tsr_glsl_is_chosen(struct lowering *l, const struct buffer_choice *choice, uint32_t i);
const tsr_ir_value *tsr_glsl_load(struct lowering *l, const struct place *place);
void tsr_glsl_store(struct lowering *l, const struct place *place, const tsr_ir_value *values);

/* arrayed.c */
static inline bool tsr_glsl_is_arrayed(const struct place *place)
{
    return place->kind == PLACE_INPUT || place->kind == PLACE_OUTPUT;
}

struct place tsr_glsl_arrayed_place(struct lowering *l, const struct global *global);
/* From one element to the next, in locations. The place must have more than one. */
uint32_t tsr_glsl_location_stride(const struct place *place);
/* `word` counts from the place's offset. */
tsr_ir_value tsr_glsl_load_arrayed(struct lowering *l, const struct place *place, uint32_t word);
void tsr_glsl_store_arrayed(struct lowering *l, const struct place *place, uint32_t word,
                            tsr_ir_value value);

/* operators.c */
/* Arithmetic works on components, of which a double is one. These go from words to those, and back.
 */
struct tsr_argument tsr_glsl_argument(struct lowering *l, const struct type *type,
                                      const tsr_ir_value *words);
struct tsr_result_operand tsr_glsl_new_result(struct lowering *l, const struct type *type);
const tsr_ir_value *tsr_glsl_words_of(struct lowering *l, struct tsr_result_operand result);
const tsr_ir_value *tsr_glsl_lower_unary(struct lowering *l, enum operator_kind op,
                                         const struct type *type, const tsr_ir_value *x);
const tsr_ir_value *tsr_glsl_lower_binary(struct lowering *l, enum operator_kind op,
                                          const struct type *type, const struct type *x_type,
                                          const tsr_ir_value *x, const struct type *y_type,
                                          const tsr_ir_value *y);
/* Converts the first `count` components of the words `x` to the base type of `to`. */
void tsr_glsl_convert_components(struct lowering *l, const struct type *from, const tsr_ir_value *x,
                                 struct tsr_result_operand to, uint32_t count);

/* expressions.c */
void tsr_glsl_lower_place(struct lowering *l, const struct expression *expression,
                          struct place *place);
const tsr_ir_value *tsr_glsl_lower_value(struct lowering *l, const struct expression *expression);

/* statements.c */
void tsr_glsl_lower_statements(struct lowering *l, const struct statement *first);
/* Gives a local variable its storage and first value. `source` is NULL if there is none. */
void tsr_glsl_bind_local(struct lowering *l, const struct variable *variable,
                         const struct place *source, struct place *local);

/* calls.c */
const tsr_ir_value *tsr_glsl_inline(struct lowering *l, const struct linked_function *callee,
                                    struct expression *const *arguments);
const tsr_ir_value *tsr_glsl_lower_subroutine_call(struct lowering *l,
                                                   const struct expression *call);
const tsr_ir_value *tsr_glsl_lower_built_in(struct lowering *l, const struct expression *call);

/* interpolants.c */
const tsr_ir_value *tsr_glsl_lower_interpolation(struct lowering *l, const struct expression *call);

/* intrinsics.c */
const tsr_ir_value *tsr_glsl_lower_intrinsic(struct lowering *l, const struct expression *call);

/* memory.c */
const tsr_ir_value *tsr_glsl_lower_atomic(struct lowering *l, const struct expression *call);
const tsr_ir_value *tsr_glsl_lower_counter(struct lowering *l, const struct expression *call);
const tsr_ir_value *tsr_glsl_lower_array_length(struct lowering *l, const struct expression *call);
const tsr_ir_value *tsr_glsl_lower_fence(struct lowering *l, const struct expression *call);

/* textures.c */
const tsr_ir_value *tsr_glsl_lower_texture(struct lowering *l, const struct expression *call);

/* stage.c */
void tsr_glsl_write_outputs(struct lowering *l);
