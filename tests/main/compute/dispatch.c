/* Dispatches: the numbering of invocations, shared memory, barriers and errors. */
#include <stdio.h>

#include "main/program/programs.h"

#define HEAD "#version 430\n layout(std430, binding = 0) buffer Words { uint words[]; };"

static const char counting_source[] =
    HEAD "layout(local_size_x = 1) in; void main() { atomicAdd(words[0], 1u); }";

/* The sizes fill a batch many times over, leave a gap in it, fill it, and span several. */
static const GLuint sizes[][3] = { { 1, 1, 1 }, { 3, 2, 1 }, { 8, 8, 1 },   { 5, 5, 3 },
                                   { 2, 8, 8 }, { 7, 5, 9 }, { 1, 1, 1024 } };

static GLuint use_with_size(const GLuint size[3], const char *rest)
{
    char source[1024];

    snprintf(source, sizeof source,
             HEAD "layout(local_size_x = %u, local_size_y = %u, local_size_z = %u) in;"
                  "const uint size = gl_WorkGroupSize.x * gl_WorkGroupSize.y * gl_WorkGroupSize.z;"
                  "uint number(uvec3 at, uvec3 sides) {"
                  "    return (at.z * sides.y + at.y) * sides.x + at.x; } %s",
             size[0], size[1], size[2], rest);
    return use_compute_shader(source);
}

static void assert_words_count_from(GLuint buffer, GLuint first, GLuint count)
{
    const GLuint *words = glMapNamedBuffer(buffer, GL_READ_ONLY);

    for (GLuint i = 0; i < count; i++)
        assert_int_equal(words[i], first + i);
    assert_int_equal(words[count], 0);
    glUnmapNamedBuffer(buffer);
}

static void every_invocation_runs_once_and_knows_its_place(void **state)
{
    static const GLuint grids[][3] = { { 1, 1, 1 }, { 131, 1, 1 }, { 1, 1, 67 }, { 5, 7, 3 } };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        GLuint program = use_with_size(
            sizes[i],
            "void main() { uvec3 own = gl_LocalInvocationID;"
            "uint at = number(gl_GlobalInvocationID, gl_NumWorkGroups * gl_WorkGroupSize);"
            "if (gl_GlobalInvocationID == gl_WorkGroupID * gl_WorkGroupSize + own &&"
            "    gl_LocalInvocationIndex == number(own, gl_WorkGroupSize))"
            "    atomicAdd(words[at], at + 1u); }");
        GLint reported[3];

        glGetProgramiv(program, GL_COMPUTE_WORK_GROUP_SIZE, reported);
        assert_memory_equal(reported, sizes[i], sizeof reported);
        for (size_t k = 0; k < COUNT_OF(grids); k++) {
            const GLuint *grid = grids[k];
            GLuint count = grid[0] * grid[1] * grid[2] * sizes[i][0] * sizes[i][1] * sizes[i][2];
            GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, count + 1, NULL);

            glDispatchCompute(grid[0], grid[1], grid[2]);
            assert_words_count_from(buffer, 1, count);
        }
    }
}

/* A value goes round its group, in as many turns as the group's number says, and comes back. */
static void each_group_has_clean_memory_and_barriers_of_its_own(void **state)
{
    enum { GROUPS = 150 };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        GLuint count = GROUPS * sizes[i][0] * sizes[i][1] * sizes[i][2];
        GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, count + 1, NULL);

        use_with_size(sizes[i],
                      "shared uint ring[size], arrivals; void main() {"
                      "uint own = gl_LocalInvocationIndex, turns = gl_WorkGroupID.x % 5u;"
                      "uint first = gl_WorkGroupID.x * size, held = first + own + ring[own];"
                      "atomicAdd(arrivals, 1u);"
                      "for (uint turn = 0u; turn < turns; turn++) {"
                      "    ring[own] = held; memoryBarrierShared(); barrier();"
                      "    held = ring[(own + 1u) % size]; barrier(); }"
                      "barrier(); words[first + (own + turns) % size] = held + arrivals / size; }");
        glDispatchCompute(GROUPS, 1, 1);
        assert_words_count_from(buffer, 1, count);
    }
}

static void counts_come_from_a_buffer(void **state)
{
    static const GLuint counts[] = { 9, 2, 3, 4, 0, 1, 1, 1 };
    GLuint total = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);

    (void)state;
    use_compute_shader(counting_source);
    glDispatchComputeIndirect(0);
    assert_gl_error(GL_INVALID_OPERATION);
    make_buffer(GL_DISPATCH_INDIRECT_BUFFER, sizeof counts, counts);
    glDispatchComputeIndirect(4);
    glDispatchComputeIndirect(8);
    glDispatchComputeIndirect(12);
    assert_gl_error(GL_NO_ERROR);
    glDispatchComputeIndirect(24);
    assert_gl_error(GL_INVALID_OPERATION);
    glDispatchComputeIndirect(2);
    assert_gl_error(GL_INVALID_VALUE);
    glDispatchComputeIndirect(-4);
    assert_gl_error(GL_INVALID_VALUE);
    glMapBuffer(GL_DISPATCH_INDIRECT_BUFFER, GL_READ_ONLY);
    glDispatchComputeIndirect(4);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(word_of(total, 0), 24);
}

static void an_indirect_count_above_its_limit_runs_nothing(void **state)
{
    static const GLuint counts[] = { 1, 65536, 1 };
    GLuint total = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);

    (void)state;
    use_compute_shader(counting_source);
    make_buffer(GL_DISPATCH_INDIRECT_BUFFER, sizeof counts, counts);
    glDispatchComputeIndirect(0);
    assert_int_equal(word_of(total, 0), 0);
}

