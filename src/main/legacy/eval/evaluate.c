/* Turns points of the evaluators' domain into vertices. */
#include "main/legacy/eval/map.h"
#include "main/legacy/fixed/matrix.h"
#include "main/legacy/vertex/attribute.h"

enum {
    NORMAL_MAP = GL_MAP1_NORMAL - GL_MAP1_COLOR_4,
    VERTEX3_MAP = GL_MAP1_VERTEX_3 - GL_MAP1_COLOR_4,
    VERTEX4_MAP = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4,
};

/* A map's value, and its derivatives along u and v. */
struct sample {
    union tsr_color value;
    float slopes[2][4];
};

/* The Bernstein polynomials of this order at t, and their derivatives. */
struct basis {
    float weights[TSR_MAX_EVAL_ORDER], slopes[TSR_MAX_EVAL_ORDER];
};

static void compute_basis(struct basis *basis, const struct tsr_eval_map *map, int axis, float at)
{
    float span = map->domain[axis][1] - map->domain[axis][0],
          t = (at - map->domain[axis][0]) / span;

    basis->weights[0] = 1;
    basis->slopes[0] = 0;
    for (int degree = 1; degree < map->order[axis]; degree++) {
        float before = 0;

        for (int i = 0; i <= degree; i++) {
            float here = i < degree ? basis->weights[i] : 0;

            basis->weights[i] = t * before + (1 - t) * here;
            basis->slopes[i] = (float)degree * (before - here) / span;
            before = here;
        }
    }
}

static struct sample sample_map(const struct tsr_eval_map *map, int target, float u, float v)
{
    int components = tsr_eval_targets[target].components;
    const float *point = tsr_map_points(map, target);
    struct sample sample = { .value.f[3] = components < 4 };
    struct basis along_u, along_v;

    compute_basis(&along_u, map, 0, u);
    compute_basis(&along_v, map, 1, v);
    for (int i = 0; i < map->order[0]; i++) {
        for (int j = 0; j < map->order[1]; j++, point += components) {
            for (int c = 0; c < components; c++) {
                sample.value.f[c] += along_u.weights[i] * along_v.weights[j] * point[c];
                sample.slopes[0][c] += along_u.slopes[i] * along_v.weights[j] * point[c];
                sample.slopes[1][c] += along_u.weights[i] * along_v.slopes[j] * point[c];
            }
        }
    }
    return sample;
}

static union tsr_color surface_normal(const struct sample *position)
{
    const float *p = position->value.f;
    union tsr_color normal = { .f[3] = 1 };
    float tangents[2][3];

    /* The derivatives of x / w, y / w and z / w, but for a common factor. */
    for (int axis = 0; axis < 2; axis++) {
        for (int c = 0; c < 3; c++)
            tangents[axis][c] = position->slopes[axis][c] * p[3] - position->slopes[axis][3] * p[c];
    }
    for (int c = 0; c < 3; c++) {
        int next = (c + 1) % 3, last = (c + 2) % 3;

        normal.f[c] = tangents[0][next] * tangents[1][last] - tangents[0][last] * tangents[1][next];
    }
    tsr_normalize(normal.f);
    return normal;
}

/* Where several maps give one attribute, the last has the most components, and wins. */
static void evaluate(struct tsr_context *ctx, int dimensions, float u, float v)
{
    const bool *enabled = ctx->legacy.eval.enabled[dimensions - 1];
    const struct tsr_eval_map *maps = ctx->legacy.maps[dimensions - 1];
    int vertex_map = enabled[VERTEX4_MAP] ? VERTEX4_MAP : VERTEX3_MAP;
    struct tsr_assignment kept[VERTEX3_MAP];
    struct sample position;

    if (!enabled[vertex_map] || !(ctx->mode & TSR_MODE_BEGIN_END))
        return;
    for (int target = 0; target < VERTEX3_MAP; target++) {
        unsigned slot = tsr_eval_targets[target].attribute;

        kept[target] = tsr_to_slot(slot, ctx->current[slot]);
    }
    for (int target = 0; target < VERTEX3_MAP; target++) {
        if (enabled[target])
            tsr_set_attribute(
                ctx, tsr_to_slot(kept[target].slot, sample_map(&maps[target], target, u, v).value));
    }
    position = sample_map(&maps[vertex_map], vertex_map, u, v);
    if (dimensions == 2 && ctx->legacy.eval.auto_normal)
        tsr_set_attribute(ctx, tsr_to_slot(kept[NORMAL_MAP].slot, surface_normal(&position)));
    tsr_set_position(ctx, position.value);
    for (int target = 0; target < VERTEX3_MAP; target++)
        tsr_set_attribute(ctx, kept[target]);
}

