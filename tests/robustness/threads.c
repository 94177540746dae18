/* Many threads in one share group. These tests say most under ThreadSanitizer. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "main/texture/helpers.h"
#include "robustness/workload.h"

enum { THREADS = 8, ROUNDS = 24, SMALL_STACK = 256 << 10, SIZE = 128 };

static struct {
    EGLContext context;
    GLuint program, buffer;
    _Atomic GLuint textures[THREADS];
    pthread_barrier_t barrier;
    void (*round)(unsigned thread, unsigned number);
} group;

static void *run_rounds(void *argument)
{
    unsigned thread = *(const unsigned *)argument;

    enter_new_context(group.context);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    for (unsigned number = 0; number < ROUNDS; number++)
        group.round(thread, number);
    leave_context();
    return NULL;
}

static void run_on_all_threads(void (*round)(unsigned thread, unsigned number))
{
    pthread_t threads[THREADS];
    unsigned numbers[THREADS];
    pthread_attr_t attributes;

    group.context = eglGetCurrentContext();
    group.round = round;
    pthread_barrier_init(&group.barrier, NULL, THREADS);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SMALL_STACK);
    for (unsigned i = 0; i < THREADS; i++) {
        numbers[i] = i;
        assert_int_equal(pthread_create(&threads[i], &attributes, run_rounds, &numbers[i]), 0);
    }
    for (unsigned i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    pthread_attr_destroy(&attributes);
    pthread_barrier_destroy(&group.barrier);
}

static void use_own_objects(unsigned thread, unsigned number)
{
    stream_round(thread * ROUNDS + number + thread);
}

static void each_thread_uploads_draws_and_deletes(void **state)
{
    (void)state;
    run_on_all_threads(use_own_objects);
}

static void use_neighbours_texture(unsigned thread, unsigned number)
{
    unsigned neighbour = (thread + 1) % THREADS;
    GLuint own = new_texture(GL_TEXTURE_2D);

    upload_solid_blocks(SIZE, thread + number);
    glFinish();
    group.textures[thread] = own;
    pthread_barrier_wait(&group.barrier);

    glBindTexture(GL_TEXTURE_2D, group.textures[neighbour]);
    glUseProgram(group.program);
    pthread_barrier_wait(&group.barrier);

    glDeleteTextures(1, &own);
    cover_surface();
    assert_pixel(100, 100, solid_color(neighbour + number));
}

static void a_bound_texture_outlives_deletion_by_another_thread(void **state)
{
    (void)state;
    group.program = use_texture_program(0);
    run_on_all_threads(use_neighbours_texture);
}

/* Every upload has full red, so whichever ones a draw sees, so has its picture. */
static void replace_what_others_draw(unsigned thread, unsigned number)
{
    static const GLfloat corners[] = { -1, -1, 3, -1, -1, 3 };
    uint8_t pixel[4];

    glBindTexture(GL_TEXTURE_2D, group.textures[0]);
    glBindBuffer(GL_ARRAY_BUFFER, group.buffer);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_TEXTURE_2D);
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glFlush();
    upload_solid_blocks(4 + (int)(thread * 29 + number * 7) % SIZE, number * 2 + 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STREAM_DRAW);
    glReadPixels(100, 100, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    assert_int_equal(pixel[0], 255);
}

static void storage_may_be_replaced_while_others_draw_from_it(void **state)
{
    static const GLfloat corners[] = { -1, -1, 3, -1, -1, 3 };

    (void)state;
    group.textures[0] = new_texture(GL_TEXTURE_2D);
    upload_solid_blocks(SIZE, 1);
    group.buffer = new_buffer(GL_ARRAY_BUFFER, sizeof corners, corners);
    run_on_all_threads(replace_what_others_draw);
}

static void use_short_lived_context(unsigned thread, unsigned number)
{
    leave_context();
    enter_new_context(number % 2 ? group.context : EGL_NO_CONTEXT);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    stream_round(thread + number);
}

static void contexts_come_and_go_while_others_draw(void **state)
{
    (void)state;
    run_on_all_threads(use_short_lived_context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_thread_uploads_draws_and_deletes),
        gl_test(a_bound_texture_outlives_deletion_by_another_thread),
        gl_test(storage_may_be_replaced_while_others_draw_from_it),
        gl_test(contexts_come_and_go_while_others_draw),
    };

    /* cmocka cannot jump out of a thread that it did not start. */
    setenv("CMOCKA_TEST_ABORT", "1", 1);
    setenv("TESSERA_THREADS", "4", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
