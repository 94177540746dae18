#include "main/texture/images.h"

#include <string.h>

#include "main/device/mirror.h"
#include "main/device/traffic.h"
#include "texstore/mipmap.h"
#include "texstore/span.h"
#include "util/checked.h"

void tsr_texture_changed(struct tsr_context *ctx, struct tsr_texture *texture)
{
    texture->range.known = false;
    ctx->dirty |= TSR_DIRTY_TEXTURES | TSR_DIRTY_FRAMEBUFFER;
}

int tsr_storage_layers(enum tsr_texture_kind kind, struct tsr_extent size)
{
    return kind == TSR_TEXTURE_1D_ARRAY ? size.height : size.depth * tsr_kinds[kind].faces;
}

bool tsr_storage_is_possible(enum tsr_texture_kind kind, const struct tsr_texture_image *image)
{
    size_t planes = (size_t)tsr_kinds[kind].faces * TSR_MAX(image->samples, 1);

    return tsr_size_mul(tsr_packed_size(image->format->storage, image->size), planes) <=
           TSR_MAX_IMAGE_BYTES;
}

bool tsr_images_are_alike(const struct tsr_texture_image *a, const struct tsr_texture_image *b)
{
    return a->format == b->format && a->border == b->border && a->size.width == b->size.width &&
           a->size.height == b->size.height && a->size.depth == b->size.depth;
}

struct tsr_texture_image tsr_next_level(enum tsr_texture_kind kind, struct tsr_texture_image image)
{
    image.size = tsr_next_level_size(image.size, tsr_kinds[kind].axes, image.border);
    image.storage = NULL;
    image.first_layer = 0;
    image.shared_through_egl = image.is_egl_target = false;
    return image;
}

int tsr_full_level_count(enum tsr_texture_kind kind, const struct tsr_texture_image *image)
{
    int longest = 1, count = 1;

    if (tsr_kinds[kind].max_levels == 1)
        return 1;
    for (int axis = 0; axis < tsr_kinds[kind].axes; axis++)
        longest = TSR_MAX(longest, tsr_extent_side(image->size, axis) - 2 * image->border);
    while (longest >>= 1)
        count++;
    return count;
}

bool tsr_allocate_storage(struct tsr_context *ctx, enum tsr_texture_kind kind,
                          struct tsr_texture_image *image, enum tsr_fill fill)
{
    image->storage = NULL;
    image->first_layer = 0;
    if (tsr_extent_is_empty(image->size))
        return true;
    image->storage =
        tsr_image_create(image->format->storage, image->size.width,
                         kind == TSR_TEXTURE_1D_ARRAY ? 1 : image->size.height,
                         tsr_storage_layers(kind, image->size), TSR_MAX(image->samples, 1), fill);
    return image->storage || tsr_out_of_memory(ctx);
}

struct tsr_image *tsr_copy_storage(struct tsr_context *ctx, struct tsr_image *storage)
{
    struct tsr_image *copy = tsr_image_create(storage->format, storage->width, storage->height,
                                              storage->layers, storage->samples, TSR_FILL_LATER);

    if (!copy)
        return NULL;
    tsr_note_reading(ctx, storage);
    tsr_pipe_access(ctx->pipe, &storage->resource, TSR_READ);
    memcpy(copy->resource.bytes, storage->resource.bytes, storage->resource.size);
    return copy;
}

void tsr_set_image(struct tsr_texture *texture, int face, int level,
                   const struct tsr_texture_image *image)
{
    struct tsr_texture_image *slot = &texture->images[face][level];

    tsr_image_ref(image->storage);
    tsr_image_unref(slot->storage);
    *slot = *image;
}

void tsr_set_level(struct tsr_texture *texture, int level, struct tsr_texture_image image)
{
    for (int face = 0; face < tsr_kinds[texture->kind].faces; face++, image.first_layer++)
        tsr_set_image(texture, face, level, &image);
}

void tsr_drop_images(struct tsr_texture *texture)
{
    for (int level = 0; level < TSR_MAX_LEVELS; level++)
        tsr_set_level(texture, level, (struct tsr_texture_image){ 0 });
}

/* The sampler wants the faces of a level in one storage, so a face joins those that are alike. */
static struct tsr_image *storage_of_like_face(const struct tsr_selection *selection, int level,
                                              const struct tsr_texture_image *image)
{
    for (int face = 0; face < tsr_kinds[selection->texture->kind].faces; face++) {
        const struct tsr_texture_image *other = &selection->texture->images[face][level];

        if (face != selection->face && tsr_images_are_alike(other, image))
            return other->storage;
    }
    return NULL;
}

/* Moves the faces that lie in an EGL image's storage to a copy, which a new face may then join. */
static bool orphan_faces(struct tsr_context *ctx, struct tsr_texture *cube, int level,
                         struct tsr_image *shared)
{
    struct tsr_image *copy = tsr_copy_storage(ctx, shared);

    if (!copy)
        return tsr_out_of_memory(ctx);
    for (int face = 0; face < TSR_CUBE_FACES; face++) {
        struct tsr_texture_image image = cube->images[face][level];

        if (image.storage != shared)
            continue;
        image.storage = copy;
        image.shared_through_egl = false;
        tsr_set_image(cube, face, level, &image);
    }
    tsr_image_unref(copy);
    tsr_texture_changed(ctx, cube);
    tsr_mirror_texture(ctx, cube, true);
    return true;
}

bool tsr_define_image(struct tsr_context *ctx, const struct tsr_selection *selection, int level,
                      struct tsr_texture_image image, enum tsr_fill fill)
{
    struct tsr_texture *texture = selection->texture;
    const struct tsr_texture_image *old = &texture->images[selection->face][level];
    bool is_cube = texture->kind == TSR_TEXTURE_CUBE;

    if (is_cube && old->shared_through_egl && !orphan_faces(ctx, texture, level, old->storage))
        return false;
    image.storage = tsr_image_ref(storage_of_like_face(selection, level, &image));
    if (!image.storage &&
        !tsr_allocate_storage(ctx, texture->kind, &image, is_cube ? TSR_FILL_ZERO : fill))
        return false;
    image.first_layer = selection->face;
    tsr_set_image(texture, selection->face, level, &image);
    tsr_image_unref(image.storage);
    tsr_texture_changed(ctx, texture);
    tsr_mirror_texture(ctx, texture, false);
    return true;
}
