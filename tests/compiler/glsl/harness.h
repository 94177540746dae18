/* Compiles and links text for the front end's tests, in a compatibility context. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "support/test.h"

enum { MOST_SOURCES = 4 };

/* The first character of a source names its stage. */
#define VS "v"
#define TCS "t"
#define TES "e"
#define GS "g"
#define FS "f"
#define CS "c"

struct outcome {
    enum tsr_compile_status status;
    struct tsr_linked_program *program;
    char log[1024]; /* of the step that failed, or else the last warnings */
};

/* `sources` ends at the first NULL. `request` may be NULL, and its units are filled in. */
struct outcome try_program(const char *const sources[MOST_SOURCES],
                           const struct tsr_glsl_link_request *request);
/* These fail the test if the outcome is another. */
struct tsr_linked_program *build_program(const char *const sources[MOST_SOURCES],
                                         const struct tsr_glsl_link_request *request);
/* The initial value of the first uniform, which is a float. */
float first_uniform_of(const char *source);
/* With `warning` NULL, the logs must be empty. */
void assert_accepted(const char *const sources[MOST_SOURCES], const char *warning);
void assert_refused(const char *const sources[MOST_SOURCES],
                    const struct tsr_glsl_link_request *request, const char *message);

#define SOURCES(...)                                                                               \
    (const char *const[MOST_SOURCES])                                                              \
    {                                                                                              \
        __VA_ARGS__                                                                                \
    }

/* NULL if there is none. */
const struct tsr_program_resource *find_uniform(const struct tsr_linked_program *program,
                                                const char *name);
/* The value of a constant expression in GLSL 3.30, as a vec4. `preamble` comes before it. */
void evaluate(const char *preamble, const char *expression, float value[4]);
