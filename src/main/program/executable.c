#include "main/program/executable.h"

#include <stdio.h>
#include <string.h>

#include "util/macros.h"
#include "util/memory.h"

static void note_layout(struct tsr_executable *executable, const struct tsr_ir_shader *ir)
{
    /* Stages come in order, so the last one before the rasterizer decides. */
    if (ir->stage != TSR_STAGE_FRAGMENT)
        executable->writes_point_size = ir->usage.outputs[TSR_VARYING_POINT_SIZE];
    if (ir->stage == TSR_STAGE_GEOMETRY)
        executable->geometry =
            (struct tsr_geometry_layout){ ir->layout.input_topology, ir->layout.output_topology,
                                          ir->layout.max_vertices };
}

static bool create_shaders(struct tsr_executable *executable)
{
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        struct tsr_ir_shader **ir = &executable->glsl->stages[stage].shader;

        if (!*ir)
            continue;
        executable->shaders[stage] = tsr_shader_create(*ir);
        if (!executable->shaders[stage])
            return false;
        executable->stages |= 1u << stage;
        note_layout(executable, *ir);
        tsr_ir_destroy(*ir);
        *ir = NULL;
    }
    return true;
}

static bool create_uniforms(struct tsr_executable *executable)
{
    const struct tsr_glsl_program *glsl = executable->glsl;

    executable->uniform_words = tsr_alloc_zeroed(1, glsl->default_block_size + TSR_RESOURCE_SLACK);
    executable->block_bindings = tsr_alloc_zeroed(glsl->block_count + 1, sizeof(unsigned));
    if (!executable->uniform_words || !executable->block_bindings)
        return false;
    if (glsl->default_block_size)
        memcpy(executable->uniform_words, glsl->default_block, glsl->default_block_size);
    for (size_t i = 0; i < glsl->block_count; i++)
        executable->block_bindings[i] = glsl->blocks[i].binding;
    return true;
}

static void lay_out_captures(const struct tsr_glsl_program *glsl, struct tsr_stream_layout *layout)
{
    memcpy(layout->strides, glsl->capture_strides, sizeof layout->strides);
    for (size_t i = 0; i < glsl->capture_count; i++) {
        const struct tsr_glsl_capture *capture = &glsl->captures[i];

        for (unsigned word = 0; word < capture->words; word++)
            layout->words[layout->count++] = (struct tsr_stream_word){
                .location = capture->location + word,
                .buffer = capture->buffer,
                .offset = capture->offset + word * sizeof(uint32_t),
            };
    }
}

struct tsr_executable *tsr_executable_create(struct tsr_glsl_program *glsl)
{
    struct tsr_executable *executable = TSR_NEW(struct tsr_executable);

    if (!executable) {
        tsr_glsl_program_destroy(glsl);
        return NULL;
    }
    executable->glsl = glsl;
    tsr_deferrable_init(&executable->lifetime);
    lay_out_captures(glsl, &executable->stream_layout);
    if (create_shaders(executable) && create_uniforms(executable))
        return executable;
    tsr_executable_destroy(executable);
    return NULL;
}

static void free_executable(struct tsr_deferrable *lifetime)
{
    struct tsr_executable *executable = TSR_CONTAINER_OF(lifetime, struct tsr_executable, lifetime);

    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        if (executable->shaders[stage])
            tsr_shader_unref(executable->shaders[stage]);
    }
    tsr_glsl_program_destroy(executable->glsl);
    free(executable->uniform_words);
    free(executable->block_bindings);
    free(executable->recipe.bytes);
    free(executable);
}

void tsr_executable_destroy(struct tsr_executable *executable)
{
    if (executable)
        tsr_release_after_grace(&executable->lifetime, free_executable);
}

static void list_stage_samplers(const struct tsr_executable *executable, enum tsr_stage stage,
                                struct tsr_sampler_uses *uses)
{
    const struct tsr_glsl_program *glsl = executable->glsl;
    uint32_t left = tsr_shader_usage(executable->shaders[stage])->samplers;

    for (; left; left &= left - 1) {
        unsigned index = __builtin_ctz(left);
        struct tsr_glsl_sampler sampler = glsl->stages[stage].samplers[index];
        const struct tsr_glsl_uniform *uniform = &glsl->uniforms[sampler.uniform];
        unsigned unit = *tsr_uniform_words(executable, uniform, sampler.element);

        uses->items[uses->count++] = (struct tsr_sampler_use){ stage, index, unit, uniform };
    }
}

bool tsr_list_samplers(const struct tsr_executable *executable, struct tsr_sampler_uses *uses,
                       char *reason, size_t reason_size)
{
    uint8_t last_users[TSR_GLSL_MAX_COMBINED_SAMPLERS] = { 0 }; /* by unit, counted from 1 */

    uses->count = 0;
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        if (executable->shaders[stage])
            list_stage_samplers(executable, stage, uses);
    }
    for (unsigned i = 0; i < uses->count; i++) {
        const struct tsr_sampler_use *use = &uses->items[i];
        unsigned last_user = last_users[use->unit];
        const struct tsr_glsl_uniform *other = uses->items[last_user ? last_user - 1 : i].uniform;

        if (other->shape->gl_type != use->uniform->shape->gl_type) {
            snprintf(reason, reason_size,
                     "the samplers %s and %s have different types, but both use texture unit %u",
                     other->name, use->uniform->name, use->unit);
            return false;
        }
        last_users[use->unit] = i + 1;
    }
    return true;
}
