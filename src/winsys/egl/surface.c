#include "winsys/egl/surface.h"

#include "util/memory.h"
#include "winsys/egl/pbuffer.h"

struct size {
    int width, height;
};

static bool read_pbuffer_attribute(const struct tsr_egl_attributes *list,
                                   struct tsr_egl_surface *surface, struct size *size)
{
    switch (list->name) {
    case EGL_WIDTH:
    case EGL_HEIGHT:
        *(list->name == EGL_WIDTH ? &size->width : &size->height) = (int)list->value;
        return list->value >= 0 || tsr_egl_fail(EGL_BAD_PARAMETER, "the size is negative");
    case EGL_LARGEST_PBUFFER:
        surface->largest = list->value;
        return true;
    case EGL_MIPMAP_TEXTURE:
        surface->mipmap_texture = list->value;
        return true;
    case EGL_TEXTURE_FORMAT:
        surface->texture_format = (EGLint)list->value;
        return list->value == EGL_NO_TEXTURE ||
               tsr_egl_check_either(list, EGL_TEXTURE_RGB, EGL_TEXTURE_RGBA);
    case EGL_TEXTURE_TARGET:
        surface->texture_target = (EGLint)list->value;
        return tsr_egl_check_either(list, EGL_NO_TEXTURE, EGL_TEXTURE_2D);
    default:
        return tsr_egl_refuse_attribute(list);
    }
}

static bool read_color_space(const struct tsr_egl_attributes *list, struct tsr_visual *visual)
{
    visual->srgb = list->value == EGL_GL_COLORSPACE_SRGB;
    if (visual->srgb && tsr_format_component_bits(visual->color, 0) != 8)
        return tsr_egl_fail(EGL_BAD_MATCH, "sRGB needs a config with 8 bits a channel");
    return tsr_egl_check_either(list, EGL_GL_COLORSPACE_SRGB, EGL_GL_COLORSPACE_LINEAR);
}

/* No config serves OpenVG, so only the default of each of its attributes matches. */
static bool read_vg_attribute(const struct tsr_egl_attributes *list, EGLint usual, EGLint other)
{
    if (list->value == other)
        return tsr_egl_fail(EGL_BAD_MATCH, "the config does not support OpenVG");
    return tsr_egl_check_either(list, usual, other);
}

static bool read_attribute(const struct tsr_egl_attributes *list, enum tsr_drawable_kind kind,
                           struct tsr_egl_surface *surface, struct size *size)
{
    struct tsr_visual *visual = &surface->drawable.surface.visual;

    if (list->name == EGL_GL_COLORSPACE)
        return read_color_space(list, visual);
    if (list->name == EGL_VG_COLORSPACE)
        return read_vg_attribute(list, EGL_VG_COLORSPACE_sRGB, EGL_VG_COLORSPACE_LINEAR);
    if (list->name == EGL_VG_ALPHA_FORMAT)
        return read_vg_attribute(list, EGL_VG_ALPHA_FORMAT_NONPRE, EGL_VG_ALPHA_FORMAT_PRE);
    if (kind == TSR_PBUFFER)
        return read_pbuffer_attribute(list, surface, size);
    if (kind != TSR_WINDOW || list->name != EGL_RENDER_BUFFER)
        return tsr_egl_refuse_attribute(list);
    visual->double_buffered = list->value == EGL_BACK_BUFFER;
    return tsr_egl_check_either(list, EGL_BACK_BUFFER, EGL_SINGLE_BUFFER);
}

static bool complete_pbuffer(struct tsr_egl_surface *surface, struct size size)
{
    bool is_texture = surface->texture_format != EGL_NO_TEXTURE;

    if (is_texture != (surface->texture_target != EGL_NO_TEXTURE))
        return tsr_egl_fail(EGL_BAD_MATCH, "a texture format and a target go together");
    return tsr_egl_allocate_pbuffer(surface, size.width, size.height);
}

static bool complete_native(struct tsr_drawable *drawable, enum tsr_drawable_kind kind,
                            uintptr_t native)
{
    struct tsr_egl_display *display = drawable->handle.display;
    void *rival = tsr_drawable_of_native(TSR_EGL_SURFACE, display, native);

    if (rival) {
        tsr_handle_unref(rival);
        return tsr_egl_fail(EGL_BAD_ALLOC, "%#lx already has a surface", (unsigned long)native);
    }

    struct tsr_presenter *presenter = tsr_egl_open_native(display, kind, native);

    if (!presenter)
        return false;
    tsr_drawable_attach(drawable, kind, presenter);
    return tsr_config_suits_depth(drawable->config, presenter->depth) ||
           tsr_egl_fail(EGL_BAD_MATCH, "the config does not suit a depth of %d", presenter->depth);
}

static bool complete(struct tsr_egl_surface *surface, enum tsr_drawable_kind kind, uintptr_t native,
                     struct tsr_egl_attributes list)
{
    struct size size = { 0, 0 };

