/* glTextureView: a second texture on the storage of an immutable one. */
#include "main/device/mirror.h"
#include "main/texture/objects.h"
#include "main/texture/rules.h"

struct view {
    enum tsr_texture_kind kind;
    const struct tsr_internal_format *format;
    GLuint min_level, levels, min_layer, layers;
};

static bool kinds_are_compatible(enum tsr_texture_kind original, enum tsr_texture_kind view)
{
    enum {
        LINES = TSR_KIND(1D) | TSR_KIND(1D_ARRAY),
        PLANES = TSR_KIND(2D) | TSR_KIND(2D_ARRAY),
        LAYERS = PLANES | TSR_KIND(CUBE) | TSR_KIND(CUBE_ARRAY),
    };
    static const unsigned views[TSR_TEXTURE_KIND_COUNT] = {
        [TSR_TEXTURE_1D] = LINES,
        [TSR_TEXTURE_1D_ARRAY] = LINES,
        [TSR_TEXTURE_2D] = PLANES,
        [TSR_TEXTURE_2D_ARRAY] = LAYERS,
        [TSR_TEXTURE_CUBE] = LAYERS,
        [TSR_TEXTURE_CUBE_ARRAY] = LAYERS,
        [TSR_TEXTURE_3D] = TSR_KIND(3D),
        [TSR_TEXTURE_RECTANGLE] = TSR_KIND(RECTANGLE),
        [TSR_TEXTURE_2D_MULTISAMPLE] = TSR_MULTISAMPLE_KINDS,
        [TSR_TEXTURE_2D_MULTISAMPLE_ARRAY] = TSR_MULTISAMPLE_KINDS,
    };

    return views[original] >> view & 1;
}

static bool check_names(struct tsr_context *ctx, GLuint name, GLuint original_name)
{
    const struct tsr_texture *original = tsr_find(ctx, TSR_NAMES_TEXTURE, original_name);

    if (name == 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "texture is 0");
    if (!original)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%u does not name a texture", original_name);
    if (!tsr_name_is_used(ctx, TSR_NAMES_TEXTURE, name) || tsr_find(ctx, TSR_NAMES_TEXTURE, name))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%u is not a generated name without a target",
                          name);
    return original->immutable ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "texture %u is not immutable", original_name);
}

/* Cuts the ranges down to what the original has. */
static bool check_ranges(struct tsr_context *ctx, const struct tsr_texture *original,
                         struct view *view)
{
    GLuint levels = original->view.levels, layers = original->view.layers;
    bool is_cube = view->kind == TSR_TEXTURE_CUBE || view->kind == TSR_TEXTURE_CUBE_ARRAY;
    const struct tsr_extent *size = &original->images[0][0].size;

    if (view->min_level >= levels || view->min_layer >= layers)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the original has only %u levels and %u layers",
                          levels, layers);
    if (!is_cube && !tsr_kinds[view->kind].is_array && view->layers != 1)
        return tsr_reject(ctx, GL_INVALID_VALUE, "numlayers must be 1 for this target");
    view->levels = TSR_MIN(view->levels, levels - view->min_level);
    view->layers = TSR_MIN(view->layers, layers - view->min_layer);
    if (view->kind == TSR_TEXTURE_CUBE ? view->layers != TSR_CUBE_FACES
                                       : is_cube && view->layers % TSR_CUBE_FACES != 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%u layers do not make this target's cubes",
                          view->layers);
    if (is_cube && size->width != size->height)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the original's layers are not square");
    return true;
}

static bool check_view(struct tsr_context *ctx, const struct tsr_texture *original,
                       struct view *view)
{
    const struct tsr_internal_format *format = original->images[0][0].format;

    if (!kinds_are_compatible(original->kind, view->kind))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "a %s cannot be viewed through this target",
                          TSR_ENUM(tsr_kinds[original->kind].target));
    if (!check_ranges(ctx, original, view))
        return false;
    if (!format || !view->format || !tsr_share_view_class(format, view->format))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "internalformat is not of the original's view class");
    return true;
}

static struct tsr_texture_image viewed_image(const struct view *view,
                                             struct tsr_texture_image image)
{
    const struct tsr_kind_info *kind = &tsr_kinds[view->kind];
    int layers = kind->is_array ? (int)view->layers : 1;

    image.format = view->format;
    image.reported_format = view->format->name;
    image.first_layer += view->min_layer;
    if (kind->axes == 1)
        image.size.height = layers;
    if (kind->axes == 2)
        image.size.depth = layers;
    if (layers == 0)
        image.storage = NULL;
    return image;
}

void tsr_TextureView(struct tsr_context *ctx, GLuint texture, GLenum target, GLuint origtexture,
                     GLenum internalformat, GLuint minlevel, GLuint numlevels, GLuint minlayer,
                     GLuint numlayers)
{
    struct tsr_texture *original = tsr_find(ctx, TSR_NAMES_TEXTURE, origtexture);
    struct view view = { tsr_kind_of_target(ctx, target),
                         tsr_find_internal_format(ctx, internalformat),
                         minlevel,
                         numlevels,
                         minlayer,
                         numlayers };

    if (!check_names(ctx, texture, origtexture) || !check_view(ctx, original, &view))
        return;

    struct tsr_texture *created = tsr_texture_create(ctx, view.kind, texture);

    if (!tsr_publish(ctx, TSR_NAMES_TEXTURE, created))
        return;
    created->immutable = created->has_views = original->has_views = true;
    created->view.immutable_levels = original->view.immutable_levels;
    created->view.min_level = original->view.min_level + view.min_level;
    created->view.levels = view.levels;
    created->view.min_layer = original->view.min_layer + view.min_layer;
    created->view.layers = view.layers;
    for (GLuint level = 0; level < view.levels; level++)
        tsr_set_level(created, level,
                      viewed_image(&view, original->images[0][view.min_level + level]));
    tsr_mirror_texture(ctx, created, true);
}
