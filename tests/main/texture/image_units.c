/* Image units: their state and errors, and what shaders load, store and change through them. */
#include <stdio.h>

#include "main/program/programs.h"
#include "main/texture/helpers.h"

enum { SIDE = 6, TEXELS = SIDE * SIDE };

static GLint of_unit(GLenum name, GLuint unit)
{
    GLint value = -1;

    glGetIntegeri_v(name, unit, &value);
    return value;
}

static void assert_unit(GLuint unit, const GLint want[6])
{
    static const GLenum names[] = {
        GL_IMAGE_BINDING_NAME,  GL_IMAGE_BINDING_LEVEL,  GL_IMAGE_BINDING_LAYERED,
        GL_IMAGE_BINDING_LAYER, GL_IMAGE_BINDING_ACCESS, GL_IMAGE_BINDING_FORMAT,
    };

    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_int_equal(of_unit(names[i], unit), want[i]);
}

static GLuint new_plane(GLenum format, int levels)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    glTexStorage2D(GL_TEXTURE_2D, levels, format, SIDE, SIDE);
    return texture;
}

static void a_unit_keeps_its_state_until_its_texture_goes(void **state)
{
    const GLint initial[] = { 0, 0, GL_FALSE, 0, GL_READ_ONLY, GL_R8 };
    GLint texture = (GLint)new_plane(GL_RG16F, 1), last = get_integer(GL_MAX_IMAGE_UNITS) - 1;

    (void)state;
    assert_unit(last, initial);
    glBindImageTexture(last, texture, 3, GL_TRUE, 2, GL_WRITE_ONLY, GL_R32I);
    assert_unit(last, (GLint[]){ texture, 3, GL_TRUE, 2, GL_WRITE_ONLY, GL_R32I });
    glBindImageTextures(0, 2, (GLuint[]){ new_plane(GL_RGB8, 1), texture });
    assert_gl_error(GL_INVALID_OPERATION);
    assert_unit(0, initial);
    assert_unit(1, (GLint[]){ texture, 0, GL_TRUE, 0, GL_READ_WRITE, GL_RG16F });
    glDeleteTextures(1, (GLuint *)&texture);
    assert_unit(1, initial);
    assert_unit(last, initial);
}

static void bad_bindings_change_nothing(void **state)
{
    GLuint texture = new_plane(GL_R8, 1), units = get_integer(GL_MAX_IMAGE_UNITS);
    const GLint bad[][7] = {
        { (GLint)units, (GLint)texture, 0, 0, GL_READ_ONLY, GL_R8, GL_INVALID_VALUE },
        { 0, (GLint)texture + 1, 0, 0, GL_READ_ONLY, GL_R8, GL_INVALID_VALUE },
        { 0, (GLint)texture, -1, 0, GL_READ_ONLY, GL_R8, GL_INVALID_VALUE },
        { 0, (GLint)texture, 0, -1, GL_READ_ONLY, GL_R8, GL_INVALID_VALUE },
        { 0, (GLint)texture, 0, 0, GL_NONE, GL_R8, GL_INVALID_ENUM },
        { 0, (GLint)texture, 0, 0, GL_READ_ONLY, GL_RGB8, GL_INVALID_VALUE },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        glBindImageTexture(bad[i][0], bad[i][1], bad[i][2], GL_FALSE, bad[i][3], bad[i][4],
                           bad[i][5]);
        assert_gl_error(bad[i][6]);
    }
    glBindImageTextures(0, (GLsizei)units + 1, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glBindImageTextures(0, 1, (GLuint[]){ new_texture(GL_TEXTURE_3D) });
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(of_unit(GL_IMAGE_BINDING_NAME, 0), 0);
    glUniform1i(glGetUniformLocation(
                    use_fragment_shader("#version 420\n writeonly uniform image2D i;"
                                        "void main() { imageStore(i, ivec2(0), vec4(1)); }"),
                    "i"),
                (GLint)units);
    assert_gl_error(GL_INVALID_VALUE);
}

static void es_binds_fewer_things(void **state)
{
    GLuint program =
        assemble_program("#version 310 es\n void main() { gl_Position = vec4(0); }", NULL,
                         "#version 310 es\n layout(r32f) uniform highp image2D i;"
                         "void main() { imageStore(i, ivec2(0), vec4(1)); }");

    (void)state;
    assert_int_equal(of_unit(GL_IMAGE_BINDING_FORMAT, 0), GL_R32UI);
    glBindImageTexture(0, new_plane(GL_R8, 1), 0, GL_FALSE, 0, GL_READ_ONLY, GL_R8);
    assert_gl_error(GL_INVALID_VALUE);
    glBindImageTexture(0, new_texture(GL_TEXTURE_2D), 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8);
    assert_gl_error(GL_INVALID_OPERATION);
    link_program(program);
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "i"), 1);
    assert_gl_error(GL_INVALID_OPERATION);
}

