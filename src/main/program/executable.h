/* What a successful link makes: the driver's shaders, and the values of the uniforms. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "drivers/driver.h"
#include "main/program/recipe.h"
#include "util/grace.h"

struct tsr_executable {
    struct tsr_glsl_program *glsl;
    struct tsr_shader *shaders[TSR_STAGE_COUNT];
    unsigned stages; /* a bit for each shader */
    bool writes_point_size;
    struct tsr_geometry_layout {
        enum tsr_topology input, output;
        unsigned max_vertices;
    } geometry;
    struct tsr_stream_layout stream_layout;
    bool separate_captures;
    uint32_t *uniform_words; /* the default block */
    unsigned *block_bindings;
    struct tsr_recipe recipe;
    struct tsr_deferrable lifetime;
};

/* Takes over `glsl`, even when it runs out of memory and returns NULL. The recipe starts empty. */
struct tsr_executable *tsr_executable_create(struct tsr_glsl_program *glsl);
/* Accepts NULL. A draw that is waiting in another context can still use it. */
void tsr_executable_destroy(struct tsr_executable *executable);

/* The value of an element of a uniform in the default block. */
static inline uint32_t *tsr_uniform_words(const struct tsr_executable *executable,
                                          const struct tsr_glsl_uniform *uniform, unsigned element)
{
    return executable->uniform_words + uniform->offset / sizeof(uint32_t) +
           (size_t)element * uniform->shape->rows * uniform->shape->columns;
}

/* A sampler that a shader reads. */
struct tsr_sampler_use {
    enum tsr_stage stage;
    unsigned index, unit;
    const struct tsr_glsl_uniform *uniform;
};

struct tsr_sampler_uses {
    unsigned count;
    struct tsr_sampler_use items[TSR_GLSL_MAX_COMBINED_SAMPLERS];
};

/* Lists them with their present units. False, with the reason, if two types share a unit. */
bool tsr_list_samplers(const struct tsr_executable *executable, struct tsr_sampler_uses *uses,
                       char *reason, size_t reason_size);
