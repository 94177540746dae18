/* Frames a second at 1280x720, for scenes that stress fill, vertices and draw calls in turn. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "common/macros.h"
#include "common/scenery.h"

enum {
    FILL_TEXTURE_SIDE = 1024,
    FILL_LAYERS = 4,
    GRID_SIDE = 256, /* vertices, so 130,050 triangles */
    GRID_INDICES = (GRID_SIDE - 1) * (GRID_SIDE - 1) * 6,
    SPRITES_ACROSS = 64,
    SPRITE_TEXTURES = 8,
    SPRITE_TEXTURE_SIDE = 32,
};

struct scene {
    const char *name;
    bool (*prepare)(const struct scene *scene); /* false if memory runs out */
    void (*draw)(void);
    GLenum format;
    unsigned block_bytes; /* 0 for plain RGBA */
};

static GLuint sprite_textures[SPRITE_TEXTURES];

/* Fills the bound texture and its mipmaps with random blocks, which reach every mode. */
static bool load_texture(const struct scene *scene, int side)
{
    size_t size = (size_t)side * side * 4;
    uint8_t *bytes = malloc(size);

    if (!bytes)
        return false;
    rig_fill_random(bytes, size);
    for (int level = 0; side > 0; level++, side /= 2) {
        int blocks = (side + 3) / 4;

        if (scene->block_bytes)
            glCompressedTexImage2D(GL_TEXTURE_2D, level, scene->format, side, side, 0,
                                   blocks * blocks * scene->block_bytes, bytes);
        else
            glTexImage2D(GL_TEXTURE_2D, level, scene->format, side, side, 0, GL_RGBA,
                         GL_UNSIGNED_BYTE, bytes);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_2D);
    free(bytes);
    return true;
}

static bool prepare_fill(const struct scene *scene)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(1, 1, 1, 0.5f);
    return load_texture(scene, FILL_TEXTURE_SIDE);
}

/* Blended layers over the whole frame, each turned and scaled differently. */
static void draw_fill(void)
{
    glMatrixMode(GL_TEXTURE);
    for (int layer = 0; layer < FILL_LAYERS; layer++) {
        float zoom = 0.4f + 0.35f * layer;

        glLoadIdentity();
        glRotatef(25.0f * layer, 0, 0, 1);
        glScalef(zoom, zoom * FRAME_HEIGHT / FRAME_WIDTH, 1);
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            int x = corner & 1 ? 1 : -1, y = corner & 2 ? 1 : -1;

            glTexCoord2i(x, y);
            glVertex2i(x, y);
        }
        glEnd();
    }
}

/* A rippled sheet under two lights. */
static bool prepare_triangles(const struct scene *scene)
{
    static float vertices[GRID_SIDE * GRID_SIDE][6];
    static uint16_t indices[GRID_INDICES];

    (void)scene;
    for (int i = 0; i < GRID_SIDE * GRID_SIDE; i++) {
        int row = i / GRID_SIDE, column = i % GRID_SIDE;
        float x = 2.0f * column / (GRID_SIDE - 1) - 1, y = 2.0f * row / (GRID_SIDE - 1) - 1;
        float height = 0.05f * (sinf(20 * x) + sinf(20 * y));

        memcpy(vertices[i], (const float[]){ -cosf(20 * x), -cosf(20 * y), 1, x, y, height },
               sizeof vertices[i]);
    }
    for (int i = 0; i < GRID_INDICES; i++)
        indices[i] = scenery_grid_index(i, GRID_SIDE - 1);
    scenery_load_buffer(GL_ARRAY_BUFFER, sizeof vertices, vertices);
    scenery_load_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices);
    glInterleavedArrays(GL_N3F_V3F, 0, NULL);
    glLightfv(GL_LIGHT1, GL_POSITION, (const float[]){ 0.5f, 0.5f, 1, 1 });
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (const float[]){ 0.6f, 0.3f, 0.1f, 1 });
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const float[]){ 0.5f, 0.5f, 0.5f, 1 });
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glEnable(GL_NORMALIZE);
    glEnable(GL_DEPTH_TEST);
    return true;
}

static void draw_triangles(void)
{
    glDrawElements(GL_TRIANGLES, GRID_INDICES, GL_UNSIGNED_SHORT, NULL);
}

static bool prepare_sprites(const struct scene *scene)
{
    glGenTextures(SPRITE_TEXTURES, sprite_textures);
    for (int i = 0; i < SPRITE_TEXTURES; i++) {
        glBindTexture(GL_TEXTURE_2D, sprite_textures[i]);
        if (!load_texture(scene, SPRITE_TEXTURE_SIDE))
            return false;
    }
    scenery_use_square();
    scenery_set_extent(SPRITES_ACROSS, SPRITES_ACROSS);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    return true;
}

/* The texture, the matrix and blending all change between one draw and the next. */
static void draw_sprites(void)
{
    for (int y = 0; y < SPRITES_ACROSS; y++) {
        for (int x = 0; x < SPRITES_ACROSS; x++) {
            glBindTexture(GL_TEXTURE_2D, sprite_textures[(x + y) % SPRITE_TEXTURES]);
            (x % 2 ? glEnable : glDisable)(GL_BLEND);
            glLoadIdentity();
            glTranslatef(x, y, 0);
            scenery_draw_square();
        }
    }
}

static const struct scene scenes[] = {
    { "fill.rgba8", prepare_fill, draw_fill, GL_RGBA8, 0 },
    { "fill.bc1", prepare_fill, draw_fill, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8 },
    { "fill.bc3", prepare_fill, draw_fill, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16 },
    { "fill.bc5", prepare_fill, draw_fill, GL_COMPRESSED_RG_RGTC2, 16 },
    { "fill.bc6h", prepare_fill, draw_fill, GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, 16 },
    { "fill.bc7", prepare_fill, draw_fill, GL_COMPRESSED_RGBA_BPTC_UNORM, 16 },
    { "fill.etc2", prepare_fill, draw_fill, GL_COMPRESSED_RGB8_ETC2, 8 },
    { "fill.etc2a", prepare_fill, draw_fill, GL_COMPRESSED_RGBA8_ETC2_EAC, 16 },
    { "lit-triangles", prepare_triangles, draw_triangles, GL_NONE, 0 },
    { "small-draws", prepare_sprites, draw_sprites, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16 },
};

static const char *scene_name(size_t index)
{
    return scenes[index].name;
}

static void draw_scene(const void *scene)
{
    ((const struct scene *)scene)->draw();
}

static bool measure_scene(size_t index, double *rate, struct failure *failure)
{
    const struct scene *scene = &scenes[index];

    if (!context_bind_framebuffer(FRAME_WIDTH, FRAME_HEIGHT, failure))
        return false;
    if (!scene->prepare(scene))
        return fail(failure, "out of memory");
    return scenery_time(draw_scene, scene, rate, failure);
}

int main(int argc, char **argv)
{
    return rig_main(argc, argv,
                    &(struct benchmark){ "frames/s", COUNT_OF(scenes), scene_name, measure_scene });
}