/* Runs the statements for SIDE by SIDE pixels. `p` is the pixel, and `color` starts as 0. */
static GLuint run(const char *declarations, const char *statements)
{
    char source[1024];

    snprintf(source, sizeof source,
             "#version 450\n out vec4 color; %s\n"
             "void main() { ivec2 p = ivec2(gl_FragCoord); color = vec4(0); %s }",
             declarations, statements);

    GLuint program = use_fragment_shader(source);

    glViewport(0, 0, SIDE, SIDE);
    cover_surface();
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    return program;
}

static void assert_holds(const char *declarations, const char *condition)
{
    char statement[512];

    snprintf(statement, sizeof statement, "color.g = float(%s);", condition);
    run(declarations, statement);
    for (int i = 0; i < TEXELS; i++)
        assert_pixel(i % SIDE, i / SIDE, 0x00ff0000);
}

static void stores_reach_the_cpu_samplers_and_framebuffers(void **state)
{
    GLuint texture = new_plane(GL_RGBA8, 1), framebuffer;
    GLubyte texels[TEXELS][4];

    (void)state;
    glBindImageTexture(3, texture, 0, GL_FALSE, 0, GL_WRITE_ONLY, GL_R32UI);
    run("layout(binding = 3) writeonly uniform uimage2D i;",
        "imageStore(i, p, uvec4(p.x + 256 * p.y));");
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    for (int i = 0; i < TEXELS; i++)
        assert_memory_equal(texels[i], ((GLubyte[]){ i % SIDE, i / SIDE, 0, 0 }), 4);
    assert_holds("uniform sampler2D s;", "round(texelFetch(s, p, 0).xy * 255) == p");
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    assert_pixel(4, 5, 0x04050000);
}

static void each_target_has_its_size_and_its_last_texel(void **state)
{
    static const struct {
        GLenum target;
        const char *type, *last, *size;
    } targets[] = {
        { GL_TEXTURE_1D, "1D", "5", "6" },
        { GL_TEXTURE_2D, "2D", "ivec2(5)", "ivec2(6)" },
        { GL_TEXTURE_RECTANGLE, "2DRect", "ivec2(5)", "ivec2(6)" },
        { GL_TEXTURE_1D_ARRAY, "1DArray", "ivec2(5)", "ivec2(6)" },
        { GL_TEXTURE_CUBE_MAP, "Cube", "ivec3(5)", "ivec2(6)" },
        { GL_TEXTURE_3D, "3D", "ivec3(5, 5, 11)", "ivec3(6, 6, 12)" },
        { GL_TEXTURE_2D_ARRAY, "2DArray", "ivec3(5, 5, 11)", "ivec3(6, 6, 12)" },
        { GL_TEXTURE_CUBE_MAP_ARRAY, "CubeArray", "ivec3(5, 5, 11)", "ivec3(6, 6, 2)" },
        { GL_TEXTURE_2D_MULTISAMPLE, "2DMS", "ivec2(5), imageSamples(i) - 1", "ivec2(6)" },
        { GL_TEXTURE_2D_MULTISAMPLE_ARRAY, "2DMSArray", "ivec3(5, 5, 11), 3", "ivec3(6, 6, 12)" },
        { GL_TEXTURE_BUFFER, "Buffer", "5", "6" },
    };
    char declaration[64], text[256];

    (void)state;
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        GLenum target = targets[i].target;
        GLuint texture = new_texture(target);

        if (target == GL_TEXTURE_BUFFER)
            glTexBuffer(target, GL_R32I, make_buffer(target, SIDE * sizeof(GLint), NULL));
        else if (target == GL_TEXTURE_2D_MULTISAMPLE)
            glTexStorage2DMultisample(target, 4, GL_R32I, SIDE, SIDE, GL_TRUE);
        else if (target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY)
            glTexStorage3DMultisample(target, 4, GL_R32I, SIDE, SIDE, 12, GL_TRUE);
        else if (target == GL_TEXTURE_1D)
            glTexStorage1D(target, 1, GL_R32I, SIDE);
        else if (targets[i].size[4] == '3')
            glTexStorage3D(target, 1, GL_R32I, SIDE, SIDE, 12);
        else
            glTexStorage2D(target, 1, GL_R32I, SIDE, SIDE);
        glBindImageTextures(0, 1, &texture);
        snprintf(declaration, sizeof declaration, "layout(r32i) uniform iimage%s i;",
                 targets[i].type);
        snprintf(text, sizeof text, "imageAtomicAdd(i, %s, -1); imageAtomicAdd(i, 1 + %s, 7);",
                 targets[i].last, targets[i].last);
        run(declaration, text);
        snprintf(text, sizeof text,
                 "imageLoad(i, %s) == ivec4(-36, 0, 0, 1) && imageLoad(i, 1 + %s).x == 0 && "
                 "imageSize(i) == %s",
                 targets[i].last, targets[i].last, targets[i].size);
        assert_holds(declaration, text);
    }
}

