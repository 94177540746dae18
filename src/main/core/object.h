/* GL objects and their names. The share group's lock guards both. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "main/core/gl.h"

struct tsr_context;

enum tsr_namespace {
    /* Shared between the contexts of a group. */
    TSR_NAMES_BUFFER,
    TSR_NAMES_TEXTURE,
    TSR_NAMES_SAMPLER,
    TSR_NAMES_RENDERBUFFER,
    TSR_NAMES_PROGRAM, /* and shaders */
    TSR_NAMES_LIST,
    TSR_NAMES_SYNC, /* a GLsync is a name, cast to a pointer */
    TSR_NAMES_SHARED_COUNT,
    /* A context's own. */
    TSR_NAMES_FRAMEBUFFER = TSR_NAMES_SHARED_COUNT,
    TSR_NAMES_VERTEX_ARRAY,
    TSR_NAMES_QUERY,
    TSR_NAMES_TRANSFORM_FEEDBACK,
    TSR_NAMES_PROGRAM_PIPELINE,
    TSR_NAMES_COUNT,
};

struct tsr_object;

struct tsr_object_class {
    GLenum identifier; /* as glObjectLabel spells it: GL_TEXTURE, GL_SHADER... */
    /* Frees the object when its last reference goes, which may be after every context has. */
    void (*destroy)(struct tsr_object *object);
};

/* The first member of every object. */
struct tsr_object {
    const struct tsr_object_class *class;
    unsigned references;
    GLuint name;
    char *label;
};

/* A zeroed object of `size` bytes with one reference; NULL when out of memory. */
void *tsr_object_create(const struct tsr_object_class *class, size_t size, GLuint name);
/* These take any object, or NULL. */
void *tsr_ref(void *object);
void tsr_unref(void *object);
/* Points a counted reference, given by its address, at another object. */
void tsr_assign(void *reference_address, void *object);

/* A name is free, reserved (generated, with no object yet), or holds a reference to an object. */
struct tsr_names {
    struct tsr_name_slot *slots;
    size_t capacity, count;
    GLuint highest;
};

/* NULL if the name is free or only reserved. */
void *tsr_find(struct tsr_context *ctx, enum tsr_namespace space, GLuint name);
bool tsr_name_is_used(struct tsr_context *ctx, enum tsr_namespace space, GLuint name);

/* The next five report their errors. This one is all of glGen*: it reserves consecutive names. */
bool tsr_generate_names(struct tsr_context *ctx, enum tsr_namespace space, GLsizei count,
                        GLuint *names);
/* All of glCreate*. `publish` makes one object and hands it to its name. */
void tsr_create_objects(struct tsr_context *ctx, enum tsr_namespace space, GLsizei count,
                        GLuint *names, bool (*publish)(struct tsr_context *ctx, GLuint name));
/* The first of `count` consecutive names, now reserved; 0 on failure. */
GLuint tsr_reserve_names(struct tsr_context *ctx, enum tsr_namespace space, GLuint count);
/*
 * Hands the caller's reference to the object's name, replacing what that held. Fails, dropping the
 * reference, when out of memory; a NULL object counts as that.
 */
bool tsr_publish(struct tsr_context *ctx, enum tsr_namespace space, void *object);
/* All of glDelete*. `unbind`, if set, sees each object before its name lets go of it. */
void tsr_delete_names(struct tsr_context *ctx, enum tsr_namespace space, GLsizei count,
                      const GLuint *names, void (*unbind)(struct tsr_context *ctx, void *object));

/* Frees a name, and drops its reference. */
void tsr_release_name(struct tsr_context *ctx, enum tsr_namespace space, GLuint name);
/* Frees the used ones of `count` names from `first`, however large the range is. */
void tsr_release_name_range(struct tsr_context *ctx, enum tsr_namespace space, GLuint first,
                            GLuint count);
void tsr_names_free(struct tsr_names *names);
