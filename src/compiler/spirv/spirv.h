/*
 * The SPIR-V front end as the rest of the driver sees it. A module is specialized to a copy that
 * has one entry point and the wanted constants, and such copies are linked to a program.
 * The bytes need no alignment, and none of them is trusted. Any thread may call these functions.
 */
#pragma once

#include "compiler/program/linked.h"
#include "compiler/session/status.h"

/* The text or the module of one shader. */
struct tsr_shader_code {
    enum tsr_stage stage;
    const void *bytes;
    size_t size;
};

/* The extensions that a module may declare. */
enum { TSR_SPIRV_EXTENSION_COUNT = 10 };
extern const char *const tsr_spirv_extensions[TSR_SPIRV_EXTENSION_COUNT];

/* Whether the bytes are whole words that begin with SPIR-V's header. */
bool tsr_spirv_has_header(const void *bytes, size_t size);

struct tsr_spirv_specialization {
    const char *entry_point;
    const uint32_t *ids, *values;
    size_t count;
};

enum tsr_spirv_status {
    TSR_SPIRV_OK,
    TSR_SPIRV_REFUSED,
    TSR_SPIRV_OUT_OF_MEMORY,
    /* These are faults of the request, not of the module. */
    TSR_SPIRV_NO_SUCH_ENTRY_POINT,
    TSR_SPIRV_WRONG_STAGE,
    TSR_SPIRV_NO_SUCH_CONSTANT,
};

/*
 * Rewrites the module's bytes, which are of no use after a failure.
 * `*log` is NULL if there is nothing to say, else text for the caller to free().
 */
enum tsr_spirv_status tsr_spirv_specialize(enum tsr_stage stage, void *bytes, size_t size,
                                           const struct tsr_spirv_specialization *request,
                                           char **log);

/* `*program` is NULL unless the status is TSR_COMPILE_OK. */
enum tsr_compile_status tsr_spirv_link(const struct tsr_shader_code *modules, size_t count,
                                       bool is_separable, struct tsr_linked_program **program,
                                       char **log);
