/*
 * Whatever a draw fetches comes from its object, or is 0. Objects hold ones, and the heap around
 * them holds STALE_BYTE, so any other value has come from outside.
 */
#include <limits.h>
#include <stdio.h>

#include "main/texture/helpers.h"
#include "robustness/allocator.h"
#include "robustness/workload.h"

enum { GREEN = 0x00ff00ff, ONES = 256 };

static const GLint wild[] = { -1,      4,       5,           64,      257,     65536,
                              1 << 28, 1 << 30, INT_MAX - 3, INT_MAX, INT_MIN, -(1 << 28) };

enum { WILD_COUNT = COUNT_OF(wild) };

static const GLfloat *ones(void)
{
    static GLfloat values[ONES];

    for (int i = 0; i < ONES; i++)
        values[i] = 1;
    return values;
}

/* The statements leave a vec4 in `v`. They get one wild `i` for each column, or one for all. */
static void check_statements(const char *declarations, const char *statements)
{
    static const char *const subscripts[] = { "wild[int(gl_FragCoord.x) % 12]", "wild[0]" };
    char source[1024];

    for (int uniform = 0; uniform < 2; uniform++) {
        snprintf(source, sizeof source,
                 "#version 450\n uniform int wild[12]; out vec4 result; %s\n"
                 "void main() { int i = %s; vec4 v; %s\n"
                 "result = vec4(0, v * v == v && all(equal(v, floor(v))), 0, 1); }",
                 declarations, subscripts[uniform], statements);

        GLint location = glGetUniformLocation(use_fragment_shader(source), "wild");

        for (int first = 0; first < (uniform ? WILD_COUNT : 1); first++) {
            glUniform1iv(location, WILD_COUNT - first, wild + first);
            cover_surface();
            for (int x = 0; x < WILD_COUNT; x++)
                assert_pixel(x, 0, GREEN);
        }
    }
}

static void subscripts_stay_inside_their_arrays(void **state)
{
    (void)state;
    check_statements("uniform vec4 a[4] = vec4[](vec4(1), vec4(1), vec4(1), vec4(1));"
                     "uniform float after = 7.0;",
                     "v = a[i] * (after / 7);");
    check_statements("const vec4 a[2] = vec4[](vec4(1), vec4(0));", "v = a[i];");
    check_statements("", "mat4 m = mat4(1); m[i][i] = 1.0; v = m[i]; v[i] = v[i + 1];");
    check_statements("struct S { vec4 a[2]; vec4 b[2]; };",
                     "S s = S(vec4[](vec4(1), vec4(1)), vec4[](vec4(1), vec4(1)));"
                     "S t[2] = S[](s, s); t[i].b[i] = vec4(0); v = t[i].a[i];");
    check_statements(
        "", "float before[4], a[300], after[4]; int k = int(gl_FragCoord.y);"
            "before[k] = after[k] = 1.0; a[i] = 7.0; v = vec4(before[k], after[k], 0, 0);");
}

static void a_block_ends_with_its_buffer(void **state)
{
    (void)state;
    glBindBufferRange(GL_UNIFORM_BUFFER, 0, new_buffer(GL_UNIFORM_BUFFER, 40, ones()), 0, 1 << 14);
    check_statements("uniform Block { vec4 a[512]; };", "v = a[i] * a[2] + a[511];");
    glBufferData(GL_UNIFORM_BUFFER, 0, NULL, GL_STATIC_DRAW);
    check_statements("uniform Block { mat4 a[64]; };", "v = a[i][i];");
}

/* The range is the middle of its buffer, whose other words must be neither seen nor changed. */
static void memory_is_accessed_within_its_range(void **state)
{
    enum { FIRST = 16, INSIDE = 10, WORDS = 64, SEVEN = 0x40e00000 };
    static const char *const bodies[] = {
        "v = all[i]; all[i] = vec4(1); all[i + 1].yz = vec2(1); v *= all[2] * all[i].w;",
        "v = blocks[i].m[i][i]; blocks[i].m[i] = mat4(1); atomicAnd(blocks[i].u[i], 0u);",
        ("atomicCounterAnd(counters[i], 0u);"
         "v = vec4(atomicCounter(counters[i]) == 0x40e00000u) * 2;"),
        "own[i] = vec4(1); before = after = 7.0; barrier(); v = own[i + 1] * before / after;",
    };
    GLuint words[WORDS], verdict = bind_new_words(GL_SHADER_STORAGE_BUFFER, 2, 1, NULL);
    char source[1024];

    (void)state;
    for (int i = 0; i < WORDS; i++)
        words[i] = i < FIRST || i >= FIRST + INSIDE ? SEVEN : 0;

    GLuint buffer = new_buffer(GL_SHADER_STORAGE_BUFFER, sizeof words, words);

    glBindBufferRange(GL_SHADER_STORAGE_BUFFER, 0, buffer, 4 * FIRST, 4 * INSIDE);
    glBindBufferRange(GL_ATOMIC_COUNTER_BUFFER, 0, buffer, 4 * FIRST, 4 * INSIDE);
    for (size_t i = 0; i < 2 * COUNT_OF(bodies); i++) {
        snprintf(source, sizeof source,
                 "#version 460\n layout(local_size_x = 12) in; uniform int wild[12];"
                 "layout(std430, binding = 0) buffer A { vec4 all[]; };"
                 "layout(std430, binding = 0) buffer B { uint u[2]; mat4 m[99]; } blocks[2];"
                 "layout(binding = 0) uniform atomic_uint counters[99];"
                 "layout(binding = 2) buffer Verdict { uint good; };"
                 "shared float before; shared vec4 own[4]; shared float after;"
                 "void main() { int i = wild[%s]; vec4 v; %s atomicAdd(good, uint(v * v == v)); }",
                 i % 2 ? "0" : "gl_LocalInvocationIndex", bodies[i / 2]);
        glUniform1iv(glGetUniformLocation(use_compute_shader(source), "wild"), WILD_COUNT, wild);
        glDispatchCompute(3, 1, 1);
        assert_int_equal(word_of(verdict, 0), (i + 1) * 3 * WILD_COUNT);
    }
    for (int i = 0; i < WORDS; i++)
        assert_int_equal(word_of(buffer, i) == SEVEN, words[i] == SEVEN);
}

