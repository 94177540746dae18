/* Random sequences of calls with awkward arguments. One that is refused must change nothing. */
#include <limits.h>
#include <stdlib.h>

#include "helpers.h"

enum { SEQUENCES = 300, CALLS = 60, LEVELS = 3, BUFFER_SIZE = 1 << 15 };

static struct rng rng;

#define PICK(...) pick((const int[]){ __VA_ARGS__ }, sizeof((int[]){ __VA_ARGS__ }) / sizeof(int))

static int pick(const int *choices, size_t count)
{
    return choices[rng_below(&rng, count)];
}

/* Mostly a value that has a chance of being accepted. */
static int usually(int value)
{
    return rng_below(&rng, 12) ? value : PICK(-1, 0, 1, 3, 7, 16385, 1 << 30, INT_MAX, INT_MIN);
}

struct arguments {
    GLenum target, internal_format, format, type;
    GLuint texture;
    int level, x, y, z, width, height, depth, size;
    void *offset;
};

static struct arguments random_arguments(GLenum target, GLuint texture, GLenum internal_format)
{
    struct arguments a = { .target = target,
                           .texture = texture,
                           .internal_format = internal_format };
    bool is_flat = target == GL_TEXTURE_2D || target == GL_TEXTURE_1D_ARRAY;

    if (target == GL_TEXTURE_CUBE_MAP)
        a.target = GL_TEXTURE_CUBE_MAP_POSITIVE_X + rng_below(&rng, 6);
    a.format =
        PICK(GL_RGBA, GL_BGR, GL_LUMINANCE, GL_COLOR_INDEX, GL_DEPTH_COMPONENT, GL_RG_INTEGER);
    a.type = PICK(GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_FLOAT, GL_BITMAP);
    a.level = usually(PICK(0, 0, 0, 1, 2));
    a.x = usually(PICK(0, 0, 4));
    a.y = usually(PICK(0, 0, 4));
    a.z = usually(is_flat ? 0 : PICK(0, 0, 2));
    a.width = usually(PICK(2, 4, 6, 12));
    a.height = usually(a.width);
    a.depth = usually(is_flat ? 1 : PICK(1, 6));
    a.size = usually((int)((a.width + 3u) / 4 * ((a.height + 3u) / 4) * a.depth * 16));
    a.offset = buffer_offset(usually(PICK(0, 8, BUFFER_SIZE - 64)));
    return a;
}

static void specify(struct arguments a)
{
    int border = PICK(0, 0, 0, 1);

    switch (rng_below(&rng, 7)) {
    case 0:
        glTexImage2D(a.target, a.level, a.internal_format, a.width, a.height, border, a.format,
                     a.type, a.offset);
        break;
    case 1:
        glTexImage3D(a.target, a.level, a.internal_format, a.width, a.height, a.depth, border,
                     a.format, a.type, a.offset);
        break;
    case 2:
        glCompressedTexImage2D(a.target, a.level, a.internal_format, a.width, a.height, 0, a.size,
                               a.offset);
        break;
    case 3:
        glCompressedTexImage3D(a.target, a.level, a.internal_format, a.width, a.height, a.depth, 0,
                               a.size, a.offset);
        break;
    case 4:
        glCopyTexImage2D(a.target, a.level, a.internal_format, a.x, a.y, a.width, a.height, border);
        break;
    case 5:
        glTextureStorage2D(a.texture, usually(2), a.internal_format, a.width, a.height);
        break;
    default:
        glTextureStorage3D(a.texture, usually(2), a.internal_format, a.width, a.height, a.depth);
    }
}

static void edit(struct arguments a, GLenum target)
{
    switch (rng_below(&rng, 8)) {
    case 0:
        glTexSubImage2D(a.target, a.level, a.x, a.y, a.width, a.height, a.format, a.type, a.offset);
        break;
    case 1:
        glTextureSubImage3D(a.texture, a.level, a.x, a.y, a.z, a.width, a.height, a.depth, a.format,
                            a.type, a.offset);
        break;
    case 2:
        glCompressedTexSubImage2D(a.target, a.level, a.x, a.y, a.width, a.height, a.internal_format,
                                  a.size, a.offset);
        break;
    case 3:
        glCompressedTextureSubImage3D(a.texture, a.level, a.x, a.y, a.z, a.width, a.height, a.depth,
                                      a.internal_format, a.size, a.offset);
        break;
    case 4:
        glCopyTextureSubImage3D(a.texture, a.level, a.x, a.y, a.z, usually(62), a.y, a.width,
                                a.height);
        break;
    case 5:
        glClearTexSubImage(a.texture, a.level, a.x, a.y, a.z, a.width, a.height, a.depth, a.format,
                           a.type, "sixteen bytes...");
        break;
    case 6:
        glCopyImageSubData(a.texture, target, 0, 0, 0, 0, a.texture, target, a.level, a.x, a.y, a.z,
                           a.width, a.height, a.depth);
        break;
    default:
        glGenerateMipmap(target);
    }
}

