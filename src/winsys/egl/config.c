#include "winsys/egl/config.h"

#include "winsys/choose.h"

enum {
    WINDOW_SURFACES = EGL_WINDOW_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT,
    /* The X protocol's TrueColor, the one class of visual that is offered. */
    TRUE_COLOR = 4,
};

static void add_configs(struct tsr_egl_display *display, const struct tsr_color_layout *layout,
                        uint32_t native_visual)
{
    for (int s = 0; s < TSR_SAMPLE_COUNTS; s++) {
        for (int d = 0; d < TSR_DEPTH_STENCIL_FORMATS; d++) {
            struct tsr_config *config = &display->configs[display->config_count++];

            *config = (struct tsr_config){
                .id = display->config_count,
                .visual = { .color = layout->format,
                            .depth_stencil = tsr_depth_stencil_formats[d],
                            .samples = tsr_sample_counts[s],
                            .double_buffered = true },
                .native_depth = layout->native_depth,
                .native_visual = native_visual,
                .serves_pixmaps = display->platform->has_pixmaps,
            };
        }
    }
}

void tsr_egl_make_configs(struct tsr_egl_display *display)
{
    const struct tsr_egl_platform *platform = display->platform;

    display->config_count = 0;
    for (int i = 0; i < TSR_COLOR_LAYOUTS; i++) {
        const struct tsr_color_layout *layout = &tsr_color_layouts[i];
        uint32_t visual = platform->find_visual ? platform->find_visual(display, layout) : 0;

        /*
         * Where there are windows, programs expect any config to have a visual. Elsewhere, the
         * layout for translucent windows would only repeat another, and ten bits would sort
         * before the eight that programs count on.
         */
        if (platform->find_visual ? visual != 0 : layout->native_depth <= 24)
            add_configs(display, layout, visual);
    }
}

const struct tsr_config *tsr_egl_config(EGLDisplay display, EGLConfig handle)
{
    const struct tsr_egl_display *owner = tsr_egl_display(display);

    if (!owner)
        return NULL;
    for (int i = 0; i < owner->config_count; i++) {
        if (handle == &owner->configs[i])
            return handle;
    }
    tsr_egl_fail(EGL_BAD_CONFIG, "%p is not a config of this display", handle);
    return NULL;
}

static int get_client_apis(const struct tsr_config *config, int unused)
{
    (void)config, (void)unused;
    return EGL_OPENGL_BIT | EGL_OPENGL_ES_BIT | EGL_OPENGL_ES2_BIT |
           (tsr_api_version(TSR_API_ES) >= 30 ? EGL_OPENGL_ES3_BIT : 0);
}

static int get_surface_types(const struct tsr_config *config, int always)
{
    return always | (config->native_visual ? WINDOW_SURFACES : 0) |
           (config->serves_pixmaps ? EGL_PIXMAP_BIT : 0);
}

static int get_serves_pixmaps(const struct tsr_config *config, int unused)
{
    (void)unused;
    return config->serves_pixmaps;
}

static int get_visual_type(const struct tsr_config *config, int type)
{
    return config->serves_pixmaps ? type : EGL_NONE;
}

