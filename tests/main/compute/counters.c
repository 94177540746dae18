/* Atomic counters: their places, their operations, their reflection and their rules. */
#include <stdio.h>

#include "main/program/programs.h"

#define HEAD "#version 460\n layout(local_size_x = 1) in;"

static const char placed_source[] =
    HEAD "layout(binding = 3, offset = 8) uniform atomic_uint;"
         "layout(binding = 3) uniform atomic_uint a, b[2][2];"
         "layout(binding = 1, offset = 4) uniform atomic_uint c, d, unused;"
         "void add(atomic_uint counter, uint n) { atomicCounterAdd(counter, n); }"
         "void main() { uint i = gl_WorkGroupID.x;"
         "    add(a, 1u); add(b[i / 2u][i % 2u], 10u + i); add(c, 2u); add(d, 3u); }";

static void counters_follow_each_other_in_the_buffer_of_their_binding(void **state)
{
    static const GLuint in_third[] = { 0, 0, 4, 10, 11, 12, 13, 0 }, in_first[] = { 0, 0, 8, 12 };
    GLuint third = bind_new_words(GL_ATOMIC_COUNTER_BUFFER, 3, COUNT_OF(in_third), NULL);
    GLuint first = bind_new_words(GL_ATOMIC_COUNTER_BUFFER, 1, COUNT_OF(in_first), NULL);

    (void)state;
    glBindBufferRange(GL_ATOMIC_COUNTER_BUFFER, 1, first, 4, 12);
    glBindBufferRange(GL_ATOMIC_COUNTER_BUFFER, 1, first, 2, 12);
    assert_gl_error(GL_INVALID_VALUE);
    use_compute_shader(placed_source);
    glDispatchCompute(4, 1, 1);
    for (GLuint i = 0; i < COUNT_OF(in_third); i++)
        assert_int_equal(word_of(third, i), in_third[i]);
    for (GLuint i = 0; i < COUNT_OF(in_first); i++)
        assert_int_equal(word_of(first, i), in_first[i]);
}

static void the_extension_has_a_default_binding(void **state)
{
    GLuint buffer = bind_new_words(GL_ATOMIC_COUNTER_BUFFER, 2, 3, NULL);

    (void)state;
    use_compute_shader("#version 430\n#extension GL_ARB_shader_atomic_counters : require\n"
                       "layout(local_size_x = 7) in; layout(binding = 2, offset = 4) uniform;"
                       "uniform atomic_uint a, b; void main() { atomicCounterIncrement(b); }");
    glDispatchCompute(1, 1, 1);
    assert_int_equal(word_of(buffer, 2), 7);
}

static GLint buffer_integer(GLuint program, GLuint buffer, GLenum name)
{
    GLint value = -1;

    glGetActiveAtomicCounterBufferiv(program, buffer, name, &value);
    return value;
}

static void the_api_reports_counters_and_their_buffers(void **state)
{
    GLuint program = use_compute_shader(placed_source);
    GLuint index = glGetProgramResourceIndex(program, GL_UNIFORM, "b[1]");
    GLint buffer, offset;

    (void)state;
    assert_int_equal(program_integer(program, GL_ACTIVE_ATOMIC_COUNTER_BUFFERS), 2);
    assert_int_equal(glGetUniformLocation(program, "a"), -1);
    glGetActiveUniformsiv(program, 1, &index, GL_UNIFORM_ATOMIC_COUNTER_BUFFER_INDEX, &buffer);
    glGetActiveUniformsiv(program, 1, &index, GL_UNIFORM_OFFSET, &offset);
    assert_int_equal(offset, 20);
    assert_int_equal(buffer_integer(program, buffer, GL_ATOMIC_COUNTER_BUFFER_BINDING), 3);
    assert_int_equal(buffer_integer(program, buffer, GL_ATOMIC_COUNTER_BUFFER_DATA_SIZE), 28);
    assert_int_equal(
        buffer_integer(program, buffer, GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS), 3);
    assert_int_equal(
        buffer_integer(program, buffer, GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_COMPUTE_SHADER), 1);
    assert_int_equal(buffer_integer(program, 2, GL_ATOMIC_COUNTER_BUFFER_BINDING), -1);
    assert_gl_error(GL_INVALID_VALUE);
}

