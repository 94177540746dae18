/* The attributes of FBConfigs and visuals, and choosing among them. */
#include "util/memory.h"
#include "winsys/choose.h"
#include "winsys/glx/display.h"

enum { ALL_DRAWABLES = GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT };

static int get_flag(const struct tsr_config *config, int name)
{
    return name == GLX_DOUBLEBUFFER ? config->visual.double_buffered : config->visual.srgb;
}

static int get_screen(const struct tsr_config *config, int unused)
{
    (void)unused;
    return config->screen;
}

/* Tables 3.1 and 3.4 of GLX 1.4, and after them what only visuals have. */
static const struct tsr_config_attribute attributes[] = {
    { GLX_FBCONFIG_ID, TSR_MATCH_EXACTLY, TSR_DONT_CARE, 0, tsr_get_config_id },
    { GLX_BUFFER_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_COLOR, tsr_get_config_size },
    { GLX_LEVEL, TSR_MATCH_EXACTLY, 0, 0, NULL },
    { GLX_DOUBLEBUFFER, TSR_MATCH_EXACTLY, TSR_DONT_CARE, GLX_DOUBLEBUFFER, get_flag },
    { GLX_STEREO, TSR_MATCH_EXACTLY, False, False, NULL },
    { GLX_AUX_BUFFERS, TSR_MATCH_AT_LEAST, 0, 0, NULL },
    { GLX_RED_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_RED, tsr_get_config_size },
    { GLX_GREEN_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_GREEN, tsr_get_config_size },
    { GLX_BLUE_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_BLUE, tsr_get_config_size },
    { GLX_ALPHA_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_ALPHA, tsr_get_config_size },
    { GLX_DEPTH_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_DEPTH, tsr_get_config_size },
    { GLX_STENCIL_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_STENCIL, tsr_get_config_size },
    { GLX_ACCUM_RED_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_ACCUMULATION, tsr_get_config_size },
    { GLX_ACCUM_GREEN_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_ACCUMULATION, tsr_get_config_size },
    { GLX_ACCUM_BLUE_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_ACCUMULATION, tsr_get_config_size },
    { GLX_ACCUM_ALPHA_SIZE, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_ACCUMULATION, tsr_get_config_size },
    { GLX_SAMPLE_BUFFERS, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_SAMPLE_BUFFERS, tsr_get_config_size },
    { GLX_SAMPLES, TSR_MATCH_AT_LEAST, 0, TSR_SIZE_SAMPLES, tsr_get_config_size },
    { GLX_RENDER_TYPE, TSR_MATCH_MASK, GLX_RGBA_BIT, GLX_RGBA_BIT, NULL },
    { GLX_DRAWABLE_TYPE, TSR_MATCH_MASK, GLX_WINDOW_BIT, ALL_DRAWABLES, NULL },
    { GLX_X_RENDERABLE, TSR_MATCH_EXACTLY, TSR_DONT_CARE, True, NULL },
    { GLX_X_VISUAL_TYPE, TSR_MATCH_EXACTLY, TSR_DONT_CARE, GLX_TRUE_COLOR, NULL },
    { GLX_CONFIG_CAVEAT, TSR_MATCH_EXACTLY, TSR_DONT_CARE, GLX_NONE, NULL },
    { GLX_TRANSPARENT_TYPE, TSR_MATCH_EXACTLY, GLX_NONE, GLX_NONE, NULL },
    { GLX_TRANSPARENT_INDEX_VALUE, TSR_MATCH_ALWAYS, 0, 0, NULL },
    { GLX_TRANSPARENT_RED_VALUE, TSR_MATCH_ALWAYS, 0, 0, NULL },
    { GLX_TRANSPARENT_GREEN_VALUE, TSR_MATCH_ALWAYS, 0, 0, NULL },
    { GLX_TRANSPARENT_BLUE_VALUE, TSR_MATCH_ALWAYS, 0, 0, NULL },
    { GLX_TRANSPARENT_ALPHA_VALUE, TSR_MATCH_ALWAYS, 0, 0, NULL },
    { GLX_MAX_PBUFFER_WIDTH, TSR_MATCH_ALWAYS, 0, TSR_MAX_IMAGE_SIZE, NULL },
    { GLX_MAX_PBUFFER_HEIGHT, TSR_MATCH_ALWAYS, 0, TSR_MAX_IMAGE_SIZE, NULL },
    { GLX_MAX_PBUFFER_PIXELS, TSR_MATCH_ALWAYS, 0, TSR_MAX_PBUFFER_PIXELS, NULL },
    { GLX_VISUAL_ID, TSR_MATCH_ALWAYS, 0, 0, tsr_get_native_visual },
    { GLX_SCREEN, TSR_MATCH_ALWAYS, 0, 0, get_screen },
    { GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, TSR_MATCH_EXACTLY, TSR_DONT_CARE,
      GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, get_flag },
    { GLX_USE_GL, TSR_MATCH_ALWAYS, 0, True, NULL },
    { GLX_RGBA, TSR_MATCH_ALWAYS, 0, True, NULL },
};