/* Tables 3.1 and 3.4 of EGL 1.5. */
static const struct tsr_config_attribute attributes[] = {
    { EGL_BUFFER_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_COLOR, tsr_get_config_size },
    { EGL_RED_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_RED, tsr_get_config_size },
    { EGL_GREEN_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_GREEN, tsr_get_config_size },
    { EGL_BLUE_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_BLUE, tsr_get_config_size },
    { EGL_ALPHA_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_ALPHA, tsr_get_config_size },
    { EGL_CONFIG_ID, TSR_MATCH_EXACTLY, EGL_DONT_CARE, 0, tsr_get_config_id },
    { EGL_DEPTH_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_DEPTH, tsr_get_config_size },
    { EGL_STENCIL_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_STENCIL, tsr_get_config_size },
    { EGL_SAMPLE_BUFFERS, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_SAMPLE_BUFFERS, tsr_get_config_size },
    { EGL_SAMPLES, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_SAMPLES, tsr_get_config_size },
    { EGL_LUMINANCE_SIZE, TSR_MATCH_AT_LEAST, 0, 0, NULL },
    { EGL_ALPHA_MASK_SIZE, TSR_MATCH_AT_LEAST, 0, 0, NULL },
    { EGL_BIND_TO_TEXTURE_RGB, TSR_MATCH_EXACTLY, EGL_DONT_CARE, EGL_TRUE, NULL },
    { EGL_BIND_TO_TEXTURE_RGBA, TSR_MATCH_EXACTLY, EGL_DONT_CARE, EGL_TRUE, NULL },
    { EGL_COLOR_BUFFER_TYPE, TSR_MATCH_EXACTLY, EGL_RGB_BUFFER, EGL_RGB_BUFFER, NULL },
    { EGL_CONFIG_CAVEAT, TSR_MATCH_EXACTLY, EGL_DONT_CARE, EGL_NONE, NULL },
    { EGL_CONFORMANT, TSR_MATCH_MASK, 0, 0, get_client_apis },
    { EGL_RENDERABLE_TYPE, TSR_MATCH_MASK, EGL_OPENGL_ES_BIT, 0, get_client_apis },
    { EGL_SURFACE_TYPE, TSR_MATCH_MASK, EGL_WINDOW_BIT, EGL_PBUFFER_BIT, get_surface_types },
    { EGL_LEVEL, TSR_MATCH_EXACTLY, 0, 0, NULL },
    { EGL_MAX_PBUFFER_WIDTH, TSR_MATCH_ALWAYS, 0, TSR_MAX_IMAGE_SIZE, NULL },
    { EGL_MAX_PBUFFER_HEIGHT, TSR_MATCH_ALWAYS, 0, TSR_MAX_IMAGE_SIZE, NULL },
    { EGL_MAX_PBUFFER_PIXELS, TSR_MATCH_ALWAYS, 0, TSR_MAX_PBUFFER_PIXELS, NULL },
    { EGL_MIN_SWAP_INTERVAL, TSR_MATCH_EXACTLY, EGL_DONT_CARE, 0, NULL },
    { EGL_MAX_SWAP_INTERVAL, TSR_MATCH_EXACTLY, EGL_DONT_CARE, TSR_MAX_SWAP_INTERVAL, NULL },
    { EGL_NATIVE_RENDERABLE, TSR_MATCH_EXACTLY, EGL_DONT_CARE, 0, get_serves_pixmaps },
    { EGL_NATIVE_VISUAL_ID, TSR_MATCH_ALWAYS, 0, 0, tsr_get_native_visual },
    { EGL_NATIVE_VISUAL_TYPE, TSR_MATCH_EXACTLY, EGL_DONT_CARE, TRUE_COLOR, get_visual_type },
    { EGL_TRANSPARENT_TYPE, TSR_MATCH_EXACTLY, EGL_NONE, EGL_NONE, NULL },
    { EGL_TRANSPARENT_RED_VALUE, TSR_MATCH_ALWAYS, 0, 0, NULL },
    { EGL_TRANSPARENT_GREEN_VALUE, TSR_MATCH_ALWAYS, 0, 0, NULL },
    { EGL_TRANSPARENT_BLUE_VALUE, TSR_MATCH_ALWAYS, 0, 0, NULL },
};

_Static_assert(TSR_COUNT(attributes) <= TSR_MAX_CONFIG_ATTRIBUTES, "a request holds them all");

/* Section 3.4.1.2, without the attributes that all configs have in common. */
static struct tsr_rank rank(const struct tsr_config_request *request,
                            const struct tsr_config *config)
{
    static const int colors[] = { EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE };

    return (struct tsr_rank){ {
        -tsr_request_total(request, config, colors),
        tsr_config_size(config, TSR_SIZE_COLOR),
        tsr_config_size(config, TSR_SIZE_SAMPLES),
        tsr_config_size(config, TSR_SIZE_DEPTH),
        tsr_config_size(config, TSR_SIZE_STENCIL),
        config->id,
    } };
}

static const struct tsr_config_rules rules = { attributes, TSR_COUNT(attributes), EGL_CONFIG_ID,
                                               rank };

static bool value_is_valid(EGLAttrib name, EGLAttrib value)
{
    if (value == EGL_DONT_CARE)
        return name != EGL_LEVEL && name != EGL_MATCH_NATIVE_PIXMAP;
    switch (name) {
    case EGL_BIND_TO_TEXTURE_RGB:
    case EGL_BIND_TO_TEXTURE_RGBA:
    case EGL_NATIVE_RENDERABLE:
        return value == EGL_TRUE || value == EGL_FALSE;
    case EGL_COLOR_BUFFER_TYPE:
        return value == EGL_RGB_BUFFER || value == EGL_LUMINANCE_BUFFER;
    case EGL_CONFIG_CAVEAT:
        return value == EGL_NONE || value == EGL_SLOW_CONFIG || value == EGL_NON_CONFORMANT_CONFIG;
    case EGL_TRANSPARENT_TYPE:
        return value == EGL_NONE || value == EGL_TRANSPARENT_RGB;
    default:
        return value >= 0 || name == EGL_LEVEL;
    }
}