static void texel_fetches_stay_inside_their_textures(void **state)
{
    (void)state;
    new_texture(GL_TEXTURE_2D_ARRAY);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA32F, 4, 4, 4, 0, GL_RGBA, GL_FLOAT, ones());
    check_statements(
        "uniform sampler2DArray s;",
        "v = texelFetch(s, ivec3(i, 0, 0), 0) + texelFetch(s, ivec3(0, i, 0), 0) +"
        "texelFetch(s, ivec3(0, 0, i), 0) + texelFetchOffset(s, ivec3(i), i, ivec2(7));"
        "v += vec4(textureSize(s, i).x > 4) * 2;");
    new_texture(GL_TEXTURE_BUFFER);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, new_buffer(GL_TEXTURE_BUFFER, 70, ones()));
    check_statements("uniform samplerBuffer s;", "v = texelFetch(s, i);");
    new_texture(GL_TEXTURE_2D_MULTISAMPLE);
    glTexStorage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, 4, 4, GL_TRUE);
    check_statements("uniform sampler2DMS s;",
                     "v = texelFetch(s, ivec2(3), i) + texelFetch(s, ivec2(i), 3);");
    new_texture(GL_TEXTURE_2D);
    upload_solid_blocks(5, 7);
    check_statements("uniform sampler2D s;",
                     "v = texelFetch(s, ivec2(i, 4), 0) * texelFetch(s, ivec2(4, i), i);");
}

/* A store that left its layer or its range would put a 7 among the ones beside it. */
static void image_accesses_stay_inside_their_units(void **state)
{
    GLuint layers = new_texture(GL_TEXTURE_2D_ARRAY), range = new_texture(GL_TEXTURE_BUFFER);
    GLfloat after[ONES];

    (void)state;
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R32F, 4, 4, 4, 0, GL_RED, GL_FLOAT, ones());
    glTexBufferRange(GL_TEXTURE_BUFFER, GL_R32F, new_buffer(GL_TEXTURE_BUFFER, 256, ones()), 64,
                     16);
    glBindImageTexture(0, layers, 0, GL_FALSE, 1, GL_READ_WRITE, GL_R32F);
    glBindImageTexture(1, layers, 0, GL_TRUE, 0, GL_READ_WRITE, GL_R32F);
    glBindImageTexture(2, range, 0, GL_FALSE, 0, GL_READ_WRITE, GL_R32F);
    check_statements("layout(r32f) uniform image2D a;",
                     "imageStore(a, ivec2(i, 0), vec4(7)); v = imageLoad(a, ivec2(0, i));"
                     "v.y = imageAtomicExchange(a, ivec2(3, i), 7.0);");
    check_statements("layout(r32f, binding = 1) uniform image2DArray a;",
                     "imageStore(a, ivec3(0, 0, i), vec4(7)); v = imageLoad(a, ivec3(3, 3, i));");
    check_statements("layout(r32f, binding = 2) uniform imageBuffer a;",
                     "imageStore(a, i, vec4(7)); v = imageLoad(a, i);");
    /* Types, formats and subscripts that do not match the units. */
    check_statements("layout(rgba32f) uniform image2DMSArray a[4];",
                     "imageStore(a[i], ivec3(i), i, vec4(7)); v = imageLoad(a[i], ivec3(1), i);");
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    glGetTexImage(GL_TEXTURE_2D_ARRAY, 0, GL_RED, GL_FLOAT, after);
    assert_memory_equal(after, ones(), 256);
    glGetBufferSubData(GL_TEXTURE_BUFFER, 0, 256, after);
    assert_memory_equal(after, ones(), 256);
}