_Static_assert(TSR_COUNT(attributes) <= TSR_MAX_CONFIG_ATTRIBUTES, "a request holds them all");

/* Larger is better if the request wants any at all, and otherwise none is. */
static int rank_optional(int wanted, int size)
{
    return wanted > 0 ? -size : size;
}

/* Section 3.3.3, without the attributes that all configs have in common. */
static struct tsr_rank rank(const struct tsr_config_request *request,
                            const struct tsr_config *config)
{
    static const int colors[] = { GLX_RED_SIZE, GLX_GREEN_SIZE, GLX_BLUE_SIZE, GLX_ALPHA_SIZE };

    return (struct tsr_rank){ {
        -tsr_request_total(request, config, colors),
        tsr_config_size(config, TSR_SIZE_COLOR),
        config->visual.double_buffered,
        tsr_config_size(config, TSR_SIZE_SAMPLES),
        rank_optional(tsr_request_get(request, GLX_DEPTH_SIZE),
                      tsr_config_size(config, TSR_SIZE_DEPTH)),
        tsr_config_size(config, TSR_SIZE_STENCIL),
        config->id,
    } };
}

static const struct tsr_config_rules rules = { attributes, TSR_COUNT(attributes), GLX_FBCONFIG_ID,
                                               rank };

/* An array for XFree, or NULL if it would be empty. With no request it has every config. */
static const struct tsr_config **list_configs(Display *display, int screen_number,
                                              const struct tsr_config_request *request, int *count)
{
    const struct tsr_glx_screen *screen = tsr_glx_screen(display, screen_number);
    const struct tsr_config **list =
        screen ? tsr_alloc_zeroed(screen->config_count + 1, sizeof *list) : NULL;
    int found = 0;

    if (list && request)
        found = tsr_choose_configs(request, screen->configs, screen->config_count, list);
    for (; list && !request && found < screen->config_count; found++)
        list[found] = &screen->configs[found];
    if (count)
        *count = found;
    if (found)
        return list;
    free(list);
    return NULL;
}

static GLXFBConfig *get_fb_configs(Display *display, int screen, int *count)
{
    return (GLXFBConfig *)list_configs(display, screen, NULL, count);
}

static GLXFBConfig *choose_fb_config(Display *display, int screen, const int *list, int *count)
{
    struct tsr_config_request request = tsr_config_request(&rules);

    if (!list)
        return get_fb_configs(display, screen, count);
    if (count)
        *count = 0;
    for (; list[0] != None; list += 2) {
        if (!tsr_request_set(&request, list[0], list[1]))
            return NULL;
    }
    if (!(tsr_request_get(&request, GLX_DRAWABLE_TYPE) & GLX_WINDOW_BIT))
        tsr_request_set(&request, GLX_X_VISUAL_TYPE, TSR_DONT_CARE);
    return (GLXFBConfig *)list_configs(display, screen, &request, count);
}

