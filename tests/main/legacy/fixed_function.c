/* Matrices, lighting, texturing and fog, against values worked out from the specification. */
#include "scene.h"

static void matrices_compose_on_the_right(void **state)
{
    (void)state;
    glTranslated(1, 2, 3);
    glPushMatrix();
    glRotatef(90, 0, 0, 2);
    glScalef(2, 3, 4);
    assert_state(GL_MODELVIEW_MATRIX, 0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1);
    glPopMatrix();
    assert_state(GL_TRANSPOSE_MODELVIEW_MATRIX, 1, 0, 0, 1, 0, 1, 0, 2, 0, 0, 1, 3, 0, 0, 0, 1);
    glLoadIdentity();
    glFrustum(-1, 3, -2, 2, 1, 3);
    assert_state(GL_MODELVIEW_MATRIX, 0.5f, 0, 0, 0, 0, 0.5f, 0, 0, 0.5f, 0, -2, -1, 0, 0, -3, 0);
}

static void matrix_stacks_have_ends(void **state)
{
    (void)state;
    glPopMatrix();
    assert_gl_error(GL_STACK_UNDERFLOW);
    for (int i = get_integer(GL_MAX_MODELVIEW_STACK_DEPTH); i > 1; i--)
        glPushMatrix();
    assert_gl_error(GL_NO_ERROR);
    glPushMatrix();
    assert_gl_error(GL_STACK_OVERFLOW);
    glMatrixMode(GL_TEXTURE);
    glActiveTexture(GL_TEXTURE8);
    glLoadIdentity();
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_clip_plane_stays_where_it_was_specified(void **state)
{
    GLdouble plane[4];

    (void)state;
    glTranslatef(8, 0, 0);
    glClipPlane(GL_CLIP_PLANE3, (const GLdouble[]){ 1, 0, 0, 0 });
    glGetClipPlane(GL_CLIP_PLANE3, plane);
    assert_float_equal(plane[3], -8, 0);
    glLoadIdentity();
    glEnable(GL_CLIP_PLANE3);
    assert_fill(CLEAR);
    assert_pixel(8, 4, WHITE);
}

static void light_up(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 0, 0, 1));
}

static void lighting_sums_its_terms(void **state)
{
    (void)state;
    light_up();
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 4, 3, 0));
    assert_fill(0x990000ff);
    /* The half vector is (0, 1, 2) / sqrt(5). */
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0, 1, 0, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, 2);
    glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(0, 0, 0.2f, 1));
    assert_fill(0x99cc33ff);
    use_texel(GL_RGB, 0);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    assert_fill(0x00cc00ff);
}

static void a_positional_light_fades_and_has_a_cone(void **state)
{
    (void)state;
    light_up();
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 0, 4, 2));
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 1);
    glRasterPos2i(0, 0);
    assert_state(GL_CURRENT_RASTER_COLOR, 0.2f, 0, 0, 1);
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, FLOATS(0, 3, -4));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 40);
    glLighti(GL_LIGHT0, GL_SPOT_EXPONENT, 1);
    glRasterPos2i(0, 0);
    assert_state(GL_CURRENT_RASTER_COLOR, 0.16f, 0, 0, 1);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 30);
    glRasterPos2i(0, 0);
    assert_state(GL_CURRENT_RASTER_COLOR, 0, 0, 0, 1);
}

static void normals_follow_the_model_view(void **state)
{
    (void)state;
    light_up();
    glScalef(2, 2, 2);
    assert_fill(0x800000ff);
    glEnable(GL_RESCALE_NORMAL);
    glNormal3f(0, 0, 0.8f);
    assert_fill(0xcc0000ff);
    glEnable(GL_NORMALIZE);
    assert_fill(RED);
}

static void back_faces_are_lit_from_behind(void **state)
{
    (void)state;
    light_up();
    glMaterialfv(GL_BACK, GL_DIFFUSE, FLOATS(0, 1, 0, 1));
    glFrontFace(GL_CW);
    glNormal3f(0, 0, -1);
    assert_fill(0x000000ff);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    assert_fill(GREEN);
}

