#include "common/scenery.h"

#include <stdint.h>
#include <stdlib.h>

struct frame {
    void (*draw)(const void *data);
    const void *data;
};

GLuint scenery_noise_texture(int side)
{
    size_t size = (size_t)side * side * 4;
    uint8_t *texels = malloc(size);
    GLuint texture = 0;

    if (!texels)
        return 0;
    rig_fill_random(texels, size);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    free(texels);
    return texture;
}

void scenery_load_buffer(GLenum target, size_t size, const void *data)
{
    GLuint buffer;

    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, data, GL_STATIC_DRAW);
}

void scenery_use_square(void)
{
    static const float corners[][5] = {
        { 0, 0, 0, 0, 0 }, { 1, 0, 1, 0, 0 }, { 0, 1, 0, 1, 0 }, { 1, 1, 1, 1, 0 }
    };

    scenery_load_buffer(GL_ARRAY_BUFFER, sizeof corners, corners);
    glInterleavedArrays(GL_T2F_V3F, 0, NULL);
}

void scenery_draw_square(void)
{
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

unsigned scenery_grid_index(unsigned i, unsigned columns)
{
    const unsigned pitch = columns + 1, corners[] = { 0, 1, pitch, pitch, 1, pitch + 1 };
    unsigned cell = i / 6;

    return cell / columns * pitch + cell % columns + corners[i % 6];
}

void scenery_set_extent(int columns, int rows)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, columns, 0, rows, -1, 1);
    glMatrixMode(GL_MODELVIEW);
}

static void draw_frame(const void *data)
{
    const struct frame *frame = data;

    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    frame->draw(frame->data);
}

/* A driver that draws nothing must not win. */
static bool check_frame(struct failure *failure)
{
    enum { CHECKED_PIXELS = 256 };
    uint32_t row[CHECKED_PIXELS];
    int changes = 0;

    glReadPixels(0, 1, CHECKED_PIXELS, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    if (!context_check("draw the frame", failure))
        return false;
    for (int x = 1; x < CHECKED_PIXELS; x++)
        changes += row[x] != row[x - 1];
    return changes > CHECKED_PIXELS / 16 || fail(failure, "the frame is nearly blank");
}

bool scenery_time(void (*draw)(const void *data), const void *data, double *rate,
                  struct failure *failure)
{
    *rate = rig_rate(draw_frame, &(struct frame){ draw, data });
    return check_frame(failure);
}
