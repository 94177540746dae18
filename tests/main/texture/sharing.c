/* Images that reach a second object: through EGL, a view or a copy. */
#include "helpers.h"

static const uint32_t marker = 0x11223344;

static EGLImage share(EGLenum target, GLuint texture, int level, int slice)
{
    const EGLAttrib attributes[] = { EGL_GL_TEXTURE_LEVEL, level,
                                     target == EGL_GL_TEXTURE_3D ? EGL_GL_TEXTURE_ZOFFSET
                                                                 : EGL_NONE,
                                     slice, EGL_NONE };

    return eglCreateImage(eglGetCurrentDisplay(), eglGetCurrentContext(), target,
                          buffer_offset(texture), attributes);
}

static GLuint texture_of(EGLImage image)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    assert_non_null(image);
    GL_EXTENSION(PFNGLEGLIMAGETARGETTEXTURE2DOESPROC, glEGLImageTargetTexture2DOES)
    (GL_TEXTURE_2D, image);
    return texture;
}

static void mark(GLuint texture, int level, int z)
{
    glClearTexSubImage(texture, level, 0, 0, z, 1, 1, 1, GL_RGBA, GL_UNSIGNED_INT,
                       (const GLuint[]){ 0x11111111, 0x22222222, 0x33333333, 0x44444444 });
}

static uint32_t first_texel(GLuint texture, int level, int z)
{
    uint32_t texel = 1;

    glGetTextureSubImage(texture, level, 0, 0, z, 1, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, 4,
                         &texel);
    return texel;
}

static void an_egl_image_is_one_level_face_or_slice(void **state)
{
    GLuint cube = new_texture(GL_TEXTURE_CUBE_MAP), volume = new_texture(GL_TEXTURE_3D);

    (void)state;
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 3, GL_RGBA8, 4, 4);
    glTexStorage3D(GL_TEXTURE_3D, 1, GL_RGBA8, 4, 4, 3);
    mark(texture_of(share(EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, cube, 1, 0)), 0, 0);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 2);
    assert_int_equal(first_texel(cube, 1, 3), marker);
    assert_int_equal(first_texel(cube, 1, 2), 0);
    mark(volume, 0, 2);
    assert_int_equal(first_texel(texture_of(share(EGL_GL_TEXTURE_3D, volume, 0, 2)), 0, 0), marker);
    assert_null(share(EGL_GL_TEXTURE_3D, volume, 0, 3));
    assert_int_equal(eglGetError(), EGL_BAD_PARAMETER);
}

static void an_incomplete_texture_is_shared_only_without_further_levels(void **state)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_null(share(EGL_GL_TEXTURE_2D, texture, 0, 0));
    assert_int_equal(eglGetError(), EGL_BAD_PARAMETER);

    texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    mark(texture, 0, 0);

    GLuint sibling = texture_of(share(EGL_GL_TEXTURE_2D, texture, 0, 0));

    /* A new image parts the texture from its sibling. */
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_int_equal(first_texel(texture, 0, 0), 0);
    assert_int_equal(first_texel(sibling, 0, 0), marker);
}

static void bad_views_are_refused(void **state)
{
    GLuint mutable = new_texture(GL_TEXTURE_2D), layers = new_texture(GL_TEXTURE_2D_ARRAY), view;

    (void)state;
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 4, 2, 7);
    glGenTextures(1, &view);
    assert_refused(GL_INVALID_VALUE, glTextureView(0, GL_TEXTURE_2D, layers, GL_RGBA8, 0, 1, 0, 1));
    assert_refused(GL_INVALID_VALUE, glTextureView(view, GL_TEXTURE_2D, 999, GL_RGBA8, 0, 1, 0, 1));
    assert_refused(GL_INVALID_OPERATION,
                   glTextureView(mutable, GL_TEXTURE_2D, layers, GL_RGBA8, 0, 1, 0, 1));
    assert_refused(GL_INVALID_OPERATION,
                   glTextureView(view, GL_TEXTURE_2D, mutable, GL_RGBA8, 0, 1, 0, 1));
    assert_refused(GL_INVALID_VALUE,
                   glTextureView(view, GL_TEXTURE_2D, layers, GL_RGBA8, 0, 1, 7, 1));
    assert_refused(GL_INVALID_VALUE,
                   glTextureView(view, GL_TEXTURE_2D, layers, GL_RGBA8, 0, 1, 0, 2));
    assert_refused(GL_INVALID_OPERATION,
                   glTextureView(view, GL_TEXTURE_CUBE_MAP, layers, GL_RGBA8, 0, 1, 0, 6));
    assert_false(glIsTexture(view));
}