static void read_or_configure(struct arguments a, GLenum target)
{
    GLenum name;

    switch (rng_below(&rng, 6)) {
    case 0:
        glGetTextureSubImage(a.texture, a.level, a.x, a.y, a.z, a.width, a.height, a.depth,
                             a.format, a.type, INT_MAX, a.offset);
        break;
    case 1:
        glGetCompressedTextureSubImage(a.texture, a.level, a.x, a.y, a.z, a.width, a.height,
                                       a.depth, INT_MAX, a.offset);
        break;
    case 2:
        glReadPixels(a.x, a.y, a.width, a.height, a.format, a.type, a.offset);
        break;
    case 3:
        name = PICK(GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS,
                    GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES, GL_UNPACK_SWAP_BYTES,
                    GL_UNPACK_COMPRESSED_BLOCK_WIDTH, GL_UNPACK_COMPRESSED_BLOCK_SIZE);
        glPixelStorei(name, usually(PICK(0, 0, 4, 16)));
        break;
    case 4:
        name = PICK(GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL, GL_GENERATE_MIPMAP);
        glTexParameteri(target, name, usually(PICK(0, 1)));
        break;
    default:
        glRectf(-1, -1, -0.9f, -0.9f);
    }
}

static uint64_t mix(uint64_t digest, uint64_t value)
{
    return (digest ^ value) * 0x100000001b3;
}

static uint64_t digest_image(uint64_t digest, GLenum target, int level)
{
    static const GLenum sides[] = { GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH };
    static uint32_t texels[BUFFER_SIZE];
    GLenum format = level_parameter(target, level, GL_TEXTURE_INTERNAL_FORMAT);
    size_t count = 1;

    for (int axis = 0; axis < 3; axis++)
        count *= level_parameter(target, level, sides[axis]);
    assert_in_range(count, 0, BUFFER_SIZE);
    glGetTexImage(target, level,
                  format == GL_DEPTH24_STENCIL8 ? GL_DEPTH_COMPONENT
                  : format == GL_RG8I           ? GL_RED_INTEGER
                                                : GL_RED,
                  GL_UNSIGNED_INT, texels);
    for (size_t i = 0; i < count; i++)
        digest = mix(digest, texels[i]);
    return mix(mix(digest, count), format);
}

static uint64_t digest_texture(GLenum target, GLuint pack_buffer)
{
    bool is_cube = target == GL_TEXTURE_CUBE_MAP;
    uint64_t digest = texture_parameter(target, GL_TEXTURE_IMMUTABLE_LEVELS);

    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    for (int i = 0; i < LEVELS * (is_cube ? 6 : 1); i++)
        digest = digest_image(
            digest, is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + i / LEVELS : target, i % LEVELS);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, pack_buffer);
    assert_gl_error(GL_NO_ERROR);
    return digest;
}

/* Returns how many calls changed the texture. */
static int run_sequence(GLuint pack_buffer)
{
    GLenum target = PICK(GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_1D_ARRAY, GL_TEXTURE_3D,
                         GL_TEXTURE_CUBE_MAP_ARRAY);
    GLenum format =
        PICK(DXT5, BC7, GL_COMPRESSED_RGBA, GL_RGB8, GL_RG8I, GL_DEPTH24_STENCIL8, GL_SRGB8_ALPHA8);
    GLuint texture = new_texture(target);
    uint64_t before = digest_texture(target, pack_buffer);
    int changes = 0;

    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    for (int call = 0; call < CALLS; call++) {
        struct arguments arguments =
            random_arguments(target, texture, rng_below(&rng, 9) ? format : GL_LUMINANCE8);

        if (call % 3 == 0)
            specify(arguments);
        else if (call % 3 == 1)
            edit(arguments, target);
        else
            read_or_configure(arguments, target);

        bool was_refused = glGetError() != GL_NO_ERROR;
        uint64_t after = digest_texture(target, pack_buffer);

        assert_true(!was_refused || after == before);
        changes += after != before;
        before = after;
    }
    glPopClientAttrib();
    glDeleteTextures(1, &texture);
    return changes;
}

static void a_refused_call_changes_nothing(void **state)
{
    uint8_t *bytes = random_bytes(BUFFER_SIZE, 1);
    GLuint pack_buffer = new_buffer(GL_PIXEL_PACK_BUFFER, BUFFER_SIZE, NULL);
    int changes = 0;

    (void)state;
    rng = rng_seeded(1);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, BUFFER_SIZE, bytes);
    glEnable(GL_TEXTURE_2D);
    for (int sequence = 0; sequence < SEQUENCES; sequence++)
        changes += run_sequence(pack_buffer);
    assert_true(changes > SEQUENCES);
    free(bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_refused_call_changes_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