static void a_refused_dispatch_runs_nothing(void **state)
{
    GLuint total = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);

    (void)state;
    glDispatchCompute(1, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    use_fragment_shader(color_fragment_source);
    glDispatchCompute(1, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    use_compute_shader(counting_source);
    glDispatchCompute(1u << 31, 1, 1);
    assert_gl_error(GL_INVALID_VALUE);
    glDispatchCompute(1, 1, 65536);
    assert_gl_error(GL_INVALID_VALUE);
    glMapNamedBuffer(total, GL_READ_ONLY);
    glDispatchCompute(1, 1, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    glUnmapNamedBuffer(total);
    assert_int_equal(word_of(total, 0), 0);
}

static void conditional_rendering_applies(void **state)
{
    GLuint total = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL), query;

    (void)state;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glEndQuery(GL_SAMPLES_PASSED);
    use_compute_shader(counting_source);
    glBeginConditionalRender(query, GL_QUERY_WAIT);
    glDispatchCompute(10, 1, 1);
    glEndConditionalRender();
    glBeginConditionalRender(query, GL_QUERY_WAIT_INVERTED);
    glDispatchCompute(3, 1, 1);
    glEndConditionalRender();
    assert_int_equal(word_of(total, 0), 3);
}

static void a_display_list_dispatches_with_the_fixed_state_of_its_call(void **state)
{
    GLuint total = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);

    (void)state;
    use_compute_shader("#version 430 compatibility\n layout(local_size_x = 1) in;"
                       "buffer Words { uint total; }; void main() {"
                       "total += uint(gl_ModelViewMatrix[3].x * gl_DepthRange.far); }");
    glNewList(1, GL_COMPILE);
    glDispatchCompute(1, 1, 1);
    glDispatchComputeIndirect(0);
    assert_gl_error(GL_INVALID_OPERATION);
    glEndList();
    glTranslatef(100, 0, 0);
    glCallList(1);
    glDepthRange(0, 0.25);
    glCallList(1);
    assert_int_equal(word_of(total, 0), 125);
}

/* Both shaders use unit 0, each with a texture of another kind. */
static void a_dispatch_samples_what_was_drawn_and_leaves_draws_alone(void **state)
{
    static const GLubyte green[] = { 0, 255, 0, 255 };
    GLuint words = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL), textures[2], framebuffer;
    GLuint pipeline;
    const char *const sources[] = {
        "#version 430\n layout(location = 0) out vec4 result; uniform sampler1D image;"
        "void main() { result = texelFetch(image, 0, 0); }",
        HEAD "layout(local_size_x = 1) in; uniform sampler2D image;"
             "void main() { words[0] = packUnorm4x8(texture(image, vec2(0.5))); }",
    };

    (void)state;
    glCreateTextures(GL_TEXTURE_1D, 1, &textures[0]);
    glTextureStorage1D(textures[0], 1, GL_RGBA8, 1);
    glTextureSubImage1D(textures[0], 0, 0, 1, GL_RGBA, GL_UNSIGNED_BYTE, green);
    glCreateTextures(GL_TEXTURE_2D, 1, &textures[1]);
    glTextureStorage2D(textures[1], 1, GL_RGBA8, 1, 1);
    glBindTextureUnit(0, textures[0]);
    glBindTextureUnit(0, textures[1]);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, textures[1], 0);
    glGenProgramPipelines(1, &pipeline);
    glBindProgramPipeline(pipeline);
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT,
                       glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &sources[0]));
    glUseProgramStages(pipeline, GL_COMPUTE_SHADER_BIT,
                       glCreateShaderProgramv(GL_COMPUTE_SHADER, 1, &sources[1]));
    glRecti(-1, -1, 1, 1);
    glDispatchCompute(1, 1, 1);
    assert_int_equal(word_of(words, 0), 0xff00ff00);
    glClear(GL_COLOR_BUFFER_BIT);
    glRecti(-1, -1, 1, 1);
    assert_pixel(0, 0, 0x00ff00ff);
}

static void the_rules_of_the_stage_are_enforced(void **state)
{
    (void)state;
    assert_compute_refused("#version 430\n void main() {}", "local_size_x");
    assert_compute_refused("#version 430\n layout(local_size_x = 33, local_size_y = 32) in;",
                           "invocations of a work group");
    assert_compute_refused("#version 430\n const uvec3 early = gl_WorkGroupSize;", "before");
    assert_compute_refused("#version 430\n layout(local_size_x = 1) in;"
                           "shared vec4 all[4096]; shared bool more; void main() {}",
                           "shared memory");
}

static void es_has_the_stage_too(void **state)
{
    GLuint total = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);

    (void)state;
    use_compute_shader("#version 310 es\n layout(local_size_y = 3) in; buffer B { uint total; };"
                       "void main() { atomicAdd(total, 1u); }");
    glDispatchCompute(2, 1, 5);
    glMemoryBarrier(GL_QUERY_BUFFER_BARRIER_BIT);
    assert_gl_error(GL_INVALID_VALUE);
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    assert_int_equal(word_of(total, 0), 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(every_invocation_runs_once_and_knows_its_place),
        core_test(each_group_has_clean_memory_and_barriers_of_its_own),
        core_test(counts_come_from_a_buffer),
        core_test(an_indirect_count_above_its_limit_runs_nothing),
        core_test(a_refused_dispatch_runs_nothing),
        core_test(conditional_rendering_applies),
        gl_test(a_display_list_dispatches_with_the_fixed_state_of_its_call),
        gl_test(a_dispatch_samples_what_was_drawn_and_leaves_draws_alone),
        core_test(the_rules_of_the_stage_are_enforced),
        es_test(es_has_the_stage_too),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
