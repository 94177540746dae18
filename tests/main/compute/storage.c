/* Storage blocks: their layouts, lengths, arrays, reflection, bindings and rules. */
#include <stdio.h>
#include <string.h>

#include "main/program/programs.h"

#define HEAD "#version 430\n layout(local_size_x = 1) in;"

static GLuint bits_of(float value)
{
    GLuint bits;

    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void members_lie_where_their_layout_says(void **state)
{
    static const struct {
        const char *layout;
        GLuint pair, flag, matrix, row, wide; /* offsets, and the matrix's stride, in words */
    } layouts[] = { { "std430", 2, 4, 6, 2, 12 },
                    { "std140", 4, 12, 16, 4, 28 },
                    { "shared", 4, 12, 16, 4, 28 } };
    char source[512];

    (void)state;
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 40, NULL);

        snprintf(source, sizeof source,
                 HEAD "layout(%s, row_major) buffer B { vec2 a; uint pair[2]; bool flag;"
                      "    mat2x3 m; dvec2 wide; };"
                      "void main() { pair = uint[](5u, 6u); flag = true;"
                      "    m = mat2x3(1, 2, 3, 4, 5, 6); m[1].zx += 10.0; wide.y = 2.0lf; }",
                 layouts[i].layout);
        use_compute_shader(source);
        glDispatchCompute(1, 1, 1);
        assert_int_equal(word_of(buffer, layouts[i].pair), 5);
        assert_int_equal(word_of(buffer, layouts[i].flag), 1);
        assert_int_equal(word_of(buffer, layouts[i].matrix + 1), bits_of(14));
        assert_int_equal(word_of(buffer, layouts[i].matrix + 2 * layouts[i].row), bits_of(3));
        assert_int_equal(word_of(buffer, layouts[i].wide + 3), 0x40000000);
    }
}

/* The second invocation's structure lies half outside the range. */
static void a_structure_is_copied_whole_and_padding_is_kept(void **state)
{
    GLuint words[16];

    (void)state;
    for (GLuint i = 0; i < COUNT_OF(words); i++)
        words[i] = 100 + i;
    bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, COUNT_OF(words), words);

    GLuint target = bind_new_words(GL_SHADER_STORAGE_BUFFER, 1, COUNT_OF(words), NULL);

    glBindBufferRange(GL_SHADER_STORAGE_BUFFER, 1, target, 0, 14 * sizeof *words);
    use_compute_shader(HEAD "struct S { uint a; uvec3 b; };"
                            "layout(std430, binding = 0) readonly buffer A { S from[]; };"
                            "layout(std430, binding = 1) writeonly buffer B { S to[]; };"
                            "void main() { to[gl_WorkGroupID.x] = from[gl_WorkGroupID.x]; }");
    glDispatchCompute(2, 1, 1);
    for (GLuint i = 0; i < COUNT_OF(words); i++)
        assert_int_equal(word_of(target, i), 0x3171 >> i & 1 ? words[i] : 0);
}

static void length_follows_the_bound_range(void **state)
{
    static const GLsizeiptr ranges[][2] = { { 4, 0 }, { 31, 0 }, { 32, 1 }, { 1000, 14 } };
    GLuint result = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);
    GLuint measured = bind_new_words(GL_SHADER_STORAGE_BUFFER, 1, 64, NULL);

    (void)state;
    use_compute_shader(HEAD "buffer A { int result; };"
                            "layout(std430, binding = 1) buffer B { int n; writeonly vec3 v[]; };"
                            "void main() { result = v.length(); }");
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        glBindBufferRange(GL_SHADER_STORAGE_BUFFER, 1, measured, 16, ranges[i][0]);
        glDispatchCompute(1, 1, 1);
        assert_int_equal(word_of(result, 0), ranges[i][1]);
    }
    glDeleteBuffers(1, &measured);
    glDispatchCompute(1, 1, 1);
    assert_int_equal(word_of(result, 0), 0);
}

