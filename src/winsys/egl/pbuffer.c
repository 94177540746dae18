#include "winsys/egl/pbuffer.h"

#include <GL/gl.h>
#include <string.h>

#include "util/memory.h"
#include "winsys/binding.h"
#include "winsys/egl/debug.h"

/* What the drawable holds while this level is selected. */
struct level {
    struct tsr_image *images[2];
    struct tsr_surface_buffers *buffers;
};

/* What a pbuffer with a texture format has more than other surfaces. */
struct tsr_egl_texture {
    struct tsr_mutex lock;
    int level_count, selected;
    struct tsr_image *colors[TSR_MAX_LEVELS]; /* a reference to the back buffer of each level */
    struct level parked[TSR_MAX_LEVELS];      /* the selected one is empty */
    struct tsr_texture_loan *loan;            /* or NULL */
};

/* Storage */

static void free_levels(struct tsr_egl_texture *texture)
{
    for (int i = 0; i < texture->level_count; i++) {
        tsr_image_unref(texture->colors[i]);
        tsr_image_unref(texture->parked[i].images[TSR_FRONT_BUFFER]);
        tsr_image_unref(texture->parked[i].images[TSR_BACK_BUFFER]);
        tsr_surface_release(&(struct tsr_surface){ .buffers = texture->parked[i].buffers });
        texture->parked[i] = (struct level){ 0 };
    }
    texture->level_count = 0;
}

/* A texture that has the images keeps them. */
static void clean_up(void *object)
{
    struct tsr_egl_texture *texture = ((struct tsr_egl_surface *)object)->texture;

    tsr_texture_loan_end(texture->loan, false);
    free_levels(texture);
    tsr_drawable_clean_up(object);
    tsr_mutex_destroy(&texture->lock);
    free(texture);
}

static bool allocate_levels(struct tsr_egl_surface *surface, int width, int height)
{
    struct tsr_egl_texture *texture = surface->texture;
    bool has_mipmap = surface->mipmap_texture && width > 0 && height > 0;

    if (!tsr_drawable_allocate(&surface->drawable, width, height, false))
        return false;
    texture->colors[texture->level_count++] = tsr_drawable_image(&surface->drawable);
    while (has_mipmap && (width > 1 || height > 1)) {
        width = TSR_MAX(width / 2, 1);
        height = TSR_MAX(height / 2, 1);

        struct tsr_image *image =
            tsr_image_create(texture->colors[0]->format, width, height, 1, 1, TSR_FILL_ZERO);

        if (!image) {
            free_levels(texture);
            tsr_drawable_renew_images(&surface->drawable);
            return false;
        }
        texture->parked[texture->level_count].images[TSR_BACK_BUFFER] = image;
        texture->colors[texture->level_count++] = tsr_image_ref(image);
    }
    return true;
}

/* The largest pbuffer for a texture keeps its aspect ratio. */
static bool allocate_texture(struct tsr_egl_surface *surface, int width, int height)
{
    struct tsr_egl_texture *texture = TSR_NEW(struct tsr_egl_texture);

    if (!texture)
        return false;
    surface->drawable.handle.clean_up = clean_up;
    surface->texture = texture;
    while (!allocate_levels(surface, width, height)) {
        if (!surface->largest || (width <= 1 && height <= 1))
            return false;
        width -= width / 2;
        height -= height / 2;
    }
    return true;
}

bool tsr_egl_allocate_pbuffer(struct tsr_egl_surface *surface, int width, int height)
{
    bool allocated =
        surface->texture_format == EGL_NO_TEXTURE
            ? tsr_drawable_allocate(&surface->drawable, width, height, surface->largest)
            : allocate_texture(surface, width, height);

    surface->width = surface->drawable.width;
    surface->height = surface->drawable.height;
    return allocated ||
           tsr_egl_fail(EGL_BAD_ALLOC, "there is no room for a pbuffer of %d by %d", width, height);
}

/* Selecting a level */

static void exchange_level(struct tsr_drawable *drawable, struct level *level)
{
    struct level held = { { drawable->images[0], drawable->images[1] }, drawable->surface.buffers };

    memcpy(drawable->images, level->images, sizeof drawable->images);
    drawable->surface.buffers = level->buffers;
    *level = held;
}

static void switch_level(struct tsr_egl_surface *surface, int level)
{
    struct tsr_egl_texture *texture = surface->texture;
    struct tsr_drawable *drawable = &surface->drawable;
    struct tsr_context *ctx = tsr_is_current(drawable) ? tsr_binding()->context->core : NULL;

    if (ctx)
        tsr_context_finish(ctx);
    tsr_mutex_lock(&drawable->lock);
    exchange_level(drawable, &texture->parked[texture->selected]);
    exchange_level(drawable, &texture->parked[level]);
    drawable->width = texture->colors[level]->width;
    drawable->height = texture->colors[level]->height;
    tsr_mutex_unlock(&drawable->lock);
    texture->selected = level;
    if (ctx)
        tsr_context_surface_changed(ctx);
}

