/* What ES 1.1 has that the compatibility profile lacks, and the reverse. */
#include <string.h>

#include "support/gl.h"

enum { ONE = 1 << 16, MIDDLE = SURFACE_SIZE / 2, POINT_SIZE_ARRAY = 0x8b9c, ETC1 = 0x8d64 };

typedef void four_fixed(GLfixed, GLfixed, GLfixed, GLfixed);
typedef void three_fixed(GLfixed, GLfixed, GLfixed);
typedef void set_fixed(GLenum, GLfixed);
typedef void get_fixed(GLenum, GLfixed *);
typedef void set_named(GLenum, GLenum, const GLfixed *);
typedef void get_named(GLenum, GLenum, GLfixed *);
typedef void set_plane(GLenum, const GLfixed *);
typedef void set_coverage(GLfixed, GLboolean);
typedef void set_pointer(GLenum, GLsizei, const void *);

static void draw_square(void)
{
    static const GLbyte corners[] = { -1, -1, 1, -1, -1, 1, 1, 1 };
    static const GLfixed coordinates[] = { 0, 0, ONE, 0, 0, ONE, ONE, ONE };

    glVertexPointer(2, GL_BYTE, 0, corners);
    glTexCoordPointer(2, GL_FIXED, 0, coordinates);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static void fixed_point_commands_draw(void **state)
{
    (void)state;
    assert_non_null(strstr((const char *)glGetString(GL_VERSION), "OpenGL ES-CM 1.1"));
    GL_EXTENSION(four_fixed *, glColor4x)(ONE, ONE / 4, 0, ONE);
    GL_EXTENSION(three_fixed *, glTranslatex)(ONE, 0, 0);
    draw_square();
    assert_pixel(MIDDLE, 1, 0xff4000ff);
    assert_pixel(MIDDLE - 1, 1, 0);
}

static void enums_are_not_scaled(void **state)
{
    GLfixed value;

    (void)state;
    GL_EXTENSION(set_fixed *, glFogx)(GL_FOG_MODE, GL_LINEAR);
    GL_EXTENSION(set_fixed *, glFogx)(GL_FOG_END, ONE / 2);
    GL_EXTENSION(get_fixed *, glGetFixedv)(GL_FOG_MODE, &value);
    assert_int_equal(value, GL_LINEAR);
    GL_EXTENSION(get_fixed *, glGetFixedv)(GL_FOG_END, &value);
    assert_int_equal(value, ONE / 2);
    GL_EXTENSION(get_fixed *, glGetFixedv)(GL_BLEND_SRC, &value);
    assert_int_equal(value, GL_ONE);
    GL_EXTENSION(get_fixed *, glGetFixedv)(GL_VERTEX_ARRAY_TYPE, &value);
    assert_int_equal(value, GL_FLOAT);
    glVertexPointer(2, GL_FLOAT, 256, NULL);
    GL_EXTENSION(get_fixed *, glGetFixedv)(GL_VERTEX_ARRAY_STRIDE, &value);
    assert_int_equal(value, 256 * ONE);
}

static void the_sample_coverage_is_scaled(void **state)
{
    GLfloat value;

    (void)state;
    GL_EXTENSION(set_coverage *, glSampleCoveragex)(ONE / 4, GL_FALSE);
    glGetFloatv(GL_SAMPLE_COVERAGE_VALUE, &value);
    assert_float_equal(value, 0.25f, 0);
}

static void named_parameters_come_back_as_they_were_given(void **state)
{
    static const struct {
        const char *setter, *getter;
        GLenum target, name;
        GLfixed values[4];
        GLfloat first;
    } cases[] = {
        { "glLightxv", "glGetLightxv", GL_LIGHT1, GL_DIFFUSE, { ONE / 2, 1, -ONE, 3 * ONE }, 0.5f },
        { "glLightxv", "glGetLightxv", GL_LIGHT1, GL_SPOT_DIRECTION, { 2 * ONE, 0, ONE }, 2 },
        { "glTexEnvxv", "glGetTexEnvxv", GL_TEXTURE_ENV, GL_RGB_SCALE, { 4 * ONE }, 4 },
        { "glTexEnvxv", "glGetTexEnvxv", GL_TEXTURE_ENV, GL_COMBINE_RGB, { GL_ADD }, GL_ADD },
        { "glTexEnvxv", "glGetTexEnvxv", GL_POINT_SPRITE, GL_COORD_REPLACE, { GL_TRUE }, 1 },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        GLenum target = cases[i].target, name = cases[i].name;
        GLfixed got[4] = { 0 };
        GLfloat floats[4];

        ((set_named *)eglGetProcAddress(cases[i].setter))(target, name, cases[i].values);
        ((get_named *)eglGetProcAddress(cases[i].getter))(target, name, got);
        assert_memory_equal(got, cases[i].values, sizeof got);
        (target == GL_LIGHT1 ? glGetLightfv : glGetTexEnvfv)(target, name, floats);
        assert_float_equal(floats[0], cases[i].first, 0);
    }
}

static void a_refused_query_leaves_the_values_alone(void **state)
{
    static const GLfixed plane[] = { ONE, -ONE / 2, 0, 7 };
    GLfixed got[4];

    (void)state;
    GL_EXTENSION(set_plane *, glClipPlanex)(GL_CLIP_PLANE1, plane);
    GL_EXTENSION(get_fixed *, glGetClipPlanex)(GL_CLIP_PLANE1, got);
    GL_EXTENSION(get_fixed *, glGetClipPlanex)(GL_LIGHT0, got);
    assert_gl_error(GL_INVALID_ENUM);
    GL_EXTENSION(get_named *, glGetMaterialxv)(GL_FRONT, GL_POSITION, got);
    assert_gl_error(GL_INVALID_ENUM);
    assert_memory_equal(got, plane, sizeof got);
}

static void what_only_the_desktop_has_is_refused(void **state)
{
    (void)state;
    glBegin(GL_POINTS);
    assert_gl_error(GL_INVALID_OPERATION);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_gl_error(GL_INVALID_ENUM);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    assert_gl_error(GL_INVALID_ENUM);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, ETC1, 0, 0, 4, 4, 0);
    assert_gl_error(GL_INVALID_ENUM);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_material_is_set_for_both_sides_or_not_at_all(void **state)
{
    GLfloat shininess;

    (void)state;
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 3);
    assert_gl_error(GL_NO_ERROR);
    glMaterialf(GL_FRONT, GL_SHININESS, 5);
    assert_gl_error(GL_INVALID_ENUM);
    GL_EXTENSION(set_named *, glMaterialxv)(GL_BACK, GL_SHININESS, (const GLfixed[]){ ONE });
    assert_gl_error(GL_INVALID_ENUM);
    glGetMaterialfv(GL_FRONT, GL_SHININESS, &shininess);
    assert_float_equal(shininess, 3, 0);
}

