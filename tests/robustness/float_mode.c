/*
 * The caller's floating-point mode neither traps in the driver, nor changes a result, nor is
 * changed. Nothing here may compute with floats while exceptions are unmasked.
 */
#include <fenv.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "main/texture/helpers.h"
#include "robustness/workload.h"

static const GLfloat awkward[] = { NAN, INFINITY, -INFINITY, FLT_MAX, 1e-42f, 0, 0.1f, -FLT_MAX,
                                   NAN, 1e30f,    1e-30f,    3,       0,      0, 0.7f, 1 };

static struct {
    uint8_t bytes[1 << 16];
    size_t size;
} results;

static void *next_result(size_t size)
{
    assert_true(results.size + size <= sizeof results.bytes);
    results.size += size;
    return results.bytes + results.size - size;
}

static void note_state(GLenum name)
{
    glGetFloatv(name, next_result(16 * sizeof(GLfloat)));
    glGetIntegerv(name, next_result(16 * sizeof(GLint)));
}

static void note_picture(void)
{
    glReadPixels(0, 0, 16, 16, GL_RGBA, GL_FLOAT, next_result(sizeof(GLfloat[16][16][4])));
}

static void set_attributes(void)
{
    static const GLdouble doubles[] = { 1e300, 1e-300, 0.1, __builtin_nans("") };

    for (int i = 0; i < 256; i += 17) {
        glColor4ub(i, i + 1, i + 2, 7);
        note_state(GL_CURRENT_COLOR);
    }
    glColor4us(1, 3, 7, 11);
    note_state(GL_CURRENT_COLOR);
    glColor4dv(doubles);
    note_state(GL_CURRENT_COLOR);
    glColorP4ui(GL_INT_2_10_10_10_REV, 0x12345678);
    note_state(GL_CURRENT_COLOR);
    glNormal3b(1, 3, 7);
    note_state(GL_CURRENT_NORMAL);
    glNormal3s(1, 3, 7);
    note_state(GL_CURRENT_NORMAL);
    glTexCoord2i(INT_MAX, INT_MIN + 1);
    note_state(GL_CURRENT_TEXTURE_COORDS);
    glFogCoordd(0.1);
    note_state(GL_CURRENT_FOG_COORD);
    glVertexAttrib4Nuiv(1, (const GLuint[]){ 1, 3, 7, UINT_MAX });
    glGetVertexAttribfv(1, GL_CURRENT_VERTEX_ATTRIB, next_result(4 * sizeof(GLfloat)));
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 9; i++) {
        glColor4fv(awkward + i);
        glVertex4dv(doubles);
        glVertex4fv(awkward + i);
    }
    glEnd();
}

static void use_fixed_function(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glRotated(33.3, 0.1, 0.2, 0.3);
    note_state(GL_MODELVIEW_MATRIX);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_FOG);
    glEnable(GL_LINE_STIPPLE);
    glPolygonMode(GL_FRONT, GL_LINE);
    glRectd(-0.9, -0.9, 0.1, 0.3);
    note_picture();
    glMultMatrixf(awkward);
    glLightfv(GL_LIGHT0, GL_POSITION, awkward);
    glRasterPos2i(0, 0);
    glRecti(-1, -1, 1, 1);
    glLoadIdentity();
    glPopAttrib();
}

static void convert_and_encode(void)
{
    static const GLenum formats[] = {
        GL_RGBA8, GL_RGBA16F, GL_RGB9_E5, GL_SRGB8, DXT5, BC7, GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT
    };
    GLuint texture = new_texture(GL_TEXTURE_2D);

    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, formats[i], 2, 2, 0, GL_RGBA, GL_FLOAT, awkward);
        glGenerateMipmap(GL_TEXTURE_2D);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_SHORT, next_result(32));
        glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_SHORT, next_result(8));
    }
    glDeleteTextures(1, &texture);
}

static void run_shader(void)
{
    GLuint program = use_fragment_shader(
        "#version 330\n uniform float zero, literals[4] = float[](0.1, 0.7, 1e50, 1e-50);"
        "out vec4 result; void main() { vec2 p = gl_FragCoord.xy;"
        "result = vec4(p.x / zero, sqrt(-p.y), sin(p.x) * literals[int(p.y) & 3], 1.0 / 3.0); }");

    for (int i = 0; i < 4; i++) {
        glGetUniformfv(program, glGetUniformLocation(program, "literals") + i,
                       next_result(sizeof(GLfloat)));
    }
    cover_surface();
    note_picture();
    glUseProgram(0);
    glDeleteProgram(program);
}

static void use_everything(void)
{
    memset(&results, 0, sizeof results);
    open_compatibility_context(NULL);
    use_fixed_function();
    set_attributes();
    glNewList(1, GL_COMPILE);
    glColor3d(0.1, 1e300, 1e-300);
    glEndList();
    glCallList(1);
    note_state(GL_CURRENT_COLOR);
    convert_and_encode();
    run_shader();
    eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW));
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    glColor3f(1, 1, 1);
    for (unsigned seed = 0; seed < 3; seed++)
        stream_round(seed);
    close_context(NULL);
}

static void assert_standard_results(void)
{
    static uint8_t got[sizeof results.bytes];

    memcpy(got, results.bytes, sizeof got);
    fesetenv(FE_DFL_ENV);
    use_everything();
    assert_memory_equal(got, results.bytes, results.size);
}

static void unmasked_exceptions_do_not_trap(void **state)
{
    (void)state;
    feclearexcept(FE_ALL_EXCEPT);
    if (feenableexcept(FE_ALL_EXCEPT) < 0)
        skip(); /* most Arm processors cannot trap */
    use_everything();
    assert_int_equal(fegetexcept(), FE_ALL_EXCEPT);
    assert_int_equal(fetestexcept(FE_ALL_EXCEPT), 0);
    assert_standard_results();
}

static void the_rounding_mode_changes_nothing(void **state)
{
    static const int modes[] = { FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        fesetround(modes[i]);
        use_everything();
        assert_int_equal(fegetround(), modes[i]);
        assert_standard_results();
    }
}

static int restore_mode(void **state)
{
    (void)state;
    return fesetenv(FE_DFL_ENV);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(unmasked_exceptions_do_not_trap, restore_mode),
        cmocka_unit_test_teardown(the_rounding_mode_changes_nothing, restore_mode),
    };

    setenv("TESSERA_THREADS", "4", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
