/*
 * Keeps the accesses of shaders to memory in order. All stages but the fragment stage run at once,
 * and wait as the CPU does. Scenes run one after the other, so among fragments it is enough to end
 * the scene: the tiles within one run in any order.
 */
#include "drivers/soft/pipe.h"

static void note_access(struct tsr_resource *resource, enum tsr_access access)
{
    if (access == TSR_WRITE)
        atomic_store_explicit(&resource->is_shader_written, true, memory_order_relaxed);
}

bool tsr_pipe_use_now(void *user, struct tsr_resource *resource, enum tsr_access access)
{
    note_access(resource, access);
    tsr_pipe_access(user, resource, access);
    return true;
}

/*
 * Draws that all write a resource, such as a counter, do not wait for each other without a barrier.
 * A draw that only reads what they write does, and so does one that writes what was only read.
 */
static void check_order(struct tsr_scene *scene, struct tsr_resource *resource,
                        enum tsr_access access)
{
    unsigned earlier = tsr_references_accesses(&scene->references, resource);

    scene->has_hazard |= earlier && !(earlier & access) && scene->used_bin_count > 0;
    scene->writes_memory |= access == TSR_WRITE;
    note_access(resource, access);
}

bool tsr_pipe_use_later(void *user, struct tsr_resource *resource, enum tsr_access access)
{
    struct tsr_pipe *pipe = user;
    struct tsr_scene *scene = pipe->filling;

    tsr_pipe_expose(pipe, resource);
    for (unsigned i = 0; resource->is_image && i < TSR_ATTACHMENT_COUNT; i++)
        scene->sampled_attachments |= (unsigned)((void *)scene->attachments[i].image == resource)
                                      << i;
    if (TSR_UNLIKELY(access == TSR_WRITE || scene->writes_memory))
        check_order(scene, resource, access);
    return tsr_references_add(&scene->references, TSR_REFERS_TO_RESOURCE, resource, access);
}

void tsr_pipe_await_constants(struct tsr_pipe *pipe, const struct tsr_stage_state *stage)
{
    uint32_t used = stage->shader ? tsr_shader_usage(stage->shader)->constant_buffers : 0;

    for (; used; used &= used - 1) {
        struct tsr_resource *resource = stage->constants[__builtin_ctz(used)].resource;

        if (resource)
            tsr_pipe_await_shaders(pipe, resource);
    }
}

void tsr_pipe_memory_barrier(struct tsr_pipe *pipe, bool by_region)
{
    if (!pipe->filling->writes_memory)
        return;
    /* A tile shades all the fragments of one state before it starts on those of the next. */
    if (by_region)
        pipe->fragment_state = NULL;
    else
        tsr_pipe_flush(pipe);
}