static void its_own_enums_are_refused_where_only_the_desktop_takes_them(void **state)
{
    GLfloat pixel[4];

    (void)state;
    glBlendFunc(GL_DST_COLOR, GL_SRC_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE);
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, pixel);
    assert_gl_error(GL_NO_ERROR);
    glBlendFunc(GL_SRC_COLOR, GL_ZERO);
    assert_gl_error(GL_INVALID_ENUM);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_DST_COLOR);
    assert_gl_error(GL_INVALID_ENUM);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE1);
    assert_gl_error(GL_INVALID_ENUM);
    glTexEnvf(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGB_EXT);
    assert_gl_error(GL_INVALID_ENUM);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, pixel);
    assert_gl_error(GL_INVALID_ENUM);
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, pixel);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void each_point_has_its_size(void **state)
{
    static const GLfloat positions[] = { -0.5f, 0, 0.5f, 0 }, sizes[] = { 2, 10 };

    (void)state;
    glVertexPointer(2, GL_FLOAT, 0, positions);
    GL_EXTENSION(set_pointer *, glPointSizePointerOES)(GL_FLOAT, 0, sizes);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(POINT_SIZE_ARRAY);
    glDrawArrays(GL_POINTS, 0, 2);
    assert_true(glIsEnabled(POINT_SIZE_ARRAY));
    assert_pixel(SURFACE_SIZE / 4, MIDDLE + 4, 0);
    assert_pixel(3 * SURFACE_SIZE / 4, MIDDLE + 4, 0xffffffff);
}

static void a_paletted_texture_brings_all_its_levels(void **state)
{
    /* Sixteen colours, then indices for 2x1 and for 1x1. */
    static const GLubyte data[16 * 3 + 2] = { [3] = 255, [7] = 255, [48] = 0x12, [49] = 0x10 };

    (void)state;
    assert_int_equal(get_integer(GL_NUM_COMPRESSED_TEXTURE_FORMATS), 11);
    glCompressedTexImage2D(GL_TEXTURE_2D, -1, GL_PALETTE4_RGB8_OES, 2, 1, 0, sizeof data - 1, data);
    assert_gl_error(GL_INVALID_VALUE);
    glCompressedTexImage2D(GL_TEXTURE_2D, -1, GL_PALETTE4_RGB8_OES, 2, 1, 0, sizeof data, data);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    draw_square();
    assert_pixel(1, 1, 0xff0000ff);
    assert_pixel(MIDDLE + 1, 1, 0x00ff00ff);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, data);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void etc1_is_sampled(void **state)
{
    static const GLubyte block[8] = { 0x88, 0x44, 0x22 };

    (void)state;
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, ETC1, 4, 4, 0, sizeof block, block);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    draw_square();
    assert_pixel(1, 1, 0x8a4624ff);
}

static void robustness_is_offered(void **state)
{
    PFNGLREADNPIXELSPROC read = GL_EXTENSION(PFNGLREADNPIXELSPROC, glReadnPixelsEXT);
    GLuint pixels[4] = { 0 };

    (void)state;
    assert_non_null(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_EXT_robustness"));
    assert_int_equal(get_integer(GL_RESET_NOTIFICATION_STRATEGY), GL_NO_RESET_NOTIFICATION);
    assert_int_equal(GL_EXTENSION(PFNGLGETGRAPHICSRESETSTATUSPROC, glGetGraphicsResetStatusEXT)(),
                     GL_NO_ERROR);
    draw_square();
    read(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, sizeof *pixels, pixels);
    assert_gl_error(GL_NO_ERROR);
    assert_int_equal(pixels[0], 0xffffffff);
    read(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, sizeof *pixels, pixels);
    assert_gl_error(GL_INVALID_OPERATION);
    read(0, 0, 1, 1, GL_RGBA, GL_FLOAT, sizeof pixels, pixels);
    assert_gl_error(GL_INVALID_ENUM);
    assert_int_equal(pixels[1], 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        es1_test(fixed_point_commands_draw),
        es1_test(enums_are_not_scaled),
        es1_test(the_sample_coverage_is_scaled),
        es1_test(named_parameters_come_back_as_they_were_given),
        es1_test(a_refused_query_leaves_the_values_alone),
        es1_test(what_only_the_desktop_has_is_refused),
        es1_test(a_material_is_set_for_both_sides_or_not_at_all),
        es1_test(its_own_enums_are_refused_where_only_the_desktop_takes_them),
        es1_test(each_point_has_its_size),
        es1_test(a_paletted_texture_brings_all_its_levels),
        es1_test(etc1_is_sampled),
        es1_test(robustness_is_offered),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
