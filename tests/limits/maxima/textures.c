/* The largest textures. Only their last texels are touched, so their memory stays untouched. */
#include <math.h>
#include <stdio.h>

#include "limits/maxima/maxima.h"

static const uint8_t white = 255;

__attribute__((format(printf, 2, 3))) static float look_up(const char *sampler_type,
                                                           const char *format, ...)
{
    char expression[256];
    va_list arguments;

    va_start(arguments, format);
    assert_true(vsnprintf(expression, sizeof expression, format, arguments) <
                (int)sizeof expression);
    va_end(arguments);
    return evaluate(sampler_type, expression);
}

static void filter_linearly(GLenum target)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
}

static void the_largest_plane_has_its_last_texel_and_level(void **state)
{
    int side = get_integer(GL_MAX_TEXTURE_SIZE), last_level = (int)log2(side);

    (void)state;
    make_texture(GL_TEXTURE_1D);
    glTexStorage1D(GL_TEXTURE_1D, 1, GL_R8, side);
    glTexSubImage1D(GL_TEXTURE_1D, 0, side - 1, 1, GL_RED, GL_UNSIGNED_BYTE, &white);
    assert_true(look_up("sampler1D", "texture(image, 1.0 - 0.5 / %d)", side) == 1);

    make_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, last_level + 1, GL_R8, side, side);
    glTexSubImage2D(GL_TEXTURE_2D, 0, side - 1, side - 1, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &white);
    glTexSubImage2D(GL_TEXTURE_2D, last_level, 0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &white);
    assert_true(look_up("sampler2D", "texelFetch(image, ivec2(%d), 0)", side - 1) == 1);
    assert_true(look_up("sampler2D", "texelFetch(image, ivec2(0), %d)", last_level) == 1);
    assert_true(look_up("sampler2D", "texture(image, vec2(1.0 - 0.5 / %d))", side) == 1);
    filter_linearly(GL_TEXTURE_2D);
    assert_float_equal(evaluate("sampler2D", "texture(image, vec2(1))"), 0.25, 1e-3);
}

static void the_largest_compressed_plane_has_its_last_block(void **state)
{
    static const uint8_t block[8] = { 0xff, 0xff };
    const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    int side = get_integer(GL_MAX_TEXTURE_SIZE);

    (void)state;
    make_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 1, format, side, side);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, side - 4, side - 4, 4, 4, format, sizeof block,
                              block);
    filter_linearly(GL_TEXTURE_2D);
    assert_float_equal(evaluate("sampler2D", "texture(image, vec2(1))"), 0.25, 1e-3);
}

static void the_largest_rectangle_has_its_last_texel(void **state)
{
    int side = get_integer(GL_MAX_RECTANGLE_TEXTURE_SIZE);

    (void)state;
    make_texture(GL_TEXTURE_RECTANGLE);
    glTexStorage2D(GL_TEXTURE_RECTANGLE, 1, GL_R8, side, side);
    glTexSubImage2D(GL_TEXTURE_RECTANGLE, 0, side - 1, side - 1, 1, 1, GL_RED, GL_UNSIGNED_BYTE,
                    &white);
    assert_true(look_up("sampler2DRect", "texture(image, vec2(%d))", side) == 1);
    filter_linearly(GL_TEXTURE_RECTANGLE);
    assert_float_equal(look_up("sampler2DRect", "texture(image, vec2(%d))", side - 1), 0.25, 1e-3);
}

static void the_largest_cube_has_its_last_texel(void **state)
{
    int side = get_integer(GL_MAX_CUBE_MAP_TEXTURE_SIZE);
    const char *const corner = "texture(image, vec3(vec2(0.5 / %d - 1.0), -1))";

    (void)state;
    make_texture(GL_TEXTURE_CUBE_MAP);
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_R8, side, side);
    glTexSubImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, side - 1, side - 1, 1, 1, GL_RED,
                    GL_UNSIGNED_BYTE, &white);
    assert_true(look_up("samplerCube", corner, side) == 1);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    filter_linearly(GL_TEXTURE_CUBE_MAP);
    /* Its own weight is 9/16, and it has a third of the 1/16 of the missing texel. */
    assert_float_equal(look_up("samplerCube", corner, side), 9.0 / 16 + 1.0 / 48, 1e-2);
}

