#include "main/legacy/attribute_stack.h"

#include <string.h>

#include "main/buffer/buffer.h"
#include "main/core/call.h"
#include "main/draw/arrays.h"
#include "main/legacy/fixed/material.h"
#include "main/legacy/fixed/uniforms.h"
#include "main/texture/texture.h"
#include "util/memory.h"

/* Plain state that a group saves, and what has to be derived again once it is restored. */
struct span {
    GLbitfield groups;
    uint32_t offset, size;
    uint32_t dirties;
    unsigned outdates;
};

#define AT(member) offsetof(struct tsr_context, member), sizeof(((struct tsr_context *)0)->member)
#define CURRENT(first, end)                                                                        \
    offsetof(struct tsr_context, current[first]), ((end) - (first)) * sizeof(union tsr_color)

enum {
    MAX_CAPABILITIES = 256, /* about twice what GL has */
    SHADERS = TSR_DIRTY_FIXED_VERTEX | TSR_DIRTY_FIXED_FRAGMENT,
    LIGHTING = TSR_PART_LIGHTS | TSR_PART_MATERIALS,
};

static const struct span spans[] = {
    { GL_ACCUM_BUFFER_BIT, AT(legacy.accumulation_clear), 0, 0 },
    { GL_COLOR_BUFFER_BIT, AT(pipeline.color),
      TSR_DIRTY_OUTPUT | TSR_DIRTY_TESTS | TSR_DIRTY_FRAMEBUFFER, 0 },
    { GL_CURRENT_BIT, CURRENT(0, TSR_ATTRIBUTE_MATERIAL0), 0, 0 },
    { GL_CURRENT_BIT, CURRENT(TSR_ATTRIBUTE_UPPER_HALF0, TSR_ATTRIBUTE_SLOT_COUNT), 0, 0 },
    { GL_CURRENT_BIT, AT(legacy.raster), 0, 0 },
    { GL_CURRENT_BIT, AT(draw_state.patches.vertices), 0, 0 },
    { GL_DEPTH_BUFFER_BIT, AT(pipeline.depth), TSR_DIRTY_TESTS, 0 },
    { GL_ENABLE_BIT, AT(textures.enabled), TSR_DIRTY_TEXTURES, 0 },
    { GL_EVAL_BIT, AT(legacy.eval), 0, 0 },
    { GL_FOG_BIT, AT(legacy.fog), SHADERS, TSR_PART_FOG },
    { GL_HINT_BIT, AT(pipeline.hints), 0, 0 },
    { GL_LIGHTING_BIT, AT(legacy.lighting), SHADERS, LIGHTING },
    { GL_LIGHTING_BIT, CURRENT(TSR_ATTRIBUTE_MATERIAL0, TSR_ATTRIBUTE_COUNT), SHADERS, LIGHTING },
    { GL_LIGHTING_BIT, AT(pipeline.shading), TSR_DIRTY_RASTERIZATION | SHADERS, 0 },
    { GL_LINE_BIT, AT(pipeline.line), TSR_DIRTY_RASTERIZATION, 0 },
    { GL_LIST_BIT, AT(legacy.lists.base), 0, 0 },
    { GL_MULTISAMPLE_BIT, AT(pipeline.multisample), TSR_DIRTY_RASTERIZATION | TSR_DIRTY_TESTS, 0 },
    { GL_PIXEL_MODE_BIT, AT(pixel.transfer.modes), 0, 0 },
    { GL_PIXEL_MODE_BIT, AT(pixel.zoom), 0, 0 },
    { GL_POINT_BIT, AT(pipeline.point), TSR_DIRTY_RASTERIZATION | SHADERS, TSR_PART_POINT },
    { GL_POLYGON_BIT, AT(pipeline.polygon), TSR_DIRTY_RASTERIZATION, 0 },
    { GL_POLYGON_STIPPLE_BIT, AT(pipeline.polygon_stipple), TSR_DIRTY_RASTERIZATION, 0 },
    { GL_SCISSOR_BIT, AT(pipeline.scissor), TSR_DIRTY_VIEWPORT, 0 },
    { GL_STENCIL_BUFFER_BIT, AT(pipeline.stencil), TSR_DIRTY_TESTS, 0 },
    { GL_TEXTURE_BIT, AT(legacy.texturing), SHADERS, TSR_PART_GENERATORS | TSR_PART_ENVIRONMENTS },
    { GL_TRANSFORM_BIT, AT(legacy.transform), SHADERS, TSR_PART_CLIPPING },
    { GL_TRANSFORM_BIT, AT(pipeline.transform),
      TSR_DIRTY_CLIPPING | TSR_DIRTY_VIEWPORT | TSR_DIRTY_RASTERIZATION, 0 },
    { GL_VIEWPORT_BIT, AT(pipeline.viewport), TSR_DIRTY_VIEWPORT, 0 },
};

