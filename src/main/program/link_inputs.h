/*
 * All that a link depends on: the sources, the bound locations and the varyings to capture.
 * A link reads a serialized copy, so it needs no lock, and a program binary holds that copy.
 */
#pragma once

#include "compiler/glsl/glsl.h"
#include "compiler/spirv/spirv.h"
#include "util/arena.h"

struct tsr_program;

struct tsr_blob {
    uint8_t *bytes; /* for free() */
    size_t size;
};

/* Its strings lie in the blob that it was read from. */
struct tsr_link_inputs {
    struct tsr_glsl_link_request request;
    bool is_spirv;
    struct tsr_shader_code *sources;
    struct tsr_glsl_unit **units; /* one for each source; they start as NULL */
    struct tsr_arena arena;
};

/* Every attached shader must be compiled. False when out of memory. */
bool tsr_serialize_link_inputs(const struct tsr_program *program, enum tsr_glsl_api api,
                               struct tsr_blob *blob);

/* Trusts none of the bytes. Free `inputs` whatever the status is. */
enum tsr_compile_status tsr_deserialize_link_inputs(struct tsr_blob blob,
                                                    struct tsr_link_inputs *inputs);
/* Releases its units too. */
void tsr_link_inputs_free(struct tsr_link_inputs *inputs);
