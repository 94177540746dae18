/* The commands of the matrix stacks and of the clip planes. */
#include <math.h>
#include <string.h>

#include "main/legacy/fixed/fixed_state.h"
#include "main/legacy/fixed/matrix.h"
#include "main/legacy/fixed/uniforms.h"

static void init_stack(struct tsr_matrix_stack *stack)
{
    stack->depth = 1;
    stack->entries[0] = tsr_identity;
}

void tsr_init_matrices(struct tsr_context *ctx)
{
    ctx->legacy.transform.matrix_mode = GL_MODELVIEW;
    init_stack(&ctx->legacy.model_view);
    init_stack(&ctx->legacy.projection);
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++)
        init_stack(&ctx->legacy.texture_matrices[unit]);
}

bool tsr_check_coordinate_unit(struct tsr_context *ctx)
{
    if (ctx->textures.active >= TSR_MAX_TEXTURE_COORDS)
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "the active texture unit %u is not below GL_MAX_TEXTURE_COORDS (%d)",
                          ctx->textures.active, TSR_MAX_TEXTURE_COORDS);
    return true;
}

void tsr_MatrixMode(struct tsr_context *ctx, GLenum mode)
{
    if (mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE)
        ctx->legacy.transform.matrix_mode = mode;
    else
        tsr_reject_enum(ctx, "mode", mode);
}

/* NULL after reporting that there is none. */
static struct tsr_matrix_stack *current_stack(struct tsr_context *ctx)
{
    struct tsr_legacy_state *legacy = &ctx->legacy;

    if (legacy->transform.matrix_mode == GL_MODELVIEW)
        return &legacy->model_view;
    if (legacy->transform.matrix_mode == GL_PROJECTION)
        return &legacy->projection;
    return tsr_check_coordinate_unit(ctx) ? &legacy->texture_matrices[ctx->textures.active] : NULL;
}

static void note_new_top(struct tsr_context *ctx, const struct tsr_matrix_stack *stack)
{
    const unsigned products = TSR_PART_TRANSFORM | TSR_PART_INVERSES;

    if (stack == &ctx->legacy.model_view) {
        tsr_outdate_uniforms(ctx, products | TSR_PART_NORMAL_MATRIX);
    } else if (stack == &ctx->legacy.projection) {
        tsr_outdate_uniforms(ctx, products);
    } else {
        tsr_outdate_uniforms(ctx, TSR_PART_TEXTURE_MATRICES | TSR_PART_TEXTURE_INVERSES);
        ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
    }
}

void tsr_PushMatrix(struct tsr_context *ctx)
{
    struct tsr_matrix_stack *stack = current_stack(ctx);

    if (stack && stack->depth == TSR_MAX_MATRIX_DEPTH) {
        tsr_report_error(ctx, GL_STACK_OVERFLOW, "the stack holds %d matrices", stack->depth);
    } else if (stack) {
        stack->entries[stack->depth] = *tsr_top(stack);
        stack->depth++;
    }
}

void tsr_PopMatrix(struct tsr_context *ctx)
{
    struct tsr_matrix_stack *stack = current_stack(ctx);

    if (stack && stack->depth == 1) {
        tsr_report_error(ctx, GL_STACK_UNDERFLOW, "no matrix has been pushed");
    } else if (stack) {
        stack->depth--;
        note_new_top(ctx, stack);
    }
}

static void change_top(struct tsr_context *ctx, const struct tsr_matrix *matrix, bool multiplies)
{
    struct tsr_matrix_stack *stack = current_stack(ctx);

    if (stack) {
        stack->entries[stack->depth - 1] =
            multiplies ? tsr_matrix_product(tsr_top(stack), matrix) : *matrix;
        note_new_top(ctx, stack);
    }
}

static void multiply(struct tsr_context *ctx, struct tsr_matrix matrix)
{
    change_top(ctx, &matrix, true);
}

static struct tsr_matrix matrix_of(const GLfloat *m)
{
    struct tsr_matrix matrix;

    memcpy(matrix.m, m, sizeof matrix.m);
    return matrix;
}

void tsr_LoadIdentity(struct tsr_context *ctx)
{
    change_top(ctx, &tsr_identity, false);
}

void tsr_LoadMatrixf(struct tsr_context *ctx, const GLfloat *m)
{
    struct tsr_matrix matrix = matrix_of(m);

    change_top(ctx, &matrix, false);
}

