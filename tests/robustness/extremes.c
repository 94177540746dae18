/* Coordinates, sizes and offsets at the ends of their types touch nothing outside their object. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "main/texture/helpers.h"
#include "robustness/workload.h"

enum { WIDTH = 70, HEIGHT = 45, LAYERS = 3, ROUNDS = 1500 };

static struct rng rng;

static GLfloat wild_float(void)
{
    static const GLfloat values[] = { NAN,    INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e-42f, 0,
                                      1e-20f, 1e20f,    3e9f,      -3e9f,   32768,    1,      -1 };

    return rng_below(&rng, 2) ? rng_float(&rng, -2, 2) : values[rng_below(&rng, COUNT_OF(values))];
}

static GLint wild_int(void)
{
    static const GLint values[] = { INT_MIN, INT_MIN + 1, -(1 << 30),  -65536,
                                    16384,   1 << 30,     INT_MAX - 9, INT_MAX };

    return rng_below(&rng, 2) ? (GLint)rng_below(&rng, 90) - 10
                              : values[rng_below(&rng, COUNT_OF(values))];
}

static GLsizei wild_size(void)
{
    return wild_int() & INT_MAX;
}

/* The layers around the one that is drawn to lie next to it in memory, and so act as guards. */
static int open_guarded_target(void **state)
{
    open_compatibility_context(state);

    GLuint texture = new_texture(GL_TEXTURE_2D_ARRAY);

    rng = rng_seeded(3);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, WIDTH, HEIGHT, LAYERS);
    glNamedFramebufferTextureLayer(bind_new_target(WIDTH, HEIGHT), GL_COLOR_ATTACHMENT0, texture, 0,
                                   1);
    glClearColor(1, 1, 1, 1);
    return 0;
}

#define guarded_test(name) cmocka_unit_test_setup_teardown(name, open_guarded_target, close_context)

static void assert_only_the_target_changed(void)
{
    static const uint32_t blank[HEIGHT][WIDTH];
    static uint32_t layers[LAYERS][HEIGHT][WIDTH];

    assert_gl_error(GL_NO_ERROR);
    glGetTexImage(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA, GL_UNSIGNED_BYTE, layers);
    assert_memory_equal(layers[0], blank, sizeof blank);
    assert_memory_not_equal(layers[1], blank, sizeof blank);
    assert_memory_equal(layers[2], blank, sizeof blank);
}

static void toggle(GLenum capability)
{
    (rng_below(&rng, 3) ? glDisable : glEnable)(capability);
}

static void set_wild_state(void)
{
    static const GLenum capabilities[] = {
        GL_POINT_SMOOTH, GL_LINE_SMOOTH,  GL_POLYGON_SMOOTH, GL_LINE_STIPPLE,       GL_DEPTH_CLAMP,
        GL_CLIP_PLANE0,  GL_SCISSOR_TEST, GL_POINT_SPRITE,   GL_POLYGON_OFFSET_FILL
    };

    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        toggle(capabilities[i]);
    glViewport(wild_int(), wild_int(), wild_size(), wild_size());
    glScissor(wild_int(), wild_int(), wild_size(), wild_size());
    glPointSize(fabsf(wild_float()) + FLT_MIN);
    glLineWidth(fabsf(wild_float()) + FLT_MIN);
    glPolygonOffset(wild_float(), wild_float());
    glPolygonMode(GL_FRONT, GL_POINT + rng_below(&rng, 3));
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){ wild_float(), wild_float(), 0, 1 });
    glGetError(); /* a width of NaN may be refused */
}

static void primitives_stay_inside_the_target(void **state)
{
    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        set_wild_state();
        if (round % 2)
            glViewport(0, 0, WIDTH, HEIGHT);
        glBegin(rng_below(&rng, GL_POLYGON + 1));
        for (int i = 0; i < 6; i++)
            glVertex4f(wild_float(), wild_float(), wild_float(), i % 2 ? 1 : wild_float());
        glEnd();
    }
    assert_only_the_target_changed();
}

static void rectangles_stay_inside_the_target(void **state)
{
    static const uint8_t image[16 * 16 * 4] = { 255, 255, 255, 255 };

    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        set_wild_state();
        glClear(GL_COLOR_BUFFER_BIT);
        glWindowPos2f(wild_float(), (GLfloat)wild_int());
        glPixelZoom(wild_float(), wild_float());
        glDrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, image);
        glCopyPixels(wild_int(), wild_int(), wild_size(), wild_size(), GL_COLOR);
        glBitmap(16, 16, wild_float(), wild_float(), wild_float(), wild_float(), image);
        glBitmap(16, 16, 0, 0, 0, 0, image);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
        glBlitFramebuffer(wild_int(), wild_int(), wild_int(), wild_int(), wild_int(), wild_int(),
                          wild_int(), wild_int(), GL_COLOR_BUFFER_BIT,
                          round % 2 ? GL_LINEAR : GL_NEAREST);
        glCopyTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, 1, wild_int(), wild_int(), WIDTH, HEIGHT);
        assert_gl_error(GL_NO_ERROR);
    }
    glDisable(GL_SCISSOR_TEST);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_only_the_target_changed();
}

