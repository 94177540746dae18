/* The deepest stacks and the longest tables of the compatibility profile, and of KHR_debug. */
#include <stdlib.h>
#include <string.h>

#include "limits/maxima/maxima.h"

static void each_matrix_stack_gives_back_every_matrix(void **state)
{
    static const GLenum stacks[][3] = {
        { GL_MODELVIEW, GL_MAX_MODELVIEW_STACK_DEPTH, GL_MODELVIEW_MATRIX },
        { GL_PROJECTION, GL_MAX_PROJECTION_STACK_DEPTH, GL_PROJECTION_MATRIX },
        { GL_TEXTURE, GL_MAX_TEXTURE_STACK_DEPTH, GL_TEXTURE_MATRIX },
    };
    float matrix[16];

    (void)state;
    glActiveTexture(GL_TEXTURE0 + get_integer(GL_MAX_TEXTURE_COORDS) - 1);
    for (size_t i = 0; i < COUNT_OF(stacks); i++) {
        int depth = get_integer(stacks[i][1]);

        glMatrixMode(stacks[i][0]);
        for (int pushed = 1; pushed < depth; pushed++) {
            glPushMatrix();
            glTranslatef(1, 0, 0);
        }
        assert_gl_error(GL_NO_ERROR);
        glPushMatrix();
        assert_gl_error(GL_STACK_OVERFLOW);
        for (; depth > 1; depth--, glPopMatrix()) {
            glGetFloatv(stacks[i][2], matrix);
            assert_true(matrix[12] == depth - 1);
        }
    }
}

static void the_attribute_stacks_give_back_every_value(void **state)
{
    int depth = get_integer(GL_MAX_ATTRIB_STACK_DEPTH);
    int client_depth = get_integer(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH);

    (void)state;
    for (int i = 0; i < depth; i++) {
        glClearStencil(i);
        glPushAttrib(GL_ALL_ATTRIB_BITS);
    }
    for (int i = 0; i < client_depth; i++) {
        glPixelStorei(GL_PACK_SKIP_ROWS, i);
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    }
    while (depth--) {
        glPopAttrib();
        assert_int_equal(get_integer(GL_STENCIL_CLEAR_VALUE), depth);
    }
    while (client_depth--) {
        glPopClientAttrib();
        assert_int_equal(get_integer(GL_PACK_SKIP_ROWS), client_depth);
    }
}

static void a_hit_records_every_name(void **state)
{
    static GLuint record[1024];
    int depth = get_integer(GL_MAX_NAME_STACK_DEPTH);

    (void)state;
    glSelectBuffer(COUNT_OF(record), record);
    glRenderMode(GL_SELECT);
    for (int i = 0; i < depth; i++)
        glPushName(i);
    glRectf(-1, -1, 1, 1);
    assert_int_equal(glRenderMode(GL_RENDER), 1);
    assert_int_equal(record[0], depth);
    for (int i = 0; i < depth; i++)
        assert_int_equal(record[3 + i], i);
}

static void every_light_shines(void **state)
{
    int count = get_integer(GL_MAX_LIGHTS);

    (void)state;
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[4]){ 0 });
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){ 1, 1, 1, 1 });
    for (int i = 0; i < count; i++) {
        glEnable(GL_LIGHT0 + i);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, (float[4]){ 0.5f / (float)(1 << i) });
    }
    bind_float_target(1, 1);
    glRectf(-1, -1, 1, 1);
    assert_float_equal(red_at(0, 0), 1 - 1.0f / (float)(1 << count), 1e-5);
}

/* Evenly spaced control points make a straight line of any order. */
static void a_map_of_the_highest_order_is_evaluated(void **state)
{
    int order = get_integer(GL_MAX_EVAL_ORDER);
    float(*colors)[4] = calloc((size_t)order * order, sizeof *colors);

    (void)state;
    assert_non_null(colors);
    for (int u = 0; u < order; u++) {
        for (int v = 0; v < order; v++)
            colors[u * order + v][0] = (float)(u * v) / (float)((order - 1) * (order - 1));
    }
    glMap2f(GL_MAP2_COLOR_4, 0, 1, 4 * order, order, 0, 1, 4, order, colors[0]);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 1, 0, 1, 3, 1, (float[3]){ 0 });
    glEnable(GL_MAP2_COLOR_4);
    glEnable(GL_MAP2_VERTEX_3);
    bind_float_target(1, 1);
    glBegin(GL_POINTS);
    glEvalCoord2f(0.75f, 0.9f);
    glEnd();
    assert_float_equal(red_at(0, 0), 0.75f * 0.9f, 1e-4);
    free(colors);
}

static void the_deepest_list_is_called(void **state)
{
    int depth = get_integer(GL_MAX_LIST_NESTING);

    (void)state;
    for (int list = 1; list <= depth + 1; list++) {
        glNewList(list, GL_COMPILE);
        glClearStencil(list);
        glCallList(list + 1);
        glEndList();
    }
    glCallList(1);
    assert_int_equal(get_integer(GL_STENCIL_CLEAR_VALUE), depth);
}

