#include "demo/shapes.h"

#include "common/gl.h"

enum { STEPS_U = 192, STEPS_V = 48 };

static struct vec turned(float u, float radius, float height)
{
    return vec(-radius * sinf(u * TAU), height, -radius * cosf(u * TAU));
}

struct vec sphere_shape(float u, float v)
{
    return turned(u, sinf(v * TAU / 2), -cosf(v * TAU / 2));
}

struct vec vase_shape(float u, float v)
{
    float belly = 0.43f * expf(-powf((v - 0.45f) / (v < 0.45f ? 0.33f : 0.22f), 2));
    float foot = 0.09f * ease(0.1f, -0.04f, v), lip = 0.2f * ease(0.8f, 1.1f, v);

    return turned(u, 0.15f + belly + foot + lip, 2 * v - 1);
}

static struct vec trefoil(float u)
{
    float radius = 0.57f + 0.26f * cosf(3 * u * TAU);

    return vec(radius * sinf(2 * u * TAU), -radius * cosf(2 * u * TAU), 0.3f * sinf(3 * u * TAU));
}

struct vec knot_shape(float u, float v)
{
    struct vec ahead = normalise(subtract(trefoil(u + 0.01f), trefoil(u - 0.01f)));
    struct vec side = normalise(cross(ahead, vec(0, 0, 1)));
    struct vec out = add(scale(side, sinf(v * TAU)), scale(cross(ahead, side), cosf(v * TAU)));

    return add(trefoil(u), scale(out, 0.17f));
}

/* A sphere with every coordinate pushed outwards: a box with rounded edges. */
struct vec plinth_shape(float u, float v)
{
    struct vec p = sphere_shape(u, v);

    return scale(p, powf(powf(p.x, 20) + powf(p.y, 20) + powf(p.z, 20), -1 / 20.0f));
}

static struct vec position_at(const struct placed_shape *placed, float u, float v)
{
    struct vec p = placed->shape(u, v);

    return vec(p.x * placed->size.x, p.y * placed->size.y, p.z * placed->size.z);
}

static struct vertex vertex_at(const struct placed_shape *placed, float u, float v)
{
    const float step = 0.002f;
    /* At a pole the surface has no width, so the slopes are taken just beside it. */
    float inner = clamp(v, step, 1 - step);
    struct vec along_u =
        subtract(position_at(placed, u + step, inner), position_at(placed, u - step, inner));
    struct vec along_v =
        subtract(position_at(placed, u, inner + step), position_at(placed, u, inner - step));

    return (struct vertex){
        .u = u,
        .v = v,
        .position = add(placed->centre, position_at(placed, u, v)),
        .normal = normalise(cross(along_u, along_v)),
        .tangent = normalise(along_u),
    };
}

void shape_draw(const struct placed_shape *placed, void (*attributes)(const struct vertex *))
{
    for (int row = 0; row < STEPS_V; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (STEPS_U + 1); i++) {
            int column = i / 2;
            struct vertex vertex =
                vertex_at(placed, (float)column / STEPS_U, (float)(row + 1 - i % 2) / STEPS_V);

            attributes(&vertex);
            glNormal3f(vertex.normal.x, vertex.normal.y, vertex.normal.z);
            glVertex3f(vertex.position.x, vertex.position.y, vertex.position.z);
        }
        glEnd();
    }
}