static void the_linker_gives_other_open_arrays_their_length(void **state)
{
    GLuint result = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL);

    (void)state;
    use_compute_shader(HEAD
                       "buffer A { int result; }; shared int global[]; void main() { int local[];"
                       "result = 10 * global.length() + local.length(); global[2] = local[4]; }");
    glDispatchCompute(1, 1, 1);
    assert_int_equal(word_of(result, 0), 35);
}

/* The groups share a batch, so the subscripts differ within it. */
static void blocks_of_an_array_are_picked_at_run_time(void **state)
{
    GLuint buffers[3];

    (void)state;
    for (GLuint i = 0; i < 3; i++) {
        buffers[i] = bind_new_words(GL_SHADER_STORAGE_BUFFER, 2 + i, 3 + i, NULL);
        bind_new_words(GL_UNIFORM_BUFFER, i, 1, &(GLuint){ 10 * i });
    }
    use_compute_shader(HEAD "layout(binding = 0) uniform U { uint n; } given[3];"
                            "layout(std430, binding = 2) buffer B { uint sum, rest[]; } blocks[3];"
                            "void main() { uint i = gl_WorkGroupID.x;"
                            "    blocks[i].rest[0] = blocks[i].rest.length();"
                            "    atomicAdd(blocks[i].sum, blocks[i].rest[0] + given[i].n); }");
    glDispatchCompute(3, 1, 1);
    for (GLuint i = 0; i < 3; i++)
        assert_int_equal(word_of(buffers[i], 0), 2 + 11 * i);
}

static void atomics_know_the_sign_of_their_variable(void **state)
{
    static const GLuint before[] = { 1, 1, 1, 1, 12, 12, 12, 7, 7, 0 };
    static const GLuint after[] = { -5, 1, 1, -5, 4, 14, 10, 9, 7, 8 };
    GLuint buffer = bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, COUNT_OF(before), before);

    (void)state;
    use_compute_shader(HEAD "layout(std430) buffer B { ivec2 i; uint u[]; }; void main() {"
                            "atomicMin(i.x, -5); atomicMax(i.y, -5);"
                            "atomicMin(u[0], uint(-5)); atomicMax(u[1], uint(-5));"
                            "atomicAnd(u[2], 6u); atomicOr(u[3], 6u); atomicXor(u[4], 6u);"
                            "atomicCompSwap(u[5], 7u, 9u);"
                            "atomicExchange(u[7], atomicCompSwap(u[6], 9u, 1u) + 1u); }");
    glDispatchCompute(1, 1, 1);
    for (GLuint i = 0; i < COUNT_OF(after); i++)
        assert_int_equal(word_of(buffer, i), after[i]);
}

static void assert_variable(GLuint program, const char *name, const GLint *expected)
{
    static const GLenum properties[] = { GL_OFFSET, GL_ARRAY_SIZE, GL_ARRAY_STRIDE,
                                         GL_TOP_LEVEL_ARRAY_SIZE, GL_TOP_LEVEL_ARRAY_STRIDE };
    GLint values[COUNT_OF(properties)];

    glGetProgramResourceiv(program, GL_BUFFER_VARIABLE,
                           glGetProgramResourceIndex(program, GL_BUFFER_VARIABLE, name),
                           COUNT_OF(properties), properties, COUNT_OF(values), NULL, values);
    assert_gl_error(GL_NO_ERROR);
    assert_memory_equal(values, expected, sizeof values);
}

static void only_the_first_of_an_array_of_aggregates_is_listed(void **state)
{
    GLuint program = use_compute_shader(
        HEAD "struct S { vec2 a; float b[3]; };"
             "layout(std430) buffer B { int plain[2], grid[2][3]; S open[]; } instance;"
             "void main() { instance.open[9].a.x = 1.0; }");
    GLint count, size;

    (void)state;
    glGetProgramInterfaceiv(program, GL_BUFFER_VARIABLE, GL_ACTIVE_RESOURCES, &count);
    assert_int_equal(count, 4);
    assert_variable(program, "B.plain", (GLint[]){ 0, 2, 4, 1, 0 });
    assert_variable(program, "B.grid[0][0]", (GLint[]){ 8, 3, 4, 2, 12 });
    assert_variable(program, "B.open[0].b", (GLint[]){ 40, 3, 4, 0, 24 });
    glGetProgramResourceiv(program, GL_SHADER_STORAGE_BLOCK, 0, 1, &(GLenum){ GL_BUFFER_DATA_SIZE },
                           1, NULL, &size);
    assert_int_equal(size, 64);
}