static void a_wild_layer_stays_inside_the_view(void **state)
{
    static const GLint layers[] = { 0, 1, -1, INT_MAX, INT_MIN, 65536 };
    GLuint view,
        program = assemble_program(
            covering_vertex_source,
            "#version 330\n layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
            "uniform int layer; void main() { for (int i = 0; i < 3; i++) {"
            "gl_Layer = layer; gl_Position = gl_in[i].gl_Position + gl_in[layer].gl_Position * 0; "
            "EmitVertex(); } }",
            color_fragment_source);

    (void)state;
    glGenTextures(1, &view);
    glTextureView(view, GL_TEXTURE_2D_ARRAY, get_integer(GL_TEXTURE_BINDING_2D_ARRAY), GL_RGBA8, 0,
                  1, 1, 1);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, view, 0);
    link_program(program);
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "color"), 1, 1, 1, 1);
    for (size_t i = 0; i < COUNT_OF(layers); i++) {
        glUniform1i(glGetUniformLocation(program, "layer"), layers[i]);
        cover_surface();
    }
    assert_only_the_target_changed();
}

static void assert_too_large(void)
{
    GLenum error = glGetError();

    assert_true(error == GL_INVALID_VALUE || error == GL_OUT_OF_MEMORY);
}

static void huge_images_are_refused(void **state)
{
    static const GLsizei sides[] = { 65536, 1 << 30, INT_MAX };
    static const uint8_t block[16];
    GLuint renderbuffer;

    (void)state;
    glCreateRenderbuffers(1, &renderbuffer);
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        GLsizei side = sides[i];

        new_texture(GL_TEXTURE_2D);
        for (const struct block_format *f = block_formats; f->name; f++) {
            /* The size of such an image, cut to 32 bits, is often 0. */
            assert_refused(GL_INVALID_VALUE, glCompressedTexImage2D(GL_TEXTURE_2D, 0, f->name, side,
                                                                    side, 0, 0, block));
            assert_refused(GL_INVALID_VALUE, glTexStorage2D(GL_TEXTURE_2D, 1, f->name, side, side));
        }
        assert_refused(GL_INVALID_VALUE, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, side, side, 1,
                                                      GL_RGBA, GL_FLOAT, block));
        assert_refused(GL_INVALID_VALUE,
                       glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, side, side, 0));
        assert_refused(GL_INVALID_VALUE,
                       glNamedRenderbufferStorage(renderbuffer, GL_RGBA8, side, side));
    }
    new_texture(GL_TEXTURE_2D_ARRAY);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA32F, 16384, 16384, 2048);
    assert_too_large();
    new_buffer(GL_ARRAY_BUFFER, INTPTR_MAX, NULL);
    assert_too_large();
}

static void assert_transfers_are_refused(void *offset)
{
    assert_refused(GL_INVALID_OPERATION, glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, 0, 8, 8, 2,
                                                         GL_RGBA, GL_FLOAT, offset));
    assert_refused(GL_INVALID_OPERATION,
                   glGetTexImage(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA, GL_FLOAT, offset));
    assert_refused(GL_INVALID_OPERATION, glReadPixels(0, 0, 8, 8, GL_RGBA, GL_FLOAT, offset));
    assert_refused(GL_INVALID_OPERATION, glDrawPixels(8, 8, GL_RGBA, GL_FLOAT, offset));
    assert_refused(GL_INVALID_OPERATION, glBitmap(32, 32, 0, 0, 0, 0, offset));
    assert_refused(GL_INVALID_OPERATION, glPolygonStipple(offset));
    assert_refused(GL_INVALID_OPERATION, glGetPolygonStipple(offset));
}

static void pixel_buffer_ranges_do_not_wrap(void **state)
{
    enum { SIZE = 1 << 18 };
    static const uintptr_t offsets[] = { SIZE - 16, (uintptr_t)1 << 32, INTPTR_MAX - 15,
                                         UINTPTR_MAX - 15 };
    static const GLenum modes[][2] = { { GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH },
                                       { GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS },
                                       { GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS } };

    (void)state;
    glBindBuffer(GL_PIXEL_PACK_BUFFER, new_buffer(GL_PIXEL_UNPACK_BUFFER, SIZE, NULL));
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        void *offset = buffer_offset(offsets[i]);

        assert_transfers_are_refused(offset);
        assert_refused(GL_INVALID_OPERATION, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 8, offset));
        assert_refused(GL_INVALID_OPERATION,
                       glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 8, 8, 0, 64, offset));
    }
    /* Alone and together, since their product passes 64 bits. */
    for (int chosen = 1; chosen < 8; chosen++) {
        for (int i = 0; i < 6; i++)
            glPixelStorei(modes[i / 2][i % 2], chosen >> i / 2 & 1 ? 1 << 30 : 0);
        assert_transfers_are_refused(NULL);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        guarded_test(primitives_stay_inside_the_target),
        guarded_test(rectangles_stay_inside_the_target),
        guarded_test(a_wild_layer_stays_inside_the_view),
        guarded_test(pixel_buffer_ranges_do_not_wrap),
        gl_test(huge_images_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