static void one_layer_of_one_level_is_a_plane(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_CUBE_MAP_ARRAY);
    GLushort texels[12][9];

    (void)state;
    glTexStorage3D(GL_TEXTURE_CUBE_MAP_ARRAY, 2, GL_R16UI, SIDE, SIDE, 12);
    glBindImageTexture(0, texture, 1, GL_FALSE, 7, GL_READ_WRITE, GL_R16UI);
    run("writeonly uniform uimage2D i;", "imageStore(i, p, uvec4(100000));");
    glPixelStorei(GL_PACK_ALIGNMENT, 2);
    glGetTexImage(GL_TEXTURE_CUBE_MAP_ARRAY, 1, GL_RED_INTEGER, GL_UNSIGNED_SHORT, texels);
    for (int i = 0; i < 12 * 9; i++)
        assert_int_equal(texels[i / 9][i % 9], i / 9 == 7 ? 0xffff : 0);
}

static void an_invalid_unit_reads_zero_and_writes_nothing(void **state)
{
    static const GLubyte white[4] = { 255, 255, 255, 255 };
    static const GLenum views[][4] = {
        /* The texture's format, the level, the layer and the unit's format. */
        { GL_RGBA8, 1, 0, GL_RGBA8 },        { GL_RGBA8, 1000, 0, GL_RGBA8 },
        { GL_RGBA8, 0, 1, GL_RGBA8 },        { GL_RGBA8, 0, 0, GL_RGBA16 },
        { GL_SRGB8_ALPHA8, 0, 0, GL_RGBA8 }, { GL_RGB8, 0, 0, GL_RGBA8 },
    };
    static const char declaration[] = "layout(rgba8) uniform image2D i;";

    (void)state;
    assert_holds(declaration, "imageLoad(i, p) == vec4(0) && imageSize(i) == ivec2(0)");
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        GLuint texture = new_texture(GL_TEXTURE_2D_ARRAY);
        GLubyte texel[4];

        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, views[i][0], 1, 1, 1);
        glClearTexImage(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
        glBindImageTexture(0, texture, (GLint)views[i][1], GL_FALSE, (GLint)views[i][2],
                           GL_READ_WRITE, views[i][3]);
        assert_holds(declaration, "imageLoad(i, p) == vec4(0)");
        run(declaration, "imageStore(i, p, vec4(0));");
        glGetTexImage(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        assert_memory_equal(texel, white, sizeof white);
    }
}

static void a_parameter_or_a_subscript_picks_the_image(void **state)
{
    (void)state;
    for (int i = 0; i < 4; i++)
        glBindImageTextures(2 + i, 1, (GLuint[]){ new_plane(GL_R32UI, 1) });
    run("layout(r32ui, binding = 2) coherent uniform uimage2D a[2][2]; uniform int one = 1;"
        "void raise(coherent uimage2D i, uint to) { imageAtomicMax(i, ivec2(0), to); }",
        "raise(a[one][one - 1], 0x80000000u + p.x); raise(a[0][1], 7u); "
        "imageAtomicCompSwap(a[one][one], p, 0u, 9u);");
    assert_holds("layout(r32ui, binding = 2) uniform uimage2D a[4];",
                 "uvec4(imageLoad(a[0], ivec2(0)).x, imageLoad(a[1], ivec2(0)).x, imageLoad(a[2], "
                 "ivec2(0)).x,"
                 "imageLoad(a[3], p).x) == uvec4(0, 7, 0x80000005u, 9)");
}

static void only_early_tests_keep_hidden_fragments_from_storing(void **state)
{
    static const char declaration[] = "layout(r32i) uniform iimage2D i;";

    (void)state;
    glBindImageTextures(0, 1, (GLuint[]){ new_plane(GL_R32I, 1) });
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    run(declaration, "if (p.x == 0) discard; imageAtomicAdd(i, p, 1);");
    run("layout(early_fragment_tests) in; layout(r32i) uniform iimage2D i;",
        "imageAtomicAdd(i, p, 2);");
    glDisable(GL_DEPTH_TEST);
    assert_holds(declaration, "imageLoad(i, p).x == int(p.x > 0)");
}