static int get_fb_config_attrib(Display *display, GLXFBConfig config, int name, int *value)
{
    (void)display;
    if (!tsr_glx_is_config(config))
        return GLX_BAD_VISUAL;
    if (!value)
        return GLX_BAD_VALUE;
    return tsr_config_get(&rules, (const struct tsr_config *)config, name, value)
               ? Success
               : GLX_BAD_ATTRIBUTE;
}

static XVisualInfo *get_visual_from_fb_config(Display *display, GLXFBConfig handle)
{
    const struct tsr_config *config = (const struct tsr_config *)handle;
    int count;

    if (!tsr_glx_is_config(handle) || !tsr_glx_connection(display))
        return NULL;

    XVisualInfo wanted = { .visualid = config->native_visual, .screen = config->screen };

    return tsr_x11.XGetVisualInfo(display, VisualIDMask | VisualScreenMask, &wanted, &count);
}

/*
 * In glXChooseVisual's list these have no value: they are true by being there. Programs often put
 * True after the last one, which reads as GLX_USE_GL and does no harm.
 */
static bool is_boolean(int name)
{
    return name == GLX_USE_GL || name == GLX_DOUBLEBUFFER || name == GLX_STEREO ||
           name == GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB;
}

static bool read_visual_request(const int *list, struct tsr_config_request *request)
{
    tsr_request_set(request, GLX_DOUBLEBUFFER, False);
    tsr_request_set(request, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);
    while (list && *list != None) {
        int name = *list++;

        if (name == GLX_RGBA) {
            tsr_request_set(request, GLX_RENDER_TYPE, GLX_RGBA_BIT);
        } else if (is_boolean(name)) {
            tsr_request_set(request, name, True);
        } else if (!tsr_request_set(request, name, *list++)) {
            return false;
        }
    }
    /* It counts only for colour-index visuals. */
    tsr_request_set(request, GLX_BUFFER_SIZE, 0);
    return true;
}

static XVisualInfo *choose_visual(Display *display, int screen, int *list)
{
    struct tsr_config_request request = tsr_config_request(&rules);
    XVisualInfo *visual = NULL;
    int count = 0;
    const struct tsr_config **configs = read_visual_request(list, &request)
                                            ? list_configs(display, screen, &request, &count)
                                            : NULL;

    for (int i = 0; i < count && !visual; i++) {
        if (configs[i]->owns_visual)
            visual = get_visual_from_fb_config(display, (GLXFBConfig)configs[i]);
    }
    free(configs);
    return visual;
}

static int get_config(Display *display, XVisualInfo *visual, int name, int *value)
{
    if (!visual || !value)
        return GLX_BAD_VALUE;

    const struct tsr_glx_screen *screen = tsr_glx_screen(display, visual->screen);
    const struct tsr_config *config = tsr_glx_config_of_visual(screen, visual->visualid);

    if (!screen)
        return GLX_BAD_SCREEN;
    if (config)
        return tsr_config_get(&rules, config, name, value) ? Success : GLX_BAD_ATTRIBUTE;
    if (name != GLX_USE_GL)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}

const struct tsr_function tsr_glx_config_functions[] = {
    { TSR_FUNCTION(glXChooseFBConfig, choose_fb_config) },
    { TSR_FUNCTION(glXChooseVisual, choose_visual) },
    { TSR_FUNCTION(glXGetConfig, get_config) },
    { TSR_FUNCTION(glXGetFBConfigAttrib, get_fb_config_attrib) },
    { TSR_FUNCTION(glXGetFBConfigs, get_fb_configs) },
    { TSR_FUNCTION(glXGetVisualFromFBConfig, get_visual_from_fb_config) },
    { 0 },
};
