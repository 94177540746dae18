/*
 * A GL context. Each subject owns one member, described in its folder's state.h.
 * glFoo is implemented by tsr_Foo(ctx, ...), which the generated commands.h declares. When that
 * runs, the context has the command, the share group is locked, the floating-point mode is
 * standard, batched vertices are drawn, and it is not between glBegin and glEnd unless it may be.
 * The commands that set a vertex attribute get only the first of these.
 */
#pragma once

#include "main/api.h"
#include "main/buffer/state.h"
#include "main/core/commands.h"
#include "main/core/convert.h"
#include "main/core/debug.h"
#include "main/core/error.h"
#include "main/core/object.h"
#include "main/core/offer.h"
#include "main/core/sharing.h"
#include "main/core/subject.h"
#include "main/device/state.h"
#include "main/draw/state.h"
#include "main/framebuffer/state.h"
#include "main/legacy/state.h"
#include "main/pixel/state.h"
#include "main/program/state.h"
#include "main/query/state.h"
#include "main/state/state.h"
#include "main/texture/state.h"

/* What makes some commands do other than simply run. */
enum tsr_mode {
    TSR_MODE_ALWAYS = 1, /* set in every context, and for the commands that it lacks */
    TSR_MODE_BEGIN_END = 2,
    TSR_MODE_BATCHED_VERTICES = 4, /* tsr_draw_batched_vertices() must come first */
    TSR_MODE_RECORDING = 8,        /* a display list is open */
    TSR_MODE_RECORDING_ONLY = 16,  /* and its mode is GL_COMPILE */
    TSR_MODE_LOST = 32,            /* by a reset */
};

/* The GL state that changed since `draw_state` was last derived from it. */
enum tsr_dirty {
    TSR_DIRTY_FRAMEBUFFER = 1 << 0, /* bindings, attachments, or any image that may be attached */
    TSR_DIRTY_VIEWPORT = 1 << 1,    /* with the depth range and the scissor */
    TSR_DIRTY_CLIPPING = 1 << 2,
    TSR_DIRTY_RASTERIZATION = 1 << 3,
    TSR_DIRTY_TESTS = 1 << 4,
    TSR_DIRTY_OUTPUT = 1 << 5,
    TSR_DIRTY_TEXTURES = 1 << 6, /* bindings, parameters, images, sampler uniforms */
    TSR_DIRTY_PROGRAM = 1 << 7,
    TSR_DIRTY_UNIFORMS = 1 << 8,     /* with uniform buffers */
    TSR_DIRTY_FIXED_VERTEX = 1 << 9, /* what picks the fixed-function shader of a stage */
    TSR_DIRTY_FIXED_FRAGMENT = 1 << 10,
    TSR_DIRTY_ALL = (1 << 11) - 1,
};

struct tsr_reset_state {
    GLenum strategy, status;
    const struct tsr_timeouts *timeouts; /* the pipe's */
    unsigned reported_timeouts;
};

struct tsr_context {
    uint8_t mode;             /* enum tsr_mode */
    enum tsr_command command; /* the one that is running */
    unsigned kinds;           /* the TSR_IN_* that it is */
    const struct tsr_offer *offer;
    enum tsr_api api;         /* whose rules the subjects apply; never TSR_API_ES1 */
    enum tsr_api offered_api; /* whose commands, extensions and version it has */
    GLbitfield flags;         /* GL_CONTEXT_FLAGS */
    GLenum release_behavior;
    GLenum error;
    struct tsr_share_group *shared;
    struct tsr_sharing_state sharing;
    struct tsr_names names[TSR_NAMES_COUNT - TSR_NAMES_SHARED_COUNT];
    tsr_image_finder *find_shared_image; /* NULL outside EGL */
    char *extension_string;

    struct tsr_pipe *pipe;
    uint32_t dirty;   /* enum tsr_dirty */
    uint32_t changed; /* enum tsr_changed: what the pipe has yet to hear of */
    struct tsr_draw_state draw_state;
    uint64_t read_attributes; /* by the vertex shader that the pipe last heard of */
    uint32_t read_upper_halves;

    /* What a vertex gets for an attribute that has no array. Read afresh at every draw. */
    union tsr_color current[TSR_ATTRIBUTE_SLOT_COUNT];

    struct tsr_reset_state reset;
    struct tsr_debug_state debug;
    struct tsr_pipeline_state pipeline;
    struct tsr_buffer_state buffers;
    struct tsr_pixel_state pixel;
    struct tsr_texture_state textures;
    struct tsr_framebuffer_state framebuffers;
    struct tsr_program_state programs;
    struct tsr_query_state queries;
    struct tsr_array_state arrays;
    struct tsr_legacy_state legacy;
    struct tsr_device_state devices;

    uint8_t command_modes[TSR_COMMAND_COUNT];
};

/* Whether the context is of one of these kinds (TSR_IN_*). */
static inline bool tsr_context_is(const struct tsr_context *ctx, unsigned kinds)
{
    return kinds & ctx->kinds;
}

static inline bool tsr_context_offers(const struct tsr_context *ctx, unsigned kinds)
{
    return kinds >> ctx->offered_api & 1;
}

/*
 * What an entry point, or a display list, does before a command: it reports one that may not run
 * now and returns false, or else draws the batched vertices if they must come first.
 */
bool tsr_admit(struct tsr_context *ctx, enum tsr_command command);

/* Whether the context advertises the extension. It searches: keep it off busy paths. */
bool tsr_has_extension(const struct tsr_context *ctx, const char *name);