static void a_block_follows_its_binding(void **state)
{
    GLuint program = use_compute_shader(HEAD "buffer B { uint n; }; void main() { n++; }");
    GLuint buffers[] = { bind_new_words(GL_SHADER_STORAGE_BUFFER, 0, 1, NULL),
                         make_buffer(GL_SHADER_STORAGE_BUFFER, 20, (GLuint[5]){ [4] = 50 }) };
    GLint64 start;

    (void)state;
    glBindBuffersRange(GL_SHADER_STORAGE_BUFFER, 4, 2, buffers, (GLintptr[]){ 0, 16 },
                       (GLsizeiptr[]){ 4, 4 });
    glGetInteger64i_v(GL_SHADER_STORAGE_BUFFER_START, 5, &start);
    assert_int_equal(start, 16);
    glShaderStorageBlockBinding(program, 0, 5);
    glShaderStorageBlockBinding(program, 1, 0);
    assert_gl_error(GL_INVALID_VALUE);
    glShaderStorageBlockBinding(program, 0, get_integer(GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS));
    assert_gl_error(GL_INVALID_VALUE);
    glBindBufferRange(GL_SHADER_STORAGE_BUFFER, 5, buffers[0], 4, 4);
    assert_gl_error(GL_INVALID_VALUE);
    glDispatchCompute(1, 1, 1);
    assert_int_equal(word_of(buffers[0], 0), 0);
    assert_int_equal(word_of(buffers[1], 4), 51);
}

static void the_rules_of_buffer_variables_are_enforced(void **state)
{
    static const char *const faults[][2] = {
        { "buffer B { readonly int a; }; void main() { atomicAdd(a, 1); }", "read-only" },
        { "buffer B { writeonly int a; }; void main() { atomicAdd(a, 1); }", "write-only" },
        { "writeonly buffer B { ivec2 a; }; void main() { a.x = a.y; }", "write-only" },
        { "writeonly buffer B { int a; }; void main() { a++; }", "write-only" },
        { "writeonly buffer B { int a[2]; }; void main() { a[a[0]] = 1; }", "write-only" },
        { "void main() { int a; atomicAdd(a, 1); }", "needs a buffer variable" },
        { "writeonly buffer B { int a; }; int f() { return a; }", "write-only" },
        { "buffer B { int a[], b; }; void main() { a[b] = 1; }", "constant subscript" },
        { "layout(binding = 95) buffer B { int a; } b[2];", "bindings must be below" },
        { "buffer B { int a[1 << 21], b[1 << 21]; }; void main() { a = b; }", "components" },
        { "buffer B { int a[1 << 29]; }; void main() {}", "storage block's size" },
        { "struct S { int a[1 << 28]; }; buffer B { S s[2]; }; void main() {}", "block's size" },
        { "buffer B { int a; } b[17]; void main() { b[0].a = 1; }", "blocks of one stage" },
    };
    char source[256];

    (void)state;
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        snprintf(source, sizeof source, HEAD "%s", faults[i][0]);
        assert_compute_refused(source, faults[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(members_lie_where_their_layout_says),
        core_test(a_structure_is_copied_whole_and_padding_is_kept),
        core_test(length_follows_the_bound_range),
        core_test(the_linker_gives_other_open_arrays_their_length),
        core_test(blocks_of_an_array_are_picked_at_run_time),
        core_test(atomics_know_the_sign_of_their_variable),
        core_test(only_the_first_of_an_array_of_aggregates_is_listed),
        core_test(a_block_follows_its_binding),
        core_test(the_rules_of_buffer_variables_are_enforced),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