void tsr_EvalCoord1f(struct tsr_context *ctx, GLfloat u)
{
    evaluate(ctx, 1, u, 0);
}

void tsr_EvalCoord2f(struct tsr_context *ctx, GLfloat u, GLfloat v)
{
    evaluate(ctx, 2, u, v);
}

static void set_grid(struct tsr_context *ctx, int dimensions, struct tsr_eval_grid grid)
{
    if (grid.segments[0] < 1 || grid.segments[1] < 1)
        tsr_report_error(ctx, GL_INVALID_VALUE, "a grid cannot have %d segments",
                         TSR_MIN(grid.segments[0], grid.segments[1]));
    else
        ctx->legacy.eval.grids[dimensions - 1] = grid;
}

void tsr_MapGrid1f(struct tsr_context *ctx, GLint un, GLfloat u1, GLfloat u2)
{
    set_grid(ctx, 1, (struct tsr_eval_grid){ { un, 1 }, { { u1, u2 }, { 0, 1 } } });
}

void tsr_MapGrid2f(struct tsr_context *ctx, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1,
                   GLfloat v2)
{
    set_grid(ctx, 2, (struct tsr_eval_grid){ { un, vn }, { { u1, u2 }, { v1, v2 } } });
}

/* The last line of a grid lies exactly at the end of its domain. */
static float grid_line(const struct tsr_eval_grid *grid, int axis, int64_t index)
{
    const float *domain = grid->domain[axis];

    if (index == grid->segments[axis])
        return domain[1];
    return (float)index * ((domain[1] - domain[0]) / (float)grid->segments[axis]) + domain[0];
}

static void evaluate_point(struct tsr_context *ctx, int dimensions, int64_t i, int64_t j)
{
    const struct tsr_eval_grid *grid = &ctx->legacy.eval.grids[dimensions - 1];

    evaluate(ctx, dimensions, grid_line(grid, 0, i), grid_line(grid, 1, j));
}

void tsr_EvalPoint1(struct tsr_context *ctx, GLint i)
{
    evaluate_point(ctx, 1, i, 0);
}

void tsr_EvalPoint2(struct tsr_context *ctx, GLint i, GLint j)
{
    evaluate_point(ctx, 2, i, j);
}

/* One primitive over a block of grid points, with j running fastest. False if it is refused. */
static bool draw_block(struct tsr_context *ctx, int dimensions, GLenum mode, int64_t i1, int64_t i2,
                       int64_t j1, int64_t j2)
{
    const bool *enabled = ctx->legacy.eval.enabled[dimensions - 1];
    const bool *is_lost = &ctx->legacy.batch.lost_vertices;
    bool succeeded;

    if (i1 > i2 || j1 > j2 || !(enabled[VERTEX3_MAP] || enabled[VERTEX4_MAP]))
        return false;
    tsr_Begin(ctx, mode);
    if (!(ctx->mode & TSR_MODE_BEGIN_END))
        return false;
    for (int64_t i = i1; i <= i2 && !*is_lost; i++) {
        for (int64_t j = j1; j <= j2 && !*is_lost; j++)
            evaluate_point(ctx, dimensions, i, j);
    }
    succeeded = !*is_lost;
    tsr_End(ctx);
    return succeeded;
}

void tsr_EvalMesh1(struct tsr_context *ctx, GLenum mode, GLint i1, GLint i2)
{
    if (mode == GL_POINT || mode == GL_LINE)
        draw_block(ctx, 1, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, i1, i2, 0, 0);
    else
        tsr_reject_enum(ctx, "mode", mode);
}

void tsr_EvalMesh2(struct tsr_context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    GLenum row_mode = mode == GL_FILL ? GL_QUAD_STRIP : mode == GL_LINE ? GL_LINE_STRIP : GL_POINTS;
    int height = mode == GL_FILL;
    bool proceeds = true;

    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        tsr_reject_enum(ctx, "mode", mode);
        return;
    }
    for (int64_t j = j1; proceeds && j + height <= j2; j++)
        proceeds = draw_block(ctx, 2, row_mode, i1, i2, j, j + height);
    for (int64_t i = i1; proceeds && mode == GL_LINE && i <= i2; i++)
        proceeds = draw_block(ctx, 2, GL_LINE_STRIP, i, i, j1, j2);
}
