/* Does, once for a draw, all that depends on constants and textures but not on the invocation. */
#include <string.h>

#include "compiler/ir/evaluate.h"
#include "drivers/soft/shader/program.h"
#include "util/checked.h"
#include "util/macros.h"

static uint32_t read_word(const struct tsr_constants *buffer, uint32_t offset)
{
    uint32_t word = 0;

    if (tsr_range_fits(offset, sizeof word, buffer->size))
        memcpy(&word, (const uint8_t *)buffer->bytes + offset, sizeof word);
    return word;
}

static struct tsr_memory_view view_memory(const struct tsr_memory_binding *binding)
{
    if (!binding->resource)
        return (struct tsr_memory_view){ 0 };
    return (struct tsr_memory_view){ binding->resource->bytes + binding->offset,
                                     TSR_MIN(binding->size, TSR_MAX_STORAGE_BLOCK_BYTES) &
                                         ~(size_t)3 };
}

static uint64_t compute_wide(const struct tsr_uniform_step *step, const uint32_t *uniforms)
{
    const struct tsr_ir_operation *row = &tsr_ir_operations[step->op];
    uint64_t args[3] = { 0 };

    for (unsigned i = 0; i < row->arguments; i++)
        memcpy(&args[i], &uniforms[step->args[i]], row->argument_bits / 8);
    return tsr_ir_evaluate(step->op, args[0], args[1], args[2]);
}

static uint64_t compute_uniform(const struct tsr_uniform_step *step, const uint32_t *uniforms,
                                const struct tsr_stage_state *stage)
{
    uint32_t x = uniforms[step->args[0]];

    if (step->op == TSR_IR_UNIFORM)
        return read_word(&stage->constants[step->immediate], x);
    if (step->op == TSR_IR_MEMORY_SIZE)
        return view_memory(&stage->memories[step->immediate]).size;
    if (tsr_ir_is_wide(step->op))
        return compute_wide(step, uniforms);
    return tsr_ir_evaluate(step->op, x, uniforms[step->args[1]], uniforms[step->args[2]]);
}

static const uint32_t *compute_uniforms(struct tsr_arena *arena, const struct tsr_shader *shader,
                                        const struct tsr_stage_state *stage)
{
    const struct tsr_constants *buffers = stage->constants;
    size_t count = shader->uniform_count;

    if (count == shader->constant_count)
        return shader->constants;

    uint32_t *uniforms = tsr_arena_alloc(arena, count * sizeof *uniforms);

    if (!uniforms)
        return NULL;

    uint32_t *next = mempcpy(uniforms, shader->constants, shader->constant_count * sizeof *next);

    for (size_t i = 0; i < shader->load_count; i++)
        *next++ = read_word(&buffers[shader->loads[i].buffer], shader->loads[i].offset);
    for (size_t i = 0; i < shader->uniform_step_count; i++) {
        const struct tsr_uniform_step *step = &shader->uniform_steps[i];
        uint64_t value = compute_uniform(step, uniforms, stage);

        *next++ = (uint32_t)value;
        if (tsr_ir_operations[step->op].result_bits == 64)
            *next++ = value >> 32;
    }
    return uniforms;
}

/* Fragments and work groups run beside other commands, so they need the bytes kept or copied. */
static bool view_buffer(struct tsr_arena *arena, struct tsr_buffer_view *view,
                        const struct tsr_constants *buffer, bool outlives_draw,
                        const struct tsr_resource_listener *listener)
{
    *view = (struct tsr_buffer_view){ buffer->bytes, TSR_MIN(buffer->size, INT32_MAX) };
    if (!outlives_draw || view->size == 0)
        return true;
    if (buffer->resource)
        return listener->uses(listener->user, buffer->resource, TSR_READ);
    view->bytes = tsr_arena_memdup(arena, buffer->bytes, view->size);
    return view->bytes != NULL;
}

/* How many entries an array needs for the indices in a mask. */
static size_t entries_for(uint32_t mask)
{
    return 32 - __builtin_clz(mask);
}

static bool bind_constants(struct tsr_arena *arena, struct tsr_bound_shader *bound,
                           const struct tsr_stage_state *stage,
                           const struct tsr_resource_listener *listener)
{
    const struct tsr_shader *shader = bound->shader;

    bound->uniforms = compute_uniforms(arena, shader, stage);
    if (!bound->uniforms || !shader->indexed_buffers)
        return bound->uniforms != NULL;

    struct tsr_buffer_view *views =
        tsr_arena_alloc(arena, entries_for(shader->indexed_buffers) * sizeof *views);

    bound->buffers = views;
    for (uint32_t rest = shader->indexed_buffers; views && rest; rest &= rest - 1) {
        unsigned i = __builtin_ctz(rest);

        if (!view_buffer(arena, &views[i], &stage->constants[i],
                         !(TSR_PRE_RASTER_STAGES >> shader->stage & 1), listener))
            return false;
    }
    return views != NULL;
}

