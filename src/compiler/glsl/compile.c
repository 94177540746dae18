/* Compiles source to a unit, and counts the references to it. */
#include "compiler/glsl/glsl.h"

#include <stdlib.h>

#include "compiler/glsl/builtins/variables.h"
#include "compiler/glsl/parse/parser.h"

struct compilation {
    struct session session;
    struct parser parser;
    enum tsr_stage stage;
    const char *source;
    size_t length;
    const struct tsr_glsl_options *options;
    bool prefers_tolerated_calls;
};

static void check_stage(struct session *session, const struct tsr_glsl_unit *unit)
{
    static const enum feature features[TSR_STAGE_COUNT] = {
        [TSR_STAGE_TESS_CONTROL] = FEATURE_TESSELLATION,
        [TSR_STAGE_TESS_EVALUATION] = FEATURE_TESSELLATION,
        [TSR_STAGE_GEOMETRY] = FEATURE_GEOMETRY,
        [TSR_STAGE_COMPUTE] = FEATURE_COMPUTE,
    };

    /* A desktop unit that only adds functions to a drawing stage may have any version. */
    if (unit->language.is_es || unit->stage == TSR_STAGE_COMPUTE)
        tsr_glsl_require_feature(
            session, &unit->language, features[unit->stage],
            tsr_session_format(session, "the %s stage", tsr_stages[unit->stage].name));
}

static void check_whole_unit(struct session *session, const struct tsr_glsl_unit *unit)
{
    const struct variable *first = NULL;

    check_stage(session, unit);
    if (unit->stage != TSR_STAGE_FRAGMENT)
        return;
    if (unit->is_all_invariant && unit->language.version != 100)
        tsr_glsl_tolerate_on_desktop(session, &unit->language,
                                     "a fragment shader cannot make everything invariant");
    for (size_t i = 0; i < unit->globals.count; i++) {
        const struct variable *variable = unit->globals.items[i];

        if (variable->storage != STORAGE_OUTPUT || !variable->writes ||
            (variable->built_in && variable->built_in->where != TSR_RESULT_COLOR0))
            continue;
        if (first && (first->built_in || variable->built_in))
            tsr_session_fail(session, "a shader cannot write both %s and %s", first->name,
                             variable->name);
        first = variable;
    }
}

static void compile(void *argument)
{
    struct compilation *compilation = argument;
    struct session *session = &compilation->session;
    struct parser *parser = &compilation->parser;
    struct tsr_glsl_unit *unit = tsr_session_kept(session, 1, sizeof *unit);
    const qualifier_set block_defaults = QUALIFIER_SHARED | QUALIFIER_COLUMN_MAJOR;

    atomic_init(&unit->references, 1);
    unit->stage = compilation->stage;
    unit->initializers.result = BASIC(VOID);
    parser->session = session;
    parser->checker =
        (struct checker){ .session = session,
                          .unit = unit,
                          .language = &unit->language,
                          .function = &unit->initializers,
                          .defaults[STORAGE_UNIFORM].flags = block_defaults,
                          .defaults[STORAGE_BUFFER].flags = block_defaults,
                          .prefers_tolerated_calls = compilation->prefers_tolerated_calls };
    parser->preprocessor = (struct preprocessor){ .session = session,
                                                  .options = compilation->options,
                                                  .language = &unit->language };
    tsr_glsl_open_preprocessor(&parser->preprocessor, &parser->checker.names, compilation->source,
                               compilation->length);
    tsr_glsl_parse_unit(parser);
    unit->is_all_invariant = parser->preprocessor.is_all_invariant;
    check_whole_unit(session, unit);
}

static enum tsr_compile_status attempt(struct compilation *compilation, struct tsr_glsl_unit **unit,
                                       char **log)
{
    struct session *session = &compilation->session;
    const struct checker *checker = &compilation->parser.checker;

    *session = (struct session){ 0 };
    compilation->parser = (struct parser){ 0 };
    tsr_session_run(session, compile, compilation);
    if (checker->folder)
        tsr_ir_destroy(tsr_ir_finish(checker->folder));
    *unit = NULL;
    if (session->status == TSR_COMPILE_OK) {
        *unit = checker->unit;
        (*unit)->arena = session->kept;
        session->kept = (struct tsr_arena){ 0 };
    }
    return tsr_session_close(session, log);
}

enum tsr_compile_status tsr_glsl_compile(enum tsr_stage stage, const char *source, size_t length,
                                         const struct tsr_glsl_options *options,
                                         struct tsr_glsl_unit **unit, char **log)
{
    struct compilation compilation = {
        .stage = stage, .source = source, .length = length, .options = options
    };
    enum tsr_compile_status status = attempt(&compilation, unit, log);

    if (status != TSR_COMPILE_REFUSED || !compilation.parser.checker.has_passed_over_tolerated_call)
        return status;
    /* In GLSL 1.20 abs(1) is a float, but "int k = abs(n);" was written for drivers that give an
     * int. */
    free(*log);
    compilation.prefers_tolerated_calls = true;
    return attempt(&compilation, unit, log);
}

struct tsr_glsl_unit *tsr_glsl_unit_retain(struct tsr_glsl_unit *unit)
{
    atomic_fetch_add(&unit->references, 1);
    return unit;
}

void tsr_glsl_unit_release(struct tsr_glsl_unit *unit)
{
    if (unit && atomic_fetch_sub(&unit->references, 1) == 1) {
        struct tsr_arena arena = unit->arena;

        tsr_arena_free(&arena);
    }
}
