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

static bool is_in_block_array(const struct merged *member)
{
    return tsr_glsl_member_type(member) != tsr_glsl_vertex_type(member);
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
                            tsr_session_format(session, "%.*s%.*s", first, name, member, dot))
                ->meaning;
        path.rest = tsr_session_format(session, "%.*s%s", subscript, name + first, dot + member);
        if (path.output && is_in_block_array(path.output) != (subscript > 0))
            path.output = NULL;
    }
    return path;
}

static struct path resolve(struct linker *linker, struct stage *stage, struct name_table *outputs,
                           const char *name)
{
    struct path path = find_output(linker->session, outputs, name);

    if (!path.output)
        tsr_session_fail(linker->session, "the %s stage has no output '%s' to capture", stage->name,
                         name);
    path.type = tsr_glsl_vertex_type(path.output);
    while (*path.rest) {
        if (!follow_subscript(&path) && !follow_field(&path))
            tsr_session_fail(linker->session, "the %s stage has no output '%s' to capture",
                             stage->name, name);
    }
    if (path.type->holds & HOLDS(BASE_STRUCT))
        tsr_session_fail(linker->session,
                         "'%s' is a structure, of which only members can be captured", name);
    return path;
}

static void capture(struct linker *linker, struct stage *stage, struct name_table *outputs,
                    const char *name, unsigned binding)
{
    struct path path = resolve(linker, stage, outputs, name);
    struct tsr_program_resource varying =
        tsr_plain_resource(name, tsr_glsl_without_arrays(path.type)->shape);

    varying.array_size = path.type->words / tsr_type_words(varying.type);
    varying.offset = linker->out.program->stream_layout.strides[binding];
    tsr_glsl_place_varying(linker, stage, path.output);
    tsr_add_capture(&linker->out, varying, binding, path.output->qualifiers.stream,
                    path.output->global.locations + path.word);
}

/* Returns the binding point of what follows. */
static unsigned follow_marker(struct linker *linker, const char *name, unsigned binding)
{
    struct tsr_program_resource marker = tsr_plain_resource(name, TSR_NO_TYPE);
    uint32_t stride = linker->out.program->stream_layout.strides[binding];

    marker.array_size = tsr_capture_marker(name);
    binding += marker.array_size == 0;
    tsr_add_resource(&linker->out, TSR_INTERFACE_FEEDBACK_VARYING, &marker);
    tsr_widen_capture(&linker->out, binding,
                      marker.array_size ? stride + marker.array_size * sizeof(uint32_t) : 0);
    return binding;
}

void tsr_glsl_link_captures(struct linker *linker, struct stage *stage)
{
    const struct tsr_glsl_link_request *request = linker->request;
    struct name_table outputs = tsr_glsl_index_outputs(linker, stage, true);
    bool has_markers = request->api != TSR_GLSL_API_ES && !request->separate_captures;
    unsigned binding = 0;

    if (linker->is_es && request->capture_count && stage->linked.stage == TSR_STAGE_TESS_CONTROL)
        tsr_session_fail(linker->session, "the outputs of the %s stage cannot be captured",
                         stage->name);
    if (request->separate_captures && request->capture_count > TSR_MAX_STREAM_BUFFERS)
        tsr_session_fail_limit(linker->session, "varyings that are captured separately",
                               TSR_MAX_STREAM_BUFFERS);
    if (request->capture_count && !tsr_glsl_is_present(stage))
        tsr_session_fail(linker->session, "the program has no stage to capture varyings from");
    for (size_t i = 0; i < request->capture_count; i++) {
        const char *name = request->captures[i];

        if (has_markers && tsr_capture_marker(name) >= 0)
            binding = follow_marker(linker, name, binding);
        else
            capture(linker, stage, &outputs, name, request->separate_captures ? i : binding);
    }
}
