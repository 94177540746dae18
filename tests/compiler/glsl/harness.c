#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "compiler/ir/verify.h"

/* In the order of enum tsr_stage. */
static const char stage_letters[] = VS TCS TES GS FS CS;

static void take_log(struct outcome *outcome, char *log)
{
    if (log)
        snprintf(outcome->log, sizeof outcome->log, "%s", log);
    free(log);
}

struct outcome try_program(const char *const sources[MOST_SOURCES],
                           const struct tsr_glsl_link_request *request)
{
    struct tsr_glsl_link_request full = request ? *request : (struct tsr_glsl_link_request){ 0 };
    struct tsr_glsl_options options = { .api = full.api };
    struct tsr_glsl_unit *units[MOST_SOURCES];
    struct outcome outcome = { 0 };
    size_t count = 0;
    char *log;

    for (; count < MOST_SOURCES && sources[count] && outcome.status == TSR_COMPILE_OK; count++) {
        const char *source = sources[count];
        enum tsr_stage stage = strchr(stage_letters, *source) - stage_letters;

        outcome.status =
            tsr_glsl_compile(stage, source + 1, strlen(source + 1), &options, &units[count], &log);
        take_log(&outcome, log);
    }
    if (outcome.status == TSR_COMPILE_OK) {
        full.units = units;
        full.unit_count = count;
        outcome.status = tsr_glsl_link(&full, &outcome.program, &log);
        take_log(&outcome, log);
    }
    while (count)
        tsr_glsl_unit_release(units[--count]);
    return outcome;
}

struct tsr_linked_program *build_program(const char *const sources[MOST_SOURCES],
                                         const struct tsr_glsl_link_request *request)
{
    struct outcome outcome = try_program(sources, request);

    if (!outcome.program)
        fail_msg("%.300s\nis refused: %s", sources[0] + 1, outcome.log);
    for (int i = 0; outcome.program && i < TSR_STAGE_COUNT; i++) {
        tsr_ir_value at;

        if (outcome.program->stages[i].shader)
            assert_null(tsr_ir_verify(outcome.program->stages[i].shader, &at));
    }
    return outcome.program;
}

float first_uniform_of(const char *source)
{
    struct tsr_linked_program *program = build_program(SOURCES(source), NULL);
    float value;

    memcpy(&value, program->default_block, sizeof value);
    tsr_linked_program_destroy(program);
    return value;
}

void assert_accepted(const char *const sources[MOST_SOURCES], const char *warning)
{
    struct outcome outcome = try_program(sources, NULL);

    if (warning ? !strstr(outcome.log, warning) : outcome.log[0] != '\0')
        fail_msg("%.300s\nshould give %s, but the log is: %s", sources[0] + 1,
                 warning ? warning : "no warning", outcome.log);
    tsr_linked_program_destroy(outcome.program);
    tsr_linked_program_destroy(build_program(sources, NULL));
}

void assert_refused(const char *const sources[MOST_SOURCES],
                    const struct tsr_glsl_link_request *request, const char *message)
{
    struct outcome outcome = try_program(sources, request);

    if (outcome.status != TSR_COMPILE_REFUSED || !strstr(outcome.log, message))
        fail_msg("%.300s\nshould be refused with \"%s\", but the log is: %s", sources[0] + 1,
                 message, outcome.log);
}

const struct tsr_program_resource *find_uniform(const struct tsr_linked_program *program,
                                                const char *name)
{
    return tsr_find_resource(program, TSR_INTERFACE_UNIFORM, name).resource;
}

void evaluate(const char *preamble, const char *expression, float value[4])
{
    char source[2048];
    struct tsr_linked_program *program;

    snprintf(source, sizeof source,
             VS "#version 330\n%s\nuniform vec4 u = vec4(%s);\nvoid main() { gl_Position = u; }",
             preamble, expression);
    program = build_program(SOURCES(source), NULL);
    memcpy(value, program->default_block, 4 * sizeof *value);
    tsr_linked_program_destroy(program);
}
