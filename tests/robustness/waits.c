/*
 * No wait for rendering holds the share group. A draw reads a protected page, and the fault handler
 * keeps it from ending until a second context has had its turn.
 */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "main/texture/helpers.h"
#include "robustness/child.h"
#include "robustness/workload.h"

/* Images of this size have mappings of their own, so using one that was freed is a fault. */
enum { SIZE = 256, PAGE = 1 << 16, PATIENCE = 30, GREEN = 0x00ff00ff };

static struct {
    pthread_t thread;
    EGLContext context;
    GLuint target, framebuffer, buffer, program, vertices, query;
    uint8_t *page;
} drawer;

static atomic_bool drawer_is_stuck, may_go_on;
static pthread_barrier_t is_ready;

/* A thread that waits for a scene takes part in it, so the drawer gets here from within its wait.
 */
static void hold_up_rendering(int number)
{
    (void)number;
    if (pthread_equal(pthread_self(), drawer.thread))
        drawer_is_stuck = true;
    while (!may_go_on)
        usleep(100);
    if (mprotect(drawer.page, PAGE, PROT_READ | PROT_WRITE) != 0)
        abort();
}

static void bind_texture_target(void)
{
    drawer.target = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGenFramebuffers(1, &drawer.framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, drawer.framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, drawer.target, 0);
    glViewport(0, 0, SIZE, SIZE);
}

static void bind_protected_texels(void)
{
    enum { ACCESS = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT, BYTES = 16 * PAGE };

    glCreateBuffers(1, &drawer.buffer);
    glNamedBufferStorage(drawer.buffer, BYTES, NULL, ACCESS | GL_DYNAMIC_STORAGE_BIT);
    new_texture(GL_TEXTURE_BUFFER);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA8, drawer.buffer);

    uint8_t *bytes = glMapNamedBufferRange(drawer.buffer, 0, BYTES, ACCESS);
    size_t offset = PAGE + -(uintptr_t)bytes % PAGE;

    drawer.page = bytes + offset;
    glUnmapNamedBuffer(drawer.buffer);
    glUniform1i(glGetUniformLocation(drawer.program, "first"), (GLint)offset / 4);
    assert_int_equal(mprotect(drawer.page, PAGE, PROT_NONE), 0);
}

static void prepare_draw(void)
{
    static const float corners[SIZE * SIZE] = { -1, -1, 3, -1, -1, 3 };

    bind_texture_target();
    drawer.program = assemble_program(
        "#version 330\n layout(location = 0) in vec4 p; void main() { gl_Position = p; }", NULL,
        "#version 330\n uniform samplerBuffer texels; uniform int first; out vec4 result;"
        "void main() { result = vec4(0, 1, 0, 1) +"
        "  texelFetch(texels, first + int(gl_FragCoord.x)); }");
    link_program(drawer.program);
    glUseProgram(drawer.program);
    drawer.vertices = make_buffer(GL_ARRAY_BUFFER, sizeof corners, corners);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    bind_protected_texels();
}

static void queue_draw(void)
{
    glGenQueries(1, &drawer.query);
    glBeginQuery(GL_SAMPLES_PASSED, drawer.query);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndQuery(GL_SAMPLES_PASSED);
}

/* What the drawer does next */

static void read_pixels(void)
{
    assert_pixel(SIZE - 1, SIZE - 1, GREEN);
}

static void get_texture(void)
{
    static uint32_t texels[SIZE * SIZE];

    glGetTextureImage(drawer.target, 0, GL_RGBA, GL_UNSIGNED_BYTE, sizeof texels, texels);
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        assert_int_equal(texels[i], __builtin_bswap32(GREEN));
}

static void update_texture(void)
{
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
}

static void map_buffer(void)
{
    assert_non_null(glMapNamedBufferRange(drawer.buffer, 0, 4, GL_MAP_WRITE_BIT));
}

static void update_buffer(void)
{
    glNamedBufferSubData(drawer.buffer, 0, 4, "abcd");
}

static void copy_to_texture(void)
{
    new_texture(GL_TEXTURE_2D);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, SIZE, SIZE, 0);
}

static void generate_mipmap(void)
{
    glGenerateTextureMipmap(drawer.target);
}

static void blit(void)
{
    glBlitNamedFramebuffer(drawer.framebuffer, bind_new_target(SIZE, SIZE), 0, 0, SIZE, SIZE, 0, 0,
                           SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    read_pixels();
}

static void get_query(void)
{
    GLint samples = 0;

    glGetQueryObjectiv(drawer.query, GL_QUERY_RESULT, &samples);
    assert_int_equal(samples, SIZE * SIZE);
}

static void take_timestamp(void)
{
    GLuint query;

    glGenQueries(1, &query);
    glQueryCounter(query, GL_TIMESTAMP);
}

static void wait_for_sync(void)
{
    glClientWaitSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), 0, UINT64_MAX);
}

/* A draw to a new target starts the queued scene, after waiting for the one before that. */
static void fill_the_queue(void)
{
    while (!may_go_on) {
        bind_new_target(SIZE, SIZE);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    read_pixels();
}

/* The draw that waited keeps its old inputs, and the next one has the new. */
static void draw_with_replaced_inputs(void)
{
    fill_the_queue();
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_pixel(1, 1, 0);
}

static void copy_within_a_list(void)
{
    glNewList(1, GL_COMPILE);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, 1, 1);
    glEndList();
    glCallList(1);
}

