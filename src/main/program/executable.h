/* What a successful link makes: the driver's shaders, and the values of the uniforms. */
#pragma once

#include "compiler/program/linked.h"
#include "drivers/driver.h"
#include "main/program/link_inputs.h"
#include "util/grace.h"

struct tsr_executable {
    struct tsr_linked_program *linked; /* without its IR */
    struct tsr_shader *shaders[TSR_STAGE_COUNT];
    uint32_t *uniform_words;    /* the default block */
    unsigned buffer_stages;     /* those that use buffer objects */
    unsigned subroutine_stages; /* those that have subroutine uniforms */
    struct tsr_ir_layout layouts[TSR_STAGE_COUNT];
    struct tsr_blob link_inputs; /* empty until the link sets it */
    struct tsr_deferrable lifetime;
};

/* Takes over `linked`, even when it runs out of memory and returns NULL. */
struct tsr_executable *tsr_executable_create(struct tsr_linked_program *linked);
/* Accepts NULL. A draw that is waiting in another context can still use it. */
void tsr_executable_destroy(struct tsr_executable *executable);

/* The value of an element of a uniform in the default block. */
static inline uint32_t *tsr_uniform_words(const struct tsr_executable *executable,
                                          const struct tsr_program_resource *uniform,
                                          unsigned element)
{
    return executable->uniform_words + uniform->storage / sizeof(uint32_t) +
           (size_t)element * tsr_type_words(uniform->type);
}
