/* Frames whose number of pixels, triangles or textures is an argument. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "common/scenery.h"
#include "targets/workloads.h"

enum { FILL_LAYERS = 8, FILL_TEXTURE_SIDE = 256, SMALL_TEXTURE_SIDE = 32 };
enum { MESH_COLUMNS = 500, MOST_COUNTED = 1 << 24 };

static bool parse_count(const char *argument, int *count, struct failure *failure)
{
    char *end;
    long value = strtol(argument, &end, 10);

    *count = (int)value;
    return (!*end && value > 0 && value <= MOST_COUNTED) ||
           fail(failure, "%s is not a count", argument);
}

static void draw_layers(const void *unused)
{
    (void)unused;
    for (int layer = 0; layer < FILL_LAYERS; layer++)
        scenery_draw_square();
}

/* The texture repeats at one scale, so a pixel costs the same at every size of frame. */
bool measure_pixels(const char *argument, double *result, struct failure *failure)
{
    int pixels;

    if (!parse_count(argument, &pixels, failure))
        return false;

    int height = (int)lround(sqrt((double)pixels * FRAME_HEIGHT / FRAME_WIDTH));
    int width = pixels / height;

    if (!context_bind_framebuffer(width, height, failure))
        return false;
    if (!scenery_noise_texture(FILL_TEXTURE_SIDE))
        return fail(failure, "out of memory");
    scenery_use_square();
    scenery_set_extent(1, 1);
    glMatrixMode(GL_TEXTURE);
    glScalef(1.4f * width / FILL_TEXTURE_SIDE, 1.4f * height / FILL_TEXTURE_SIDE, 1);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    return scenery_time(draw_layers, NULL, result, failure);
}

/* Noisy colours on a grid of so many rows of cells. */
static bool load_mesh(int rows)
{
    enum { PITCH = MESH_COLUMNS + 1 };
    struct vertex {
        uint8_t color[4];
        float x, y;
    };
    int vertex_count = PITCH * (rows + 1), index_count = MESH_COLUMNS * rows * 6;
    struct vertex *vertices = calloc(vertex_count, sizeof *vertices);
    uint32_t *indices = calloc(index_count, sizeof *indices);
    bool ok = vertices && indices;

    if (ok) {
        rig_fill_random(vertices, vertex_count * sizeof *vertices);
        for (int i = 0; i < vertex_count; i++) {
            div_t place = div(i, PITCH);

            vertices[i].x = place.rem;
            vertices[i].y = place.quot;
        }
        for (int i = 0; i < index_count; i++)
            indices[i] = scenery_grid_index(i, MESH_COLUMNS);
        scenery_load_buffer(GL_ARRAY_BUFFER, vertex_count * sizeof *vertices, vertices);
        scenery_load_buffer(GL_ELEMENT_ARRAY_BUFFER, index_count * sizeof *indices, indices);
        glInterleavedArrays(GL_C4UB_V2F, 0, NULL);
    }
    free(vertices);
    free(indices);
    return ok;
}

static void draw_mesh(const void *rows)
{
    glDrawElements(GL_TRIANGLES, MESH_COLUMNS * *(const int *)rows * 6, GL_UNSIGNED_INT, NULL);
}

bool measure_triangles(const char *argument, double *result, struct failure *failure)
{
    int triangles;

    if (!parse_count(argument, &triangles, failure) ||
        !context_bind_framebuffer(FRAME_WIDTH, FRAME_HEIGHT, failure))
        return false;

    int rows = (triangles + 2 * MESH_COLUMNS - 1) / (2 * MESH_COLUMNS);

    if (!load_mesh(rows))
        return fail(failure, "out of memory");
    scenery_set_extent(MESH_COLUMNS, rows);
    glEnable(GL_DEPTH_TEST);
    return scenery_time(draw_mesh, &rows, result, failure);
}

struct gallery {
    GLuint *textures;
    int count;
};

static void draw_gallery(const void *data)
{
    enum { COLUMNS = FRAME_WIDTH / SMALL_TEXTURE_SIDE, ROWS = FRAME_HEIGHT / SMALL_TEXTURE_SIDE };
    const struct gallery *gallery = data;

    scenery_set_extent(COLUMNS, ROWS);
    for (int i = 0; i < gallery->count; i++) {
        glBindTexture(GL_TEXTURE_2D, gallery->textures[i]);
        glLoadIdentity();
        glTranslatef(i % COLUMNS, div(i, COLUMNS).quot % ROWS, 0);
        scenery_draw_square();
    }
}

bool measure_textures(const char *argument, double *result, struct failure *failure)
{
    struct gallery gallery;

    if (!parse_count(argument, &gallery.count, failure) ||
        !context_bind_framebuffer(FRAME_WIDTH, FRAME_HEIGHT, failure))
        return false;
    gallery.textures = calloc(gallery.count, sizeof *gallery.textures);

    bool ok = gallery.textures != NULL;

    for (int i = 0; ok && i < gallery.count; i++) {
        gallery.textures[i] = scenery_noise_texture(SMALL_TEXTURE_SIDE);
        ok = gallery.textures[i] != 0;
    }
    scenery_use_square();
    glEnable(GL_TEXTURE_2D);
    if (ok)
        ok = scenery_time(draw_gallery, &gallery, result, failure);
    else
        fail(failure, "out of memory");
    free(gallery.textures);
    return ok;
}
