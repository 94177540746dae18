/* glPushAttrib and glPushClientAttrib. */
#include "scene.h"

static void each_group_restores_its_own_state_and_no_other(void **state)
{
    static const GLenum cases[][2] = {
        { GL_COLOR_BUFFER_BIT, GL_BLEND },
        { GL_DEPTH_BUFFER_BIT, GL_DEPTH_TEST },
        { GL_EVAL_BIT, GL_MAP2_NORMAL },
        { GL_FOG_BIT, GL_COLOR_SUM },
        { GL_LIGHTING_BIT, GL_LIGHT5 },
        { GL_LINE_BIT, GL_LINE_STIPPLE },
        { GL_MULTISAMPLE_BIT, GL_SAMPLE_COVERAGE },
        { GL_POINT_BIT, GL_POINT_SPRITE },
        { GL_POLYGON_BIT, GL_CULL_FACE },
        { GL_SCISSOR_BIT, GL_SCISSOR_TEST },
        { GL_STENCIL_BUFFER_BIT, GL_STENCIL_TEST },
        { GL_TEXTURE_BIT, GL_TEXTURE_GEN_R },
        { GL_TEXTURE_BIT, GL_TEXTURE_3D },
        { GL_TRANSFORM_BIT, GL_NORMALIZE },
        { GL_TRANSFORM_BIT, GL_CLIP_PLANE2 },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const GLbitfield masks[] = { cases[i][0], GL_ENABLE_BIT, ~(cases[i][0] | GL_ENABLE_BIT) };

        for (int j = 0; j < 3; j++) {
            glPushAttrib(masks[j]);
            glEnable(cases[i][1]);
            glPopAttrib();
            assert_int_equal(glIsEnabled(cases[i][1]), j == 2);
        }
    }
}

/* This one comes last in the driver's list, so it would be the first to fall off. */
static void the_enable_group_reaches_every_unit(void **state)
{
    (void)state;
    glPushAttrib(GL_ENABLE_BIT);
    glActiveTexture(GL_TEXTURE7);
    glEnable(GL_TEXTURE_GEN_Q);
    glPopAttrib();
    assert_false(glIsEnabled(GL_TEXTURE_GEN_Q));
}

static void drawing_follows_the_restored_state(void **state)
{
    (void)state;
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(0, 1, 0, 1));
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(1, 0, 1, 1));
    use_texel(GL_RGB, BLUE);
    assert_fill(BLUE);
    glViewport(0, 0, 1, 1);
    glPopAttrib();
    assert_fill(0x0aff0aff);
}

static void shaders_see_that_materials_track_the_colour_again(void **state)
{
    (void)state;
    use_shader(GL_FRAGMENT_SHADER, "void main() { gl_FragColor = gl_FrontMaterial.diffuse; }");
    glEnable(GL_COLOR_MATERIAL);
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_COLOR_MATERIAL);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 0, 0, 1));
    assert_fill(RED);
    glPopAttrib();
    assert_fill(WHITE);
}

static void client_state_has_its_own_stack(void **state)
{
    (void)state;
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 5);
    glEnableClientState(GL_NORMAL_ARRAY);
    glPopClientAttrib();
    assert_int_equal(get_integer(GL_PACK_ALIGNMENT), 4);
    assert_int_equal(get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING), 0);
    assert_false(glIsEnabled(GL_NORMAL_ARRAY));
    glPopClientAttrib();
    assert_gl_error(GL_STACK_UNDERFLOW);
}

static void the_stack_has_ends(void **state)
{
    (void)state;
    glPopAttrib();
    assert_gl_error(GL_STACK_UNDERFLOW);
    for (int i = get_integer(GL_MAX_ATTRIB_STACK_DEPTH); i > 0; i--)
        glPushAttrib(GL_ALL_ATTRIB_BITS);
    assert_gl_error(GL_NO_ERROR);
    glPushAttrib(0);
    assert_gl_error(GL_STACK_OVERFLOW);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(each_group_restores_its_own_state_and_no_other),
        scene_test(the_enable_group_reaches_every_unit),
        scene_test(drawing_follows_the_restored_state),
        scene_test(shaders_see_that_materials_track_the_colour_again),
        scene_test(client_state_has_its_own_stack),
        scene_test(the_stack_has_ends),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
