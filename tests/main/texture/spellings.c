/* Commands that do one thing in several spellings: by binding, by name, and for each type. */
#include "helpers.h"

static const GLfloat color[4] = { 0.25f, 0.5f, 0.75f, 1 };
static const GLint integers[4] = { -7, 1 << 30, 0, 9 };
static const GLuint naturals[4] = { 7, 0xfffffff0, 0, 9 };

/* The first argument is a target, a texture or a sampler. */
struct family {
    PFNGLSAMPLERPARAMETERFPROC set_f;
    PFNGLSAMPLERPARAMETERIPROC set_i;
    PFNGLSAMPLERPARAMETERFVPROC set_fv;
    PFNGLSAMPLERPARAMETERIVPROC set_iv, set_integers;
    PFNGLSAMPLERPARAMETERIUIVPROC set_naturals;
    PFNGLGETSAMPLERPARAMETERFVPROC get_fv;
    PFNGLGETSAMPLERPARAMETERIVPROC get_iv, get_integers;
    PFNGLGETSAMPLERPARAMETERIUIVPROC get_naturals;
};

#define FAMILY(kind)                                                                               \
    (&(const struct family){                                                                       \
        gl##kind##Parameterf, gl##kind##Parameteri, gl##kind##Parameterfv, gl##kind##Parameteriv,  \
        gl##kind##ParameterIiv, gl##kind##ParameterIuiv, glGet##kind##Parameterfv,                 \
        glGet##kind##Parameteriv, glGet##kind##ParameterIiv, glGet##kind##ParameterIuiv })

static void check_family(const struct family *family, GLuint owner)
{
    GLfloat floats[4];
    GLint ints[4];
    GLuint uints[4];

    family->set_f(owner, GL_TEXTURE_MIN_LOD, 2.75f);
    family->get_iv(owner, GL_TEXTURE_MIN_LOD, ints);
    assert_int_equal(ints[0], 3);
    family->set_i(owner, GL_TEXTURE_WRAP_T, GL_MIRRORED_REPEAT);
    family->get_fv(owner, GL_TEXTURE_WRAP_T, floats);
    assert_int_equal(floats[0], GL_MIRRORED_REPEAT);
    family->set_fv(owner, GL_TEXTURE_BORDER_COLOR, color);
    family->get_fv(owner, GL_TEXTURE_BORDER_COLOR, floats);
    assert_memory_equal(floats, color, sizeof color);
    family->set_iv(owner, GL_TEXTURE_BORDER_COLOR, integers);
    family->get_fv(owner, GL_TEXTURE_BORDER_COLOR, floats);
    assert_float_equal(floats[1], 0.5f, 1e-6f);
    family->set_integers(owner, GL_TEXTURE_BORDER_COLOR, integers);
    family->get_integers(owner, GL_TEXTURE_BORDER_COLOR, ints);
    assert_memory_equal(ints, integers, sizeof ints);
    family->set_naturals(owner, GL_TEXTURE_BORDER_COLOR, naturals);
    family->get_naturals(owner, GL_TEXTURE_BORDER_COLOR, uints);
    assert_memory_equal(uints, naturals, sizeof uints);
    assert_refused(GL_INVALID_ENUM, family->set_f(owner, GL_TEXTURE_BORDER_COLOR, 1));
    assert_refused(GL_INVALID_ENUM, family->get_iv(owner, GL_TEXTURE_WIDTH, ints));
}

static void parameters_take_every_spelling(void **state)
{
    GLuint sampler;

    (void)state;
    check_family(FAMILY(Tex), GL_TEXTURE_2D);
    check_family(FAMILY(Texture), new_texture(GL_TEXTURE_3D));
    glCreateSamplers(1, &sampler);
    check_family(FAMILY(Sampler), sampler);
    assert_refused(GL_INVALID_OPERATION,
                   glSamplerParameteri(sampler + 1, GL_TEXTURE_WRAP_S, GL_REPEAT));
}

static void assert_level(GLuint texture, GLenum name, GLint wanted)
{
    GLint integer = -1;
    GLfloat real = -1;

    glGetTextureLevelParameteriv(texture, 1, name, &integer);
    glGetTextureLevelParameterfv(texture, 1, name, &real);
    assert_int_equal(integer, wanted);
    assert_int_equal(real, wanted);
}

static void assert_texel(GLuint texture, int x, int y, int z, uint32_t wanted)
{
    uint32_t texel = 0;

    glGetTextureSubImage(texture, 1, x, y, z, 1, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, 4, &texel);
    assert_int_equal(texel, wanted);
}

static void each_dimension_is_stored_updated_and_copied_by_name(void **state)
{
    const uint32_t uploaded = 0x11223344, copied = 0xff00ffff;
    GLuint line = new_texture(GL_TEXTURE_1D), plane = new_texture(GL_TEXTURE_2D),
           cube = new_texture(GL_TEXTURE_CUBE_MAP), volume = new_texture(GL_TEXTURE_3D);

    (void)state;
    glClearColor(1, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glTextureStorage1D(line, 2, GL_RGBA8, 8);
    glTextureStorage2D(plane, 2, GL_RGBA8, 8, 6);
    glTextureStorage2D(cube, 2, GL_RGBA8, 8, 8);
    glTextureStorage3D(volume, 2, GL_RGBA8, 8, 6, 4);
    glTextureSubImage1D(line, 1, 3, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &uploaded);
    glTextureSubImage2D(plane, 1, 3, 2, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &uploaded);
    glCopyTextureSubImage1D(line, 1, 2, 0, 0, 1);
    glCopyTexSubImage1D(GL_TEXTURE_1D, 1, 1, 0, 0, 1);
    glCopyTextureSubImage2D(plane, 1, 2, 1, 0, 0, 1, 1);
    glCopyTextureSubImage3D(cube, 1, 2, 1, 4, 0, 0, 1, 1);
    assert_texel(line, 3, 0, 0, uploaded);
    assert_texel(line, 2, 0, 0, copied);
    assert_texel(line, 1, 0, 0, copied);
    assert_texel(line, 0, 0, 0, 0);
    assert_texel(plane, 3, 2, 0, uploaded);
    assert_texel(plane, 2, 1, 0, copied);
    assert_texel(cube, 2, 1, 4, copied);
    assert_texel(cube, 2, 1, 3, 0);
    assert_level(volume, GL_TEXTURE_DEPTH, 2);
    assert_level(plane, GL_TEXTURE_ALPHA_SIZE, 8);
    assert_level(plane, GL_TEXTURE_LUMINANCE_SIZE, 0);
    assert_level(plane, GL_TEXTURE_RED_TYPE, GL_UNSIGNED_NORMALIZED);
    assert_level(plane, GL_TEXTURE_DEPTH_TYPE, GL_NONE);
}

static void multisample_storage_takes_every_spelling(void **state)
{
    GLfloat layers = 0;

    (void)state;
    glTextureStorage2DMultisample(new_texture(GL_TEXTURE_2D_MULTISAMPLE), 2, GL_R8, 4, 4, GL_FALSE);
    assert_int_equal(level_parameter(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_SAMPLES), 2);
    glTextureStorage3DMultisample(new_texture(GL_TEXTURE_2D_MULTISAMPLE_ARRAY), 4, GL_R8, 4, 4, 3,
                                  GL_TRUE);
    assert_int_equal(level_parameter(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 0, GL_TEXTURE_DEPTH), 3);
    new_texture(GL_TEXTURE_2D_MULTISAMPLE_ARRAY);
    glTexImage3DMultisample(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 4, GL_R8, 4, 4, 2, GL_TRUE);
    glTexStorage3DMultisample(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 4, GL_R8, 4, 4, 5, GL_TRUE);
    glGetTexLevelParameterfv(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 0, GL_TEXTURE_DEPTH, &layers);
    assert_int_equal(layers, 5);
    assert_refused(GL_INVALID_OPERATION, glTexImage3DMultisample(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 4,
                                                                 GL_R8, 4, 4, 2, GL_TRUE));
}

static void a_read_with_a_size_keeps_to_it(void **state)
{
    const uint8_t texels[4] = { 1, 2, 3, 4 };
    GLuint texture = new_texture(GL_TEXTURE_1D);
    uint8_t got[4] = { 0 };

    (void)state;
    glTexImage1D(GL_TEXTURE_1D, 0, GL_R8, 4, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    assert_refused(GL_INVALID_OPERATION, GL_EXTENSION(PFNGLGETNTEXIMAGEARBPROC, glGetnTexImageARB)(
                                             GL_TEXTURE_1D, 0, GL_RED, GL_UNSIGNED_BYTE, 3, got));
    assert_int_equal(got[0], 0);
    glGetTextureImage(texture, 0, GL_RED, GL_UNSIGNED_BYTE, 4, got);
    assert_memory_equal(got, texels, sizeof got);
}

static void units_are_bound_singly_or_together(void **state)
{
    GLuint textures[] = { new_texture(GL_TEXTURE_2D), 999, new_texture(GL_TEXTURE_3D) }, sampler;
    GLint units = get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);

    (void)state;
    assert_refused(GL_INVALID_OPERATION, glBindTextures(1, 3, textures));
    assert_refused(GL_INVALID_OPERATION, glBindTextures(units - 1, 2, NULL));
    assert_refused(GL_INVALID_VALUE, glBindTextureUnit(units, textures[0]));
    glActiveTexture(GL_TEXTURE3);
    assert_int_equal(get_integer(GL_ACTIVE_TEXTURE), GL_TEXTURE3);
    assert_int_equal(get_integer(GL_TEXTURE_BINDING_3D), textures[2]);
    glBindTextureUnit(3, textures[0]);
    assert_int_equal(get_integer(GL_TEXTURE_BINDING_2D), textures[0]);
    glBindTextureUnit(3, 0);
    assert_int_equal(get_integer(GL_TEXTURE_BINDING_3D), 0);
    glGenSamplers(1, &sampler);
    glBindSamplers(3, 1, &sampler);
    assert_int_equal(get_integer(GL_SAMPLER_BINDING), sampler);
    glActiveTexture(GL_TEXTURE0 + units - 1);
    assert_refused(GL_INVALID_OPERATION, glEnable(GL_TEXTURE_2D));
}

static void priorities_are_kept_and_everything_is_resident(void **state)
{
    GLuint textures[] = { new_texture(GL_TEXTURE_2D), 999 };
    GLboolean residences[2];
    GLfloat priority = 0;

    (void)state;
    glPrioritizeTextures(2, textures, color);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    assert_float_equal(priority, color[0], 0);
    assert_true(glAreTexturesResident(1, textures, residences));
    assert_refused(GL_INVALID_VALUE, glAreTexturesResident(2, textures, residences));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(parameters_take_every_spelling),
        gl_test(each_dimension_is_stored_updated_and_copied_by_name),
        gl_test(multisample_storage_takes_every_spelling),
        gl_test(a_read_with_a_size_keeps_to_it),
        gl_test(units_are_bound_singly_or_together),
        gl_test(priorities_are_kept_and_everything_is_resident),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