static void gathers_stay_inside_their_textures(void **state)
{
    static const GLenum wraps[] = { GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_BORDER };

    (void)state;
    new_texture(GL_TEXTURE_2D_ARRAY);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA32F, 5, 3, 4, 0, GL_RGBA, GL_FLOAT, ones());
    for (size_t i = 0; i < COUNT_OF(wraps); i++) {
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, wraps[i]);
        check_statements(
            "uniform sampler2DArray s[3];",
            "v = textureGatherOffset(s[i], vec3(0.5, 0.5, i), ivec2(i), 3) *"
            "textureGather(s[0], vec3(intBitsToFloat(i), i * 1e30, intBitsToFloat(i)));");
    }
}

/* The integers are taken as the bits of floats, which makes NaNs, and huge and tiny numbers. */
static void wild_coordinates_stay_inside_their_textures(void **state)
{
    static const GLenum wraps[] = { GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE };

    (void)state;
    new_texture(GL_TEXTURE_2D);
    upload_solid_blocks(70, 7);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    for (size_t i = 0; i < COUNT_OF(wraps); i++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[i]);
        check_statements(
            "uniform sampler2D s;",
            "vec2 p = vec2(intBitsToFloat(i), i * 1e30);"
            "v = texture(s, p) * textureLod(s, p.yx, p.x) * textureGrad(s, p, p, p.yx);");
    }
}

static void use_judging_program(void)
{
    GLuint program =
        assemble_program("#version 330\n layout(location = 0) in vec4 v; flat out int is_foreign;"
                         "void main() { is_foreign = int(v * v != v || v != floor(v)); gl_Position "
                         "= vec4(0, 0, 0, 1); }",
                         NULL,
                         "#version 330\n flat in int is_foreign; out vec4 result;"
                         "void main() { result = vec4(is_foreign, 1, 0, 1); }");

    link_program(program);
    glUseProgram(program);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glPointSize(4);
}

static void draw_wildly(void)
{
    for (int i = 0; i < WILD_COUNT; i++) {
        GLint positive = wild[i] & INT_MAX;

        glDrawArrays(GL_POINTS, positive < INT_MAX - 40 ? positive : INT_MAX - 40, 40);
        glDrawElementsBaseVertex(GL_POINTS, WILD_COUNT, GL_UNSIGNED_INT, NULL, wild[i]);
        glDrawRangeElements(GL_POINTS, 0, 1, 2 * WILD_COUNT, GL_UNSIGNED_SHORT, NULL);
        glDrawArraysInstancedBaseInstance(GL_POINTS, 0, 1, 9, wild[i]);
        glBegin(GL_POINTS);
        glArrayElement(positive);
        glEnd();
    }
    assert_gl_error(GL_NO_ERROR);
}

static void vertex_fetches_stay_inside_their_buffers(void **state)
{
    static const uintptr_t offsets[] = {
        0, 60, 72, (uintptr_t)1 << 32, INTPTR_MAX - 3, UINTPTR_MAX - 15
    };

    (void)state;
    use_judging_program();
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof wild, wild);
    new_buffer(GL_ARRAY_BUFFER, 72, ones());
    glEnableVertexAttribArray(0);
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        for (int variant = 0; variant < 4; variant++) {
            glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, variant & 1 ? 2048 : 0,
                                  buffer_offset(offsets[i]));
            glVertexAttribDivisor(0, variant / 2);
            draw_wildly();
        }
    }
    assert_pixel(SURFACE_SIZE / 2, SURFACE_SIZE / 2, GREEN);
}

static void indices_stay_inside_their_buffer(void **state)
{
    static const uintptr_t offsets[] = { 0, 2, 4, 8, INTPTR_MAX - 1, UINTPTR_MAX - 1 };
    static const GLushort indices[] = { 0, 0 };
    static GLfloat values[1 << 16] = { 1 };

    (void)state;
    /* Only an index from outside the buffer could reach these. */
    for (int i = 1; i < 1 << 16; i++)
        values[i] = 7;
    use_judging_program();
    new_buffer(GL_ARRAY_BUFFER, sizeof values, values);
    glVertexAttribPointer(0, 1, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, NULL);
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        glDrawElements(GL_POINTS, 3000, GL_UNSIGNED_SHORT, buffer_offset(offsets[i]));
        glNewList(1, GL_COMPILE_AND_EXECUTE);
        glDrawElements(GL_POINTS, 3000, GL_UNSIGNED_SHORT, buffer_offset(offsets[i]));
        glEndList();
        glCallList(1);
    }
    assert_pixel(SURFACE_SIZE / 2, SURFACE_SIZE / 2, GREEN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(subscripts_stay_inside_their_arrays),
        gl_test(a_block_ends_with_its_buffer),
        gl_test(memory_is_accessed_within_its_range),
        gl_test(texel_fetches_stay_inside_their_textures),
        gl_test(image_accesses_stay_inside_their_units),
        gl_test(gathers_stay_inside_their_textures),
        gl_test(wild_coordinates_stay_inside_their_textures),
        gl_test(vertex_fetches_stay_inside_their_buffers),
        gl_test(indices_stay_inside_their_buffer),
    };

    intercept_allocations();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
