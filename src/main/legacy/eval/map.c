#include "main/legacy/eval/map.h"

#include "main/legacy/fixed/parameter.h"
#include "main/legacy/list/record.h"
#include "util/memory.h"

const struct tsr_eval_target tsr_eval_targets[TSR_EVAL_TARGET_COUNT] = {
    { TSR_ATTRIBUTE_COLOR, 4, { 1, 1, 1, 1 } },      { TSR_ATTRIBUTE_COLOR_INDEX, 1, { 1 } },
    { TSR_ATTRIBUTE_NORMAL, 3, { 0, 0, 1 } },        { TSR_ATTRIBUTE_TEX_COORD0, 1, { 0 } },
    { TSR_ATTRIBUTE_TEX_COORD0, 2, { 0 } },          { TSR_ATTRIBUTE_TEX_COORD0, 3, { 0 } },
    { TSR_ATTRIBUTE_TEX_COORD0, 4, { 0, 0, 0, 1 } }, { TSR_ATTRIBUTE_POSITION, 3, { 0 } },
    { TSR_ATTRIBUTE_POSITION, 4, { 0, 0, 0, 1 } },
};

/* The arguments of any glMap command. */
struct request {
    int dimensions;
    GLenum target, type;
    struct axis {
        float from, to;
        GLint stride, order;
    } axes[2];
    const void *points;
};

void tsr_init_evaluators(struct tsr_context *ctx)
{
    for (int kind = 0; kind < 2; kind++) {
        ctx->legacy.eval.grids[kind] = (struct tsr_eval_grid){ { 1, 1 }, { { 0, 1 }, { 0, 1 } } };
        for (int target = 0; target < TSR_EVAL_TARGET_COUNT; target++)
            ctx->legacy.maps[kind][target] =
                (struct tsr_eval_map){ { 1, 1 }, { { 0, 1 }, { 0, 1 } }, NULL };
    }
}

void tsr_free_maps(struct tsr_context *ctx)
{
    for (int target = 0; target < TSR_EVAL_TARGET_COUNT; target++) {
        free(ctx->legacy.maps[0][target].points);
        free(ctx->legacy.maps[1][target].points);
    }
}

const float *tsr_map_points(const struct tsr_eval_map *map, int target)
{
    return map->points ? map->points : tsr_eval_targets[target].initial;
}

/* The index into tsr_eval_targets, or -1. */
static int target_index(GLenum target, int dimensions)
{
    GLenum index = target - (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);

    return index < TSR_EVAL_TARGET_COUNT ? (int)index : -1;
}

/* NULL if the axis is in order, else the rule that it breaks. */
static const char *axis_fault(const struct axis *axis, int components)
{
    if (axis->from == axis->to)
        return "the two ends of a domain must differ";
    if (axis->order < 1 || axis->order > TSR_MAX_EVAL_ORDER)
        return "an order must be from 1 to GL_MAX_EVAL_ORDER";
    return axis->stride < components ? "a stride must cover the values of one point" : NULL;
}

static const char *request_fault(const struct request *request, int components)
{
    const char *fault = axis_fault(&request->axes[0], components);

    if (!fault && request->dimensions == 2)
        fault = axis_fault(&request->axes[1], components);
    return fault || request->points ? fault : "points is NULL";
}

static float *gather_points(const struct request *request, int components)
{
    const struct axis *u = &request->axes[0], *v = &request->axes[1];
    int count = u->order * v->order * components;
    float *points = tsr_alloc(count * sizeof *points);

    for (int i = 0; points && i < count; i++) {
        size_t point = i / components;
        size_t at = point / v->order * u->stride + point % v->order * v->stride + i % components;

        points[i] = request->type == GL_FLOAT ? ((const GLfloat *)request->points)[at]
                                              : (float)((const GLdouble *)request->points)[at];
    }
    return points;
}

static bool check_request(struct tsr_context *ctx, const struct request *request, int target)
{
    const char *fault;

    if (target < 0)
        return tsr_reject_enum(ctx, "target", request->target);
    fault = request_fault(request, tsr_eval_targets[target].components);
    if (fault)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s", fault);
    if (ctx->textures.active != 0)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the active texture unit is %u, not 0",
                          ctx->textures.active);
    return true;
}

static void define(struct tsr_context *ctx, const void *arguments)
{
    const struct request *request = arguments;
    const struct axis *u = &request->axes[0], *v = &request->axes[1];
    int target = target_index(request->target, request->dimensions);
    struct tsr_eval_map *map;
    float *points;

    if (!check_request(ctx, request, target))
        return;
    points = gather_points(request, tsr_eval_targets[target].components);
    if (!points) {
        tsr_out_of_memory(ctx);
        return;
    }
    map = &ctx->legacy.maps[request->dimensions - 1][target];
    free(map->points);
    *map = (struct tsr_eval_map){ { u->order, v->order },
                                  { { u->from, u->to }, { v->from, v->to } },
                                  points };
}

/* A request that will be refused keeps its pointer, which nothing then follows. */
static void record(struct tsr_context *ctx, struct request *request)
{
    int target = target_index(request->target, request->dimensions);

    if (target >= 0 && !request_fault(request, tsr_eval_targets[target].components)) {
        int components = tsr_eval_targets[target].components;
        float *points = gather_points(request, components);

        ctx->legacy.lists.open->is_damaged |= !points;
        if (!points || !tsr_adopt_block(ctx, points))
            return;
        request->points = points;
        request->type = GL_FLOAT;
        request->axes[0].stride = components * request->axes[1].order;
        request->axes[1].stride = components;
    }
    tsr_record(ctx, define, request, sizeof *request);
}

