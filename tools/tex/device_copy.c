#include "tex/device_copy.h"

#include "common/context.h"

#include <EGL/egl.h>
#include <math.h>
#include <stdlib.h>
#include <tessera/device.h>

/* `data` may be NULL. */
static bool get_image(const struct device_level *level, enum tessera_device_content content,
                      struct tessera_device_image *image, void *data, struct failure *failure)
{
    PFNGLGETDEVICEIMAGETESSERAPROC get =
        (PFNGLGETDEVICEIMAGETESSERAPROC)eglGetProcAddress("glGetDeviceImageTESSERA");
    bool found = get(level->name, level->level, content, image, data ? image->size : 0, data);

    return context_check("read the device's copy", failure) &&
           (found ||
            fail(failure, "the device holds no copy of level %d; TESSERA_DEBUG=device says why",
                 level->level));
}

/* NULL on failure. */
static void *read_copy(const struct device_level *level, enum tessera_device_content content,
                       struct tessera_device_image *image, struct failure *failure)
{
    if (!get_image(level, content, image, NULL, failure))
        return NULL;

    void *data = malloc(image->size);

    if (data ? get_image(level, content, image, data, failure) : fail(failure, "out of memory"))
        return data;
    free(data);
    return NULL;
}

static GLenum first_face(const struct device_level *level)
{
    return level->target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : level->target;
}

/* The driver's own texels, with luminance in all three colours as a sampler gives it. */
static void get_own_texels(const struct device_level *level, float *rgba, size_t count)
{
    int faces = level->target == GL_TEXTURE_CUBE_MAP ? CUBE_FACES : 1;
    GLint luminance_bits = 0;

    for (int face = 0; face < faces; face++)
        glGetTexImage(first_face(level) + face, level->level, GL_RGBA, GL_FLOAT,
                      rgba + count / faces * face);
    glGetTexLevelParameteriv(first_face(level), level->level, GL_TEXTURE_LUMINANCE_SIZE,
                             &luminance_bits);
    for (size_t i = 0; luminance_bits && i < count; i += 4)
        rgba[i + 1] = rgba[i + 2] = rgba[i];
}

/* Whether they differ by no more than the rounding to the device's layout. */
static bool is_same_value(float own, float copy, const struct device_level *level,
                          const struct tessera_device_image *image)
{
    if (own == copy || (isnan(own) && isnan(copy)))
        return true;
    if (image->is_native)
        return false;
    if (image->internal_format == GL_RGBA16F && fabsf(own) > LARGEST_HALF)
        return fabsf(copy) >= LARGEST_HALF;
    if (image->internal_format == GL_RGBA16F)
        return fabsf(own - copy) <= fmaxf(fabsf(own) * 0x1p-11f, 0x1p-25f);
    return level->blocks.size == 0 && fabsf(own - copy) <= 0.5f / 255;
}

static bool compare_texels(const struct device_level *level, bool *matches, struct failure *failure)
{
    struct tessera_device_image image;
    float *copy = read_copy(level, TESSERA_DEVICE_TEXELS, &image, failure);

    if (!copy)
        return false;

    size_t count = image.size / sizeof *copy;
    float *own = calloc(count, sizeof *own);
    bool ok = own || fail(failure, "out of memory");

    if (own) {
        get_own_texels(level, own, count);
        ok = context_check("decode the image", failure);
        *matches = true;
        for (size_t i = 0; *matches && i < count; i++)
            *matches = is_same_value(own[i], copy[i], level, &image);
    }
    free(own);
    free(copy);
    return ok;
}

static bool compare_blocks(const struct device_level *level, bool *matches, struct failure *failure)
{
    struct tessera_device_image image;
    void *copy = read_copy(level, TESSERA_DEVICE_BYTES, &image, failure);

    if (!copy)
        return false;
    *matches =
        image.size == level->blocks.size && memcmp(copy, level->blocks.bytes, image.size) == 0;
    free(copy);
    return true;
}

bool device_copy_check(const struct device_level *level, struct device_verdict *verdict,
                       struct failure *failure)
{
    struct tessera_device_image image;

    if (!context_has_extension("GL_TESSERA_device_image"))
        return fail(failure, "this driver cannot read from a device");
    if (!get_image(level, TESSERA_DEVICE_BYTES, &image, NULL, failure))
        return false;
    verdict->is_native = image.is_native;
    verdict->bytes_moved = image.bytes_sent;
    return image.is_native && level->blocks.size
               ? compare_blocks(level, &verdict->matches, failure)
               : compare_texels(level, &verdict->matches, failure);
}
