#include "main/device/mirror.h"

#include <errno.h>
#include <string.h>

#include "main/device/layout.h"
#include "main/device/traffic.h"
#include "main/texture/images.h"
#include "util/memory.h"

/* A device texture, and the GL level that is its first. */
struct chain {
    struct tsr_device_texture *texture;
    enum tsr_format format; /* of the images */
    int first_level;
};

struct tsr_mirror {
    struct chain chains[TSR_MAX_LEVELS]; /* by first level */
    bool needs_repair;
    int faces;
    /* Each holds a reference to the image that it last saw, and is attached if it has a texture. */
    struct tsr_link links[][TSR_MAX_LEVELS];
};

/* One pass over a texture. */
struct placement {
    struct tsr_device *device;
    const struct tsr_texture *texture;
    bool has_contents;
    struct chain unused[TSR_MAX_LEVELS];
    int error;
};

/* No device has borders, and an imported image is on one already. */
static bool can_mirror(const struct tsr_texture_image *image)
{
    return image->storage && image->border == 0 && image->samples == 0 &&
           !tsr_image_is_imported(image->storage);
}

static struct tsr_device_shape shape_from(const struct tsr_texture *texture, int level,
                                          const struct tsr_texture_image *image)
{
    int limit = texture->immutable ? texture->view.levels : TSR_MAX_LEVELS;

    return (struct tsr_device_shape){
        .kind = texture->kind,
        .format = image->format->storage,
        .width = image->storage->width,
        .height = image->storage->height,
        .layers = tsr_storage_layers(texture->kind, image->size),
        .levels = TSR_MIN(tsr_full_level_count(texture->kind, image), limit - level),
    };
}

static bool fits(const struct chain *chain, const struct tsr_texture *texture, int level,
                 const struct tsr_texture_image *image)
{
    if (!chain || !chain->texture || !can_mirror(image) ||
        level - chain->first_level >= chain->texture->shape.levels)
        return false;

    struct tsr_device_shape own = shape_from(texture, level, image);
    struct tsr_box place = tsr_device_level_box(&chain->texture->shape, level - chain->first_level);

    return own.format == chain->format && own.width == place.width && own.height == place.height &&
           own.layers == place.depth;
}

static struct chain start_chain(struct placement *pass, int level,
                                const struct tsr_texture_image *image)
{
    struct tsr_device_shape shape = shape_from(pass->texture, level, image);
    struct chain chain = pass->unused[level];

    if (fits(&chain, pass->texture, level, image) && chain.texture->shape.levels == shape.levels) {
        pass->unused[level].texture = NULL;
        return chain;
    }
    chain = (struct chain){ .format = shape.format, .first_level = level };
    if (!pass->error && tsr_choose_device_format(pass->device, &shape)) {
        struct tsr_device_texture *created;

        pass->error = pass->device->ops->create(pass->device, &shape, &created);
        chain.texture = pass->error ? NULL : created;
    }
    return chain;
}

static void clear_link(struct tsr_link *link)
{
    if (link->texture)
        tsr_link_detach(link);
    tsr_image_unref(link->image);
    *link = (struct tsr_link){ 0 };
}

static void place_face(const struct placement *pass, int face, int level, const struct chain *chain)
{
    const struct tsr_texture *texture = pass->texture;
    const struct tsr_texture_image *image = &texture->images[face][level];
    struct tsr_link *link = &texture->mirror->links[face][level];
    struct tsr_device_texture *place = fits(chain, texture, level, image) ? chain->texture : NULL;
    bool is_new = link->image != image->storage || link->first_layer != image->first_layer;

    if (!is_new && link->texture == place)
        return;
    clear_link(link);
    link->image = tsr_image_ref(image->storage);
    link->first_layer = image->first_layer;
    if (!place) {
        if (is_new && image->storage)
            tsr_device_log(pass->device, "texture %u level %d: %s stays in memory",
                           texture->object.name, level,
                           tsr_format_info(image->format->storage)->name);
        return;
    }
    link->texture_name = texture->object.name;
    link->texture_level = level;
    link->format = chain->format;
    link->layers = tsr_storage_layers(texture->kind, image->size) / texture->mirror->faces;
    link->texture = place;
    link->level = level - chain->first_level;
    link->device_layer = face;
    if (pass->has_contents || !is_new)
        link->stale = tsr_link_box(link);
    tsr_link_attach(link);
}

