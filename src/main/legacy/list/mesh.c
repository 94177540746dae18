/* Compiles a list's glBegin/glEnd pairs, and the attributes among them, to vertex arrays. */
#include "main/core/registry.h"
#include "main/legacy/legacy.h"
#include "main/legacy/list/record.h"
#include "util/memory.h"

/* An attribute that the mesh sets. */
struct effect {
    struct tsr_assignment last;
    uint32_t heirs; /* the vertices before its first assignment, which take the caller's value */
};

struct mesh {
    struct tsr_batch batch;
    unsigned effect_count;
    struct effect effects[];
};

struct builder {
    struct tsr_batch batch;
    union tsr_color current[TSR_ATTRIBUTE_SLOT_COUNT];
    uint32_t heirs[TSR_ATTRIBUTE_SLOT_COUNT];
    bool is_assigned[TSR_ATTRIBUTE_SLOT_COUNT];
    unsigned assigned_count;
};

static void apply_effects(struct tsr_context *ctx, struct mesh *mesh)
{
    for (unsigned i = 0; i < mesh->effect_count; i++) {
        const struct effect *effect = &mesh->effects[i];
        unsigned slot = effect->last.slot;

        for (uint32_t vertex = 0; vertex < effect->heirs; vertex++)
            mesh->batch.columns[slot][vertex] = ctx->current[slot];
        tsr_set_attribute(ctx, effect->last);
    }
}

static void resend_run(struct tsr_context *ctx, const struct tsr_batch *batch,
                       const struct tsr_vertex_run *run)
{
    if (tsr_admit(ctx, TSR_COMMAND_Begin))
        tsr_Begin(ctx, (GLenum)run->topology);
    for (uint32_t vertex = run->first; vertex < run->first + run->count; vertex++) {
        for (unsigned i = 0; i < batch->slot_count; i++) {
            unsigned slot = batch->slots[i];

            tsr_set_attribute(ctx, tsr_to_slot(slot, batch->columns[slot][vertex]));
        }
        tsr_set_position(ctx, batch->columns[TSR_ATTRIBUTE_POSITION][vertex]);
    }
    tsr_End(ctx);
}

/* After a glBegin, the mesh's own is refused, and its first vertices join the open primitive. */
static void resend(struct tsr_context *ctx, struct mesh *mesh)
{
    apply_effects(ctx, mesh);
    for (size_t i = 0; i < mesh->batch.run_count; i++)
        resend_run(ctx, &mesh->batch, &mesh->batch.runs[i]);
    for (unsigned i = 0; i < mesh->effect_count; i++)
        tsr_set_attribute(ctx, mesh->effects[i].last);
}

static void replay_mesh(struct tsr_context *ctx, const void *arguments)
{
    struct mesh *mesh = *(struct mesh *const *)arguments;

    if (ctx->mode & TSR_MODE_BEGIN_END) {
        resend(ctx, mesh);
        return;
    }
    if (ctx->mode & TSR_MODE_BATCHED_VERTICES)
        tsr_draw_batched_vertices(ctx);
    apply_effects(ctx, mesh);
    tsr_batch_draw(ctx, &mesh->batch);
}

static void destroy_mesh(void *mesh)
{
    tsr_batch_free(&((struct mesh *)mesh)->batch);
    free(mesh);
}

static void assign(struct builder *builder, const struct tsr_assignment *assignment)
{
    unsigned slot = assignment->slot;
    bool is_first = !builder->is_assigned[slot];
    union tsr_color *value = &builder->current[slot];

    if (slot == TSR_ATTRIBUTE_POSITION) {
        tsr_batch_add_vertex(&builder->batch, assignment->value, builder->current);
        return;
    }
    if (is_first)
        builder->heirs[slot] = builder->batch.count;
    if (tsr_batch_is_frozen(&builder->batch, slot) &&
        (is_first || memcmp(value->u, assignment->value.u, sizeof *value) != 0))
        tsr_batch_vary(&builder->batch, slot, value);
    builder->assigned_count += is_first;
    builder->is_assigned[slot] = true;
    *value = assignment->value;
}

static struct mesh *finish_mesh(struct builder *builder)
{
    struct mesh *mesh = tsr_alloc(sizeof *mesh + builder->assigned_count * sizeof(struct effect));

    if (!mesh || builder->batch.lost_vertices) {
        tsr_batch_free(&builder->batch);
        free(mesh);
        return NULL;
    }
    tsr_batch_trim(&builder->batch);
    *mesh = (struct mesh){ .batch = builder->batch };
    for (unsigned slot = 0; slot < TSR_ATTRIBUTE_SLOT_COUNT; slot++) {
        if (builder->is_assigned[slot])
            mesh->effects[mesh->effect_count++] =
                (struct effect){ { slot, builder->current[slot] }, builder->heirs[slot] };
    }
    return mesh;
}

