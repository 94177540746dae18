/* Queries, conditional rendering and sync objects. */
#include "main/program/programs.h"

static void use_green(void)
{
    glUniform4f(glGetUniformLocation(use_fragment_shader(color_fragment_source), "color"), 0, 1, 0,
                1);
}

/* Measures a draw that touches `side` by `side` pixels, and changes none. */
static GLuint measure_square(GLenum target, int side)
{
    GLuint query;

    glGenQueries(1, &query);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, side, side);
    glColorMask(false, false, false, false);
    glBeginQuery(target, query);
    cover_surface();
    glEndQuery(target);
    glColorMask(true, true, true, true);
    glDisable(GL_SCISSOR_TEST);
    return query;
}

static GLuint64 result_of(GLuint query)
{
    GLuint64 result = UINT64_MAX;

    glGetQueryObjectui64v(query, GL_QUERY_RESULT, &result);
    return result;
}

static void each_query_counts_its_own_samples(void **state)
{
    (void)state;
    use_green();

    GLuint small = measure_square(GL_SAMPLES_PASSED, 3);
    GLuint large = measure_square(GL_SAMPLES_PASSED, 40);
    GLuint any = measure_square(GL_ANY_SAMPLES_PASSED, 9);

    cover_surface();
    assert_int_equal(result_of(large), 1600);
    assert_int_equal(result_of(small), 9);
    assert_int_equal(result_of(any), GL_TRUE);
}

static void polling_alone_brings_the_result(void **state)
{
    (void)state;
    use_green();

    GLuint query = measure_square(GL_SAMPLES_PASSED, 7), available = GL_FALSE;

    while (!available) {
        glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, &available);
        assert_gl_error(GL_NO_ERROR);
    }
    assert_int_equal(result_of(query), 49);
}

static void results_become_available_in_order(void **state)
{
    (void)state;
    use_green();

    GLuint busy = measure_square(GL_SAMPLES_PASSED, SURFACE_SIZE), empty, available = GL_FALSE;

    glGenQueries(1, &empty);
    glBeginQuery(GL_SAMPLES_PASSED, empty);
    glEndQuery(GL_SAMPLES_PASSED);
    assert_int_equal(result_of(empty), 0);
    glGetQueryObjectuiv(busy, GL_QUERY_RESULT_AVAILABLE, &available);
    assert_true(available);
}

static void a_deleted_query_stays_active(void **state)
{
    GLuint query;

    (void)state;
    glGenQueries(1, &query);
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
    glDeleteQueries(1, &query);
    assert_false(glIsQuery(query));
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    assert_gl_error(GL_NO_ERROR);
}

static void a_query_keeps_its_target_and_its_slot(void **state)
{
    GLuint queries[2];
    GLint current;

    (void)state;
    glGenQueries(2, queries);
    assert_false(glIsQuery(queries[0]));
    glBeginQuery(GL_SAMPLES_PASSED, queries[1] + 1);
    assert_gl_error(GL_INVALID_OPERATION);
    glBeginQuery(GL_SAMPLES_PASSED, queries[0]);
    glBeginQuery(GL_ANY_SAMPLES_PASSED, queries[1]);
    assert_gl_error(GL_INVALID_OPERATION);
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    assert_gl_error(GL_INVALID_OPERATION);
    result_of(queries[0]);
    assert_gl_error(GL_INVALID_OPERATION);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &current);
    assert_int_equal(current, queries[0]);
    glEndQuery(GL_SAMPLES_PASSED);
    assert_gl_error(GL_NO_ERROR);
    glBeginQuery(GL_TIME_ELAPSED, queries[0]);
    assert_gl_error(GL_INVALID_OPERATION);
    glBeginQuery(GL_TIMESTAMP, queries[1]);
    assert_gl_error(GL_INVALID_ENUM);
}

static void elapsed_time_lies_between_two_timestamps(void **state)
{
    GLuint stamps[2];
    GLint64 now;

    (void)state;
    use_green();
    glCreateQueries(GL_TIMESTAMP, 2, stamps);
    glQueryCounter(stamps[0], GL_TIMESTAMP);

    GLuint elapsed = measure_square(GL_TIME_ELAPSED, SURFACE_SIZE);

    glQueryCounter(stamps[1], GL_TIMESTAMP);
    glGetInteger64v(GL_TIMESTAMP, &now);
    assert_in_range(result_of(stamps[1]), result_of(stamps[0]), now);
    assert_in_range(result_of(elapsed), 1, result_of(stamps[1]) - result_of(stamps[0]));
}

static void an_empty_query_skips_drawing_and_clearing(void **state)
{
    (void)state;
    use_green();
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glClearColor(0, 0, 1, 1);
    glBeginConditionalRender(measure_square(GL_SAMPLES_PASSED, 0), GL_QUERY_WAIT);
    cover_surface();
    glClear(GL_COLOR_BUFFER_BIT);
    glEndConditionalRender();
    assert_pixel(4, 4, 0xff0000ff);

    glBeginConditionalRender(measure_square(GL_SAMPLES_PASSED, 1), GL_QUERY_BY_REGION_WAIT);
    cover_surface();
    glEndConditionalRender();
    assert_pixel(4, 4, 0x00ff00ff);
    glEndConditionalRender();
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_fence_signals_once_the_work_is_done(void **state)
{
    GLint status;

    (void)state;
    use_green();

    GLuint query = measure_square(GL_SAMPLES_PASSED, SURFACE_SIZE), available;
    GLsync sync = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);

    glWaitSync(sync, 0, GL_TIMEOUT_IGNORED);
    assert_int_equal(glClientWaitSync(sync, 0, 0), GL_ALREADY_SIGNALED);
    glGetSynciv(sync, GL_SYNC_STATUS, 1, NULL, &status);
    assert_int_equal(status, GL_SIGNALED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, &available);
    assert_true(available);
    glDeleteSync(sync);
    assert_false(glIsSync(sync));
}

static void a_stray_pointer_is_no_sync_object(void **state)
{
    GLsync stray = (GLsync)state;

    assert_int_equal(glClientWaitSync(stray, 0, 0), GL_WAIT_FAILED);
    assert_gl_error(GL_INVALID_VALUE);
    glDeleteSync(stray);
    assert_gl_error(GL_INVALID_VALUE);
    assert_null(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 1));
    assert_gl_error(GL_INVALID_VALUE);
    glDeleteSync(NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(each_query_counts_its_own_samples),
        core_test(polling_alone_brings_the_result),
        core_test(results_become_available_in_order),
        es_test(a_deleted_query_stays_active),
        core_test(a_query_keeps_its_target_and_its_slot),
        core_test(elapsed_time_lies_between_two_timestamps),
        core_test(an_empty_query_skips_drawing_and_clearing),
        core_test(a_fence_signals_once_the_work_is_done),
        es_test(a_stray_pointer_is_no_sync_object),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