/* All three sides at once would pass the 2 GiB of a level. */
static void each_two_sides_of_a_volume_may_be_the_longest(void **state)
{
    int side = get_integer(GL_MAX_3D_TEXTURE_SIZE);

    (void)state;
    for (int shorter = 0; shorter < 3; shorter++) {
        int size[3] = { side, side, side };
        GLuint texture = make_texture(GL_TEXTURE_3D);

        size[shorter] = 256;
        glTexStorage3D(GL_TEXTURE_3D, 1, GL_R8, size[0], size[1], size[2]);
        glTexSubImage3D(GL_TEXTURE_3D, 0, size[0] - 1, size[1] - 1, size[2] - 1, 1, 1, 1, GL_RED,
                        GL_UNSIGNED_BYTE, &white);
        assert_true(evaluate("sampler3D", "texelFetch(image, textureSize(image, 0) - 1, 0)") == 1);
        filter_linearly(GL_TEXTURE_3D);
        assert_float_equal(evaluate("sampler3D", "texture(image, vec3(1))"), 0.125, 1e-3);
        glDeleteTextures(1, &texture);
    }
}

static void draw_to_layer(GLuint texture, int layer)
{
    struct text geometry = { 0 };

    append(&geometry,
           "#version 330\n layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
           "void main() { for (int i = 0; i < 3; i++) {"
           "    gl_Position = gl_in[i].gl_Position; gl_Layer = %d; EmitVertex(); } }",
           layer);
    use_program(covering_vertex_source, geometry.letters,
                "#version 330\n out vec4 color; void main() { color = vec4(1); }");
    bind_float_target(1, 1);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    cover_surface();
}

static void the_last_layer_is_drawn_to_and_sampled(void **state)
{
    int layers = get_integer(GL_MAX_ARRAY_TEXTURE_LAYERS), cubes = layers / 6;
    GLuint lines = make_texture(GL_TEXTURE_1D_ARRAY), planes = make_texture(GL_TEXTURE_2D_ARRAY);
    GLuint faces = make_texture(GL_TEXTURE_CUBE_MAP_ARRAY);

    (void)state;
    glTextureStorage2D(lines, 1, GL_R8, 1, layers);
    glTextureStorage3D(planes, 1, GL_R8, 1, 1, layers);
    glTextureStorage3D(faces, 1, GL_R8, 1, 1, 6 * cubes);
    draw_to_layer(lines, layers - 1);
    draw_to_layer(planes, layers - 1);
    draw_to_layer(faces, 6 * cubes - 1);
    for (int is_last = 0; is_last < 2; is_last++) {
        assert_true(look_up("sampler1DArray", "texture(image, vec2(0, %d))",
                            layers - 2 + is_last) == is_last);
        assert_true(look_up("sampler2DArray", "texture(image, vec3(0, 0, %d))",
                            layers - 2 + is_last) == is_last);
        assert_true(look_up("samplerCubeArray", "texture(image, vec4(0, 0, -1, %d))",
                            cubes - 2 + is_last) == is_last);
    }
}

static void the_largest_buffer_texture_has_its_last_texel(void **state)
{
    static const float last[4] = { 1, 2, 3, 4 };
    int texels = get_integer(GL_MAX_TEXTURE_BUFFER_SIZE);
    GLintptr offset = get_integer(GL_TEXTURE_BUFFER_OFFSET_ALIGNMENT);
    GLsizeiptr size = texels * (GLsizeiptr)sizeof last;
    GLuint buffer = make_buffer(GL_TEXTURE_BUFFER, offset + size, NULL);

    (void)state;
    glBufferSubData(GL_TEXTURE_BUFFER, offset + size - (GLintptr)sizeof last, sizeof last, last);
    glTexBufferRange(GL_TEXTURE_BUFFER, GL_RGBA32F, buffer, offset, size);
    assert_true(look_up("samplerBuffer", "vec4(textureSize(image) - %d)", texels) == 0);
    assert_true(look_up("samplerBuffer", "texelFetch(image, %d).aaaa", texels - 1) == 4);
    assert_true(look_up("samplerBuffer", "texelFetch(image, %d).aaaa", texels) == 0);
}