static int wanted_level(const struct tsr_egl_surface *surface)
{
    int level = surface->mipmap_level;

    return TSR_CLAMP(level, 0, surface->texture->level_count - 1);
}

void tsr_egl_select_mipmap_level(struct tsr_egl_surface *surface)
{
    if (!surface || !surface->texture)
        return;
    tsr_mutex_lock(&surface->texture->lock);

    int level = wanted_level(surface);

    if (level != surface->texture->selected &&
        surface->drawable.threads == tsr_is_current(&surface->drawable))
        switch_level(surface, level);
    tsr_mutex_unlock(&surface->texture->lock);
}

/* Lending the levels to a texture */

static GLenum internal_format_of(const struct tsr_egl_surface *surface)
{
    const struct tsr_visual *visual = &surface->drawable.surface.visual;
    bool has_alpha = surface->texture_format == EGL_TEXTURE_RGBA &&
                     tsr_format_component_bits(visual->color, 3) != 0;

    if (visual->color == TSR_FORMAT_RGB565_UNORM)
        return GL_RGB565;
    if (tsr_format_component_bits(visual->color, 0) == 10)
        return has_alpha ? GL_RGB10_A2 : GL_RGB10;
    if (visual->srgb)
        return has_alpha ? GL_SRGB8_ALPHA8 : GL_SRGB8;
    return has_alpha ? GL_RGBA8 : GL_RGB8;
}

static bool bind_to_texture(struct tsr_egl_surface *surface)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);
    struct tsr_egl_texture *texture = surface->texture;
    struct tsr_surface_texture description = {
        .levels = texture->colors,
        .level_count = texture->level_count,
        .drawn_level = wanted_level(surface),
        .internal_format = internal_format_of(surface),
    };

    if (tsr_texture_loan_is_active(texture->loan))
        return tsr_egl_fail(EGL_BAD_ACCESS, "the pbuffer is already bound to a texture");
    if (!context) {
        tsr_egl_note(EGL_DEBUG_MSG_WARN_KHR, "nothing is bound, since no context is current");
        return tsr_egl_succeed();
    }
    if (tsr_is_current(&surface->drawable))
        tsr_context_finish(context->core);
    tsr_texture_loan_end(texture->loan, false);
    texture->loan = NULL;
    switch (tsr_lend_to_texture(context->core, &description, &texture->loan)) {
    case TSR_SHARE_DONE:
        return tsr_egl_succeed();
    case TSR_SHARE_NO_MEMORY:
        return tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory to bind the pbuffer");
    default:
        return tsr_egl_fail(EGL_BAD_MATCH, "the bound texture is immutable");
    }
}

static bool release_from_texture(struct tsr_egl_surface *surface)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);

    /* What was drawn so far still sees the texture's images. */
    if (context && surface->texture->loan)
        tsr_context_finish(context->core);
    tsr_texture_loan_end(surface->texture->loan, true);
    surface->texture->loan = NULL;
    return tsr_egl_succeed();
}

static bool check_texture_buffer(const struct tsr_egl_surface *surface, EGLint buffer)
{
    if (surface->drawable.kind != TSR_PBUFFER)
        return tsr_egl_fail(EGL_BAD_SURFACE, "only a pbuffer can be bound to a texture");
    if (!surface->texture)
        return tsr_egl_fail(EGL_BAD_MATCH, "the pbuffer has no texture format");
    if (buffer != EGL_BACK_BUFFER)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the buffer must be EGL_BACK_BUFFER");
    return true;
}

static bool act_on_buffer(EGLDisplay display, EGLSurface handle, EGLint buffer,
                          bool (*act)(struct tsr_egl_surface *surface))
{
    struct tsr_egl_surface *surface = tsr_egl_acquire(display, TSR_EGL_SURFACE, handle);
    bool done = surface && check_texture_buffer(surface, buffer);

    if (done) {
        tsr_mutex_lock(&surface->texture->lock);
        done = act(surface);
        tsr_mutex_unlock(&surface->texture->lock);
    }
    tsr_handle_unref(surface);
    return done;
}

static EGLBoolean bind_tex_image(EGLDisplay display, EGLSurface handle, EGLint buffer)
{
    return act_on_buffer(display, handle, buffer, bind_to_texture);
}

static EGLBoolean release_tex_image(EGLDisplay display, EGLSurface handle, EGLint buffer)
{
    return act_on_buffer(display, handle, buffer, release_from_texture);
}

const struct tsr_function tsr_egl_pbuffer_functions[] = {
    { TSR_FUNCTION(eglBindTexImage, bind_tex_image) },
    { TSR_FUNCTION(eglReleaseTexImage, release_tex_image) },
    { 0 },
};
