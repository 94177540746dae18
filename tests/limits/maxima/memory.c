/* The most that shaders may write: storage blocks, atomic counters and work groups. */
#include "limits/maxima/maxima.h"

#define COMPUTE_HEAD "#version 430\n layout(std430, binding = 0) buffer Words { uint words[]; };"

#define STAGE(name, text)                                                                          \
    {                                                                                              \
        GL_##name##_SHADER, GL_MAX_##name##_SHADER_STORAGE_BLOCKS,                                 \
            GL_MAX_##name##_ATOMIC_COUNTER_BUFFERS, GL_MAX_##name##_ATOMIC_COUNTERS, text          \
    }

/* Between them they draw one point. Each calls work(). */
static const struct stage {
    GLenum type, blocks, counter_buffers, counters;
    const char *text;
} stages[] = {
    STAGE(VERTEX, "void main() { work(); }"),
    STAGE(TESS_CONTROL, "layout(vertices = 1) out; void main() { work();"
                        "gl_TessLevelOuter[0] = gl_TessLevelOuter[1] = 1.0; }"),
    STAGE(TESS_EVALUATION,
          "layout(isolines) in; void main() { if (gl_TessCoord.x == 0.0) work(); }"),
    STAGE(GEOMETRY, "layout(lines) in; layout(points, max_vertices = 1) out;"
                    "void main() { work(); gl_Position = vec4(0, 0, 0, 1); EmitVertex(); }"),
    STAGE(FRAGMENT, "void main() { work(); }"),
    STAGE(COMPUTE, "layout(local_size_x = 1) in; void main() { work(); }"),
};

/* `define` writes work() for a stage whose bindings start at `first`, and returns their number. */
static int run_every_stage(int (*define)(struct text *text, const struct stage *stage, int first))
{
    GLuint programs[] = { glCreateProgram(), glCreateProgram() };
    int bindings = 0;

    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        struct text text = { 0 };

        append(&text, "#version 430\n");
        bindings += define(&text, &stages[i], bindings);
        append(&text, "%s", stages[i].text);
        glAttachShader(programs[stages[i].type == GL_COMPUTE_SHADER],
                       compile_shader(stages[i].type, text.letters));
    }
    link_program(programs[0]);
    link_program(programs[1]);
    bind_float_target(1, 1);
    glUseProgram(programs[0]);
    glPatchParameteri(GL_PATCH_VERTICES, 1);
    glDrawArrays(GL_PATCHES, 0, 1);
    glUseProgram(programs[1]);
    glDispatchCompute(1, 1, 1);
    return bindings;
}

static GLuint bound_buffer(GLenum binding, GLuint index)
{
    GLint buffer = 0;

    glGetIntegeri_v(binding, index, &buffer);
    return buffer;
}

static int write_every_block(struct text *text, const struct stage *stage, int first)
{
    int count = get_integer(stage->blocks);

    append(text,
           "layout(binding = %d) buffer Block%d { int n; } blocks[%d];"
           "void work() { for (int i = 0; i < %d; i++) blocks[i].n += %d + i; }",
           first, first, count, count, first);
    return count;
}

static void every_storage_block_of_every_stage_is_written(void **state)
{
    int count = get_integer(GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS);

    (void)state;
    for (int i = 0; i < count; i++)
        bind_new_words(GL_SHADER_STORAGE_BUFFER, i, 1, &(GLuint){ 1000 });
    assert_int_equal(run_every_stage(write_every_block), count);
    assert_int_equal(get_integer(GL_MAX_COMBINED_SHADER_STORAGE_BLOCKS), count);
    for (int i = 0; i < count; i++)
        assert_int_equal(word_of(bound_buffer(GL_SHADER_STORAGE_BUFFER_BINDING, i), 0), 1000 + i);
}

/* The counters lie at the ends of their buffers. */
static int count_on_every_counter(struct text *text, const struct stage *stage, int first)
{
    int buffers = get_integer(stage->counter_buffers),
        each = get_integer(stage->counters) / buffers;

    for (int i = first; i < first + buffers; i++)
        append(text, "layout(binding = %d, offset = %d) uniform atomic_uint counters%d[%d];", i,
               get_integer(GL_MAX_ATOMIC_COUNTER_BUFFER_SIZE) - 4 * each, i, each);
    append(text, "void work() { for (int i = 0; i < %d; i++) {", each);
    for (int i = first; i < first + buffers; i++)
        append(text, "atomicCounterIncrement(counters%d[i]);", i);
    append(text, "} }");
    return buffers;
}

