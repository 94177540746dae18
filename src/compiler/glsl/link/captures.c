/* Finds the outputs that transform feedback is asked to record. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

/* The part of an output that a name has picked so far, and what is left of the name. */
struct path {
    const char *rest;
    struct merged *output;
    const struct type *type;
    uint32_t word;
};

static bool follow_subscript(struct path *path)
{
    const char *digit = path->rest + 1;
    uint64_t index = 0;

    if (*path->rest != '[' || path->type->base != BASE_ARRAY)
        return false;
    for (; *digit >= '0' && *digit <= '9' && index < path->type->length; digit++)
        index = 10 * index + (*digit - '0');
    if (digit == path->rest + 1 || *digit != ']' || index >= path->type->length)
        return false;
    path->rest = digit + 1;
    path->type = path->type->element;
    path->word += index * path->type->words;
    return true;
}

static bool follow_field(struct path *path)
{
    size_t length = strcspn(path->rest + 1, ".[");

    for (uint32_t i = 0;
         *path->rest == '.' && path->type->base == BASE_STRUCT && i < path->type->length; i++) {
        const struct field *field = &path->type->fields[i];

        if (strlen(field->name) == length && !memcmp(field->name, path->rest + 1, length)) {
            path->rest += 1 + length;
            path->type = field->type;
            path->word += field->first_word;
            return true;
        }
    }
    return false;
}

/* "Block[1].member" is element 1 of the output "Block.member". */
static struct path find_output(struct session *session, struct name_table *outputs,
                               const char *name)
{
    int first = (int)strcspn(name, ".["), subscript = (int)strcspn(name + first, ".");
    const char *dot = name + first + subscript;
    struct path path = { .rest = name + first,
                         .output = tsr_glsl_intern_span(session, outputs, name, first)->meaning };

    if (!path.output && *dot) {
        int member = 1 + (int)strcspn(dot + 1, ".[");

        path.output =
            tsr_glsl_intern(session, outputs,
                            tsr_glsl_format(session, "%.*s%.*s", first, name, member, dot))
                ->meaning;
        path.rest = tsr_glsl_format(session, "%.*s%s", subscript, name + first, dot + member);
        if (path.output && tsr_glsl_declaration(path.output)->block->is_array != (subscript > 0))
            path.output = NULL;
    }
    return path;
}

static struct tsr_glsl_capture resolve(struct linker *linker, struct stage *stage,
                                       struct name_table *outputs, const char *name)
{
    struct path path = find_output(linker->session, outputs, name);

    if (!path.output)
        tsr_glsl_fail(linker->session, "the %s stage has no output '%s' to capture", stage->name,
                      name);
    path.type = path.output->global.type;
    while (*path.rest) {
        if (!follow_subscript(&path) && !follow_field(&path))
            tsr_glsl_fail(linker->session, "the %s stage has no output '%s' to capture",
                          stage->name, name);
    }
    if (path.type->holds & HOLDS(BASE_STRUCT))
        tsr_glsl_fail(linker->session, "'%s' is a structure, of which only members can be captured",
                      name);
    tsr_glsl_place_output(linker, stage, path.output);
    return (struct tsr_glsl_capture){
        .name = tsr_glsl_keep_text(linker->session, name),
        .shape = tsr_glsl_without_arrays(path.type)->shape,
        .array_size = tsr_glsl_element_count(path.type),
        .location = path.output->global.locations[path.word],
        .words = path.type->words,
    };
}

static void check_overlap(struct session *session, const struct tsr_glsl_capture *captures,
                          size_t last)
{
    const struct tsr_glsl_capture *added = &captures[last];

    for (const struct tsr_glsl_capture *old = captures; old < added; old++) {
        if (old->location < added->location + added->words &&
            added->location < old->location + old->words)
            tsr_glsl_fail(session, "'%s' is captured twice", added->name);
    }
}

void tsr_glsl_link_captures(struct linker *linker, struct stage *stage)
{
    const struct tsr_glsl_link_request *request = linker->request;
    struct tsr_glsl_program *program = linker->program;
    unsigned most = request->separate_captures ? TSR_GLSL_MAX_SEPARATE_CAPTURE_COMPONENTS
                                               : TSR_MAX_STREAM_COMPONENTS;
    struct name_table outputs = tsr_glsl_index_outputs(linker, stage, true);
    struct tsr_glsl_capture *captures =
        tsr_glsl_kept(linker->session, request->capture_count, sizeof *captures);

    if (request->separate_captures && request->capture_count > TSR_MAX_STREAM_BUFFERS)
        tsr_glsl_fail_limit(linker->session, "varyings that are captured separately",
                            TSR_MAX_STREAM_BUFFERS);
    for (size_t i = 0; i < request->capture_count; i++) {
        struct tsr_glsl_capture *capture = &captures[i];

        *capture = resolve(linker, stage, &outputs, request->captures[i]);
        check_overlap(linker->session, captures, i);
        capture->buffer = request->separate_captures ? i : 0;
        capture->offset = program->capture_strides[capture->buffer];
        program->capture_strides[capture->buffer] += 4 * capture->words;
        if (program->capture_strides[capture->buffer] > 4 * most)
            tsr_glsl_fail_limit(linker->session, "the components captured in one buffer", most);
    }
    program->captures = captures;
    program->capture_count = request->capture_count;
}