/* The parameters of the one- and two-dimensional commands have the same names in every form. */
#define CURVE(type)                                                                                \
    &(struct request)                                                                              \
    {                                                                                              \
        1, target, type, { { u1, u2, stride, order }, { 0, 1, 0, 1 } }, points                     \
    }
#define SURFACE(type)                                                                              \
    &(struct request)                                                                              \
    {                                                                                              \
        2, target, type, { { u1, u2, ustride, uorder }, { v1, v2, vstride, vorder } }, points      \
    }

void tsr_Map1f(struct tsr_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride,
               GLint order, const GLfloat *points)
{
    define(ctx, CURVE(GL_FLOAT));
}

void tsr_Map2f(struct tsr_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride,
               GLint uorder, GLfloat v1, GLfloat v2, GLint vstride, GLint vorder,
               const GLfloat *points)
{
    define(ctx, SURFACE(GL_FLOAT));
}

void tsr_Map1d(struct tsr_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint stride,
               GLint order, const GLdouble *points)
{
    define(ctx, CURVE(GL_DOUBLE));
}

void tsr_Map2d(struct tsr_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
               GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
               const GLdouble *points)
{
    define(ctx, SURFACE(GL_DOUBLE));
}

void tsr_record_Map1f(struct tsr_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride,
                      GLint order, const GLfloat *points)
{
    record(ctx, CURVE(GL_FLOAT));
}

void tsr_record_Map2f(struct tsr_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride,
                      GLint uorder, GLfloat v1, GLfloat v2, GLint vstride, GLint vorder,
                      const GLfloat *points)
{
    record(ctx, SURFACE(GL_FLOAT));
}

void tsr_record_Map1d(struct tsr_context *ctx, GLenum target, GLdouble u1, GLdouble u2,
                      GLint stride, GLint order, const GLdouble *points)
{
    record(ctx, CURVE(GL_DOUBLE));
}

void tsr_record_Map2d(struct tsr_context *ctx, GLenum target, GLdouble u1, GLdouble u2,
                      GLint ustride, GLint uorder, GLdouble v1, GLdouble v2, GLint vstride,
                      GLint vorder, const GLdouble *points)
{
    record(ctx, SURFACE(GL_DOUBLE));
}

static void answer_if_room(struct tsr_context *ctx, struct tsr_answer answer, GLsizei room,
                           const float *values, int count)
{
    int size = count * (int)(answer.type == GL_DOUBLE ? sizeof(GLdouble) : sizeof(GLfloat));

    if (size > room)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "the answer has %d bytes, but bufSize is %d",
                         size, room);
    else
        tsr_answer_floats(answer, values, count, false);
}

static void get_map(struct tsr_context *ctx, GLenum target, GLenum query, GLsizei room,
                    struct tsr_answer answer)
{
    int dimensions = target < GL_MAP2_COLOR_4 ? 1 : 2, index = target_index(target, dimensions);
    const struct tsr_eval_map *map;

    if (index < 0) {
        tsr_reject_enum(ctx, "target", target);
        return;
    }
    map = &ctx->legacy.maps[dimensions - 1][index];
    if (query == GL_COEFF)
        answer_if_room(ctx, answer, room, tsr_map_points(map, index),
                       map->order[0] * map->order[1] * tsr_eval_targets[index].components);
    else if (query == GL_ORDER)
        answer_if_room(ctx, answer, room, (float[]){ map->order[0], map->order[1] }, dimensions);
    else if (query == GL_DOMAIN)
        answer_if_room(ctx, answer, room, (const float *)map->domain, 2 * dimensions);
    else
        tsr_reject_enum(ctx, "query", query);
}

void tsr_GetnMapfv(struct tsr_context *ctx, GLenum target, GLenum query, GLsizei bufSize,
                   GLfloat *v)
{
    get_map(ctx, target, query, bufSize, (struct tsr_answer){ GL_FLOAT, v });
}

void tsr_GetMapfv(struct tsr_context *ctx, GLenum target, GLenum query, GLfloat *v)
{
    tsr_GetnMapfv(ctx, target, query, INT32_MAX, v);
}

void tsr_GetnMapdv(struct tsr_context *ctx, GLenum target, GLenum query, GLsizei bufSize,
                   GLdouble *v)
{
    get_map(ctx, target, query, bufSize, (struct tsr_answer){ GL_DOUBLE, v });
}

void tsr_GetMapdv(struct tsr_context *ctx, GLenum target, GLenum query, GLdouble *v)
{
    tsr_GetnMapdv(ctx, target, query, INT32_MAX, v);
}

void tsr_GetnMapiv(struct tsr_context *ctx, GLenum target, GLenum query, GLsizei bufSize, GLint *v)
{
    get_map(ctx, target, query, bufSize, (struct tsr_answer){ GL_INT, v });
}

void tsr_GetMapiv(struct tsr_context *ctx, GLenum target, GLenum query, GLint *v)
{
    tsr_GetnMapiv(ctx, target, query, INT32_MAX, v);
}