struct tsr_saved_attributes {
    GLbitfield groups;
    struct tsr_buffer_selection buffers;
    struct tsr_saved_textures *textures;
    uint8_t bytes[];
};

struct tsr_saved_client_attributes {
    GLbitfield groups;
    struct tsr_pixel_store_group store;
    struct tsr_buffer *pack_buffer, *unpack_buffer;
    struct tsr_saved_arrays *arrays;
};

/* One pass over the plain state of some groups, which measures it, saves it or restores it. */
struct pass {
    struct tsr_context *ctx;
    enum { MEASURE, SAVE, RESTORE } action;
    uint8_t *bytes;
    size_t size;
};

static void visit(struct pass *pass, struct span span)
{
    uint8_t *state = (uint8_t *)pass->ctx + span.offset;

    if (pass->action == SAVE) {
        memcpy(pass->bytes + pass->size, state, span.size);
    } else if (pass->action == RESTORE && memcmp(state, pass->bytes + pass->size, span.size) != 0) {
        memcpy(state, pass->bytes + pass->size, span.size);
        pass->ctx->dirty |= span.dirties;
        tsr_outdate_uniforms(pass->ctx, span.outdates);
    }
    pass->size += span.size;
}

/* Every capability that GL_ENABLE_BIT saves, listed once for all contexts. */
static struct {
    struct capability {
        uint32_t offset, dirties;
    } all[MAX_CAPABILITIES];
    size_t count;
} capabilities;

static void add_capability(size_t offset, uint32_t dirties)
{
    if (capabilities.count < MAX_CAPABILITIES)
        capabilities.all[capabilities.count++] = (struct capability){ (uint32_t)offset, dirties };
}

/* One that is computed, or counts from a base, has no one place in the context. */
static void add_row(const struct tsr_state_row *row)
{
    if (row->type != TSR_VALUE_CAPABILITY || row->compute || row->base || row->never_saved)
        return;
    for (unsigned i = 0; i < TSR_MAX(row->indices, 1u); i++)
        add_capability(row->offset + i * row->stride, row->dirties);
}

static void list_capabilities(void)
{
    for (const struct tsr_subject *const *subject = tsr_subjects; *subject; subject++) {
        for (size_t i = 0; i < (*subject)->row_count; i++)
            add_row(&(*subject)->rows[i]);
    }
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        for (int coord = 0; coord < 4; coord++)
            add_capability(
                offsetof(struct tsr_context, legacy.texturing.generators[unit][coord].enabled),
                TSR_DIRTY_FIXED_VERTEX);
    }
}

static void visit_capabilities(struct pass *pass)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, list_capabilities);
    for (size_t i = 0; i < capabilities.count && pass->action != MEASURE; i++) {
        uint8_t *state = (uint8_t *)pass->ctx + capabilities.all[i].offset;
        uint8_t *saved = &pass->bytes[pass->size + i];

        if (pass->action == SAVE) {
            *saved = *state;
        } else if (*state != *saved) {
            *state = *saved;
            pass->ctx->dirty |= capabilities.all[i].dirties;
        }
    }
    pass->size += capabilities.count;
}

static size_t visit_groups(struct pass pass, GLbitfield groups)
{
    for (size_t i = 0; i < TSR_COUNT(spans); i++) {
        if (spans[i].groups & groups)
            visit(&pass, spans[i]);
    }
    if (groups & GL_ENABLE_BIT)
        visit_capabilities(&pass);
    return pass.size;
}

/* Makes the stored materials the true ones, before they are saved and around a restore. */
static void settle_materials(struct tsr_context *ctx)
{
    if (ctx->legacy.lighting.tracks_color)
        tsr_latch_tracking_materials(ctx);
}

static void free_saved(struct tsr_saved_attributes *saved)
{
    if (saved->textures)
        tsr_free_saved_textures(saved->textures);
    free(saved);
}

static struct tsr_saved_attributes *save(struct tsr_context *ctx, GLbitfield groups)
{
    size_t size = visit_groups((struct pass){ ctx, MEASURE, NULL, 0 }, groups);
    struct tsr_saved_attributes *saved = tsr_alloc(sizeof *saved + size);

    if (!saved)
        return NULL;
    *saved = (struct tsr_saved_attributes){ groups, tsr_selected_buffers(ctx), NULL };
    settle_materials(ctx);
    visit_groups((struct pass){ ctx, SAVE, saved->bytes, 0 }, groups);
    if (groups & GL_TEXTURE_BIT) {
        saved->textures = tsr_save_textures(ctx);
        if (!saved->textures) {
            free(saved);
            return NULL;
        }
    }
    return saved;
}

static void restore(struct tsr_context *ctx, struct tsr_saved_attributes *saved)
{
    settle_materials(ctx);
    visit_groups((struct pass){ ctx, RESTORE, saved->bytes, 0 }, saved->groups);
    settle_materials(ctx);
    if (saved->groups & GL_COLOR_BUFFER_BIT)
        tsr_restore_draw_buffers(ctx, &saved->buffers);
    if (saved->groups & GL_PIXEL_MODE_BIT)
        tsr_restore_read_buffer(ctx, &saved->buffers);
    if (saved->textures)
        tsr_restore_textures(ctx, saved->textures);
}

