/*
 * Writes IR. Arithmetic on constants is folded at once, to the bits that running it would give, so
 * a front end can use the builder to evaluate constant expressions.
 * Failure is sticky: every call stays safe, and tsr_ir_finish() reports it.
 */
#pragma once

#include "compiler/ir/ir.h"

enum {
    TSR_IR_MAX_INSTRUCTIONS = 1 << 20,
    TSR_IR_MAX_NESTING = 256,
    TSR_IR_MAX_VARIABLE_WORDS = 1 << 16, /* over all the variables that are longer than one word */
};

struct tsr_ir_builder;
typedef uint32_t tsr_ir_variable;
typedef uint32_t tsr_ir_label;

/* NULL when out of memory. */
struct tsr_ir_builder *tsr_ir_begin(enum tsr_stage stage);
struct tsr_ir_layout *tsr_ir_layout(struct tsr_ir_builder *b);
/* NULL while all is well, else a phrase that names the limit or the lack of memory. */
const char *tsr_ir_failure(const struct tsr_ir_builder *b);
/* How many values were asked for since the last call, counting those that existed already. */
size_t tsr_ir_take_request_count(struct tsr_ir_builder *b);
/* Frees the builder and returns the shader, not yet optimised; NULL after a failure. */
struct tsr_ir_shader *tsr_ir_finish(struct tsr_ir_builder *b);

/* Constants are usable anywhere, whichever construct was open when they were made. */
tsr_ir_value tsr_ir_bits(struct tsr_ir_builder *b, uint32_t bits);
tsr_ir_value tsr_ir_float(struct tsr_ir_builder *b, float value);
bool tsr_ir_is_constant(const struct tsr_ir_builder *b, tsr_ir_value value, uint32_t *bits);
struct tsr_ir_instruction tsr_ir_definition(const struct tsr_ir_builder *b, tsr_ir_value value);

/* Arithmetic, DDX and DDY. */
tsr_ir_value tsr_ir_op1(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x);
tsr_ir_value tsr_ir_op2(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x,
                        tsr_ir_value y);
tsr_ir_value tsr_ir_select(struct tsr_ir_builder *b, tsr_ir_value condition, tsr_ir_value if_true,
                           tsr_ir_value if_false);

/* `vertex` picks a vertex of the geometry stage's primitive, and is 0 in other stages. */
tsr_ir_value tsr_ir_input(struct tsr_ir_builder *b, unsigned location, unsigned vertex);
tsr_ir_value tsr_ir_system(struct tsr_ir_builder *b, enum tsr_system_value which);
/* The word at a byte offset, or 0 outside the buffer. */
tsr_ir_value tsr_ir_uniform(struct tsr_ir_builder *b, enum tsr_constant_buffer buffer,
                            tsr_ir_value offset);
/* The last value written counts. An output that an invocation does not write is 0. */
void tsr_ir_output(struct tsr_ir_builder *b, unsigned location, tsr_ir_value value);
void tsr_ir_texture(struct tsr_ir_builder *b, const struct tsr_ir_texture *request,
                    tsr_ir_value results[4]);

/*
 * A variable is an array of words that start as 0. Outside it a load gives 0 and a store does
 * nothing. One that only constants index costs nothing once the passes have run.
 */
tsr_ir_variable tsr_ir_declare(struct tsr_ir_builder *b, uint32_t length);
tsr_ir_value tsr_ir_load(struct tsr_ir_builder *b, tsr_ir_variable variable, tsr_ir_value index);
void tsr_ir_store(struct tsr_ir_builder *b, tsr_ir_variable variable, tsr_ir_value index,
                  tsr_ir_value value);

/*
 * tsr_ir_end() closes the innermost if, block or loop. A loop repeats until it is left. Leaving
 * jumps past the end of an enclosing block or loop, which expresses break, continue and return.
 */
void tsr_ir_if(struct tsr_ir_builder *b, tsr_ir_value condition);
void tsr_ir_else(struct tsr_ir_builder *b);
tsr_ir_label tsr_ir_block(struct tsr_ir_builder *b);
tsr_ir_label tsr_ir_loop(struct tsr_ir_builder *b);
void tsr_ir_end(struct tsr_ir_builder *b);
void tsr_ir_leave_if(struct tsr_ir_builder *b, tsr_ir_label label, tsr_ir_value condition);

void tsr_ir_discard_if(struct tsr_ir_builder *b, tsr_ir_value condition);
void tsr_ir_emit_vertex(struct tsr_ir_builder *b);
void tsr_ir_end_primitive(struct tsr_ir_builder *b);