void tsr_MultMatrixf(struct tsr_context *ctx, const GLfloat *m)
{
    multiply(ctx, matrix_of(m));
}

void tsr_Translatef(struct tsr_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    multiply(ctx, (struct tsr_matrix){ { [0] = 1, [5] = 1, [10] = 1, [12] = x, y, z, 1 } });
}

void tsr_Scalef(struct tsr_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    multiply(ctx, (struct tsr_matrix){ { [0] = x, [5] = y, [10] = z, [15] = 1 } });
}

void tsr_Rotatef(struct tsr_context *ctx, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    double radians = angle * (M_PI / 180), sine = sin(radians), cosine = cos(radians);
    struct tsr_matrix rotation = tsr_identity;
    float axis[3] = { x, y, z };

    if (x != 0 || y != 0 || z != 0) {
        tsr_normalize(axis);
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3, k = (i + 2) % 3;
            double square = (double)axis[i] * axis[i], mixed = (1 - cosine) * axis[i] * axis[j];

            rotation.m[4 * i + i] = (float)(square + cosine * (1 - square));
            rotation.m[4 * i + j] = (float)(mixed + sine * axis[k]);
            rotation.m[4 * j + i] = (float)(mixed - sine * axis[k]);
        }
    }
    multiply(ctx, rotation);
}

static bool check_volume(struct tsr_context *ctx, double width, double height, double depth)
{
    if (width == 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "left equals right");
    if (height == 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "bottom equals top");
    if (depth == 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "zNear equals zFar");
    return true;
}

void tsr_Ortho(struct tsr_context *ctx, GLdouble left, GLdouble right, GLdouble bottom,
               GLdouble top, GLdouble zNear, GLdouble zFar)
{
    double width = right - left, height = top - bottom, depth = zFar - zNear;

    if (!check_volume(ctx, width, height, depth))
        return;
    multiply(ctx, (struct tsr_matrix){ {
                      [0] = 2 / width,
                      [5] = 2 / height,
                      [10] = -2 / depth,
                      [12] = -(right + left) / width,
                      [13] = -(top + bottom) / height,
                      [14] = -(zFar + zNear) / depth,
                      [15] = 1,
                  } });
}

void tsr_Frustum(struct tsr_context *ctx, GLdouble left, GLdouble right, GLdouble bottom,
                 GLdouble top, GLdouble zNear, GLdouble zFar)
{
    double width = right - left, height = top - bottom, depth = zFar - zNear;

    if (zNear <= 0 || zFar <= 0) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "zNear (%g) and zFar (%g) must be positive", zNear,
                         zFar);
    } else if (check_volume(ctx, width, height, depth)) {
        multiply(ctx, (struct tsr_matrix){ {
                          [0] = 2 * zNear / width,
                          [5] = 2 * zNear / height,
                          [8] = (right + left) / width,
                          [9] = (top + bottom) / height,
                          [10] = -(zFar + zNear) / depth,
                          [11] = -1,
                          [14] = -2 * zFar * zNear / depth,
                      } });
    }
}

static float *find_clip_plane(struct tsr_context *ctx, GLenum plane)
{
    if (plane - GL_CLIP_PLANE0 < TSR_MAX_CLIP_DISTANCES)
        return ctx->legacy.transform.clip_planes[plane - GL_CLIP_PLANE0];
    tsr_reject_enum(ctx, "plane", plane);
    return NULL;
}

void tsr_ClipPlane(struct tsr_context *ctx, GLenum plane, const GLdouble *equation)
{
    float *stored = find_clip_plane(ctx, plane);

    if (stored) {
        const float given[4] = { equation[0], equation[1], equation[2], equation[3] };

        tsr_transform_plane(stored, tsr_top(&ctx->legacy.model_view), given);
        tsr_outdate_uniforms(ctx, TSR_PART_CLIPPING);
    }
}

void tsr_get_clip_plane(struct tsr_context *ctx, GLenum plane, struct tsr_answer answer)
{
    const float *stored = find_clip_plane(ctx, plane);

    if (stored)
        tsr_answer_floats(answer, stored, 4, false);
}

void tsr_GetClipPlane(struct tsr_context *ctx, GLenum plane, GLdouble *equation)
{
    tsr_get_clip_plane(ctx, plane, (struct tsr_answer){ GL_DOUBLE, equation });
}
