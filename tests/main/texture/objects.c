/* Texture and sampler objects: names, parameters, immutable storage, views and queries. */
#include <stdlib.h>

#include "helpers.h"

static void a_name_keeps_its_first_target(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    assert_refused(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_3D, texture));
    assert_refused(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_2D, 999));
    glBindTextures(191, 1, &texture);
    assert_refused(GL_INVALID_OPERATION, glBindTextures(191, 2, NULL));
    assert_refused(GL_INVALID_ENUM, glActiveTexture(GL_TEXTURE0 + 192));
    glActiveTexture(GL_TEXTURE0 + 191);
    assert_int_equal(get_integer(GL_TEXTURE_BINDING_2D), texture);
    glDeleteTextures(1, &texture);
    assert_int_equal(get_integer(GL_TEXTURE_BINDING_2D), 0);
    assert_false(glIsTexture(texture));
}

static void parameters_convert_between_spellings(void **state)
{
    GLint integers[4];
    float floats[4];

    (void)state;
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2.7f);
    assert_int_equal(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL), 3);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR,
                     (GLint[]){ INT32_MAX, 0, 0, -INT32_MAX });
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, floats);
    assert_true(floats[0] == 1 && floats[3] == -1);
    glTexParameterIiv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (GLint[]){ 1, 2, 3, -4 });
    glGetTexParameterIiv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, integers);
    assert_int_equal(integers[3], -4);
}

static void bad_parameters_change_nothing(void **state)
{
    (void)state;
    assert_refused(GL_INVALID_ENUM,
                   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    assert_refused(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP));
    assert_refused(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 0));
    assert_refused(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, 1));
    assert_refused(GL_INVALID_ENUM,
                   glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT));
    assert_refused(GL_INVALID_ENUM,
                   glTexParameteri(GL_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_MIN_LOD, 0));
    assert_refused(GL_INVALID_VALUE, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, -1));
    assert_refused(GL_INVALID_VALUE,
                   glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 0.5f));
    assert_refused(GL_INVALID_OPERATION,
                   glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_BASE_LEVEL, 1));
    assert_refused(GL_INVALID_ENUM, glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                                                     (GLint[]){ GL_ONE, GL_ONE, GL_ONE, GL_RGB }));
    assert_int_equal(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_R), GL_RED);
}

static void a_sampler_has_only_sampling_state(void **state)
{
    GLuint sampler;
    GLint wrap;

    (void)state;
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_BORDER);
    glGetSamplerParameteriv(sampler, GL_TEXTURE_WRAP_T, &wrap);
    assert_int_equal(wrap, GL_CLAMP_TO_BORDER);
    assert_refused(GL_INVALID_ENUM, glSamplerParameteri(sampler, GL_TEXTURE_BASE_LEVEL, 0));
    assert_refused(GL_INVALID_VALUE, glBindSampler(192, sampler));
    glBindSampler(0, sampler);
    assert_int_equal(get_integer(GL_SAMPLER_BINDING), sampler);
    glDeleteSamplers(1, &sampler);
    assert_int_equal(get_integer(GL_SAMPLER_BINDING), 0);
    assert_refused(GL_INVALID_OPERATION, glBindSampler(0, sampler));
}

static void storage_defines_every_level(void **state)
{
    (void)state;
    assert_refused(GL_INVALID_OPERATION, glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_R8, 1, 1, 1));
    new_texture(GL_TEXTURE_2D_ARRAY);
    assert_refused(GL_INVALID_ENUM,
                   glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_COMPRESSED_RGB, 4, 4, 1));
    assert_refused(GL_INVALID_VALUE, glTexStorage3D(GL_TEXTURE_2D_ARRAY, 0, DXT1, 4, 4, 1));
    assert_refused(GL_INVALID_OPERATION, glTexStorage3D(GL_TEXTURE_2D_ARRAY, 5, DXT1, 15, 4, 99));
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 4, DXT1, 15, 4, 99);
    assert_int_equal(texture_parameter(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_IMMUTABLE_LEVELS), 4);
    assert_int_equal(level_parameter(GL_TEXTURE_2D_ARRAY, 1, GL_TEXTURE_WIDTH), 7);
    assert_int_equal(level_parameter(GL_TEXTURE_2D_ARRAY, 3, GL_TEXTURE_COMPRESSED_IMAGE_SIZE),
                     99 * 8);
    assert_int_equal(level_parameter(GL_TEXTURE_2D_ARRAY, 4, GL_TEXTURE_WIDTH), 0);
}

static void a_view_shares_and_outlives_its_original(void **state)
{
    GLuint original = new_texture(GL_TEXTURE_2D_ARRAY), view;
    uint8_t *blocks = random_bytes(8 * 16, 1);

    (void)state;
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 2, BC7, 8, 8, 8);
    glGenTextures(1, &view);
    assert_refused(GL_INVALID_OPERATION,
                   glTextureView(view, GL_TEXTURE_2D, original, DXT5, 0, 1, 0, 1));
    assert_refused(GL_INVALID_OPERATION,
                   glTextureView(view, GL_TEXTURE_3D, original, BC7, 0, 1, 0, 1));
    assert_refused(GL_INVALID_VALUE,
                   glTextureView(view, GL_TEXTURE_CUBE_MAP, original, BC7, 0, 1, 3, 6));
    glTextureView(view, GL_TEXTURE_CUBE_MAP, original, GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM, 1, 9, 2,
                  9);
    glCompressedTexSubImage3D(GL_TEXTURE_2D_ARRAY, 1, 0, 0, 0, 4, 4, 8, BC7, 8 * 16, blocks);
    glDeleteTextures(1, &original);
    glBindTexture(GL_TEXTURE_CUBE_MAP, view);
    assert_int_equal(texture_parameter(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_VIEW_NUM_LEVELS), 1);
    assert_blocks(GL_TEXTURE_CUBE_MAP_NEGATIVE_X, 0, blocks + 3 * 16, 16);
    free(blocks);
}

