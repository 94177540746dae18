/* GL's internal formats, for textures and renderbuffers. Each is one row of a table. */
#pragma once

#include "compiler/ir/stage.h"
#include "formats/format.h"
#include "main/core/gl.h"

struct tsr_context;

enum tsr_format_trait {
    TSR_UNSIZED = 1 << 0,
    TSR_GENERIC_COMPRESSED = 1 << 1, /* a wish for `compresses_to`, or else for `storage` */
    TSR_FOR_BUFFERS = 1 << 2,        /* a buffer texture may have it */
    TSR_FOR_3D = 1 << 3,             /* compressed, and a 3D texture may have it all the same */
    TSR_ONLY_2D = 1 << 4,            /* compressed, and no array may have it */
    TSR_NOT_ENCODED = 1 << 5,        /* compressed, and only ever given as blocks */
    TSR_GENERAL_PURPOSE = 1 << 6,    /* desktop GL lists it among the compressed formats */
};

struct tsr_internal_format {
    GLenum name, base;
    enum tsr_format storage; /* which has the channels of `base` and no others, but for padding */
    uint8_t contexts;        /* TSR_IN_*: where a texture may have it */
    uint8_t renderable;      /* TSR_IN_*: where a framebuffer may; ES renderbuffers must be sized */
    uint8_t traits;
    GLenum view_class; /* or GL_NONE */
    GLenum compresses_to;
};

extern const struct tsr_internal_format tsr_internal_formats[];
extern const size_t tsr_internal_format_count;

/* NULL if there is none of that name: in any context, or in this one. */
const struct tsr_internal_format *tsr_internal_format_named(GLenum name);
const struct tsr_internal_format *tsr_find_internal_format(const struct tsr_context *ctx,
                                                           GLenum name);

/* The name that says exactly this storage, which some row has. */
const struct tsr_internal_format *tsr_internal_format_storing(enum tsr_format storage);

bool tsr_kind_allows_format(enum tsr_texture_kind kind, const struct tsr_internal_format *format);

/* Whether a linear filter may read it. */
bool tsr_is_filterable(const struct tsr_context *ctx, const struct tsr_internal_format *format);

/* 0 if the format cannot be multisampled. */
int tsr_most_samples(const struct tsr_context *ctx, const struct tsr_internal_format *format);

/* Whether the base format has the component: GL_RED to GL_ALPHA, GL_LUMINANCE or GL_INTENSITY. */
bool tsr_base_format_has(GLenum base, GLenum component);
/* For those, GL_DEPTH_COMPONENT and GL_STENCIL_INDEX: the bits, and GL_FLOAT or the like. */
int tsr_component_bits(const struct tsr_internal_format *format, GLenum component);
GLenum tsr_component_type(const struct tsr_internal_format *format, GLenum component);

/* Whether the bits of one may be read as the other. */
static inline bool tsr_share_view_class(const struct tsr_internal_format *a,
                                        const struct tsr_internal_format *b)
{
    return a == b || (a->view_class != GL_NONE && a->view_class == b->view_class);
}
GLenum tsr_channel_type_name(enum tsr_channel_type type);