static bool bind_memories(struct tsr_arena *arena, struct tsr_bound_shader *bound,
                          const struct tsr_stage_state *stage,
                          const struct tsr_resource_listener *listener)
{
    const struct tsr_ir_usage *usage = &bound->shader->usage;
    uint32_t used = usage->memories & ~(1u << TSR_MEMORY_SHARED);

    if (!used)
        return true;

    struct tsr_memory_view *views = tsr_arena_alloc(arena, entries_for(used) * sizeof *views);

    bound->memories = views;
    for (; views && used; used &= used - 1) {
        unsigned i = __builtin_ctz(used);
        enum tsr_access access = usage->written_memories >> i & 1 ? TSR_WRITE : TSR_READ;

        views[i] = view_memory(&stage->memories[i]);
        if (views[i].size && !listener->uses(listener->user, stage->memories[i].resource, access))
            return false;
    }
    return views != NULL;
}

static bool report_texture(const struct tsr_texture_binding *binding, enum tsr_access access,
                           const struct tsr_resource_listener *listener)
{
    if (binding->kind == TSR_TEXTURE_BUFFER)
        return !binding->buffer || listener->uses(listener->user, binding->buffer, access);
    for (int level = 0; level < binding->level_count; level++) {
        if (!listener->uses(listener->user, &binding->levels[level]->resource, access))
            return false;
    }
    return true;
}

/* A stage's textures, or its images. The masks have a bit for each. */
struct texture_list {
    const struct tsr_texture_binding *const *bindings;
    uint32_t used, written;
    const struct tsr_soft_sampler *(*prepare)(struct tsr_arena *arena,
                                              const struct tsr_texture_binding *binding,
                                              enum tsr_isa isa);
};

static bool bind_list(struct tsr_arena *arena, struct texture_list list, enum tsr_isa isa,
                      const struct tsr_resource_listener *listener,
                      const struct tsr_soft_sampler *const **result)
{
    if (!list.used)
        return true;

    const struct tsr_soft_sampler **samplers =
        tsr_arena_alloc(arena, entries_for(list.used) * sizeof *samplers);

    *result = samplers;
    for (uint32_t rest = list.used; samplers && rest; rest &= rest - 1) {
        unsigned i = __builtin_ctz(rest);
        enum tsr_access access = list.written >> i & 1 ? TSR_WRITE : TSR_READ;

        samplers[i] = list.prepare(arena, list.bindings[i], isa);
        if (!samplers[i] || !report_texture(list.bindings[i], access, listener))
            return false;
    }
    return samplers != NULL;
}

static bool bind_textures(struct tsr_arena *arena, struct tsr_bound_shader *bound,
                          const struct tsr_stage_state *stage,
                          const struct tsr_resource_listener *listener)
{
    const struct tsr_ir_usage *usage = &bound->shader->usage;
    struct texture_list textures = { stage->textures, usage->samplers, 0,
                                     tsr_soft_sampler_prepare };
    struct texture_list images = { stage->images, usage->images, usage->written_images,
                                   tsr_soft_image_prepare };

    return bind_list(arena, textures, bound->shader->isa, listener, &bound->samplers) &&
           bind_list(arena, images, bound->shader->isa, listener, &bound->images);
}

const struct tsr_bound_shader *tsr_shader_bind(struct tsr_arena *arena,
                                               const struct tsr_stage_state *stage,
                                               const struct tsr_bound_shader *previous,
                                               unsigned changed,
                                               const struct tsr_resource_listener *listener)
{
    const struct tsr_ir_usage *usage = &stage->shader->usage;
    bool is_fresh = !previous || previous->shader != stage->shader;
    bool new_constants = is_fresh || (changed & TSR_CHANGED_CONSTANTS &&
                                      (usage->constant_buffers || usage->memories));
    bool new_textures =
        is_fresh || (changed & TSR_CHANGED_TEXTURES && (usage->samplers || usage->images));

    if (!new_constants && !new_textures)
        return previous;

    struct tsr_bound_shader *bound = tsr_arena_alloc(arena, sizeof *bound);

    if (!bound)
        return NULL;
    *bound = is_fresh ? (struct tsr_bound_shader){ .shader = stage->shader } : *previous;
    if ((new_constants && !bind_constants(arena, bound, stage, listener)) ||
        (new_constants && !bind_memories(arena, bound, stage, listener)) ||
        (new_textures && !bind_textures(arena, bound, stage, listener)))
        return NULL;
    return bound;
}
