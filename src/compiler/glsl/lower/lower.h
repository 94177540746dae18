/*
 * Turns checked trees into IR, inlining every call. The linker lowers whole stages, and the checker
 * lowers single operations on constants to learn their values.
 */
#pragma once

#include "compiler/glsl/base/names.h"
#include "compiler/glsl/tree/tree.h"
#include "compiler/ir/builder.h"

/* A global variable of one stage, made of the declarations in all of the stage's units. */
struct global {
    const struct variable *declaration;
    const struct type *type; /* with every size settled */
    const uint32_t *initial;
    bool is_used; /* by main() or what it calls */
    bool is_written, is_indexed;
    /* Inputs and outputs: the location of each word (of one vertex), or NULL if none has one. */
    uint16_t *locations;
    /*
     * Uniforms, buffer variables and shared ones: the offset in bytes. In a block, `buffers` has
     * the constant buffer or the memory of each element of the block, and else it is NULL. An
     * atomic counter's offset counts the stage's counter buffers as if each had the largest size.
     */
    uint32_t offset;
    const uint8_t *buffers;
    struct place *place; /* lowering's own */
};

struct linked_function {
    const struct function *definition; /* NULL if no unit has one */
    const struct linked_unit *unit;
    /* A subroutine type has no definition, but these, by rising index. */
    LIST_OF(const struct linked_function *) subroutines;
    uint32_t subroutine_index;
};

/* What the ids of one unit stand for. */
struct linked_unit {
    const struct tsr_glsl_unit *unit;
    struct global **globals;
    struct linked_function **functions;
};

/* The offset of each in the default block, by its index in the IR. */
struct opaque_uniforms {
    uint32_t offsets[TSR_MAX_STAGE_SAMPLERS];
    unsigned count;
};

struct linked_stage {
    enum tsr_stage stage;
    LIST_OF(struct linked_unit *) units;
    LIST_OF(struct global *) globals;
    const struct linked_function *main;
    qualifier_set coordinate_flags; /* gl_FragCoord's qualifiers */
    unsigned counter_buffer_count;
    struct opaque_uniforms samplers, images; /* lowering fills these in */
};

struct pooled_constant {
    const uint32_t *words;
    uint32_t count, offset;
};

/* Constant arrays with a variable subscript join the default block, after the uniforms. */
struct constant_pool {
    LIST_OF(struct pooled_constant) entries;
    struct name_table known; /* the entries, by their words and count */
    uint32_t end;            /* the size of the default block so far, in bytes */
};

void tsr_glsl_lower_stage(struct session *session, struct tsr_ir_builder *b,
                          struct linked_stage *stage, struct constant_pool *pool);

/* The value of an expression whose operands are constants. The words are kept. */
const uint32_t *tsr_glsl_evaluate(struct session *session, struct tsr_ir_builder *b,
                                  const struct expression *expression);
