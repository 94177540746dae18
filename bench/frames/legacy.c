/* Frames a second at 1280x720, for pixel rectangles, blits, display lists and immediate mode. */
#include <stdint.h>

#include "common/macros.h"
#include "common/scenery.h"

enum { GLYPH_WIDTH = 8, GLYPH_HEIGHT = 13, ICON_SIDE = 32, GRID_SIDE = 129, CELLS = GRID_SIDE - 1 };

static uint32_t noise[FRAME_WIDTH * FRAME_HEIGHT];
static GLuint list;

static void draw_text(const void *unused)
{
    (void)unused;
    for (int y = 0; y < FRAME_HEIGHT; y += 2 * GLYPH_HEIGHT) {
        glWindowPos2i(0, y);
        for (int x = 0; x < FRAME_WIDTH; x += GLYPH_WIDTH)
            glBitmap(GLYPH_WIDTH, GLYPH_HEIGHT, 0, 0, GLYPH_WIDTH, 0, (const void *)&noise[x]);
    }
}

static void draw_icons(const void *unused)
{
    (void)unused;
    for (int y = 0; y < FRAME_HEIGHT; y += 2 * ICON_SIDE) {
        for (int x = 0; x < FRAME_WIDTH; x += ICON_SIDE) {
            glWindowPos2i(x, y);
            glDrawPixels(ICON_SIDE, ICON_SIDE, GL_RGBA, GL_UNSIGNED_BYTE, &noise[x]);
        }
    }
}

static void draw_picture(const void *unused)
{
    (void)unused;
    glDrawPixels(FRAME_WIDTH, FRAME_HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, noise);
}

static void enable_blending(void)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

/* The blits read a new framebuffer. The frame's is bound for reading again after each. */
static GLint frame;
static GLuint source;

static void create_source(int samples)
{
    GLuint renderbuffer;

    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &frame);
    glGenFramebuffers(1, &source);
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, GL_RGBA8, FRAME_WIDTH, FRAME_HEIGHT);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, source);
    glFramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                              renderbuffer);
    draw_picture(NULL);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, frame);
}

static void create_plain_source(void)
{
    create_source(0);
}

static void create_multisampled_source(void)
{
    create_source(4);
}

struct blit {
    int zoom;
    GLenum filter;
};

static void draw_blit(const void *data)
{
    const struct blit *blit = data;

    glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
    glBlitFramebuffer(0, 0, FRAME_WIDTH / blit->zoom, FRAME_HEIGHT / blit->zoom, 0, 0, FRAME_WIDTH,
                      FRAME_HEIGHT, GL_COLOR_BUFFER_BIT, blit->filter);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, frame);
}

static struct vertex {
    uint32_t color;
    float x, y;
} grid[GRID_SIDE * GRID_SIDE];
static uint16_t grid_indices[CELLS * CELLS * 6];

static void make_grid(void)
{
    for (int y = 0; y < GRID_SIDE; y++) {
        for (int x = 0; x < GRID_SIDE; x++)
            grid[y * GRID_SIDE + x] = (struct vertex){ noise[y * GRID_SIDE + x], x, y };
    }
    for (size_t i = 0; i < COUNT_OF(grid_indices); i++)
        grid_indices[i] = scenery_grid_index(i, CELLS);
    scenery_set_extent(CELLS, CELLS);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
}

static void record_grid(void)
{
    make_grid();
    glInterleavedArrays(GL_C4UB_V2F, 0, grid);
    list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glDrawElements(GL_TRIANGLES, COUNT_OF(grid_indices), GL_UNSIGNED_SHORT, grid_indices);
    glEndList();
}

static void draw_list(const void *unused)
{
    (void)unused;
    glCallList(list);
}

static void draw_immediately(const void *mode)
{
    glBegin(*(const GLenum *)mode);
    for (size_t i = 0; i < COUNT_OF(grid_indices); i++) {
        glColor4ubv((const void *)&grid[grid_indices[i]].color);
        glVertex2fv(&grid[grid_indices[i]].x);
    }
    glEnd();
}

static const struct scene {
    const char *name;
    void (*prepare)(void); /* or NULL */
    void (*draw)(const void *data);
    const void *data;
} scenes[] = {
    { "text", NULL, draw_text, NULL },
    { "icons", NULL, draw_icons, NULL },
    { "icons.blended", enable_blending, draw_icons, NULL },
    { "picture", NULL, draw_picture, NULL },
    { "picture.blended", enable_blending, draw_picture, NULL },
    { "blit.copy", create_plain_source, draw_blit, &(struct blit){ 1, GL_NEAREST } },
    { "blit.nearest", create_plain_source, draw_blit, &(struct blit){ 2, GL_NEAREST } },
    { "blit.linear", create_plain_source, draw_blit, &(struct blit){ 2, GL_LINEAR } },
    { "blit.resolve", create_multisampled_source, draw_blit, &(struct blit){ 1, GL_NEAREST } },
    { "list.elements", record_grid, draw_list, NULL },
    { "immediate.triangles", make_grid, draw_immediately, &(GLenum){ GL_TRIANGLES } },
    { "immediate.lines", make_grid, draw_immediately, &(GLenum){ GL_LINES } },
};

static const char *scene_name(size_t index)
{
    return scenes[index].name;
}

static bool measure_scene(size_t index, double *rate, struct failure *failure)
{
    const struct scene *scene = &scenes[index];

    if (!context_bind_framebuffer(FRAME_WIDTH, FRAME_HEIGHT, failure))
        return false;
    rig_fill_random(noise, sizeof noise);
    if (scene->prepare)
        scene->prepare();
    return scenery_time(scene->draw, scene->data, rate, failure);
}

int main(int argc, char **argv)
{
    return rig_main(argc, argv,
                    &(struct benchmark){ "frames/s", COUNT_OF(scenes), scene_name, measure_scene });
}