static void the_last_entry_of_the_longest_pixel_map_is_used(void **state)
{
    int size = get_integer(GL_MAX_PIXEL_MAP_TABLE);
    float *map = calloc(size, sizeof *map);

    (void)state;
    assert_non_null(map);
    map[size - 1] = 0.25f;
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, size, map);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    bind_float_target(1, 1);
    glRectf(-1, -1, 1, 1);
    assert_true(red_at(0, 0) == 0.25f);
    free(map);
}

static void the_last_clip_plane_of_es1_cuts(void **state)
{
    GLenum last = GL_CLIP_PLANE0 + get_integer(GL_MAX_CLIP_PLANES) - 1;
    void (*clip_plane)(GLenum, const float *) =
        (void (*)(GLenum, const float *))eglGetProcAddress("glClipPlanef");

    (void)state;
    clip_plane(last, (float[]){ 1, 0, 0, 0 });
    glEnable(last);
    glVertexPointer(2, GL_FLOAT, 0, (float[]){ -1, -1, 3, -1, -1, 3 });
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_pixel(SURFACE_SIZE / 2 - 1, 0, 0);
    assert_pixel(SURFACE_SIZE / 2, 0, 0xffffffff);
}

/* The longest that a limit allows, which counts the final NUL. For the caller to free. */
static char *longest_text(GLenum limit)
{
    size_t size = get_integer(limit);
    char *text = calloc(size, 1);

    assert_non_null(text);
    return memset(text, 'x', size - 1);
}

static void the_log_keeps_the_most_messages_of_the_greatest_length(void **state)
{
    int count = get_integer(GL_MAX_DEBUG_LOGGED_MESSAGES),
        size = get_integer(GL_MAX_DEBUG_MESSAGE_LENGTH);
    char *sent = longest_text(GL_MAX_DEBUG_MESSAGE_LENGTH), *got = malloc(size);
    GLuint id;

    (void)state;
    glEnable(GL_DEBUG_OUTPUT);
    for (int i = 0; i < count; i++)
        glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, i,
                             GL_DEBUG_SEVERITY_HIGH, -1, sent);
    for (int i = 0; i < count; i++) {
        assert_int_equal(glGetDebugMessageLog(1, size, NULL, NULL, &id, NULL, NULL, got), 1);
        assert_int_equal(id, i);
        assert_string_equal(got, sent);
    }
    free(sent);
    free(got);
}

static void debug_groups_nest_to_their_depth(void **state)
{
    int depth = get_integer(GL_MAX_DEBUG_GROUP_STACK_DEPTH);

    (void)state;
    for (int i = 1; i < depth; i++)
        glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, i, -1, "group");
    for (; depth > 1; depth--, glPopDebugGroup())
        assert_int_equal(get_integer(GL_DEBUG_GROUP_STACK_DEPTH), depth);
}

static void the_longest_label_is_kept(void **state)
{
    int size = get_integer(GL_MAX_LABEL_LENGTH);
    char *sent = longest_text(GL_MAX_LABEL_LENGTH), *got = calloc(size, 1);
    GLuint texture = make_texture(GL_TEXTURE_2D);

    (void)state;
    glObjectLabel(GL_TEXTURE, texture, -1, sent);
    glGetObjectLabel(GL_TEXTURE, texture, size, NULL, got);
    assert_string_equal(got, sent);
    free(sent);
    free(got);
}

static void the_longest_wait_ends_with_its_fence(void **state)
{
    GLint64 longest;

    (void)state;
    glGetInteger64v(GL_MAX_SERVER_WAIT_TIMEOUT, &longest);
    glRectf(-1, -1, 1, 1);

    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    GLenum result = glClientWaitSync(fence, GL_SYNC_FLUSH_COMMANDS_BIT, longest);

    assert_true(result == GL_ALREADY_SIGNALED || result == GL_CONDITION_SATISFIED);
    glDeleteSync(fence);
}

int run_state_maxima(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_matrix_stack_gives_back_every_matrix),
        gl_test(the_attribute_stacks_give_back_every_value),
        gl_test(a_hit_records_every_name),
        gl_test(every_light_shines),
        gl_test(a_map_of_the_highest_order_is_evaluated),
        gl_test(the_deepest_list_is_called),
        gl_test(the_last_entry_of_the_longest_pixel_map_is_used),
        es1_test(the_last_clip_plane_of_es1_cuts),
        gl_test(the_log_keeps_the_most_messages_of_the_greatest_length),
        gl_test(debug_groups_nest_to_their_depth),
        gl_test(the_longest_label_is_kept),
        gl_test(the_longest_wait_ends_with_its_fence),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