static void a_format_tells_what_images_can_do_with_it(void **state)
{
    static const GLint answers[][3] = {
        { GL_RG16F, GL_SHADER_IMAGE_STORE, GL_FULL_SUPPORT },
        { GL_RG16F, GL_SHADER_IMAGE_ATOMIC, GL_NONE },
        { GL_R32I, GL_SHADER_IMAGE_ATOMIC, GL_FULL_SUPPORT },
        { GL_RG16F, GL_IMAGE_TEXEL_SIZE, 32 },
        { GL_RG16F, GL_IMAGE_COMPATIBILITY_CLASS, GL_IMAGE_CLASS_2_X_16 },
        { GL_RG16F, GL_IMAGE_PIXEL_TYPE, GL_HALF_FLOAT },
        { GL_RGB10_A2UI, GL_IMAGE_PIXEL_FORMAT, GL_RGBA_INTEGER },
        { GL_RGB8, GL_SHADER_IMAGE_LOAD, GL_NONE },
        { GL_RGB8, GL_TEXTURE_GATHER, GL_FULL_SUPPORT },
        { GL_RGB8, GL_TEXTURE_GATHER_SHADOW, GL_NONE },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        GLint value = -1;

        glGetInternalformativ(GL_TEXTURE_2D, answers[i][0], answers[i][1], 1, &value);
        assert_int_equal(value, answers[i][2]);
    }
}

/* Texel (x, y) of the 4 by 4 texture holds 10y + x in green. */
static void gathers_and_queries_reach_the_sampler(void **state)
{
    static const char declaration[] = "uniform isampler2D s; uniform ivec2 left = ivec2(-1, 0);";
    GLint texels[16][2] = { { 0 } };

    (void)state;
    for (int i = 0; i < 16; i++)
        texels[i][1] = 10 * (i / 4) + i % 4;
    new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 3, GL_RG32I, 4, 4);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RG_INTEGER, GL_INT, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    assert_holds(declaration, "textureGather(s, vec2(0.5), 1) == ivec4(21, 22, 12, 11) && "
                              "textureGather(s, vec2(0.5), 3) == ivec4(1)");
    assert_holds(
        declaration,
        "textureGatherOffset(s, vec2(0.5), left * (4 * p.x + 2), 1) == ivec4(23, 20, 10, 13)");
    assert_holds(declaration, "textureGatherOffsets(s, vec2(0.5), ivec2[](ivec2(0), ivec2(2, 0), "
                              "ivec2(0, -1), ivec2(-32, 31)), 1) == ivec4(11, 13, 1, 1)");
    assert_holds(declaration,
                 "textureQueryLevels(s) == 3 && textureQueryLod(s, vec2(p) * 2) == vec2(2, 3)");
}

static void a_sampler_of_the_wrong_type_gets_the_bits(void **state)
{
    (void)state;
    glClearTexImage(new_plane(GL_R32F, 2), 0, GL_RED, GL_FLOAT, &(float){ 0.5f });
    assert_holds("uniform usampler2D s;",
                 "textureSize(s, 1) == ivec2(3) && texelFetch(s, p, 0).x == floatBitsToUint(0.5)");
}

static void the_desktop_gives_es_shaders_their_atomics(void **state)
{
    (void)state;
    compile_shader(
        GL_FRAGMENT_SHADER,
        "#version 310 es\n#extension GL_OES_shader_image_atomic : require\n"
        "layout(r32i) uniform highp iimage2D i; void main() { imageAtomicAdd(i, ivec2(0), 1); }");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(a_unit_keeps_its_state_until_its_texture_goes),
        gl_test(bad_bindings_change_nothing),
        es_test(es_binds_fewer_things),
        gl_test(stores_reach_the_cpu_samplers_and_framebuffers),
        gl_test(each_target_has_its_size_and_its_last_texel),
        gl_test(one_layer_of_one_level_is_a_plane),
        gl_test(an_invalid_unit_reads_zero_and_writes_nothing),
        gl_test(a_parameter_or_a_subscript_picks_the_image),
        gl_test(only_early_tests_keep_hidden_fragments_from_storing),
        gl_test(a_format_tells_what_images_can_do_with_it),
        gl_test(a_sampler_of_the_wrong_type_gets_the_bits),
        core_test(the_desktop_gives_es_shaders_their_atomics),
        gl_test(gathers_and_queries_reach_the_sampler),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