static bool check_room(struct tsr_context *ctx, GLint depth)
{
    if (depth == TSR_MAX_ATTRIB_DEPTH)
        return tsr_reject(ctx, GL_STACK_OVERFLOW, "the stack holds %d entries", depth);
    return true;
}

static bool check_not_empty(struct tsr_context *ctx, GLint depth)
{
    if (depth == 0)
        return tsr_reject(ctx, GL_STACK_UNDERFLOW, "the stack is empty");
    return true;
}

void tsr_PushAttrib(struct tsr_context *ctx, GLbitfield mask)
{
    struct tsr_legacy_state *legacy = &ctx->legacy;
    struct tsr_saved_attributes *saved;

    if (!check_room(ctx, legacy->attrib_depth))
        return;
    saved = save(ctx, mask);
    if (saved)
        legacy->attrib_stack[legacy->attrib_depth++] = saved;
    else
        tsr_out_of_memory(ctx);
}

void tsr_PopAttrib(struct tsr_context *ctx)
{
    struct tsr_legacy_state *legacy = &ctx->legacy;

    if (check_not_empty(ctx, legacy->attrib_depth)) {
        struct tsr_saved_attributes *saved = legacy->attrib_stack[--legacy->attrib_depth];

        restore(ctx, saved);
        free_saved(saved);
    }
}

bool tsr_context_copy_state(struct tsr_context *to, struct tsr_context *from, unsigned mask)
{
    struct tsr_call call = tsr_outside_call_begin(from);
    struct tsr_saved_attributes *saved = save(from, mask);

    /* Texture objects mean nothing in another share group. */
    if (saved && saved->textures && to->shared != from->shared) {
        tsr_free_saved_textures(saved->textures);
        saved->textures = NULL;
    }
    tsr_call_end(call);
    if (!saved)
        return false;
    call = tsr_outside_call_begin(to);
    restore(to, saved);
    free_saved(saved);
    tsr_call_end(call);
    return true;
}

static void free_saved_client(struct tsr_saved_client_attributes *saved)
{
    tsr_free_saved_arrays(saved->arrays);
    tsr_unref(saved->pack_buffer);
    tsr_unref(saved->unpack_buffer);
    free(saved);
}

static struct tsr_saved_client_attributes *save_client(struct tsr_context *ctx, GLbitfield groups)
{
    struct tsr_saved_client_attributes *saved = TSR_NEW(struct tsr_saved_client_attributes);

    if (!saved)
        return NULL;
    saved->groups = groups;
    if (groups & GL_CLIENT_PIXEL_STORE_BIT) {
        saved->store = ctx->pixel.store;
        saved->pack_buffer = tsr_ref(ctx->buffers.pixel_pack);
        saved->unpack_buffer = tsr_ref(ctx->buffers.pixel_unpack);
    }
    if (groups & GL_CLIENT_VERTEX_ARRAY_BIT) {
        saved->arrays = tsr_save_arrays(ctx);
        if (!saved->arrays) {
            free_saved_client(saved);
            return NULL;
        }
    }
    return saved;
}

void tsr_PushClientAttrib(struct tsr_context *ctx, GLbitfield mask)
{
    struct tsr_legacy_state *legacy = &ctx->legacy;
    struct tsr_saved_client_attributes *saved;

    if (!check_room(ctx, legacy->client_depth))
        return;
    saved = save_client(ctx, mask);
    if (saved)
        legacy->client_stack[legacy->client_depth++] = saved;
    else
        tsr_out_of_memory(ctx);
}

void tsr_PopClientAttrib(struct tsr_context *ctx)
{
    struct tsr_saved_client_attributes *saved;

    if (!check_not_empty(ctx, ctx->legacy.client_depth))
        return;
    saved = ctx->legacy.client_stack[--ctx->legacy.client_depth];
    if (saved->groups & GL_CLIENT_PIXEL_STORE_BIT) {
        ctx->pixel.store = saved->store;
        tsr_assign(&ctx->buffers.pixel_pack, tsr_unless_deleted(ctx, saved->pack_buffer));
        tsr_assign(&ctx->buffers.pixel_unpack, tsr_unless_deleted(ctx, saved->unpack_buffer));
    }
    if (saved->arrays)
        tsr_restore_arrays(ctx, saved->arrays);
    free_saved_client(saved);
}

void tsr_free_attribute_stacks(struct tsr_context *ctx)
{
    struct tsr_legacy_state *legacy = &ctx->legacy;

    while (legacy->attrib_depth)
        free_saved(legacy->attrib_stack[--legacy->attrib_depth]);
    while (legacy->client_depth)
        free_saved_client(legacy->client_stack[--legacy->client_depth]);
}