static void every_counter_of_every_stage_counts(void **state)
{
    int count = get_integer(GL_MAX_ATOMIC_COUNTER_BUFFER_BINDINGS), total = 0;
    int words = get_integer(GL_MAX_ATOMIC_COUNTER_BUFFER_SIZE) / 4;

    (void)state;
    for (int i = 0; i < count; i++)
        bind_new_words(GL_ATOMIC_COUNTER_BUFFER, i, words, NULL);
    assert_int_equal(run_every_stage(count_on_every_counter), count);
    assert_int_equal(get_integer(GL_MAX_COMBINED_ATOMIC_COUNTER_BUFFERS), count);
    for (int i = 0; i < count; i++) {
        const GLuint *counters =
            glMapNamedBuffer(bound_buffer(GL_ATOMIC_COUNTER_BUFFER_BINDING, i), GL_READ_ONLY);

        for (int word = 0; word < words; word++)
            total += counters[word] == 1;
    }
    assert_int_equal(total, get_integer(GL_MAX_COMBINED_ATOMIC_COUNTERS));
}

/* Only the first and the last page of the buffer are ever touched. */
static void the_largest_block_is_reached_to_its_end(void **state)
{
    struct text text = { 0 };
    GLint64 size;

    (void)state;
    glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &size);

    GLuint last = size / 4 - 1,
           buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, last + 1, NULL);

    append(&text,
           COMPUTE_HEAD
           "layout(std430, binding = 0) buffer Sized { uvec4 vectors[%u]; };"
           "layout(local_size_x = 2) in; void main() { uint i = gl_LocalInvocationIndex;"
           "words[words.length() - 1 + i] = 7u;"
           "vectors[i] = vectors[vectors.length() - 1 - i]; }",
           last / 4 + 1);
    use_compute_shader(text.letters);
    glDispatchCompute(1, 1, 1);
    assert_int_equal(word_of(buffer, last), 7);
    assert_int_equal(word_of(buffer, 3), 7);
    assert_int_equal(word_of(buffer, 0), 0);
}

static void the_largest_group_fills_all_shared_memory(void **state)
{
    int words = get_integer(GL_MAX_COMPUTE_SHARED_MEMORY_SIZE) / 4;

    (void)state;
    for (GLuint axis = 0; axis < 4; axis++) {
        GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);
        struct text text = { 0 };
        GLint size = 1;

        /* The last round has the smallest groups, many of which share a batch. */
        if (axis < 3) {
            glGetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_SIZE, axis, &size);
            assert_int_equal(size, get_integer(GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS));
        }
        append(&text,
               COMPUTE_HEAD "layout(local_size_%c = %d) in; const uint size = %d, count = %d;"
                            "shared uint all[count]; void main() { uint right = 0u;"
                            "uint own = gl_LocalInvocationIndex, group = gl_WorkGroupID.x;"
                            "for (uint i = own; i < count; i += size) all[i] = i + group;"
                            "barrier(); for (uint i = size - 1u - own; i < count; i += size)"
                            "    right += uint(all[i] == i + group);"
                            "atomicAdd(words[0], right); }",
               "xyzx"[axis], size, size, words);
        use_compute_shader(text.letters);
        glDispatchCompute(9, 1, 1);
        assert_int_equal(word_of(buffer, 0), 9 * words);
    }
}

/* The whole count along x would take seconds; pipeline-grid checks its arithmetic. */
static void the_most_groups_run_along_each_axis(void **state)
{
    GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 4, NULL);
    GLint most[3];

    (void)state;
    for (GLuint axis = 0; axis < 3; axis++)
        glGetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_COUNT, axis, &most[axis]);
    use_compute_shader(COMPUTE_HEAD
                       "layout(local_size_x = 1) in; void main() {"
                       "for (int i = 0; i < 3; i++) atomicMax(words[i], gl_WorkGroupID[i]);"
                       "atomicAdd(words[3], 1u); }");
    glDispatchCompute(most[0], most[1], 0);
    glDispatchCompute(1 << 20, 1, 1);
    glDispatchCompute(1, most[1], 1);
    glDispatchCompute(1, 1, most[2]);
    assert_int_equal(word_of(buffer, 0), (1 << 20) - 1);
    assert_int_equal(word_of(buffer, 1), most[1] - 1);
    assert_int_equal(word_of(buffer, 2), most[2] - 1);
    assert_int_equal(word_of(buffer, 3), (1 << 20) + most[1] + most[2]);
}

int run_memory_maxima(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_storage_block_of_every_stage_is_written),
        gl_test(every_counter_of_every_stage_counts),
        gl_test(the_largest_block_is_reached_to_its_end),
        gl_test(the_largest_group_fills_all_shared_memory),
        gl_test(the_most_groups_run_along_each_axis),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
