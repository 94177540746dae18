/* tessera-tex view: a window that steps through a texture's levels, layers, faces and channels. */
#include "common/context.h"
#include "tex/commands/command.h"
#include "tex/containers/container.h"
#include "tex/decoder.h"
#include "tex/window.h"

#include <math.h>

enum { SMALLEST_WINDOW = 256, LARGEST_WINDOW = 900, CHECK_PIXELS = 8 };
enum { PICTURE_TEXTURE = 1, CHECKS_TEXTURE };

/* The keys that pick what is shown: one channel as grey, colour alone, or colour with alpha. */
static const struct channel_view {
    char key;
    const char *name;
    GLint swizzle[4];
} channel_views[] = {
    { 'c', "RGBA", { GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA } },
    { 'o', "RGB", { GL_RED, GL_GREEN, GL_BLUE, GL_ONE } },
    { 'r', "red", { GL_RED, GL_RED, GL_RED, GL_ONE } },
    { 'g', "green", { GL_GREEN, GL_GREEN, GL_GREEN, GL_ONE } },
    { 'b', "blue", { GL_BLUE, GL_BLUE, GL_BLUE, GL_ONE } },
    { 'a', "alpha", { GL_ALPHA, GL_ALPHA, GL_ALPHA, GL_ONE } },
    { 0 },
};

struct viewer {
    const char *name;
    struct texture texture;
    struct image_index index;
    const struct channel_view *channels;
    struct window *window;
};

static uint32_t count_layers(const struct viewer *viewer)
{
    return viewer->texture.layers * size_at_level(viewer->texture.depth, viewer->index.level);
}

/* Whether another image is to be shown. */
static bool take_key(struct viewer *viewer, int key)
{
    struct image_index *index = &viewer->index, before = *index;

    for (const struct channel_view *view = channel_views; view->key; view++) {
        if (view->key == key)
            viewer->channels = view;
    }
    index->level += (key == KEY_DOWN && index->level + 1 < viewer->texture.levels) -
                    (key == KEY_UP && index->level > 0);
    index->layer = (index->layer + count_layers(viewer) + (key == KEY_RIGHT) - (key == KEY_LEFT)) %
                   count_layers(viewer);
    index->face = (index->face + (key == 'f')) % viewer->texture.faces;
    return memcmp(index, &before, sizeof before) != 0;
}

static bool load_image(struct viewer *viewer, struct failure *failure)
{
    static const GLenum layouts[] = { GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA };
    struct picture picture;

    glBindTexture(GL_TEXTURE_2D, 0);
    if (!decode_at(&viewer->texture, viewer->index, DECODE_INTEGERS, &picture, failure))
        return false;
    glBindTexture(GL_TEXTURE_2D, PICTURE_TEXTURE);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_FALSE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, picture.width, picture.height, 0,
                 layouts[picture.channels - 1],
                 picture.type == SAMPLE_U8 ? GL_UNSIGNED_BYTE : GL_UNSIGNED_SHORT, picture.samples);
    glGenerateMipmap(GL_TEXTURE_2D);
    picture_free(&picture);
    return context_check("show the image", failure);
}

static void make_checks(void)
{
    static const GLubyte greys[] = { 0x66, 0x99, 0, 0, 0x99, 0x66 };

    glBindTexture(GL_TEXTURE_2D, CHECKS_TEXTURE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8, 2, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, greys);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
}

/* Fills the viewport, top row first, with square texels. */
static void draw_texture(GLuint texture, float across, float down)
{
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        int right = corner & 1, bottom = corner >> 1;

        glTexCoord2f(right * across, bottom * down);
        glVertex2i(2 * right - 1, 1 - 2 * bottom);
    }
    glEnd();
}

static void draw(const struct viewer *viewer, struct window_event event)
{
    const struct texture *texture = &viewer->texture;
    float scale = fminf((float)event.width / texture->width, (float)event.height / texture->height);
    int width = lroundf(texture->width * scale), height = lroundf(texture->height * scale);

    glViewport(0, 0, event.width, event.height);
    glClearColor(0.15f, 0.15f, 0.15f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glViewport((event.width - width) / 2, (event.height - height) / 2, width, height);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(texture->premultiplied ? GL_ONE : GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_texture(CHECKS_TEXTURE, 0.5f * width / CHECK_PIXELS, 0.5f * height / CHECK_PIXELS);
    glBindTexture(GL_TEXTURE_2D, PICTURE_TEXTURE);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, viewer->channels->swizzle);
    draw_texture(PICTURE_TEXTURE, 1, 1);
}

static void write_title(const struct viewer *viewer)
{
    const struct texture *texture = &viewer->texture;
    struct image_index index = viewer->index;
    char title[512];

    snprintf(title, sizeof title, "%s: %s %ux%u, level %u of %u, layer %u of %u, face %u of %u, %s",
             viewer->name, texture->format->name, size_at_level(texture->width, index.level),
             size_at_level(texture->height, index.level), index.level, texture->levels, index.layer,
             count_layers(viewer), index.face, texture->faces, viewer->channels->name);
    window_set_title(viewer->window, title);
}

static bool show_until_closed(struct viewer *viewer, struct failure *failure)
{
    make_checks();
    if (!load_image(viewer, failure))
        return false;
    for (;;) {
        struct window_event event = window_wait(viewer->window);

        if (event.key == KEY_CLOSE || event.key == 'q')
            return true;
        if (take_key(viewer, event.key) && !load_image(viewer, failure))
            return false;
        draw(viewer, event);
        window_swap(viewer->window);
        write_title(viewer);
    }
}

static bool run_view(const struct arguments *arguments, const struct span *inputs,
                     const char **subject, struct failure *failure)
{
    struct viewer viewer = { .name = basename(*subject),
                             .index = arguments->image,
                             .channels = channel_views };

    if (!container_read(inputs[0], &viewer.texture, failure))
        return false;

    /* A small texture is enlarged by a whole number, so that its texels are all of one size. */
    float side = fmaxf(viewer.texture.width, viewer.texture.height);
    float scale = fminf(ceilf(SMALLEST_WINDOW / side), LARGEST_WINDOW / side);

    viewer.window = window_open(ceilf(viewer.texture.width * scale),
                                ceilf(viewer.texture.height * scale), failure);
    if (!viewer.window)
        return false;

    bool ok = show_until_closed(&viewer, failure);

    window_close(viewer.window);
    return ok;
}

const struct command view_command = {
    .name = "view",
    .usage = "FILE [--level N] [--layer N] [--face N]",
    .description =
        "      Show a texture in a window. Up and Down pick the level, Left and Right\n"
        "      the layer, F the face; R, G, B or A one channel, O opaque colour, C all.\n"
        "      Q quits.\n",
    .examples = "  tessera-tex view wall.ktx2\n",
    .syntax = { .inputs = 1, .options = OPTION_IMAGE },
    .run = run_view,
};
