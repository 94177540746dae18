/* How a command finds its texture: by a target of the active unit, or by name. */
#pragma once

#include "main/core/context.h"
#include "main/texture/texture.h"

struct tsr_address {
    bool by_name;
    GLuint value;
};

static inline struct tsr_address tsr_bound_to(GLenum target)
{
    return (struct tsr_address){ false, target };
}

static inline struct tsr_address tsr_named(GLuint name)
{
    return (struct tsr_address){ true, name };
}

/* What a command accepts is a set of kinds, and of the two flags after them. */
#define TSR_KIND(kind) (1u << TSR_TEXTURE_##kind)

enum {
    TSR_ANY_KIND = (1 << TSR_TEXTURE_KIND_COUNT) - 1,
    TSR_MULTISAMPLE_KINDS = TSR_KIND(2D_MULTISAMPLE) | TSR_KIND(2D_MULTISAMPLE_ARRAY),
    /* Those whose images a program can write and read as pixels. */
    TSR_PIXEL_KINDS = TSR_ANY_KIND & ~TSR_MULTISAMPLE_KINDS & ~TSR_KIND(BUFFER),
    TSR_MIPMAP_KINDS = TSR_PIXEL_KINDS & ~TSR_KIND(RECTANGLE),
    TSR_ACCEPTS_PROXIES = 1 << TSR_TEXTURE_KIND_COUNT,
    TSR_BY_FACE = TSR_ACCEPTS_PROXIES << 1, /* a target names a face, never a whole cube map */
};

/* Those of the kinds whose images have this many dimensions. */
unsigned tsr_with_dimensions(unsigned kinds, int dimensions);
/* What the commands that edit an image accept. By name, a cube map is three-dimensional. */
unsigned tsr_editable_kinds(struct tsr_address address, int dimensions);

struct tsr_selection {
    struct tsr_texture *texture;
    int face, faces; /* six for a whole cube map, else one */
    bool is_proxy;
};

/* TSR_TEXTURE_KIND_COUNT if it is not a target to which this context can bind a texture. */
enum tsr_texture_kind tsr_kind_of_target(const struct tsr_context *ctx, GLenum target);

/* These report what is wrong and return false. */
bool tsr_select(struct tsr_context *ctx, struct tsr_address address, unsigned accepted,
                struct tsr_selection *selection);
bool tsr_check_level(struct tsr_context *ctx, enum tsr_texture_kind kind, int level);
