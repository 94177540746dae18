#include "main/program/executable.h"

#include <string.h>

#include "util/macros.h"
#include "util/memory.h"

static bool uses_buffers(const struct tsr_linked_stage *stage)
{
    return stage->bindings[TSR_BINDING_UNIFORM_BLOCK].count ||
           stage->bindings[TSR_BINDING_STORAGE_BLOCK].count ||
           stage->bindings[TSR_BINDING_COUNTER_BUFFER].count;
}

static bool create_shaders(struct tsr_executable *executable)
{
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        struct tsr_ir_shader **ir = &executable->linked->stages[stage].shader;

        if (!*ir)
            continue;
        executable->shaders[stage] = tsr_shader_create(*ir);
        if (!executable->shaders[stage])
            return false;
        executable->layouts[stage] = (*ir)->layout;
        executable->buffer_stages |= uses_buffers(&executable->linked->stages[stage]) << stage;
        if (executable->linked->interfaces[TSR_INTERFACE_SUBROUTINE_UNIFORM0 + stage].count)
            executable->subroutine_stages |= 1u << stage;
        tsr_ir_destroy(*ir);
        *ir = NULL;
    }
    return true;
}

static bool create_uniforms(struct tsr_executable *executable)
{
    const struct tsr_linked_program *linked = executable->linked;

    executable->uniform_words =
        tsr_alloc_zeroed(1, linked->default_block_size + TSR_RESOURCE_SLACK);
    if (executable->uniform_words && linked->default_block_size)
        memcpy(executable->uniform_words, linked->default_block, linked->default_block_size);
    return executable->uniform_words;
}

struct tsr_executable *tsr_executable_create(struct tsr_linked_program *linked)
{
    struct tsr_executable *executable = TSR_NEW(struct tsr_executable);

    if (!executable) {
        tsr_linked_program_destroy(linked);
        return NULL;
    }
    executable->linked = linked;
    tsr_deferrable_init(&executable->lifetime);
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
    tsr_linked_program_destroy(executable->linked);
    free(executable->uniform_words);
    free(executable->link_inputs.bytes);
    free(executable);
}

void tsr_executable_destroy(struct tsr_executable *executable)
{
    if (executable)
        tsr_release_after_grace(&executable->lifetime, free_executable);
}
