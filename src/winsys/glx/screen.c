#include "winsys/glx/screen.h"

#include "util/memory.h"
#include "util/mutex.h"
#include "winsys/x11/visuals.h"

/* Each of these doubles a config. The order is that in which they give way when visuals are few. */
enum { SINGLE_BUFFERED = 1, ACCUMULATION = 2, SRGB = 4, OPTION_SETS = 8 };

enum {
    MAX_CONFIGS = TSR_COLOR_LAYOUTS * TSR_DEPTH_STENCIL_FORMATS * TSR_SAMPLE_COUNTS * OPTION_SETS,
};

/* The list only grows at its head, so readers need no lock. */
static struct tsr_glx_screen *_Atomic screens;
static struct tsr_mutex list_lock;

/* Servers have few visuals, and fewest of depth 32, so combinations that nobody asks for go. */
static bool is_offered(const struct tsr_config *config)
{
    const struct tsr_visual *visual = &config->visual;

    if (visual->srgb && tsr_config_size(config, TSR_SIZE_RED) != 8)
        return false;
    if (config->native_depth == 32)
        return visual->double_buffered && !visual->accumulation;
    return !visual->accumulation || (!visual->srgb && visual->samples == 1);
}

static void add_configs(struct tsr_glx_screen *screen, int number, int samples,
                        enum tsr_format depth_stencil, const struct tsr_color_layout *layout)
{
    for (int options = 0; options < OPTION_SETS; options++) {
        struct tsr_config config = {
            .visual = { .color = layout->format,
                        .depth_stencil = depth_stencil,
                        .samples = samples,
                        .double_buffered = !(options & SINGLE_BUFFERED),
                        .srgb = options & SRGB,
                        .accumulation = options & ACCUMULATION },
            .screen = number,
            .native_depth = layout->native_depth,
        };

        if (is_offered(&config))
            screen->configs[screen->config_count++] = config;
    }
}

static void add_all_configs(struct tsr_glx_screen *screen, int number)
{
    for (int d = 0; d < TSR_DEPTH_STENCIL_FORMATS; d++) {
        for (int s = 0; s < TSR_SAMPLE_COUNTS; s++) {
            for (int c = 0; c < TSR_COLOR_LAYOUTS; c++)
                add_configs(screen, number, tsr_sample_counts[s], tsr_depth_stencil_formats[d],
                            &tsr_color_layouts[c]);
        }
    }
}

/*
 * GLX 1.2 knows a config only by its visual, so each gets its own while they last. The others are
 * for GLX 1.3, and share the first.
 */
static void assign_visuals(struct tsr_glx_screen *screen, xcb_connection_t *xcb, int number,
                           const struct tsr_color_layout *layout)
{
    uint32_t visuals[MAX_CONFIGS];
    int count = tsr_x11_list_visuals(xcb, number, layout, visuals, MAX_CONFIGS), used = 0;

    for (int i = 0; count > 0 && i < screen->config_count; i++) {
        struct tsr_config *config = &screen->configs[i];

        if (config->native_depth == layout->native_depth &&
            tsr_color_masks(config->visual.color).red == tsr_color_masks(layout->format).red) {
            config->owns_visual = used < count;
            config->native_visual = visuals[config->owns_visual ? used++ : 0];
        }
    }
}

static void keep_configs_with_visuals(struct tsr_glx_screen *screen)
{
    int kept = 0;

    for (int i = 0; i < screen->config_count; i++) {
        if (screen->configs[i].native_visual) {
            screen->configs[kept] = screen->configs[i];
            screen->configs[kept].id = kept + 1;
            kept++;
        }
    }
    screen->config_count = kept;
}

static bool are_equal(const struct tsr_glx_screen *a, const struct tsr_glx_screen *b)
{
    if (a->config_count != b->config_count)
        return false;
    for (int i = 0; i < a->config_count; i++) {
        const struct tsr_config *in_a = &a->configs[i], *in_b = &b->configs[i];

        if (in_a->screen != in_b->screen || in_a->native_depth != in_b->native_depth ||
            in_a->native_visual != in_b->native_visual || in_a->visual.color != in_b->visual.color)
            return false;
    }
    return true;
}

static const struct tsr_glx_screen *intern(struct tsr_glx_screen *screen)
{
    tsr_mutex_lock(&list_lock);

    const struct tsr_glx_screen *known = screens;

    while (known && !are_equal(known, screen))
        known = known->next;
    if (known) {
        free(screen);
    } else {
        screen->next = screens;
        screens = screen;
        known = screen;
    }
    tsr_mutex_unlock(&list_lock);
    return known;
}

const struct tsr_glx_screen *tsr_glx_describe_screen(xcb_connection_t *xcb, int number)
{
    struct tsr_glx_screen *screen =
        tsr_alloc_zeroed(1, sizeof *screen + MAX_CONFIGS * sizeof screen->configs[0]);

    if (!screen)
        return NULL;
    add_all_configs(screen, number);
    for (int i = 0; i < TSR_COLOR_LAYOUTS; i++)
        assign_visuals(screen, xcb, number, &tsr_color_layouts[i]);
    keep_configs_with_visuals(screen);
    return intern(screen);
}

const struct tsr_config *tsr_glx_config_of_visual(const struct tsr_glx_screen *screen,
                                                  VisualID visual)
{
    for (int i = 0; screen && i < screen->config_count; i++) {
        if (screen->configs[i].native_visual == visual)
            return &screen->configs[i];
    }
    return NULL;
}

bool tsr_glx_is_config(const void *handle)
{
    for (const struct tsr_glx_screen *screen = screens; screen; screen = screen->next) {
        for (int i = 0; i < screen->config_count; i++) {
            if (handle == &screen->configs[i])
                return true;
        }
    }
    return false;
}
