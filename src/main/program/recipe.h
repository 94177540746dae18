/*
 * All that a link depends on, in one run of bytes: the sources, the bound locations and the
 * varyings to capture. A link reads this copy, so it needs no lock, and a program binary holds it.
 */
#pragma once

#include "compiler/glsl/glsl.h"
#include "util/arena.h"

struct tsr_program;

struct tsr_recipe {
    uint8_t *bytes; /* for free() */
    size_t size;
};

struct tsr_recipe_source {
    enum tsr_stage stage;
    const char *text;
    size_t length;
};

/* A recipe, taken apart. Its strings lie in the recipe. */
struct tsr_link_plan {
    struct tsr_glsl_link_request request;
    struct tsr_recipe_source *sources;
    struct tsr_glsl_unit **units; /* one for each source; they start as NULL */
    struct tsr_arena arena;
};

/* Every attached shader must be compiled. False when out of memory. */
bool tsr_write_recipe(const struct tsr_program *program, enum tsr_glsl_api api,
                      struct tsr_recipe *recipe);

/* Trusts none of the bytes. Free the plan whatever the status is. */
enum tsr_glsl_status tsr_read_recipe(struct tsr_recipe recipe, struct tsr_link_plan *plan);
/* Releases its units too. */
void tsr_link_plan_free(struct tsr_link_plan *plan);
