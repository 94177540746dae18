/*
 * A linked program, whatever language it came from: the IR of each stage, and the lists of active
 * resources that section 7.3.1 of OpenGL 4.6 describes. compiler/program/builder.h makes one.
 */
#pragma once

#include "compiler/ir/ir.h"
#include "compiler/ir/stream_layout.h"
#include "compiler/program/data_type.h"
#include "compiler/program/limits.h"
#include "util/arena.h"

enum tsr_interface {
    TSR_INTERFACE_UNIFORM,
    TSR_INTERFACE_UNIFORM_BLOCK,
    TSR_INTERFACE_COUNTER_BUFFER,
    TSR_INTERFACE_BUFFER_VARIABLE,
    TSR_INTERFACE_STORAGE_BLOCK,
    TSR_INTERFACE_INPUT,  /* of the first stage */
    TSR_INTERFACE_OUTPUT, /* of the last stage */
    TSR_INTERFACE_FEEDBACK_VARYING,
    TSR_INTERFACE_FEEDBACK_BUFFER,
    /* Add the stage to these two. A subroutine index that is unused has a resource without a name.
     */
    TSR_INTERFACE_SUBROUTINE0,
    TSR_INTERFACE_SUBROUTINE_UNIFORM0 = TSR_INTERFACE_SUBROUTINE0 + TSR_STAGE_COUNT,
    /*
     * The API does not show these. Each name spells out all that must match of one varying that a
     * separable program declares towards another program.
     */
    TSR_INTERFACE_INPUT_SIGNATURE = TSR_INTERFACE_SUBROUTINE_UNIFORM0 + TSR_STAGE_COUNT,
    TSR_INTERFACE_OUTPUT_SIGNATURE,
    TSR_INTERFACE_COUNT,
};

/*
 * An entry of any interface. Structures and outer arrays are taken apart, so "lights[1].color" is
 * one resource. Each element of an array of blocks is one too, and they share their members.
 * An int32_t holds just what glGetProgramResourceiv reports. Sizes and offsets are in bytes.
 */
struct tsr_program_resource {
    const char *name;                 /* empty if it has none */
    const struct tsr_data_type *type; /* TSR_NO_TYPE unless it is a variable */
    bool is_array;                    /* the API adds "[0]" to the name */
    int32_t array_size;
    unsigned stages; /* that refer to it */

    /* Variables with a location: that of element 0, and the step to the next element's. */
    int32_t location, location_stride;
    int32_t component, color_index, is_per_patch;
    uint32_t storage; /* a uniform's offset in the default block */

    /* Variables in a buffer. */
    int32_t block;  /* the index of its uniform block or storage block */
    int32_t buffer; /* the index of its counter buffer or feedback buffer */
    int32_t offset, array_stride, matrix_stride, is_row_major;
    int32_t top_level_array_size, top_level_array_stride;

    /* Blocks and buffers. The API can change a block's binding, and nothing else here. */
    int32_t binding;
    int32_t size; /* of a feedback buffer: that of one vertex */
    /* Their active variables, or the subroutines that a subroutine uniform accepts. */
    int32_t member_count, *members;
};

struct tsr_location {
    int resource; /* -1 if nothing is here */
    unsigned element;
    bool is_reserved; /* by an inactive uniform: setting it is no error, and does nothing */
};

struct tsr_resource_list {
    struct tsr_program_resource *items;
    size_t count, capacity;
    /* By location, for uniforms and subroutine uniforms. */
    struct tsr_location *locations;
    size_t location_count, location_capacity;
    /* A hash table of the names. Both arrays hold indices plus 1, and 0 ends a chain. */
    uint32_t *buckets, *chains;
    size_t bucket_count;
};

/* What a stage's IR refers to by a small index. */
enum tsr_binding_kind {
    TSR_BINDING_SAMPLER,
    TSR_BINDING_IMAGE,
    TSR_BINDING_UNIFORM_BLOCK,  /* from TSR_CONSTANTS_BLOCK0 */
    TSR_BINDING_STORAGE_BLOCK,  /* from TSR_MEMORY_STORAGE0 */
    TSR_BINDING_COUNTER_BUFFER, /* from TSR_MEMORY_COUNTERS0 */
    TSR_BINDING_KIND_COUNT,
};

struct tsr_binding_map {
    unsigned count;
    struct tsr_bound_resource {
        uint32_t resource, element; /* samplers and images are elements of uniforms */
    } items[TSR_MAX_STAGE_SAMPLERS];
};

struct tsr_linked_stage {
    /* Optimised, or NULL if the stage is absent. The owner may take it over, by leaving NULL. */
    struct tsr_ir_shader *shader;
    struct tsr_binding_map bindings[TSR_BINDING_KIND_COUNT];
};

/* It owns all that it points to. A zeroed one is empty. */
struct tsr_linked_program {
    unsigned stage_set;
    bool is_separable;
    bool has_scalar_shadow; /* a depth comparison ignores GL_DEPTH_TEXTURE_MODE */
    struct tsr_linked_stage stages[TSR_STAGE_COUNT];
    struct tsr_resource_list interfaces[TSR_INTERFACE_COUNT];
    /*
     * The initial values of what all stages read as TSR_CONSTANTS_PROGRAM. There is no padding, and
     * matrices go column by column, just as glUniform* gets them. A boolean is 0 or 1, and a
     * sampler or an image is the number of its unit.
     */
    uint32_t *default_block;
    size_t default_block_size; /* in bytes */
    bool separate_captures;
    struct tsr_stream_layout stream_layout;
    struct tsr_arena arena;
};

/* Accepts NULL. */
void tsr_linked_program_destroy(struct tsr_linked_program *program);

static inline struct tsr_program_resource *tsr_resource_at(const struct tsr_linked_program *program,
                                                           enum tsr_interface interface,
                                                           size_t index)
{
    return &program->interfaces[interface].items[index];
}

struct tsr_named_element {
    const struct tsr_program_resource *resource; /* NULL if the name means none */
    unsigned element;
};

/* "a" and "a[0]" mean the same, and "a[2]" means an element of it. */
struct tsr_named_element tsr_find_resource(const struct tsr_linked_program *program,
                                           enum tsr_interface interface, const char *name);
/* For the builder. False when out of memory. */
bool tsr_index_names(struct tsr_resource_list *list, struct tsr_arena *arena);

/*
 * For the names in a list of captures that are no varyings: 0 for gl_NextBuffer, and n for
 * gl_SkipComponents<n>. Any other gives -1.
 */
int tsr_capture_marker(const char *name);

/* The signature of a varying that only one of the two declares; NULL if they match exactly. */
const char *tsr_find_mismatch(const struct tsr_linked_program *producer,
                              const struct tsr_linked_program *consumer);