    surface->drawable.surface.visual.double_buffered = kind != TSR_PIXMAP;
    surface->texture_format = surface->texture_target = EGL_NO_TEXTURE;
    while (tsr_egl_next_attribute(&list)) {
        if (!read_attribute(&list, kind, surface, &size))
            return false;
    }
    return kind == TSR_PBUFFER ? complete_pbuffer(surface, size)
                               : complete_native(&surface->drawable, kind, native);
}

/* The platforms that have windows but no pixmaps name an error of their own. */
static bool check_kind(const struct tsr_egl_platform *platform, enum tsr_drawable_kind kind)
{
    if (kind == TSR_PIXMAP && platform->find_visual && !platform->has_pixmaps)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the %s platform has no pixmaps", platform->setting);
    return tsr_egl_check_platform_has(platform, kind);
}

static EGLSurface create(EGLDisplay display, EGLConfig config, enum tsr_drawable_kind kind,
                         uintptr_t native, struct tsr_egl_attributes list)
{
    const struct tsr_egl_display *owner = tsr_egl_display(display);

    if (!owner || !check_kind(owner->platform, kind) || !tsr_egl_config(display, config))
        return EGL_NO_SURFACE;

    struct tsr_egl_surface *surface = TSR_NEW(struct tsr_egl_surface);

    if (!surface) {
        tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory for the surface");
        return EGL_NO_SURFACE;
    }
    tsr_drawable_init(&surface->drawable, TSR_EGL_SURFACE, display, config);
    if (!complete(surface, kind, native, list)) {
        tsr_handle_unref(surface);
        return EGL_NO_SURFACE;
    }
    tsr_egl_succeed();
    return tsr_handle_publish(surface);
}

static EGLSurface create_from_pointer(EGLDisplay handle, EGLConfig config,
                                      enum tsr_drawable_kind kind, const void *pointer,
                                      struct tsr_egl_attributes list)
{
    const struct tsr_egl_display *display = tsr_egl_display(handle);

    if (!display)
        return EGL_NO_SURFACE;

    uintptr_t (*read_native)(const void *) = display->platform->read_native;

    return create(handle, config, kind, pointer && read_native ? read_native(pointer) : 0, list);
}

static struct tsr_egl_attributes narrow(const EGLint *attributes)
{
    return (struct tsr_egl_attributes){ .narrow = attributes };
}

static struct tsr_egl_attributes wide(const EGLAttrib *attributes)
{
    return (struct tsr_egl_attributes){ .wide = attributes };
}

static EGLSurface create_pbuffer(EGLDisplay display, EGLConfig config, const EGLint *attributes)
{
    return create(display, config, TSR_PBUFFER, 0, narrow(attributes));
}

static EGLSurface create_window(EGLDisplay display, EGLConfig config, EGLNativeWindowType window,
                                const EGLint *attributes)
{
    return create(display, config, TSR_WINDOW, window, narrow(attributes));
}

static EGLSurface create_pixmap(EGLDisplay display, EGLConfig config, EGLNativePixmapType pixmap,
                                const EGLint *attributes)
{
    return create(display, config, TSR_PIXMAP, pixmap, narrow(attributes));
}

static EGLSurface create_platform_window(EGLDisplay display, EGLConfig config, void *window,
                                         const EGLAttrib *attributes)
{
    return create_from_pointer(display, config, TSR_WINDOW, window, wide(attributes));
}

static EGLSurface create_platform_pixmap(EGLDisplay display, EGLConfig config, void *pixmap,
                                         const EGLAttrib *attributes)
{
    return create_from_pointer(display, config, TSR_PIXMAP, pixmap, wide(attributes));
}

static EGLSurface create_platform_window_ext(EGLDisplay display, EGLConfig config, void *window,
                                             const EGLint *attributes)
{
    return create_from_pointer(display, config, TSR_WINDOW, window, narrow(attributes));
}

static EGLSurface create_platform_pixmap_ext(EGLDisplay display, EGLConfig config, void *pixmap,
                                             const EGLint *attributes)
{
    return create_from_pointer(display, config, TSR_PIXMAP, pixmap, narrow(attributes));
}

/* The only client buffers that EGL defines are OpenVG's. */
static EGLSurface create_from_client_buffer(EGLDisplay display, EGLenum type,
                                            EGLClientBuffer buffer, EGLConfig config,
                                            const EGLint *attributes)
{
    (void)attributes;
    if (tsr_egl_config(display, config))
        tsr_egl_fail(EGL_BAD_PARAMETER, "%p is not a client buffer of type %#x", buffer, type);
    return EGL_NO_SURFACE;
}

static EGLBoolean destroy_surface(EGLDisplay display, EGLSurface surface)
{
    return tsr_egl_destroy(display, TSR_EGL_SURFACE, surface);
}

/* For other surfaces than pbuffers these are no error, and leave the value alone. */
static bool get_pbuffer_attribute(const struct tsr_egl_surface *surface, EGLint name, EGLint *value)
{
    const EGLint values[][2] = {
        { EGL_LARGEST_PBUFFER, surface->largest },
        { EGL_TEXTURE_FORMAT, surface->texture_format },
        { EGL_TEXTURE_TARGET, surface->texture_target },
        { EGL_MIPMAP_TEXTURE, surface->mipmap_texture },
        { EGL_MIPMAP_LEVEL, surface->mipmap_level },
    };

    for (size_t i = 0; i < TSR_COUNT(values); i++) {
        if (values[i][0] != name)
            continue;
        if (surface->drawable.kind == TSR_PBUFFER)
            *value = values[i][1];
        return tsr_egl_succeed();
    }
    return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "surfaces have no attribute %#x", name);
}

