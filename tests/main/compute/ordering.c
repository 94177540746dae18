/*
 * Fragments write memory after their draw has returned. Whatever reads or writes it next must see
 * that, and each fragment must run once. Only the tests that say so use a barrier.
 */

#include "main/program/programs.h"

enum { SIDE = 200, PIXELS = SIDE * SIDE, WORDS = 8, GREEN = 0x00ff00ff };

#define HEAD                                                                                       \
    "#version 430\n layout(std430, binding = 0) buffer Words { uint words[]; }; out vec4 result;"

/* Of several tiles, so that the order of tiles can show. */
static void bind_target(int samples)
{
    GLuint framebuffer, renderbuffers[2];

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glCreateRenderbuffers(2, renderbuffers);
    for (int i = 0; i < 2; i++) {
        glNamedRenderbufferStorageMultisample(renderbuffers[i], samples,
                                              i ? GL_DEPTH24_STENCIL8 : GL_RGBA8, SIDE, SIDE);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                                  i ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                  GL_RENDERBUFFER, renderbuffers[i]);
    }
    glViewport(0, 0, SIDE, SIDE);
}

/* The last pixel writes 3, 1, 0, 0, 1, 2 over nines, and the rest stays. That is still queued. */
static GLuint queue_write(void)
{
    static const GLuint nines[WORDS] = { 9, 9, 9, 9, 9, 9, 9, 9 };
    GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, WORDS, nines);

    bind_target(0);
    use_fragment_shader(HEAD "void main() { result = vec4(0);"
                             "if (gl_FragCoord.xy == vec2(199.5)) for (int i = 0; i < 6; i++)"
                             "    words[i] = uint[](3u, 1u, 0u, 0u, 1u, 2u)[i]; }");
    cover_surface();
    return buffer;
}

static void assert_draws_green(const char *vertex, const char *fragment, void (*draw)(void))
{
    GLuint program = assemble_program(vertex, NULL, fragment);

    link_program(program);
    glUseProgram(program);
    draw();
    assert_pixel(0, 0, GREEN);
}

static const char green_source[] =
    "#version 330\n out vec4 result; void main() { result = vec4(0, 1, 0, 1); }";

static void reading_and_mapping_wait(void **state)
{
    GLuint word;

    (void)state;
    glGetNamedBufferSubData(queue_write(), 0, sizeof word, &word);
    assert_int_equal(word, 3);
    assert_int_equal(*(GLuint *)glMapNamedBuffer(queue_write(), GL_READ_ONLY), 3);
    assert_int_equal(*(GLuint *)glMapNamedBuffer(queue_write(), GL_READ_WRITE), 3);
}

static void a_partial_update_loses_no_write(void **state)
{
    GLuint buffer = queue_write(), other = make_buffer(GL_COPY_READ_BUFFER, 4, &(GLuint){ 7 });

    (void)state;
    glNamedBufferSubData(buffer, 4, 4, &(GLuint){ 7 });
    assert_int_equal(word_of(buffer, 0) + 10 * word_of(buffer, 1), 73);
    buffer = queue_write();
    glCopyNamedBufferSubData(other, buffer, 0, 4, 4);
    assert_int_equal(word_of(buffer, 0) + 10 * word_of(buffer, 1), 73);
    glCopyNamedBufferSubData(queue_write(), other, 0, 0, 4);
    assert_int_equal(word_of(other, 0), 3);
}

static void new_contents_are_not_overwritten_later(void **state)
{
    static const GLuint sevens[WORDS] = { 7, 7, 7, 7, 7, 7, 7, 7 };
    GLuint specified = queue_write();

    (void)state;
    glNamedBufferData(specified, sizeof sevens, sevens, GL_STREAM_DRAW);

    GLuint updated = queue_write();

    glNamedBufferSubData(updated, 0, sizeof sevens, sevens);
    glFinish();
    assert_int_equal(word_of(specified, 0), 7);
    assert_int_equal(word_of(updated, 0), 7);
}

static void a_fence_covers_a_persistent_mapping(void **state)
{
    enum { ACCESS = GL_MAP_READ_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT };
    GLuint buffer;

    (void)state;
    queue_write();
    glCreateBuffers(1, &buffer);
    glNamedBufferStorage(buffer, sizeof(GLuint[WORDS]), NULL, ACCESS);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffer);

    const GLuint *words = glMapNamedBufferRange(buffer, 0, sizeof(GLuint[WORDS]), ACCESS);

    cover_surface();
    glClientWaitSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), 0, UINT64_MAX);
    assert_int_equal(words[0], 3);
}

static void draw_triangle(void)
{
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void draw_indexed(void)
{
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (void *)sizeof(GLuint[3]));
}

static void draw_indirect(void)
{
    glDrawArraysIndirect(GL_TRIANGLES, NULL);
}

static void vertices_indices_and_arguments_wait(void **state)
{
    (void)state;
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, queue_write());
    assert_draws_green(covering_vertex_source, green_source, draw_indexed);
    glBindBuffer(GL_DRAW_INDIRECT_BUFFER, queue_write());
    assert_draws_green(covering_vertex_source, green_source, draw_indirect);
    glBindBuffer(GL_ARRAY_BUFFER, queue_write());
    glVertexAttribIPointer(0, 1, GL_INT, 0, (void *)sizeof(GLuint[3]));
    glEnableVertexAttribArray(0);
    assert_draws_green("#version 330\n layout(location = 0) in int i;"
                       "void main() { gl_Position = vec4(ivec2(i & 1, i >> 1) * 4 - 1, 0, 1); }",
                       green_source, draw_triangle);
}

