/* tessera-tex upload: sends a texture to a device through GL, and checks the device's copy. */
#include "common/context.h"
#include "tex/commands/command.h"
#include "tex/containers/container.h"
#include "tex/device_copy.h"
#include "tex/json.h"
#include "tex/loading.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool open_on_device(const char *path, struct failure *failure)
{
    struct stat status;

    if (stat(path, &status) != 0 || access(path, R_OK | W_OK) != 0)
        return fail(failure, "cannot open: %s", strerror(errno));
    if (!S_ISCHR(status.st_mode))
        return fail(failure, "it is not a device");
    setenv("TESSERA_DEVICE", path, 1);
    return context_open("Tessera", failure);
}

/* GL has volumes in only some compressed formats. */
static bool allows_volumes(const struct texture *texture)
{
    if (!format_is_compressed(texture->format))
        return true;
    glCompressedTexImage3D(GL_PROXY_TEXTURE_3D, 0, upload_format(texture), 1, 1, 1, 0,
                           texture->format->block.bytes, NULL);
    return glGetError() == GL_NO_ERROR;
}

/* The images of a volume or a cube that GL cannot have become layers. */
static GLenum choose_target(const struct texture *texture)
{
    if (texture->depth > 1)
        return texture->layers * texture->faces == 1 && allows_volumes(texture)
                   ? GL_TEXTURE_3D
                   : GL_TEXTURE_2D_ARRAY;
    if (texture->faces == CUBE_FACES && texture->width == texture->height)
        return texture->layers > 1 ? GL_TEXTURE_CUBE_MAP_ARRAY : GL_TEXTURE_CUBE_MAP;
    return texture->layers * texture->faces > 1 ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D;
}

/* The level's surfaces, one after another. NULL on failure. */
static uint8_t *gather_level(const struct texture *texture, uint32_t level, size_t *size,
                             struct failure *failure)
{
    uint64_t surfaces = (uint64_t)texture->layers * texture->faces;
    uint64_t surface_bytes = texture_surface_bytes(texture, level);
    struct image first;

    if (surfaces * surface_bytes > INT_MAX) {
        fail(failure, "level %u is larger than OpenGL can take", level);
        return NULL;
    }
    if (!texture_get_image(texture, (struct image_index){ .level = level }, &first, failure))
        return NULL;
    *size = surfaces * surface_bytes;

    uint8_t *bytes = malloc(*size);

    if (!bytes)
        fail(failure, "out of memory");
    for (uint64_t i = 0; bytes && i < surfaces; i++)
        memcpy(bytes + i * surface_bytes, first.bytes + i * texture->level[level].surface_stride,
               surface_bytes);
    image_free(&first);
    return bytes;
}

static void specify(const struct texture *texture, GLenum target, int level, int layers,
                    struct span data)
{
    const struct format *format = texture->format;
    GLenum internal = upload_format(texture);
    int width = size_at_level(texture->width, level),
        height = size_at_level(texture->height, level);

    if (format_is_compressed(format) && layers)
        glCompressedTexImage3D(target, level, internal, width, height, layers, 0, data.size,
                               data.bytes);
    else if (format_is_compressed(format))
        glCompressedTexImage2D(target, level, internal, width, height, 0, data.size, data.bytes);
    else if (layers)
        glTexImage3D(target, level, internal, width, height, layers, 0, format->pixel_format,
                     format->pixel_type, data.bytes);
    else
        glTexImage2D(target, level, internal, width, height, 0, format->pixel_format,
                     format->pixel_type, data.bytes);
}

static void upload_level(const struct texture *texture, GLenum target, int level, struct span data)
{
    size_t face_bytes = data.size / texture->faces;
    uint32_t layers = texture->layers * texture->faces * size_at_level(texture->depth, level);

    if (target != GL_TEXTURE_CUBE_MAP) {
        specify(texture, target, level, target == GL_TEXTURE_2D ? 0 : layers, data);
        return;
    }
    for (uint32_t face = 0; face < texture->faces; face++)
        specify(texture, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, 0,
                (struct span){ data.bytes + face * face_bytes, face_bytes });
}

static bool upload_and_check(const struct texture *texture, struct device_level level,
                             struct device_verdict *total, struct failure *failure)
{
    struct span data = { 0 };
    struct device_verdict verdict = { 0 };
    uint8_t *bytes = gather_level(texture, level.level, &data.size, failure);

    if (!bytes)
        return false;
    data.bytes = bytes;
    if (format_is_compressed(texture->format))
        level.blocks = data;
    upload_level(texture, level.target, level.level, data);

    bool ok = context_check("upload the texture", failure) &&
              device_copy_check(&level, &verdict, failure);

    free(bytes);
    total->is_native &= verdict.is_native;
    total->matches &= verdict.matches;
    total->bytes_moved += verdict.bytes_moved;
    return ok;
}

static bool upload(const struct texture *texture, struct device_verdict *total,
                   struct failure *failure)
{
    bool ok = check_width(texture->width, failure);
    struct device_level level = { .target = choose_target(texture) };

    *total = (struct device_verdict){ .is_native = true, .matches = true };
    glGenTextures(1, &level.name);
    glBindTexture(level.target, level.name);
    set_unpack_modes(texture);
    for (; ok && level.level < (int)texture->levels; level.level++)
        ok = upload_and_check(texture, level, total, failure);
    return ok;
}

static void print_verdict(const struct device_verdict *verdict, bool json)
{
    const char *layout = verdict->is_native ? "native" : "decoded";

    if (json)
        printf("{\"layout\": \"%s\", \"bytes\": %" PRIu64 ", \"matches\": %s}\n", layout,
               verdict->bytes_moved, json_boolean(verdict->matches));
    else
        printf("%s, %" PRIu64 " bytes moved\n", layout, verdict->bytes_moved);
}

static bool run_upload(const struct arguments *arguments, const struct span *inputs,
                       const char **subject, struct failure *failure)
{
    struct texture texture;
    struct device_verdict verdict;

    if (!container_read(inputs[0], &texture, failure))
        return false;
    *subject = arguments->device;
    if (!open_on_device(arguments->device, failure))
        return false;

    bool ok = upload(&texture, &verdict, failure);

    context_close();
    if (!ok)
        return false;
    print_verdict(&verdict, arguments->json);
    return verdict.matches || fail(failure, "the device's copy differs from the file");
}

const struct command upload_command = {
    .name = "upload",
    .usage = "FILE --device PATH [--json]",
    .description =
        "      Upload every image to a DRM device, read it back, and fail if it\n"
        "      differs. Print whether it went up native or decoded, and the bytes moved.\n"
        "      --device PATH   the device's node in /dev/dri\n"
        "      --json          print the result as one JSON object\n",
    .examples = "  tessera-tex upload wall.ktx2 --device /dev/dri/card0\n",
    .syntax = { .inputs = 1, .options = OPTION_DEVICE | OPTION_JSON },
    .run = run_upload,
};
