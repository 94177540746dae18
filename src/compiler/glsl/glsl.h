/*
 * The GLSL front end as the rest of the driver sees it: source is compiled to units, and units are
 * linked to a program.
 * Any thread may call these functions, and may share a unit with other threads.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "compiler/program/linked.h"
#include "compiler/session/status.h"

enum tsr_glsl_api {
    TSR_GLSL_API_COMPATIBILITY,
    TSR_GLSL_API_CORE,
    TSR_GLSL_API_ES,
};

struct tsr_glsl_options {
    enum tsr_glsl_api api;
    /* Whether the context advertises an extension, such as "GL_EXT_frag_depth". NULL: all. */
    bool (*has_extension)(const void *user, const char *name);
    const void *user;
    /*
     * The highest versions of GLSL and of GLSL ES that a shader may ask for, such as 330 and 300.
     * 0 refuses that language, except that if both are 0, every known version is accepted.
     */
    unsigned max_version, max_es_version;
};

/* Compiling */

/* A compiled shader. It never changes. */
struct tsr_glsl_unit;

/*
 * `source` holds the pieces of glShaderSource end to end, and need not end with a NUL.
 * `*unit` gets one reference on success, else NULL. `*log` is NULL if there is nothing to say, else
 * text for the caller to free().
 */
enum tsr_compile_status tsr_glsl_compile(enum tsr_stage stage, const char *source, size_t length,
                                         const struct tsr_glsl_options *options,
                                         struct tsr_glsl_unit **unit, char **log);
struct tsr_glsl_unit *tsr_glsl_unit_retain(struct tsr_glsl_unit *unit);
/* Accepts NULL. */
void tsr_glsl_unit_release(struct tsr_glsl_unit *unit);

/* Linking */

/* What glBindAttribLocation or glBindFragDataLocationIndexed asked for. The last of a name wins. */
struct tsr_glsl_binding {
    const char *name;
    unsigned location, index;
};

struct tsr_glsl_link_request {
    enum tsr_glsl_api api;
    struct tsr_glsl_unit *const *units;
    size_t unit_count;
    const struct tsr_glsl_binding *attributes, *outputs;
    size_t attribute_count, output_count;
    const char *const *captures; /* for transform feedback */
    size_t capture_count;
    bool separate_captures, is_separable;
};

/* `*program` is NULL unless the status is TSR_COMPILE_OK. `*log` is as for tsr_glsl_compile(). */
enum tsr_compile_status tsr_glsl_link(const struct tsr_glsl_link_request *request,
                                      struct tsr_linked_program **program, char **log);