/* The faces of a cube map may differ too. Those that are like the first are mirrored. */
static const struct tsr_texture_image *model_of_level(const struct tsr_texture *texture, int level)
{
    for (int face = 0; face < texture->mirror->faces; face++) {
        if (can_mirror(&texture->images[face][level]))
            return &texture->images[face][level];
    }
    return NULL;
}

static void place_levels(struct placement *pass)
{
    struct tsr_mirror *mirror = pass->texture->mirror;
    const struct chain *current = NULL;

    memcpy(pass->unused, mirror->chains, sizeof mirror->chains);
    memset(mirror->chains, 0, sizeof mirror->chains);
    for (int level = 0; level < TSR_MAX_LEVELS; level++) {
        const struct tsr_texture_image *model = model_of_level(pass->texture, level);

        if (model && !fits(current, pass->texture, level, model)) {
            mirror->chains[level] = start_chain(pass, level, model);
            current = &mirror->chains[level];
        }
        for (int face = 0; face < mirror->faces; face++)
            place_face(pass, face, level, current);
    }
    for (int level = 0; level < TSR_MAX_LEVELS; level++)
        tsr_device_texture_destroy(pass->unused[level].texture);
}

static struct tsr_mirror *create_mirror(int faces)
{
    struct tsr_mirror *mirror =
        tsr_alloc_zeroed(1, sizeof *mirror + faces * sizeof mirror->links[0]);

    if (mirror)
        mirror->faces = faces;
    return mirror;
}

void tsr_mirror_texture(struct tsr_context *ctx, struct tsr_texture *texture, bool has_contents)
{
    if (!ctx->devices.device)
        return;

    struct placement pass = { .device = ctx->devices.device,
                              .texture = texture,
                              .has_contents = has_contents };

    if (!texture->mirror)
        texture->mirror = create_mirror(tsr_kinds[texture->kind].faces);
    if (!texture->mirror) {
        tsr_report_device_error(ctx, ENOMEM);
        return;
    }
    place_levels(&pass);
    texture->mirror->needs_repair = pass.error != 0;
    for (int level = 0; level < TSR_MAX_LEVELS; level++) {
        for (int face = 0; face < texture->mirror->faces; face++) {
            const struct tsr_link *link = tsr_mirror_link(texture, face, level);

            if (link)
                tsr_send_image(ctx, link->image);
        }
    }
    if (pass.error)
        tsr_device_log(pass.device, "texture %u: %s", texture->object.name, strerror(pass.error));
    tsr_report_device_error(ctx, pass.error);
}

void tsr_repair_mirror(struct tsr_context *ctx, struct tsr_texture *texture)
{
    if (ctx->devices.device && (!texture->mirror || texture->mirror->needs_repair))
        tsr_mirror_texture(ctx, texture, true);
}

void tsr_mirror_destroy(struct tsr_mirror *mirror)
{
    if (!mirror)
        return;
    for (int level = TSR_MAX_LEVELS; level-- > 0;) {
        for (int face = 0; face < mirror->faces; face++)
            clear_link(&mirror->links[face][level]);
        tsr_device_texture_destroy(mirror->chains[level].texture);
    }
    free(mirror);
}

const struct tsr_link *tsr_mirror_link(const struct tsr_texture *texture, int face, int level)
{
    const struct tsr_link *link = texture->mirror ? &texture->mirror->links[face][level] : NULL;

    return link && link->texture ? link : NULL;
}