static void materials_change_between_vertices(void **state)
{
    (void)state;
    light_up();
    glBegin(GL_QUADS);
    send_square(0, 0);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(0, 1, 0, 1));
    send_square(8, 0);
    glEnd();
    assert_pixel(4, 4, RED);
    assert_pixel(12, 4, GREEN);
}

static void a_material_keeps_the_last_colour_that_it_tracked(void **state)
{
    float diffuse[4];

    (void)state;
    light_up();
    glEnable(GL_COLOR_MATERIAL);
    set_color(BLUE);
    assert_fill(BLUE);
    glDisable(GL_COLOR_MATERIAL);
    set_color(GREEN);
    assert_fill(BLUE);
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, diffuse);
    assert_floats(diffuse, 0, 0, 1, 1);
}

static void shaders_see_the_tracked_colour(void **state)
{
    (void)state;
    use_shader(GL_FRAGMENT_SHADER, "void main() { gl_FragColor = gl_FrontMaterial.diffuse; }");
    glEnable(GL_COLOR_MATERIAL);
    assert_fill(WHITE);
    set_color(BLUE);
    assert_fill(BLUE);
}

static void bad_parameters_are_refused(void **state)
{
    (void)state;
    glLightf(GL_LIGHT0 + 8, GL_SPOT_CUTOFF, 1);
    assert_gl_error(GL_INVALID_ENUM);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91);
    assert_gl_error(GL_INVALID_VALUE);
    glLightf(GL_LIGHT0, GL_AMBIENT, 1);
    assert_gl_error(GL_INVALID_ENUM);
    glMateriali(GL_FRONT, GL_SHININESS, 129);
    assert_gl_error(GL_INVALID_VALUE);
    glFogf(GL_FOG_DENSITY, -1);
    assert_gl_error(GL_INVALID_VALUE);
    assert_state(GL_FOG_DENSITY, 1);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGBA);
    assert_gl_error(GL_INVALID_ENUM);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 3);
    assert_gl_error(GL_INVALID_VALUE);
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    assert_gl_error(GL_INVALID_ENUM);
}

static void environment_modes_depend_on_the_base_format(void **state)
{
    static const uint32_t cases[][3] = {
        { GL_REPLACE, GL_ALPHA, 0x33669933 },
        { GL_REPLACE, GL_RGB, 0x66ff00cc },
        { GL_MODULATE, GL_RGBA, 0x14660029 },
        { GL_DECAL, GL_RGBA, 0x3d857acc },
        { GL_DECAL, GL_RGB, 0x66ff00cc },
        { GL_BLEND, GL_INTENSITY, 0x853d5c7a },
        { GL_BLEND, GL_LUMINANCE_ALPHA, 0x853d5c29 },
        { GL_ADD, GL_INTENSITY, 0x99ccffff },
        { GL_ADD, GL_RGBA, 0x99ff9929 },
    };

    (void)state;
    set_color(0x336699cc);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(1, 0, 0, 0));
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, cases[i][0]);
        use_texel(cases[i][1], 0x66ff0033);
        assert_fill(cases[i][2]);
    }
}

static void combiners_reach_across_units(void **state)
{
    (void)state;
    use_texel(GL_RGBA, 0xff8080ff);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGBA);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE2);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_RGB, GL_ONE_MINUS_SRC_ALPHA);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
    assert_fill(WHITE);
    glActiveTexture(GL_TEXTURE2);
    use_texel(GL_RGBA, 0xffffff66);
    assert_fill(0x67676729);
}

static void coordinates_are_generated_and_then_transformed(void **state)
{
    (void)state;
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glEnable(GL_TEXTURE_GEN_R);
    glTranslatef(10, 20, 0);
    glMatrixMode(GL_TEXTURE);
    glScalef(1, 1, 5);
    glRasterPos2i(1, 2);
    assert_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 1, 22, 5, 1);
}

static void the_sphere_map_reflects_the_view(void **state)
{
    (void)state;
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glNormal3f(0.6f, 0, 0.8f);
    glRasterPos3i(0, 0, -1);
    assert_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 0.8f, 0);
}

