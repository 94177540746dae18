/*
 * The GLSL front end as the rest of the driver sees it: source is compiled to units, and units are
 * linked to a program that holds IR and everything that introspection reports.
 * Any thread may call these functions, and may share a unit with other threads.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "compiler/ir/ir.h"
#include "compiler/program/data_type.h"

/* Limits that shaders see or that the linker enforces, beyond those of compiler/ir/stage.h. */
enum {
    TSR_GLSL_MAX_COMBINED_SAMPLERS = TSR_STAGE_COUNT * TSR_MAX_STAGE_SAMPLERS,
    TSR_GLSL_MAX_COMBINED_UNIFORM_BLOCKS = TSR_STAGE_COUNT * TSR_MAX_STAGE_UNIFORM_BLOCKS,
    TSR_GLSL_MAX_UNIFORM_BUFFER_BINDINGS = 84,
    TSR_GLSL_MAX_UNIFORM_LOCATIONS = TSR_STAGE_COUNT * TSR_MAX_UNIFORM_COMPONENTS,
    /* Also the most components that any stage may write, or read from an earlier stage. */
    TSR_GLSL_MAX_VARYING_COMPONENTS = 4 * TSR_MAX_GENERIC_VARYINGS,
    TSR_GLSL_MAX_SEPARATE_CAPTURE_COMPONENTS = 4,
};

enum tsr_glsl_api {
    TSR_GLSL_API_COMPATIBILITY,
    TSR_GLSL_API_CORE,
    TSR_GLSL_API_ES,
};

struct tsr_glsl_options {
    enum tsr_glsl_api api;
    /* Whether the context advertises an extension, such as "GL_EXT_frag_depth". NULL: all. */
    bool (*has_extension)(const void *user, const char *name);
    const void *user;
    /*
     * The highest versions of GLSL and of GLSL ES that a shader may ask for, such as 330 and 300.
     * 0 refuses that language, except that if both are 0, every known version is accepted.
     */
    unsigned max_version, max_es_version;
};

enum tsr_glsl_status { TSR_GLSL_OK, TSR_GLSL_REFUSED, TSR_GLSL_OUT_OF_MEMORY };

/* Compiling */

/* A compiled shader. It never changes. */
struct tsr_glsl_unit;

/*
 * `source` holds the pieces of glShaderSource end to end, and need not end with a NUL.
 * `*unit` gets one reference on success, else NULL. `*log` is NULL if there is nothing to say, else
 * text for the caller to free().
 */
enum tsr_glsl_status tsr_glsl_compile(enum tsr_stage stage, const char *source, size_t length,
                                      const struct tsr_glsl_options *options,
                                      struct tsr_glsl_unit **unit, char **log);
struct tsr_glsl_unit *tsr_glsl_unit_retain(struct tsr_glsl_unit *unit);
/* Accepts NULL. */
void tsr_glsl_unit_release(struct tsr_glsl_unit *unit);

/* Linking */

/* What glBindAttribLocation or glBindFragDataLocationIndexed asked for. The last of a name wins. */
struct tsr_glsl_binding {
    const char *name;
    unsigned location, index;
};

struct tsr_glsl_link_request {
    enum tsr_glsl_api api;
    struct tsr_glsl_unit *const *units;
    size_t unit_count;
    const struct tsr_glsl_binding *attributes, *outputs;
    size_t attribute_count, output_count;
    const char *const *captures; /* for transform feedback */
    size_t capture_count;
    bool separate_captures;
};

/* A vertex attribute or a fragment output. */
struct tsr_glsl_port {
    const char *name; /* an array's has no "[0]" */
    const struct tsr_data_type *shape;
    unsigned array_size; /* 1 if it is no array */
    bool is_array;
    int location;   /* of the first column of the first element; -1 for built-in variables */
    unsigned index; /* 1 for the second source of blending */
};

/*
 * Structures, and arrays of them, are taken apart: "lights[1].color" is one uniform.
 *
 * All stages read one default block, as TSR_CONSTANTS_PROGRAM. It has no padding: each component
 * is four bytes, and matrices go column by column, just as glUniform* gets them. A boolean is 0 or
 * 1, and a sampler is the number of its texture unit.
 */
struct tsr_glsl_uniform {
    const char *name; /* an array's has no final "[0]" */
    const struct tsr_data_type *shape;
    unsigned array_size; /* 1 if it is no array */
    bool is_array;
    bool is_built_in; /* gl_* state, which is only listed: it has no location and no storage */
    int location;     /* of element 0, which the others follow; -1 if built in or in a block */
    int block;        /* -1 for the default block */
    unsigned offset, array_stride, matrix_stride; /* in bytes; a stride is 0 where it has no use */
    bool row_major;
    unsigned stages; /* a bit for each enum tsr_stage that uses it */
};

struct tsr_glsl_location {
    int uniform; /* -1 if nothing is here */
    unsigned element;
    bool
        is_reserved; /* by an inactive uniform's layout: setting it is no error, and does nothing */
};

/* Each element of an array of blocks is a block, such as "Lights[1]". They share their members. */
struct tsr_glsl_block {
    const char *name;
    unsigned size;    /* in bytes */
    unsigned binding; /* the initial one */
    unsigned stages;
    unsigned first_uniform, uniform_count;
};

/* A varying that transform feedback records: `words` consecutive output locations. */
struct tsr_glsl_capture {
    const char *name; /* as it was asked for */
    const struct tsr_data_type *shape;
    unsigned array_size;
    unsigned location, words;
    unsigned buffer, offset; /* the offset is in bytes, within one vertex */
};

struct tsr_glsl_stage {
    /*
     * Optimised, or NULL if the stage is absent. Its layout has the geometry stage's topologies.
     * The caller may take it over, by leaving NULL here.
     */
    struct tsr_ir_shader *shader;
    /* By the IR's sampler index. */
    struct tsr_glsl_sampler {
        unsigned uniform, element;
    } samplers[TSR_MAX_STAGE_SAMPLERS];
    unsigned sampler_count;
    /* The block that constant buffer TSR_CONSTANTS_BLOCK0 + i stands for. */
    unsigned blocks[TSR_MAX_STAGE_UNIFORM_BLOCKS];
    unsigned block_count;
};

/* It owns all that it points to, and needs its units no longer. Lists hold what is active. */
struct tsr_glsl_program {
    unsigned version; /* the highest among the units, such as 330 */
    bool is_es;
    struct tsr_glsl_stage stages[TSR_STAGE_COUNT];
    const struct tsr_glsl_port *attributes, *outputs;
    size_t attribute_count, output_count;
    const struct tsr_glsl_uniform *uniforms;
    size_t uniform_count;
    const struct tsr_glsl_location *locations;
    size_t location_count;
    const void *default_block; /* the initial values, sampler bindings among them */
    size_t default_block_size;
    const struct tsr_glsl_block *blocks;
    size_t block_count;
    const struct tsr_glsl_capture *captures;
    size_t capture_count;
    uint32_t capture_strides[TSR_MAX_STREAM_BUFFERS]; /* in bytes; 0 if the buffer is unused */
};

/* `*program` is NULL unless the status is TSR_GLSL_OK. `*log` is as for tsr_glsl_compile(). */
enum tsr_glsl_status tsr_glsl_link(const struct tsr_glsl_link_request *request,
                                   struct tsr_glsl_program **program, char **log);
/* Accepts NULL. */
void tsr_glsl_program_destroy(struct tsr_glsl_program *program);
