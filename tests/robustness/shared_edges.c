/* A random mesh that spans the target covers each of its samples exactly once. */
#include "robustness/workload.h"

enum { MESHES = 60, CELLS = 9, WIDTH = 150, HEIGHT = 131 };

static GLfloat corners[CELLS + 1][CELLS + 1][4];

/* Less than a quarter of a cell, so every cell stays convex. Many land on the centres of pixels. */
static GLfloat place(struct rng *rng, int index, int pixels, GLfloat reach)
{
    GLfloat at = reach * ((index + rng_float(rng, -0.2f, 0.2f)) * 2 / CELLS - 1);

    if (rng_below(rng, 2))
        at = (int)((at + 1) * pixels) / (GLfloat)pixels - 1;
    return at;
}

static void draw_mesh(struct rng *rng)
{
    GLfloat reach = rng_below(rng, 3) ? 1.1f : rng_float(rng, 2, 3000);

    for (int y = 0; y <= CELLS; y++) {
        for (int x = 0; x <= CELLS; x++) {
            GLfloat *corner = corners[y][x], w = rng_below(rng, 2) ? 1 : rng_float(rng, 0.1f, 9);

            corner[0] = w * place(rng, x, WIDTH, reach);
            corner[1] = w * place(rng, y, HEIGHT, reach);
            corner[3] = w;
        }
    }
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
        static const int around[4][2] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };
        unsigned first = rng_below(rng, 4), turn = rng_below(rng, 2) ? 1 : 3;

        glBegin(GL_TRIANGLE_FAN);
        for (unsigned i = 0; i < 4; i++) {
            const int *step = around[(first + i * turn) % 4];

            glVertex4fv(corners[cell / CELLS + step[1]][cell % CELLS + step[0]]);
        }
        glEnd();
    }
}

static GLuint count_samples(struct rng *rng)
{
    GLuint query, count = 0;

    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    draw_mesh(rng);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    return count;
}

/* If there are as many fragments as samples, and as many first ones, each sample has one. */
static void check_meshes(int samples)
{
    GLuint framebuffer, stencil;

    glCreateRenderbuffers(1, &stencil);
    glNamedRenderbufferStorageMultisample(stencil, samples, GL_DEPTH24_STENCIL8, WIDTH, HEIGHT);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                              stencil);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glViewport(0, 0, WIDTH, HEIGHT);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    for (unsigned pass = 0; pass < 2 * MESHES; pass++) {
        struct rng rng = rng_seeded(pass / 2);

        glClear(GL_STENCIL_BUFFER_BIT);
        glStencilFunc(pass % 2 ? GL_EQUAL : GL_ALWAYS, 0, 0xff);
        assert_int_equal(count_samples(&rng), WIDTH * HEIGHT * (samples ? samples : 1));
    }
}

static void each_pixel_is_covered_once(void **state)
{
    (void)state;
    check_meshes(0);
}

static void each_sample_is_covered_once(void **state)
{
    (void)state;
    check_meshes(4);
    check_meshes(8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_pixel_is_covered_once),
        gl_test(each_sample_is_covered_once),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