static void later_fragments_wait_to_read(void **state)
{
    GLuint texture;

    (void)state;
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, queue_write());
    assert_draws_green(covering_vertex_source,
                       HEAD
                       "uniform U { uint n; }; void main() { result = vec4(0, n == 3u, 0, 1); }",
                       draw_triangle);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_BUFFER, texture);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_R32UI, queue_write());
    assert_draws_green(covering_vertex_source,
                       HEAD
                       "uniform usamplerBuffer texels;"
                       "void main() { result = vec4(0, texelFetch(texels, 0).r == 3u, 0, 1); }",
                       draw_triangle);
    queue_write();
    assert_draws_green(covering_vertex_source,
                       HEAD "void main() { result = vec4(0, words[0] == 3u, 0, 1); }",
                       draw_triangle);
}

static void a_dispatch_waits_for_fragments(void **state)
{
    GLuint buffer = queue_write();

    (void)state;
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    use_compute_shader("#version 430\n layout(local_size_x = 1) in; uniform U { uint n; };"
                       "buffer B { uint sum; }; void main() { atomicAdd(sum, n); }");
    glDispatchCompute(1, 1, 1);
    assert_int_equal(word_of(buffer, 0), 6);
}

/* The first pixel writes, and the last one reads. */
static void a_write_waits_for_earlier_reads(void **state)
{
    (void)state;
    bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);
    bind_target(0);
    use_fragment_shader(HEAD "void main() { result = vec4(0, words[0] == 0u, 0, 1); }");
    cover_surface();
    use_fragment_shader(HEAD "void main() { words[0] = 1u; discard; }");
    cover_surface();
    assert_pixel(SIDE - 1, SIDE - 1, GREEN);
}

static void a_barrier_orders_draws_that_both_write(void **state)
{
    (void)state;
    queue_write();
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
    assert_draws_green(covering_vertex_source,
                       HEAD "void main() { result = vec4(0, atomicOr(words[0], 0u) == 3u, 0, 1); }",
                       draw_triangle);
    glMemoryBarrier(0x10);
    assert_gl_error(GL_INVALID_VALUE);
}

/* The points are small enough to share a batch, where they would all read the same old value. */
static void a_barrier_by_region_orders_the_fragments_of_a_pixel(void **state)
{
    GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);
    GLuint program =
        assemble_program("#version 330\n void main() { gl_Position = vec4(0.1, 0.1, 0, 1); }", NULL,
                         HEAD "void main() { words[0]++; }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    for (int i = 0; i < 5; i++) {
        glDrawArrays(GL_POINTS, 0, 1);
        glMemoryBarrierByRegion(GL_SHADER_STORAGE_BARRIER_BIT);
    }
    assert_int_equal(word_of(buffer, 0), 5);
    glMemoryBarrierByRegion(GL_COMMAND_BARRIER_BIT);
    assert_gl_error(GL_INVALID_VALUE);
}

/* It is drawn over, cleared and invalidated afterwards, none of which may drop it. */
static void assert_runs_once_for_each_pixel(void)
{
    GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);

    use_fragment_shader(HEAD "void main() { atomicAdd(words[0], 1u); result = vec4(1); }");
    cover_surface();
    use_fragment_shader(green_source);
    cover_surface();
    glClear(GL_COLOR_BUFFER_BIT);
    glInvalidateFramebuffer(GL_FRAMEBUFFER, 1, &(GLenum){ GL_COLOR_ATTACHMENT0 });
    assert_int_equal(word_of(buffer, 0), PIXELS);
}

static void no_short_cut_skips_a_fragment_that_writes(void **state)
{
    (void)state;
    for (int samples = 0; samples <= 4; samples += 4) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        bind_target(samples);
        assert_runs_once_for_each_pixel();
        glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
        assert_runs_once_for_each_pixel();
        glEnable(GL_DEPTH_TEST);
        glClearDepth(0);
        glClear(GL_DEPTH_BUFFER_BIT);
        assert_runs_once_for_each_pixel();
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_NEVER, 0, 0);
        assert_runs_once_for_each_pixel();
        glPopAttrib();
    }
}

static void helpers_and_discarded_fragments_write_nothing(void **state)
{
    GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 2, NULL);

    (void)state;
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 1, 5, 3);
    use_fragment_shader(HEAD "void main() { atomicAdd(words[0], uint(dFdx(gl_FragCoord.x)));"
                             "if (gl_FragCoord.x < 2.0) discard; atomicAdd(words[1], 1u); }");
    cover_surface();
    assert_int_equal(word_of(buffer, 0), 15);
    assert_int_equal(word_of(buffer, 1), 12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(reading_and_mapping_wait),
        gl_test(a_partial_update_loses_no_write),
        gl_test(new_contents_are_not_overwritten_later),
        gl_test(a_fence_covers_a_persistent_mapping),
        gl_test(vertices_indices_and_arguments_wait),
        gl_test(later_fragments_wait_to_read),
        gl_test(a_dispatch_waits_for_fragments),
        gl_test(a_write_waits_for_earlier_reads),
        gl_test(a_barrier_orders_draws_that_both_write),
        gl_test(a_barrier_by_region_orders_the_fragments_of_a_pixel),
        gl_test(no_short_cut_skips_a_fragment_that_writes),
        gl_test(helpers_and_discarded_fragments_write_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