static void begin_run(struct tsr_batch *batch, const struct tsr_recorded_begin *begin)
{
    tsr_batch_begin(batch, begin->mode);
    batch->open.parameters = begin->parameters;
}

static struct mesh *build_mesh(const struct tsr_nodes *nodes, size_t start, size_t end)
{
    struct builder builder = { 0 };

    for (size_t at = start; at < end; at = tsr_next_node(nodes, at)) {
        const struct tsr_node *node = tsr_node_at(nodes, at);
        const void *arguments = node->arguments;

        if (node->replay == tsr_replay_attribute)
            assign(&builder, arguments);
        else if (node->replay == tsr_replay_begin)
            begin_run(&builder.batch, arguments);
        else
            tsr_batch_end(&builder.batch);
    }
    return finish_mesh(&builder);
}

/* Whether the node can be part of a mesh, at a place inside or outside a pair. */
static bool fits_mesh(const struct tsr_node *node, bool is_inside)
{
    const void *arguments = node->arguments;

    if (node->replay == tsr_replay_attribute) {
        unsigned slot = ((const struct tsr_assignment *)arguments)->slot;

        return slot < TSR_ATTRIBUTE_SLOT_COUNT && (is_inside || slot != TSR_ATTRIBUTE_POSITION);
    }
    /* Modes have the values of topologies. */
    if (node->replay == tsr_replay_begin)
        return !is_inside &&
               ((const struct tsr_recorded_begin *)arguments)->mode < TSR_TOPOLOGY_COUNT;
    return node->replay == tsr_replay_end && is_inside;
}

/*
 * The command that a mesh with this node answers to. That of an array draw is refused as a whole
 * between glBegin and glEnd. Any other is allowed anywhere, like glCallList.
 */
static enum tsr_command mesh_command(const struct tsr_node *node)
{
    bool is_draw = tsr_commands[node->command].modes & TSR_MODE_BEGIN_END;

    return is_draw && node->command != TSR_COMMAND_Begin ? node->command : TSR_COMMAND_CallList;
}

/* The nodes from `start` that go together: either a mesh, or ones that stay as they are. */
struct stretch {
    size_t end;
    bool is_mesh;
};

static struct stretch find_stretch(const struct tsr_nodes *nodes, size_t start)
{
    enum tsr_command command = mesh_command(tsr_node_at(nodes, start));
    size_t at = start, mesh_end = start;
    bool is_inside = false;

    while (at < nodes->count) {
        const struct tsr_node *node = tsr_node_at(nodes, at);

        if (!fits_mesh(node, is_inside) || mesh_command(node) != command)
            break;
        at = tsr_next_node(nodes, at);
        if (node->replay != tsr_replay_attribute)
            is_inside = !is_inside;
        if (node->replay == tsr_replay_end)
            mesh_end = at;
    }
    if (mesh_end > start)
        return (struct stretch){ mesh_end, true };
    return (struct stretch){ at > start ? at : tsr_next_node(nodes, start), false };
}

static bool append_mesh(struct tsr_nodes *to, struct tsr_list *list, size_t start, size_t end)
{
    struct mesh *mesh = build_mesh(&list->nodes, start, end);
    enum tsr_command command = mesh_command(tsr_node_at(&list->nodes, start));

    return mesh && tsr_list_own(list, mesh, destroy_mesh) &&
           tsr_append_node(to, command, replay_mesh, &mesh, sizeof mesh);
}

static bool append_unchanged(struct tsr_nodes *to, const struct tsr_nodes *from, size_t start,
                             size_t end)
{
    if (!tsr_reserve(&to->words, &to->capacity, to->count + end - start, sizeof *to->words))
        return false;
    memcpy(to->words + to->count, from->words + start, (end - start) * sizeof *to->words);
    to->count += end - start;
    return true;
}

bool tsr_compile_meshes(struct tsr_list *list)
{
    struct tsr_nodes compiled = { 0 };

    for (size_t start = 0; start < list->nodes.count;) {
        struct stretch stretch = find_stretch(&list->nodes, start);

        if (stretch.is_mesh ? !append_mesh(&compiled, list, start, stretch.end)
                            : !append_unchanged(&compiled, &list->nodes, start, stretch.end)) {
            free(compiled.words);
            return false;
        }
        start = stretch.end;
    }
    free(list->nodes.words);
    list->nodes = compiled;
    return true;
}