static void copy_texel(GLuint from, GLenum from_target, int level, GLuint to, GLenum to_target)
{
    glCopyImageSubData(from, from_target, level, 0, 0, 0, to, to_target, 0, 0, 0, 0, 1, 1, 1);
}

static void a_copy_passes_through_a_renderbuffer(void **state)
{
    GLuint textures[2], renderbuffer;

    (void)state;
    glCreateTextures(GL_TEXTURE_2D, 2, textures);
    glTextureStorage2D(textures[0], 1, GL_RGBA8, 2, 2);
    glTextureStorage2D(textures[1], 1, GL_RGBA8, 2, 2);
    mark(textures[0], 0, 0);
    glCreateRenderbuffers(1, &renderbuffer);
    assert_refused(GL_INVALID_OPERATION,
                   copy_texel(renderbuffer, GL_RENDERBUFFER, 0, textures[1], GL_TEXTURE_2D));
    glNamedRenderbufferStorage(renderbuffer, GL_R32F, 2, 2);
    assert_refused(GL_INVALID_VALUE,
                   copy_texel(renderbuffer, GL_RENDERBUFFER, 1, textures[1], GL_TEXTURE_2D));
    assert_refused(GL_INVALID_VALUE,
                   copy_texel(999, GL_RENDERBUFFER, 0, textures[1], GL_TEXTURE_2D));
    assert_refused(GL_INVALID_VALUE, copy_texel(999, GL_TEXTURE_2D, 0, textures[1], GL_TEXTURE_2D));
    assert_refused(GL_INVALID_ENUM,
                   copy_texel(textures[0], GL_TEXTURE_3D, 0, textures[1], GL_TEXTURE_2D));
    assert_refused(GL_INVALID_ENUM,
                   copy_texel(textures[0], GL_TEXTURE_BUFFER, 0, textures[1], GL_TEXTURE_2D));
    copy_texel(textures[0], GL_TEXTURE_2D, 0, renderbuffer, GL_RENDERBUFFER);
    copy_texel(renderbuffer, GL_RENDERBUFFER, 0, textures[1], GL_TEXTURE_2D);
    assert_int_equal(first_texel(textures[1], 0, 0), marker);
}

static void a_new_face_parts_the_cube_map_from_its_sibling(void **state)
{
    GLuint cube = new_texture(GL_TEXTURE_CUBE_MAP);

    (void)state;
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA8, 1, 1, 0, GL_RGBA,
                     GL_UNSIGNED_INT_8_8_8_8, &marker);

    GLuint sibling = texture_of(share(EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_X, cube, 0, 0));

    glTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_X, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 "aaaa");
    assert_int_equal(first_texel(sibling, 0, 0), marker);
    assert_int_equal(first_texel(cube, 0, 1), 0x61616161);
    assert_int_equal(first_texel(cube, 0, 5), marker);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(an_egl_image_is_one_level_face_or_slice),
        gl_test(an_incomplete_texture_is_shared_only_without_further_levels),
        gl_test(bad_views_are_refused),
        gl_test(a_copy_passes_through_a_renderbuffer),
        gl_test(a_new_face_parts_the_cube_map_from_its_sibling),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
