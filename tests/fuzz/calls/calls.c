/*
 * Fuzzes sequences of GL calls, on a fresh context of any kind. The first record picks the kind.
 * With FUZZ_TRACE set, each call is printed, which is how a finding becomes a test.
 */
#include <inttypes.h>
#include <string.h>

#include "fuzz/calls/arguments.h"
#include "fuzz/calls/record.h"
#include "fuzz/calls/steps.h"
#include "fuzz/fuzzer.h"

static bool is_tracing;
static void (**functions)(void);

int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    (void)count, (void)arguments;
    is_tracing = getenv("FUZZ_TRACE");
    renew_context(COMPATIBILITY_CONTEXT);
    functions = calloc(command_count, sizeof *functions);
    require(functions, "there is memory");
    for (unsigned i = 0; i < command_count; i++)
        functions[i] = eglGetProcAddress(commands[i].name);
    return 0;
}

static bool is_pointer(const struct parameter *parameter)
{
    return parameter->items || parameter->meaning >= TEXT;
}

static void trace(const struct command *command, const union argument *arguments)
{
    fprintf(stderr, "%s(", command->name);
    for (unsigned i = 0; i < command->parameter_count; i++) {
        const struct parameter *parameter = &command->parameters[i];

        fputs(i ? ", " : "", stderr);
        if (is_pointer(parameter) || parameter->meaning <= BITS)
            fprintf(stderr, "%#" PRIx64, arguments[i].integer);
        else if (parameter->is_real)
            fprintf(stderr, "%g", arguments[i].real);
        else
            fprintf(stderr, "%" PRId64, arguments[i].integer);
    }
    fputs(")\n", stderr);
}

static void follow_call(struct history *history, const char *name, void *result)
{
    if (strncmp(name, "glPixelStore", strlen("glPixelStore")) == 0)
        history->has_wild_modes |= history->is_wild;
    else if (result && strcmp(name, "glFenceSync") == 0)
        history->sync = result;
    else if (result && strstr(name, "BufferRange"))
        memcpy(sink(), result, history->latest[LENGTH_KEY]);
}

static void make_call(struct history *history, unsigned index, const uint8_t *choices)
{
    const struct command *command = &commands[index];
    union argument arguments[MOST_PARAMETERS];

    history->is_wild = false;
    history->latest[HEIGHT_KEY] = history->latest[DEPTH_KEY] = 1;
    /* Pointers come last, because what they may be depends on the numbers. */
    for (int pass = 0; pass < 2; pass++) {
        for (unsigned i = 0; i < command->parameter_count; i++) {
            if (is_pointer(&command->parameters[i]) == pass)
                arguments[i] =
                    make_argument(history, &command->parameters[i], choices[i % CHOICE_BYTES],
                                  choices[(i + CHOICE_BYTES / 2) % CHOICE_BYTES]);
        }
    }
    if (is_tracing)
        trace(command, arguments);
    follow_call(history, command->name, command->call(functions[index], arguments));
    for (unsigned i = 0; i < command->parameter_count; i++) {
        if (command->parameters[i].items)
            free(arguments[i].pointer);
    }
}

/* Programs soon have names past OBJECTS, so later calls are told of the one that a step made. */
static GLint active_program(void)
{
    GLint program = 0, pipeline = 0;

    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    glGetIntegerv(GL_PROGRAM_PIPELINE_BINDING, &pipeline);
    if (!program && pipeline)
        glGetProgramPipelineiv(pipeline, GL_ACTIVE_PROGRAM, &program);
    return program;
}

static void play(struct history *history, const struct record *record)
{
    unsigned action = (record->action[0] + 256u * record->action[1]) % (STEP_COUNT + command_count);

    if (action >= STEP_COUNT) {
        make_call(history, action - STEP_COUNT, record->choices);
        return;
    }
    if (is_tracing)
        fprintf(stderr, "step %u: %u %u %u %u %u %u\n", action, record->choices[0],
                record->choices[1], record->choices[2], record->choices[3], record->choices[4],
                record->choices[5]);
    take_step(action, record->choices, !history->has_wild_modes);
    history->latest[PROGRAM_KEY] = active_program();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct record *records = (const struct record *)data;
    size_t count = size / sizeof *records;
    struct history history = { 0 };

    if (count == 0)
        return 0;

    /* Most inputs get the compatibility profile, which has the most commands. */
    unsigned kind = records[0].choices[0] % (2 * CONTEXT_KINDS);

    renew_context(kind < CONTEXT_KINDS ? kind : COMPATIBILITY_CONTEXT);
    if (is_tracing)
        fprintf(stderr, "%s\n", glGetString(GL_VERSION));
    make_objects();
    for (size_t i = 1; i < count; i++)
        play(&history, &records[i]);
    glFinish();
    return 0;
}