static void dispatch(void)
{
    GLuint program = use_compute_shader(
        "#version 430\n layout(local_size_x = 1) in; uniform int first, count = 1;"
        "layout(std430) buffer B { int words[]; };"
        "void main() { for (int i = 0; i < count; i++) words[first + i] = 1; }");
    GLint first;

    glGetUniformiv(drawer.program, glGetUniformLocation(drawer.program, "first"), &first);
    glUniform1i(glGetUniformLocation(program, "first"), first);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, drawer.buffer);
    drawer.program = program;
    glDispatchCompute(1, 1, 1);
}

/* What the second context does meanwhile */

static void fill_own_buffer(void)
{
    static const uint8_t bytes[32];

    make_buffer(GL_ARRAY_BUFFER, sizeof bytes, bytes);
}

static void shrink_target(void)
{
    glBindTexture(GL_TEXTURE_2D, drawer.target);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, NULL);
}

static void replace_inputs(void)
{
    glNamedBufferData(drawer.vertices, 1, NULL, GL_STATIC_DRAW);
    link_program(drawer.program);
}

static void delete_everything(void)
{
    glDeleteTextures(1, &drawer.target);
    glDeleteBuffers(1, &drawer.buffer);
    glDeleteProgram(drawer.program);
}

static void *let_go_soon(void *unused)
{
    usleep(50000);
    may_go_on = true;
    return unused;
}

static void wait_to_shrink_target(void)
{
    pthread_t thread;

    assert_int_equal(pthread_create(&thread, NULL, let_go_soon, NULL), 0);
    shrink_target();
    assert_true(may_go_on);
    pthread_join(thread, NULL);
}

struct trial {
    const char *name;
    void (*wait)(void);
    void (*meanwhile)(void);
};

static void *run_second_context(void *argument)
{
    const struct trial *trial = argument;

    enter_new_context(drawer.context);
    pthread_barrier_wait(&is_ready);
    while (!drawer_is_stuck)
        usleep(100);
    trial->meanwhile();
    may_go_on = true;
    leave_context();
    return NULL;
}

static void run_trial(void *argument)
{
    const struct trial *trial = argument;
    pthread_t thread;

    drawer.thread = pthread_self();
    drawer.context = enter_new_context(EGL_NO_CONTEXT);
    sigaction(SIGSEGV, &(struct sigaction){ .sa_handler = hold_up_rendering }, NULL);
    pthread_barrier_init(&is_ready, NULL, 2);
    assert_int_equal(pthread_create(&thread, NULL, run_second_context, argument), 0);
    pthread_barrier_wait(&is_ready);
    prepare_draw();
    /* A dispatch is to be held up by its own access. */
    if (trial->wait != dispatch)
        queue_draw();
    trial->wait();
    assert_true(may_go_on);
    pthread_join(thread, NULL);
    if (eglGetCurrentContext())
        assert_gl_error(GL_NO_ERROR);
}

static void with_and_without_workers(void **state)
{
    setenv("TESSERA_THREADS", "2", 1);
    assert_true(child_succeeds(run_trial, *state, PATIENCE));
    setenv("TESSERA_THREADS", "1", 1);
    assert_true(child_succeeds(run_trial, *state, PATIENCE));
}

#define TRIAL(wait, meanwhile) #wait " beside " #meanwhile, wait, meanwhile

int main(void)
{
    static struct trial trials[] = {
        { TRIAL(read_pixels, fill_own_buffer) },
        { TRIAL(get_texture, fill_own_buffer) },
        { TRIAL(update_texture, fill_own_buffer) },
        { TRIAL(map_buffer, fill_own_buffer) },
        { TRIAL(update_buffer, fill_own_buffer) },
        { TRIAL(copy_to_texture, fill_own_buffer) },
        { TRIAL(generate_mipmap, fill_own_buffer) },
        { TRIAL(blit, fill_own_buffer) },
        { TRIAL(get_query, fill_own_buffer) },
        { TRIAL(take_timestamp, fill_own_buffer) },
        { TRIAL(wait_for_sync, fill_own_buffer) },
        { TRIAL(fill_the_queue, fill_own_buffer) },
        { TRIAL(copy_within_a_list, fill_own_buffer) },
        { TRIAL(glFinish, fill_own_buffer) },
        { TRIAL(leave_context, fill_own_buffer) },
        { TRIAL(dispatch, fill_own_buffer) },
        { TRIAL(dispatch, delete_everything) },
        { TRIAL(read_pixels, shrink_target) },
        { TRIAL(blit, shrink_target) },
        { TRIAL(draw_with_replaced_inputs, replace_inputs) },
        { TRIAL(get_texture, delete_everything) },
        { TRIAL(update_buffer, delete_everything) },
        { TRIAL(get_texture, wait_to_shrink_target) },
        { TRIAL(generate_mipmap, wait_to_shrink_target) },
    };
    struct CMUnitTest tests[COUNT_OF(trials)];

    for (size_t i = 0; i < COUNT_OF(trials); i++)
        tests[i] = (struct CMUnitTest){ .name = trials[i].name,
                                        .test_func = with_and_without_workers,
                                        .initial_state = &trials[i] };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