static void lookups_divide_by_q_wherever_it_comes_from(void **state)
{
    static const uint32_t texels[] = { RED, GREEN };

    (void)state;
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 2, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_1D);
    glTexCoord1f(0.75f);
    assert_fill(GREEN);
    glTexCoord4f(0.75f, 0, 0, 3);
    assert_fill(RED);
    glBegin(GL_QUADS);
    send_square(0, 0);
    glTexCoord1f(0.75f);
    send_square(8, 0);
    glEnd();
    assert_pixel_near(4, 4, RED, 2);
    assert_fill(GREEN);
    glMatrixMode(GL_TEXTURE);
    glLoadMatrixf((const GLfloat[16]){ [0] = 1, [15] = 3 });
    assert_fill(RED);
}

static void fog_follows_its_three_equations(void **state)
{
    (void)state;
    glEnable(GL_FOG);
    glFogfv(GL_FOG_COLOR, FLOATS(1, 0, 0, 0));
    glFogf(GL_FOG_DENSITY, 0.25f);
    glFogf(GL_FOG_END, 10);
    glTranslatef(0, 0, -2);
    assert_fill(0xff9b9bff);
    glFogi(GL_FOG_MODE, GL_EXP2);
    assert_fill(0xffc7c7ff);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    assert_fill(0xffccccff);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(8);
    assert_fill(0xff3333ff);
}

static void assert_point_size(int distance, int size)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_POINTS);
    glVertex3i(0, 0, -distance);
    glEnd();
    assert_pixel(size / 2 - 1, size / 2 - 1, WHITE);
    assert_pixel(size / 2, size / 2, CLEAR);
}

static void points_shrink_with_distance(void **state)
{
    (void)state;
    glPointSize(16);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(0, 0, 1));
    assert_point_size(4, 4);
    glPointParameterf(GL_POINT_SIZE_MIN, 6);
    glPointParameterf(GL_POINT_SIZE_MAX, 10);
    assert_point_size(4, 6);
    assert_point_size(1, 10);
}

/* The point is 10 from the eye, and all of that is sideways. */
static void a_points_distance_is_not_its_depth(void **state)
{
    (void)state;
    glPointSize(40);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(0, 0, 1));
    glBegin(GL_POINTS);
    glVertex2i(6, 8);
    glEnd();
    assert_pixel(7, 9, WHITE);
    assert_pixel(8, 10, CLEAR);
}

static void shaders_come_back_after_leaving_the_cache(void **state)
{
    (void)state;
    light_up();
    for (int round = 0; round < 2 * 256; round++) {
        for (int i = 0; i < 8; i++)
            (round >> i & 1 ? glEnable : glDisable)(GL_LIGHT0 + i);
        glRasterPos2i(0, 0);
        assert_state(GL_CURRENT_RASTER_COLOR, round & 1, 0, 0, 1);
    }
}

static void texels_are_clamped_with_fragment_colors(void **state)
{
    (void)state;
    use_texel(GL_RGBA, WHITE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_FLOAT, FLOATS(2, 4, 0.5f, 1));
    set_color(0x404040ff);
    assert_fill(0x404020ff);
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_FALSE);
    assert_fill(0x80ff20ff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scene_test(matrices_compose_on_the_right),
        scene_test(matrix_stacks_have_ends),
        scene_test(a_clip_plane_stays_where_it_was_specified),
        scene_test(lighting_sums_its_terms),
        scene_test(a_positional_light_fades_and_has_a_cone),
        scene_test(normals_follow_the_model_view),
        scene_test(back_faces_are_lit_from_behind),
        scene_test(materials_change_between_vertices),
        scene_test(a_material_keeps_the_last_colour_that_it_tracked),
        scene_test(shaders_see_the_tracked_colour),
        scene_test(bad_parameters_are_refused),
        scene_test(environment_modes_depend_on_the_base_format),
        scene_test(combiners_reach_across_units),
        scene_test(coordinates_are_generated_and_then_transformed),
        scene_test(the_sphere_map_reflects_the_view),
        scene_test(lookups_divide_by_q_wherever_it_comes_from),
        scene_test(fog_follows_its_three_equations),
        scene_test(points_shrink_with_distance),
        scene_test(a_points_distance_is_not_its_depth),
        scene_test(shaders_come_back_after_leaving_the_cache),
        scene_test(texels_are_clamped_with_fragment_colors),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
