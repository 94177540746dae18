#include "main/legacy/list/record.h"

#include "main/texture/texture.h"
#include "util/checked.h"
#include "util/memory.h"

bool tsr_append_node(struct tsr_nodes *nodes, enum tsr_command command, tsr_replay *replay,
                     const void *arguments, size_t size)
{
    size_t words = tsr_div_round_up(size, sizeof(uint64_t));
    size_t end = nodes->count + TSR_NODE_WORDS + words;
    struct tsr_node *node;

    if (!tsr_reserve(&nodes->words, &nodes->capacity, end, sizeof(uint64_t)))
        return false;
    node = (struct tsr_node *)(nodes->words + nodes->count);
    *node = (struct tsr_node){ replay, command, (uint32_t)words };
    if (size)
        memcpy(node->arguments, arguments, size);
    nodes->count = end;
    return true;
}

bool tsr_list_own(struct tsr_list *list, void *thing, void (*destroy)(void *thing))
{
    if (!tsr_reserve(&list->possessions, &list->possession_capacity, list->possession_count + 1,
                     sizeof *list->possessions)) {
        destroy(thing);
        return false;
    }
    list->possessions[list->possession_count++] = (struct tsr_possession){ thing, destroy };
    return true;
}

static bool note_success(struct tsr_context *ctx, bool succeeded)
{
    ctx->legacy.lists.open->is_damaged |= !succeeded;
    return succeeded;
}

void tsr_record(struct tsr_context *ctx, tsr_replay *replay, const void *arguments, size_t size)
{
    struct tsr_nodes *nodes = &ctx->legacy.lists.open->nodes;

    note_success(ctx, tsr_append_node(nodes, ctx->command, replay, arguments, size));
}

bool tsr_adopt_block(struct tsr_context *ctx, void *block)
{
    return !block || note_success(ctx, tsr_list_own(ctx->legacy.lists.open, block, free));
}

bool tsr_keep_array(struct tsr_context *ctx, const void *items, GLsizei count, size_t item_size,
                    void **copy)
{
    *copy = NULL;
    if (!items || count <= 0 || item_size == 0)
        return true;
    *copy = tsr_memdup(items, tsr_size_mul((size_t)count, item_size));
    return note_success(ctx, *copy != NULL) && tsr_adopt_block(ctx, *copy);
}

void tsr_replay_attribute(struct tsr_context *ctx, const void *arguments)
{
    tsr_set_attribute(ctx, *(const struct tsr_assignment *)arguments);
}

void tsr_record_attribute(struct tsr_context *ctx, struct tsr_assignment assignment)
{
    tsr_record(ctx, tsr_replay_attribute, &assignment, sizeof assignment);
}

void tsr_replay_begin(struct tsr_context *ctx, const void *arguments)
{
    const struct tsr_recorded_begin *begin = arguments;
    bool was_inside = ctx->mode & TSR_MODE_BEGIN_END;

    tsr_Begin(ctx, begin->mode);
    if (!was_inside)
        ctx->legacy.batch.open.parameters = begin->parameters;
}

void tsr_record_Begin(struct tsr_context *ctx, GLenum mode)
{
    struct tsr_recorded_begin begin = { .mode = mode };

    tsr_record(ctx, tsr_replay_begin, &begin, sizeof begin);
}

void tsr_replay_end(struct tsr_context *ctx, const void *arguments)
{
    (void)arguments;
    tsr_End(ctx);
}

void tsr_record_End(struct tsr_context *ctx)
{
    tsr_record(ctx, tsr_replay_end, NULL, 0);
}

size_t tsr_parameter_length(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_DIFFUSE:
    case GL_EMISSION:
    case GL_EYE_PLANE:
    case GL_FOG_COLOR:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_OBJECT_PLANE:
    case GL_PATCH_DEFAULT_OUTER_LEVEL:
    case GL_POSITION:
    case GL_SPECULAR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_SWIZZLE_RGBA:
        return 4;
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION:
    case GL_SPOT_DIRECTION:
        return 3;
    case GL_PATCH_DEFAULT_INNER_LEVEL:
        return 2;
    default:
        return 1;
    }
}

bool tsr_is_proxy_target(GLenum target)
{
    for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++) {
        if (target != GL_NONE && target == tsr_kinds[kind].proxy)
            return true;
    }
    return false;
}

bool tsr_admit_unrecorded(struct tsr_context *ctx)
{
    return ctx->mode & TSR_MODE_RECORDING_ONLY && tsr_admit(ctx, ctx->command);
}
