/*
 * What a subject (textures, buffers...) tells the core: how to set up its part of a context, and
 * which state it has. glGet*, glEnable, glIsEnabled and their indexed forms all read those rows.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "main/core/gl.h"

struct tsr_context;

enum tsr_value_type {
    TSR_VALUE_BOOL,       /* bool */
    TSR_VALUE_CAPABILITY, /* a bool that glEnable sets */
    TSR_VALUE_INT,        /* GLint */
    TSR_VALUE_ENUM,       /* GLenum, which glGetFixedv does not scale */
    TSR_VALUE_HINT,       /* a GLenum that glHint sets */
    TSR_VALUE_UINT,       /* a mask or an index: glGetIntegerv keeps the bits */
    TSR_VALUE_INT64,
    TSR_VALUE_FLOAT,
    TSR_VALUE_NORMALIZED, /* a float that glGetIntegerv maps from -1..1 to its whole range */
    TSR_VALUE_OBJECT,     /* a pointer to an object, or NULL: reads as its name */
    TSR_VALUE_POINTER,    /* for glGetPointerv */
};

enum { TSR_MAX_VALUE_COUNT = 128 };

/* Room for a computed value, in the row's type. */
struct tsr_value {
    unsigned count; /* starts as the row's */
    union {
        bool booleans[TSR_MAX_VALUE_COUNT];
        GLint ints[TSR_MAX_VALUE_COUNT];
        GLint64 int64;
        float floats[TSR_MAX_VALUE_COUNT];
        const void *pointer;
    };
};

/* A value is computed if it has a function, stored if it has an offset or a base, else constant. */
struct tsr_state_row {
    GLenum name;
    enum tsr_value_type type;
    uint8_t count;
    uint8_t contexts; /* TSR_IN_*; rows for different contexts may share a name */
    uint32_t offset;
    /* What `offset` counts from, if not the context. May report an error and return NULL. */
    void *(*base)(struct tsr_context *ctx);
    /* May report an error and return false. */
    bool (*compute)(struct tsr_context *ctx, GLenum name, GLuint index, struct tsr_value *value);
    double constant;

    /* For glGet*i_v and glEnablei. The plain glGet reads index 0, and glEnable sets them all. */
    uint16_t indices, stride;
    bool only_indexed;

    /* For capabilities. */
    uint32_t dirties;                         /* enum tsr_dirty */
    bool never_saved;                         /* by GL_ENABLE_BIT */
    void (*toggled)(struct tsr_context *ctx); /* if a change needs more than dirty bits */
    void (*set)(struct tsr_context *ctx, GLenum name, bool on); /* for a computed one */
};

/* The usual rows, to put between braces. Further designators may follow them. */
#define TSR_STORED(pname, value_type, n, where, member)                                            \
    .name = (pname), .type = TSR_VALUE_##value_type, .count = (n), .contexts = TSR_IN_##where,     \
    .offset = offsetof(struct tsr_context, member)
#define TSR_COMPUTED(pname, value_type, n, where, function)                                        \
    .name = (pname), .type = TSR_VALUE_##value_type, .count = (n), .contexts = TSR_IN_##where,     \
    .compute = (function)
#define TSR_CONSTANT(pname, value_type, where, number)                                             \
    .name = (pname), .type = TSR_VALUE_##value_type, .count = 1, .contexts = TSR_IN_##where,       \
    .constant = (number)
#define TSR_CAPABILITY(pname, where, member, dirty)                                                \
    TSR_STORED(pname, CAPABILITY, 1, where, member), .dirties = (dirty)

struct tsr_subject {
    /* Both may be NULL. The state starts zeroed; `release` must cope with a failed or no `init`. */
    bool (*init)(struct tsr_context *ctx);
    void (*release)(struct tsr_context *ctx);
    const struct tsr_state_row *rows;
    size_t row_count;
};

/* Each is defined in its own folder. */
extern const struct tsr_subject tsr_es1_subject, tsr_identity_subject, tsr_debug_subject,
    tsr_pipeline_subject, tsr_buffer_subject, tsr_pixel_subject, tsr_texture_subject,
    tsr_framebuffer_subject, tsr_program_subject, tsr_tessellation_subject, tsr_query_subject,
    tsr_draw_subject, tsr_legacy_subject, tsr_device_subject;

/* All of them, in the order of their set-up, and then NULL. */
extern const struct tsr_subject *const tsr_subjects[];