/* Each level of a texture one texel high holds its own number. */
static void number_levels(int width)
{
    GLuint texture = make_texture(GL_TEXTURE_2D);

    glTexStorage2D(GL_TEXTURE_2D, (int)log2(width) + 1, GL_R32F, width, 1);
    for (int level = 0; width >> level; level++)
        glClearTexImage(texture, level, GL_RED, GL_FLOAT, &(float){ (float)level });
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

static void the_largest_bias_counts_in_full(void **state)
{
    float bias = get_float(GL_MAX_TEXTURE_LOD_BIAS);

    (void)state;
    number_levels(16);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, bias);
    assert_true(look_up("sampler2D", "textureLod(image, vec2(0), %f)", 2 - bias) == 2);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, -bias);
    assert_true(look_up("sampler2D", "textureLod(image, vec2(0), %f)", 2 + bias) == 2);
}

static void the_most_anisotropy_keeps_the_finest_level(void **state)
{
    float ratio = get_float(GL_MAX_TEXTURE_MAX_ANISOTROPY);
    const char *const lookup = "textureGrad(image, vec2(0), vec2(%f / 256.0, 0), vec2(0, 1))";

    (void)state;
    number_levels(256);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, ratio);
    assert_float_equal(look_up("sampler2D", lookup, ratio), 0, 1e-3);
    assert_float_equal(look_up("sampler2D", lookup, 2 * ratio), 1, 1e-3);
}

static void the_farthest_offsets_find_their_texels(void **state)
{
    int offsets[] = { get_integer(GL_MIN_PROGRAM_TEXEL_OFFSET),
                      get_integer(GL_MAX_PROGRAM_TEXEL_OFFSET) };
    float numbers[256];

    (void)state;
    for (int i = 0; i < 256; i++)
        numbers[i] = (float)(i - 128);
    make_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 256, 1, 0, GL_RED, GL_FLOAT, numbers);
    for (int i = 0; i < 2; i++) {
        assert_true(look_up("sampler2D", "textureOffset(image, vec2(128.5 / 256.0), ivec2(%d))",
                            offsets[i]) == offsets[i]);
        assert_true(look_up("sampler2D", "texelFetchOffset(image, ivec2(128, 0), 0, ivec2(%d, 0))",
                            offsets[i]) == offsets[i]);
    }
}

/* Each unit adds its own bit, which its own coordinates pick. */
static void every_fixed_unit_adds_its_texel(void **state)
{
    int units = get_integer(GL_MAX_TEXTURE_UNITS);

    (void)state;
    assert_int_equal(get_integer(GL_MAX_TEXTURE_COORDS), units);
    for (int unit = 0; unit < units; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        make_texture(GL_TEXTURE_1D);
        glTexImage1D(GL_TEXTURE_1D, 0, GL_R32F, 2, 0, GL_RED, GL_FLOAT,
                     (float[]){ 0, ldexpf(1, unit) });
        glEnable(GL_TEXTURE_1D);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
        glMultiTexCoord1f(GL_TEXTURE0 + unit, 0.75f);
    }
    bind_float_target(1, 1);
    glColor3f(0, 0, 0);
    glRectf(-1, -1, 1, 1);
    assert_true(red_at(0, 0) == ldexpf(1, units) - 1);
}

int run_texture_maxima(void)
{
    const struct CMUnitTest tests[] = {
        core_test(the_largest_plane_has_its_last_texel_and_level),
        core_test(the_largest_compressed_plane_has_its_last_block),
        core_test(the_largest_rectangle_has_its_last_texel),
        core_test(the_largest_cube_has_its_last_texel),
        core_test(each_two_sides_of_a_volume_may_be_the_longest),
        core_test(the_last_layer_is_drawn_to_and_sampled),
        core_test(the_largest_buffer_texture_has_its_last_texel),
        core_test(the_largest_bias_counts_in_full),
        core_test(the_most_anisotropy_keeps_the_finest_level),
        core_test(the_farthest_offsets_find_their_texels),
        gl_test(every_fixed_unit_adds_its_texel),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