static bool get_attribute(struct tsr_egl_surface *surface, EGLint name, EGLint *value)
{
    struct tsr_drawable *drawable = &surface->drawable;
    const struct tsr_visual *visual = &drawable->surface.visual;
    struct size size = { surface->width, surface->height };

    if (!value)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the value is NULL");
    if (drawable->kind != TSR_PBUFFER && (name == EGL_WIDTH || name == EGL_HEIGHT))
        tsr_drawable_native_size(drawable, &size.width, &size.height);

    const EGLint values[][2] = {
        { EGL_CONFIG_ID, drawable->config->id },
        { EGL_WIDTH, size.width },
        { EGL_HEIGHT, size.height },
        { EGL_GL_COLORSPACE, visual->srgb ? EGL_GL_COLORSPACE_SRGB : EGL_GL_COLORSPACE_LINEAR },
        { EGL_RENDER_BUFFER, visual->double_buffered ? EGL_BACK_BUFFER : EGL_SINGLE_BUFFER },
        { EGL_SWAP_BEHAVIOR,
          drawable->preserves_back ? EGL_BUFFER_PRESERVED : EGL_BUFFER_DESTROYED },
        { EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT },
        { EGL_HORIZONTAL_RESOLUTION, EGL_UNKNOWN },
        { EGL_VERTICAL_RESOLUTION, EGL_UNKNOWN },
        { EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN },
        { EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE },
        { EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB },
    };

    for (size_t i = 0; i < TSR_COUNT(values); i++) {
        if (values[i][0] == name) {
            *value = values[i][1];
            return tsr_egl_succeed();
        }
    }
    return get_pbuffer_attribute(surface, name, value);
}

static EGLBoolean query_surface(EGLDisplay display, EGLSurface handle, EGLint name, EGLint *value)
{
    struct tsr_egl_surface *surface = tsr_egl_acquire(display, TSR_EGL_SURFACE, handle);
    bool found = surface && get_attribute(surface, name, value);

    tsr_handle_unref(surface);
    return found;
}

static bool set_attribute(struct tsr_egl_surface *surface, EGLint name, EGLint value)
{
    switch (name) {
    case EGL_MIPMAP_LEVEL:
        surface->mipmap_level = value;
        tsr_egl_select_mipmap_level(surface);
        return tsr_egl_succeed();
    case EGL_MULTISAMPLE_RESOLVE:
        if (value == EGL_MULTISAMPLE_RESOLVE_BOX)
            return tsr_egl_fail(EGL_BAD_MATCH, "the config has no box resolve");
        if (value == EGL_MULTISAMPLE_RESOLVE_DEFAULT)
            return tsr_egl_succeed();
        break;
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            break;
        if (value == EGL_BUFFER_PRESERVED && !surface->drawable.config->native_visual)
            return tsr_egl_fail(EGL_BAD_MATCH, "the config has no preserving swap");
        surface->drawable.preserves_back = value == EGL_BUFFER_PRESERVED;
        return tsr_egl_succeed();
    default:
        return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "surface attribute %#x cannot be set", name);
    }
    return tsr_egl_fail(EGL_BAD_PARAMETER, "%#x is no value of attribute %#x", value, name);
}

static EGLBoolean surface_attrib(EGLDisplay display, EGLSurface handle, EGLint name, EGLint value)
{
    struct tsr_egl_surface *surface = tsr_egl_acquire(display, TSR_EGL_SURFACE, handle);
    bool set = surface && set_attribute(surface, name, value);

    tsr_handle_unref(surface);
    return set;
}

const struct tsr_function tsr_egl_surface_functions[] = {
    { TSR_FUNCTION(eglCreatePbufferFromClientBuffer, create_from_client_buffer) },
    { TSR_FUNCTION(eglCreatePbufferSurface, create_pbuffer) },
    { TSR_FUNCTION(eglCreatePixmapSurface, create_pixmap) },
    { TSR_FUNCTION(eglCreatePlatformPixmapSurface, create_platform_pixmap) },
    { TSR_FUNCTION(eglCreatePlatformPixmapSurfaceEXT, create_platform_pixmap_ext) },
    { TSR_FUNCTION(eglCreatePlatformWindowSurface, create_platform_window) },
    { TSR_FUNCTION(eglCreatePlatformWindowSurfaceEXT, create_platform_window_ext) },
    { TSR_FUNCTION(eglCreateWindowSurface, create_window) },
    { TSR_FUNCTION(eglDestroySurface, destroy_surface) },
    { TSR_FUNCTION(eglQuerySurface, query_surface) },
    { TSR_FUNCTION(eglSurfaceAttrib, surface_attrib) },
    { 0 },
};
