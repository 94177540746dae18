#include "demo/textures.h"

#include <stdlib.h>

struct canvas {
    int width, height;
    struct vec *texels;
};

/* The edge repeats, for a side that is already down to one texel. */
static struct vec texel_at(const struct canvas *canvas, int x, int y)
{
    x = x < canvas->width ? x : canvas->width - 1;
    y = y < canvas->height ? y : canvas->height - 1;
    return canvas->texels[y * canvas->width + x];
}

static struct vec cube_direction(int face, float u, float v)
{
    float s = 2 * u - 1, t = 2 * v - 1;
    const struct vec directions[] = { { 1, -t, -s }, { -1, -t, s }, { s, 1, t },
                                      { s, -1, -t }, { s, -t, 1 },  { -s, -t, -1 } };

    return normalise(directions[face]);
}

static void paint(struct canvas *canvas, const struct recipe *recipe, int face)
{
    canvas->width = recipe->width;
    canvas->height = recipe->height;
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            float u = (x + 0.5f) / canvas->width, v = (y + 0.5f) / canvas->height;

            canvas->texels[y * canvas->width + x] =
                recipe->flat ? recipe->flat(u, v) : recipe->around(cube_direction(face, u, v));
        }
    }
}

/* In place: no texel is written before its last use. */
static void halve(struct canvas *canvas)
{
    struct canvas large = *canvas;

    canvas->width = (large.width + 1) / 2;
    canvas->height = (large.height + 1) / 2;
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            struct vec sum = { 0 };

            for (int i = 0; i < 4; i++)
                sum = add(sum, texel_at(&large, 2 * x + i % 2, 2 * y + i / 2));
            canvas->texels[y * canvas->width + x] = scale(sum, 0.25f);
        }
    }
}

static GLuint build(const struct recipe *recipe, struct canvas *canvas)
{
    GLenum target = recipe->flat ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP;
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, recipe->wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, recipe->wrap);
    /* The frame is supersampled, so it can bear sharper mipmaps. */
    glTexParameterf(target, GL_TEXTURE_LOD_BIAS, -0.75f);
    for (int face = 0; face < (recipe->flat ? 1 : 6); face++) {
        GLenum image = recipe->flat ? target : GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face;

        paint(canvas, recipe, face);
        for (int level = 0; (recipe->width | recipe->height) >> level; level++) {
            glTexImage2D(image, level, recipe->format, canvas->width, canvas->height, 0, GL_RGB,
                         GL_FLOAT, canvas->texels);
            halve(canvas);
        }
    }
    return texture;
}

GLuint texture_make(const struct recipe *recipe)
{
    size_t texels = (size_t)recipe->width * recipe->height;
    struct canvas canvas = { .texels = calloc(texels, sizeof *canvas.texels) };
    GLuint texture = canvas.texels ? build(recipe, &canvas) : 0;

    free(canvas.texels);
    return texture;
}