static void multisample_counts_round_up(void **state)
{
    GLenum target = GL_TEXTURE_2D_MULTISAMPLE;

    (void)state;
    assert_refused(GL_INVALID_OPERATION,
                   glTexImage2DMultisample(target, 9, GL_RGBA8, 4, 4, GL_TRUE));
    assert_refused(GL_INVALID_ENUM, glTexImage2DMultisample(target, 4, DXT1, 4, 4, GL_TRUE));
    glTexImage2DMultisample(target, 3, GL_RGBA8, 4, 4, GL_FALSE);
    assert_int_equal(level_parameter(target, 0, GL_TEXTURE_SAMPLES), 4);
    assert_int_equal(level_parameter(target, 0, GL_TEXTURE_FIXED_SAMPLE_LOCATIONS), GL_FALSE);
}

static void a_buffer_texture_follows_its_buffer(void **state)
{
    GLuint buffer = new_buffer(GL_TEXTURE_BUFFER, 100, NULL);

    (void)state;
    assert_refused(GL_INVALID_ENUM, glTexBuffer(GL_TEXTURE_BUFFER, GL_RGB8, buffer));
    assert_refused(GL_INVALID_VALUE, glTexBufferRange(GL_TEXTURE_BUFFER, GL_RG32F, buffer, 32, 69));
    glTexBufferRange(GL_TEXTURE_BUFFER, GL_RG32F, buffer, 32, 68);
    assert_int_equal(level_parameter(GL_TEXTURE_BUFFER, 0, GL_TEXTURE_WIDTH), 8);
    glBufferData(GL_TEXTURE_BUFFER, 50, NULL, GL_STATIC_DRAW);
    assert_int_equal(level_parameter(GL_TEXTURE_BUFFER, 0, GL_TEXTURE_WIDTH), 2);
}

static GLint format_property(GLenum target, GLenum format, GLenum name)
{
    GLint value = -1;

    glGetInternalformativ(target, format, name, 1, &value);
    return value;
}

static void format_queries_agree_with_the_specifications(void **state)
{
    (void)state;
    for (const struct block_format *f = block_formats; f->name; f++) {
        assert_int_equal(format_property(GL_TEXTURE_2D, f->name, GL_TEXTURE_COMPRESSED_BLOCK_WIDTH),
                         f->width);
        assert_int_equal(
            format_property(GL_TEXTURE_2D, f->name, GL_TEXTURE_COMPRESSED_BLOCK_HEIGHT), f->height);
        assert_int_equal(format_property(GL_TEXTURE_2D, f->name, GL_TEXTURE_COMPRESSED_BLOCK_SIZE),
                         f->bytes);
        assert_int_equal(format_property(GL_TEXTURE_3D, f->name, GL_INTERNALFORMAT_SUPPORTED),
                         f->allows_3d);
        assert_int_equal(format_property(GL_TEXTURE_2D, f->name, GL_MANUAL_GENERATE_MIPMAP),
                         f->is_encoded ? GL_FULL_SUPPORT : GL_NONE);
    }
    assert_int_equal(format_property(GL_RENDERBUFFER, GL_RGBA8, GL_SAMPLES), 8);
    assert_int_equal(format_property(GL_RENDERBUFFER, DXT1, GL_SAMPLES), -1);
    assert_int_equal(format_property(GL_TEXTURE_2D, 0x1234, GL_MAX_WIDTH), 0);
    assert_refused(GL_INVALID_ENUM, format_property(GL_TEXTURE_2D, GL_RGBA8, GL_RGBA8));
}

static void the_attribute_stack_restores_bindings_and_parameters(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3);
    glEnable(GL_TEXTURE_2D);
    new_texture(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE3);
    glPopAttrib();
    assert_int_equal(get_integer(GL_TEXTURE_BINDING_2D), texture);
    assert_int_equal(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL), 1000);
    assert_false(glIsEnabled(GL_TEXTURE_2D));
}

static void an_integer_priority_is_a_fraction(void **state)
{
    GLfloat priority = 0;

    (void)state;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, 1 << 29);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    assert_float_equal(priority, 0.25f, 1e-6f);
}

static void a_view_without_levels_takes_any_base_level(void **state)
{
    GLuint original = new_texture(GL_TEXTURE_2D), empty;

    (void)state;
    glTexStorage2D(GL_TEXTURE_2D, 2, GL_R8, 4, 4);
    glGenTextures(1, &empty);
    glTextureView(empty, GL_TEXTURE_2D, original, GL_R8, 0, 0, 0, 1);
    glBindTexture(GL_TEXTURE_2D, empty);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 5);
    assert_int_equal(texture_parameter(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL), 5);
    assert_refused(GL_NO_ERROR, glGenerateMipmap(GL_TEXTURE_2D));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(a_name_keeps_its_first_target),
        core_test(parameters_convert_between_spellings),
        core_test(bad_parameters_change_nothing),
        gl_test(a_sampler_has_only_sampling_state),
        gl_test(storage_defines_every_level),
        gl_test(a_view_shares_and_outlives_its_original),
        gl_test(multisample_counts_round_up),
        gl_test(a_buffer_texture_follows_its_buffer),
        gl_test(format_queries_agree_with_the_specifications),
        gl_test(the_attribute_stack_restores_bindings_and_parameters),
        gl_test(an_integer_priority_is_a_fraction),
        gl_test(a_view_without_levels_takes_any_base_level),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