static bool read_request(const EGLint *attribute_list, struct tsr_config_request *request,
                         EGLint *pixmap)
{
    struct tsr_egl_attributes list = { .narrow = attribute_list };

    while (tsr_egl_next_attribute(&list)) {
        if (!value_is_valid(list.name, list.value))
            return tsr_egl_refuse_attribute(&list);
        if (list.name == EGL_MATCH_NATIVE_PIXMAP)
            *pixmap = (EGLint)list.value;
        else if (!tsr_request_set(request, (int)list.name, (int)list.value))
            return tsr_egl_refuse_attribute(&list);
    }
    if (!(tsr_request_get(request, EGL_SURFACE_TYPE) & EGL_WINDOW_BIT))
        tsr_request_set(request, EGL_NATIVE_VISUAL_TYPE, EGL_DONT_CARE);
    return true;
}

static bool keep_configs_for_pixmap(struct tsr_egl_display *display, EGLint pixmap,
                                    const struct tsr_config **configs, int *count)
{
    struct tsr_presenter *presenter = tsr_egl_open_native(display, TSR_PIXMAP, (uint32_t)pixmap);
    int kept = 0;

    if (!presenter)
        return false;
    for (int i = 0; i < *count; i++) {
        if (tsr_config_suits_depth(configs[i], presenter->depth))
            configs[kept++] = configs[i];
    }
    *count = kept;
    presenter->ops->destroy(presenter);
    return true;
}

static bool return_configs(const struct tsr_config **found, int count, EGLConfig *configs,
                           EGLint capacity, EGLint *returned)
{
    if (!returned)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the number of configs is NULL");
    *returned = configs ? TSR_CLAMP(capacity, 0, count) : count;
    for (int i = 0; configs && i < *returned; i++)
        configs[i] = (EGLConfig)found[i];
    return tsr_egl_succeed();
}

static EGLBoolean choose_config(EGLDisplay handle, const EGLint *attribute_list, EGLConfig *configs,
                                EGLint capacity, EGLint *returned)
{
    struct tsr_egl_display *display = tsr_egl_display(handle);
    struct tsr_config_request request = tsr_config_request(&rules);
    const struct tsr_config *chosen[TSR_EGL_MAX_CONFIGS];
    EGLint pixmap = EGL_NONE;

    if (!display || !read_request(attribute_list, &request, &pixmap))
        return EGL_FALSE;

    int count = tsr_choose_configs(&request, display->configs, display->config_count, chosen);

    if (pixmap != EGL_NONE && tsr_request_get(&request, EGL_CONFIG_ID) == EGL_DONT_CARE &&
        !keep_configs_for_pixmap(display, pixmap, chosen, &count))
        return EGL_FALSE;
    return return_configs(chosen, count, configs, capacity, returned);
}

static EGLBoolean get_configs(EGLDisplay handle, EGLConfig *configs, EGLint capacity,
                              EGLint *returned)
{
    const struct tsr_egl_display *display = tsr_egl_display(handle);
    const struct tsr_config *all[TSR_EGL_MAX_CONFIGS];

    if (!display)
        return EGL_FALSE;
    for (int i = 0; i < display->config_count; i++)
        all[i] = &display->configs[i];
    return return_configs(all, display->config_count, configs, capacity, returned);
}

static EGLBoolean get_config_attrib(EGLDisplay display, EGLConfig handle, EGLint name,
                                    EGLint *value)
{
    const struct tsr_config *config = tsr_egl_config(display, handle);

    if (!config)
        return EGL_FALSE;
    if (!value)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the value is NULL");
    if (!tsr_config_get(&rules, config, name, value))
        return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "configs have no attribute %#x", name);
    return tsr_egl_succeed();
}

const struct tsr_function tsr_egl_config_functions[] = {
    { TSR_FUNCTION(eglChooseConfig, choose_config) },
    { TSR_FUNCTION(eglGetConfigAttrib, get_config_attrib) },
    { TSR_FUNCTION(eglGetConfigs, get_configs) },
    { 0 },
};