static void each_operation_leaves_and_returns_the_right_value(void **state)
{
    static const struct {
        const char *call;
        GLuint left, returned; /* of a counter that starts at 12 */
    } operations[] = {
        { "(c)", 12, 12 },
        { "Increment(c)", 13, 12 },
        { "Decrement(c)", 11, 11 },
        { "Add(c, 5u)", 17, 12 },
        { "Subtract(c, 13u)", -1, 12 },
        { "Min(c, ~0u)", 12, 12 },
        { "Max(c, ~0u)", -1, 12 },
        { "And(c, 6u)", 4, 12 },
        { "Or(c, 6u)", 14, 12 },
        { "XorARB(c, 6u)", 10, 12 },
        { "Exchange(c, 6u)", 6, 12 },
        { "CompSwap(c, 12u, 6u)", 6, 12 },
        { "CompSwap(c, 6u, 7u)", 12, 12 },
    };
    GLuint result = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);
    char source[512];

    (void)state;
    for (size_t i = 0; i < COUNT_OF(operations); i++) {
        GLuint counter = bind_new_words(GL_ATOMIC_COUNTER_BUFFER, 0, 1, &(GLuint){ 12 });

        snprintf(source, sizeof source,
                 "#version 460\n#extension GL_ARB_shader_atomic_counter_ops : require\n"
                 "layout(local_size_x = 1) in; layout(binding = 0) uniform atomic_uint c;"
                 "buffer B { uint result; }; void main() { result = atomicCounter%s; }",
                 operations[i].call);
        use_compute_shader(source);
        glDispatchCompute(1, 1, 1);
        assert_int_equal(word_of(counter, 0), operations[i].left);
        assert_int_equal(word_of(result, 0), operations[i].returned);
    }
}

static void no_two_invocations_get_the_same_number(void **state)
{
    enum { COUNT = 600000 };
    GLuint marks = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, COUNT, NULL);
    GLuint counter = bind_new_words(GL_ATOMIC_COUNTER_BUFFER, 0, 1, NULL);

    (void)state;
    use_compute_shader(HEAD "layout(binding = 0) uniform atomic_uint c;"
                            "layout(std430) buffer B { uint marks[]; };"
                            "void main() { atomicAdd(marks[atomicCounterIncrement(c)], 1u); }");
    glDispatchCompute(COUNT, 1, 1);
    assert_int_equal(word_of(counter, 0), COUNT);

    const GLuint *words = glMapNamedBuffer(marks, GL_READ_ONLY);

    for (GLuint i = 0; i < COUNT; i++)
        assert_int_equal(words[i], 1);
}

static void the_rules_of_counters_are_enforced(void **state)
{
    static const char *const faults[][2] = {
        { "uniform atomic_uint a;", "needs a binding" },
        { "layout(binding = 48) uniform atomic_uint a;", "bindings must be below" },
        { "layout(binding = 0, offset = 2) uniform atomic_uint a;", "multiple of 4" },
        { "layout(binding = 0, offset = 131068) uniform atomic_uint a[2];", "size in bytes" },
        { "layout(binding = 0, location = 0) uniform atomic_uint a;", "location" },
        { "layout(binding = 0) uniform atomic_uint a[];", "needs a size" },
        { "struct S { atomic_uint a; };", "cannot hold" },
        { "layout(binding = 0) uniform atomic_uint a[2];"
          "layout(binding = 0, offset = 4) uniform atomic_uint b;",
          "overlaps" },
    };
    GLuint program = assemble_program(
        "#version 460\n layout(binding = 0) uniform atomic_uint a; void main() {}", NULL,
        "#version 460\n layout(binding = 0) uniform atomic_uint b; void main() {}");
    char source[256];

    (void)state;
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        snprintf(source, sizeof source, HEAD "%s", faults[i][0]);
        assert_compute_refused(source, faults[i][1]);
    }
    glLinkProgram(program);
    assert_false(program_integer(program, GL_LINK_STATUS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(counters_follow_each_other_in_the_buffer_of_their_binding),
        core_test(the_extension_has_a_default_binding),
        core_test(the_api_reports_counters_and_their_buffers),
        core_test(each_operation_leaves_and_returns_the_right_value),
        core_test(no_two_invocations_get_the_same_number),
        core_test(the_rules_of_counters_are_enforced),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
