/*
 * The part of linking that every language shares: it fills in a linked program, gives out
 * locations and storage, and enforces the limits. Its functions return only on success.
 */
#pragma once

#include "compiler/ir/builder.h"
#include "compiler/program/linked.h"
#include "util/macros.h"

/* Start with `fail` and `user` set and the rest zero. After a failure, destroy `program`. */
struct tsr_program_builder {
    /* Leaves by a long jump. A NULL message means that there is no memory. */
    __attribute__((noreturn)) void (*fail)(void *user, const char *message);
    void *user;
    struct tsr_linked_program *program;
    size_t default_block_capacity; /* in words */
    uint32_t uniform_components[TSR_STAGE_COUNT];
    uint32_t first_free_locations[TSR_INTERFACE_COUNT];
};

void tsr_begin_program(struct tsr_program_builder *b);
/* Every stage of `stage_set` must have its optimised shader by now. */
void tsr_finish_program(struct tsr_program_builder *b);

_Noreturn void tsr_fail_link(struct tsr_program_builder *b, const char *format, ...)
    TSR_PRINTF(2, 3);
/* Fails, naming `what`, if the amount is above the limit. */
void tsr_check_link_limit(struct tsr_program_builder *b, uint64_t amount, const char *what,
                          uint32_t limit);

/* Stages (stages.c) */

void tsr_check_stage_set(struct tsr_program_builder *b);
/* Makes the optimised shader of a builder that has not failed, and sets `*ir` to NULL. */
void tsr_finish_stage(struct tsr_program_builder *b, enum tsr_stage stage,
                      struct tsr_ir_builder **ir);

/* Resources */

/* One that is no array, has no location and lies in no buffer. The name may be NULL. */
struct tsr_program_resource tsr_plain_resource(const char *name, const struct tsr_data_type *type);
/* Copies the resource and its name, checks the limits of blocks, and returns the index. */
uint32_t tsr_add_resource(struct tsr_program_builder *b, enum tsr_interface interface,
                          const struct tsr_program_resource *resource);
/* Copies of the owner share its members, so add them all first. */
void tsr_add_member(struct tsr_program_builder *b, struct tsr_program_resource *owner,
                    uint32_t member);

/* Returns the index by which the stage's IR refers to the resource. */
unsigned tsr_bind_resource(struct tsr_program_builder *b, enum tsr_stage stage,
                           enum tsr_binding_kind kind, struct tsr_bound_resource bound);
/* The same for the sampler or the image at this offset in the default block. */
unsigned tsr_bind_opaque_uniform(struct tsr_program_builder *b, enum tsr_stage stage,
                                 uint32_t storage);

/* Uniforms and subroutine uniforms (uniforms.c) */

/* Reserve every explicit location, of inactive uniforms too, before assigning any. */
void tsr_reserve_locations(struct tsr_program_builder *b, enum tsr_interface interface,
                           const char *name, uint32_t first, uint32_t count);
/* The first of a run that nothing has, and that no later call returns. */
uint32_t tsr_find_free_locations(struct tsr_program_builder *b, enum tsr_interface interface,
                                 uint32_t count);
/* Gives a listed uniform a location for each element, from `first` or, with -1, where they fit. */
void tsr_assign_locations(struct tsr_program_builder *b, enum tsr_interface interface,
                          uint32_t index, int first);

/* These add zeroed words to the default block, which may move, and return their offset. */
uint32_t tsr_allocate_uniform(struct tsr_program_builder *b, uint32_t words);
uint32_t tsr_allocate_constants(struct tsr_program_builder *b, uint32_t words);
/* Counts a uniform of the default block against the limit of a stage that uses it. */
void tsr_count_uniform(struct tsr_program_builder *b, enum tsr_stage stage, uint32_t words);
/* Returns the unit that a shader gives to a sampler or an image, if there is such a unit. */
uint32_t tsr_checked_unit(struct tsr_program_builder *b, const struct tsr_data_type *type,
                          uint64_t unit);

/* Transform feedback (captures.c) */

/*
 * Lists a varying of a vertex stream, with `offset` set, as captured in the buffer at a binding
 * point. `locations` has the output location of each word. The buffer's stride grows to take it in.
 */
void tsr_add_capture(struct tsr_program_builder *b, struct tsr_program_resource varying,
                     unsigned binding, unsigned stream, const uint16_t *locations);
/* Makes the stride of the buffer at a binding point at least this many bytes. */
void tsr_widen_capture(struct tsr_program_builder *b, unsigned binding, uint64_t stride);
/*
 * After the last capture of a shader that lays them out itself. `declared` is the stride that it
 * gives, or -1. A buffer that captures nothing stays unused.
 */
void tsr_settle_capture_stride(struct tsr_program_builder *b, unsigned binding, int64_t declared);
