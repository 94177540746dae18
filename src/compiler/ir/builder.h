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

/* Constants of 32 bits are usable anywhere, whichever construct was open when they were made. */
tsr_ir_value tsr_ir_bits(struct tsr_ir_builder *b, uint32_t bits);
tsr_ir_value tsr_ir_float(struct tsr_ir_builder *b, float value);
tsr_ir_value tsr_ir_double(struct tsr_ir_builder *b, double value);
/* The first is false for a value of 64 bits, and the second takes both sizes. */
bool tsr_ir_is_constant(const struct tsr_ir_builder *b, tsr_ir_value value, uint32_t *bits);
bool tsr_ir_is_any_constant(const struct tsr_ir_builder *b, tsr_ir_value value, uint64_t *bits);
bool tsr_ir_is_64_bits(const struct tsr_ir_builder *b, tsr_ir_value value);
struct tsr_ir_instruction tsr_ir_definition(const struct tsr_ir_builder *b, tsr_ir_value value);

/*
 * Any operation that has no immediates. Everything but arithmetic works on words of 32 bits, which
 * PACK joins and LOW and HIGH split at no cost. An operation on floats that gets a double becomes
 * its twin for doubles, and its other arguments are widened; so does a selection.
 * Outside the fragment stage DDX and DDY give 0. VOTE_ANY asks the invocations of one quad of
 * lanes.
 */
tsr_ir_value tsr_ir_op1(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x);
tsr_ir_value tsr_ir_op2(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x,
                        tsr_ir_value y);
tsr_ir_value tsr_ir_op3(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x, tsr_ir_value y,
                        tsr_ir_value z);
tsr_ir_value tsr_ir_select(struct tsr_ir_builder *b, tsr_ir_value condition, tsr_ir_value if_true,
                           tsr_ir_value if_false);
/* For passes: any instruction but one that has a request, a variable or a construct. */
tsr_ir_value tsr_ir_copy(struct tsr_ir_builder *b, struct tsr_ir_instruction in);

/* Inputs and outputs */

tsr_ir_value tsr_ir_system(struct tsr_ir_builder *b, enum tsr_system_value which);
/* Of the vertex and the fragment stage. */
tsr_ir_value tsr_ir_input(struct tsr_ir_builder *b, unsigned location);
/* A fragment's input, `dx` and `dy` pixels from the centre of its pixel. */
tsr_ir_value tsr_ir_interpolate(struct tsr_ir_builder *b, unsigned location, tsr_ir_value dx,
                                tsr_ir_value dy);
/* That distance for a sample, along axis 0 or 1. A sample that does not exist picks one that does.
 */
tsr_ir_value tsr_ir_sample_offset(struct tsr_ir_builder *b, tsr_ir_value sample, unsigned axis);
/* The last value written counts. An output that an invocation does not write is 0. */
void tsr_ir_output(struct tsr_ir_builder *b, unsigned location, tsr_ir_value value);

/*
 * Location `first + offset` of one vertex of a primitive or a patch. A vertex or an offset that is
 * too large counts as the last. What belongs to a whole patch is kept with vertex 0.
 */
struct tsr_ir_varying {
    tsr_ir_value vertex, offset;
    unsigned first, count;
};

/* For the stages with arrayed inputs. */
tsr_ir_value tsr_ir_vertex_input(struct tsr_ir_builder *b, struct tsr_ir_varying which);
/* For the stage with arrayed outputs. They are memory that the invocations of a patch share. */
tsr_ir_value tsr_ir_load_output(struct tsr_ir_builder *b, struct tsr_ir_varying which);
void tsr_ir_store_output(struct tsr_ir_builder *b, struct tsr_ir_varying which, tsr_ir_value value);

/* Buffers and textures */

/* The word at a byte offset, or 0 outside the buffer. */
tsr_ir_value tsr_ir_uniform(struct tsr_ir_builder *b, enum tsr_constant_buffer buffer,
                            tsr_ir_value offset);
void tsr_ir_texture(struct tsr_ir_builder *b, const struct tsr_ir_texture *request,
                    tsr_ir_value results[4]);

/*
 * Memory and images are accessed in the order of the code. Offsets count bytes, and their two low
 * bits are ignored. Outside the memory or the image, and in a fragment that is a helper or has
 * been discarded, nothing is written and an atomic gives 0. Outside, a load gives 0 too.
 */
tsr_ir_value tsr_ir_memory_size(struct tsr_ir_builder *b, enum tsr_memory memory);
tsr_ir_value tsr_ir_memory_load(struct tsr_ir_builder *b, enum tsr_memory memory,
                                tsr_ir_value offset);
void tsr_ir_memory_store(struct tsr_ir_builder *b, enum tsr_memory memory, tsr_ir_value offset,
                         tsr_ir_value value);
/* Gives the word as it was. Only an exchange that compares needs `expected`. */
tsr_ir_value tsr_ir_memory_atomic(struct tsr_ir_builder *b, enum tsr_memory memory,
                                  enum tsr_ir_atomic atomic, tsr_ir_value offset,
                                  tsr_ir_value value, tsr_ir_value expected);
/* `op` is IMAGE_LOAD, IMAGE_STORE or IMAGE_ATOMIC. */
void tsr_ir_image(struct tsr_ir_builder *b, enum tsr_ir_op op, const struct tsr_ir_texture *request,
                  tsr_ir_value results[4]);
/* Other threads see the accesses before it, before those after it. */
void tsr_ir_memory_fence(struct tsr_ir_builder *b);
/* Waits until the rest of the work group or the patch has reached a barrier, or has ended. */
void tsr_ir_barrier(struct tsr_ir_builder *b);

/* Variables and control flow */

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
void tsr_ir_emit_vertex(struct tsr_ir_builder *b, unsigned stream);
void tsr_ir_end_primitive(struct tsr_ir_builder *b, unsigned stream);
