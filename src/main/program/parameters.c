/* glGetProgramiv. */
#include <string.h>

#include "main/program/objects.h"
#include "main/program/resources.h"
#include "main/program/stage_names.h"
#include "main/program/tessellation.h"

static const struct {
    GLenum count, longest_name;
    enum tsr_interface interface;
    unsigned stages; /* without which it counts as empty */
    uint8_t contexts;
} lists[] = {
    { GL_ACTIVE_ATTRIBUTES, GL_ACTIVE_ATTRIBUTE_MAX_LENGTH, TSR_INTERFACE_INPUT, TSR_VERTEX_BIT,
      TSR_IN_ALL },
    { GL_ACTIVE_UNIFORMS, GL_ACTIVE_UNIFORM_MAX_LENGTH, TSR_INTERFACE_UNIFORM, TSR_ALL_STAGES,
      TSR_IN_ALL },
    { GL_ACTIVE_UNIFORM_BLOCKS, GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH,
      TSR_INTERFACE_UNIFORM_BLOCK, TSR_ALL_STAGES, TSR_IN_ALL },
    { GL_TRANSFORM_FEEDBACK_VARYINGS, GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH,
      TSR_INTERFACE_FEEDBACK_VARYING, TSR_ALL_STAGES, TSR_IN_ALL },
    { GL_ACTIVE_ATOMIC_COUNTER_BUFFERS, GL_NONE, TSR_INTERFACE_COUNTER_BUFFER, TSR_ALL_STAGES,
      TSR_IN_DESKTOP_ES31 },
};

/* Each of the next two gives -1 for a name that is not one of its own. */
static GLint interface_parameter(const struct tsr_context *ctx, const struct tsr_program *program,
                                 GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(lists); i++) {
        const struct tsr_linked_program *linked =
            tsr_if_it_has(tsr_resources_of(program), lists[i].stages);

        if (name == GL_NONE || !tsr_context_is(ctx, lists[i].contexts))
            continue;
        if (name == lists[i].count)
            return linked->interfaces[lists[i].interface].count;
        if (name == lists[i].longest_name)
            return tsr_highest_property(ctx, linked, lists[i].interface, GL_NAME_LENGTH);
    }
    return -1;
}

static GLint object_parameter(const struct tsr_context *ctx, const struct tsr_program *program,
                              GLenum name)
{
    const struct tsr_executable *executable = program->linked ? program->executable : NULL;
    bool separate = executable ? executable->linked->separate_captures : program->separate_captures;

    switch (name) {
    case GL_DELETE_STATUS:
        return program->base.deleted;
    case GL_LINK_STATUS:
        return program->linked;
    case GL_VALIDATE_STATUS:
        return program->validated;
    case GL_INFO_LOG_LENGTH:
        return tsr_log_length(program->base.log);
    case GL_ATTACHED_SHADERS:
        return program->shader_count;
    case GL_TRANSFORM_FEEDBACK_BUFFER_MODE:
        return separate ? GL_SEPARATE_ATTRIBS : GL_INTERLEAVED_ATTRIBS;
    case GL_PROGRAM_BINARY_RETRIEVABLE_HINT:
        return program->binary_hint;
    case GL_PROGRAM_SEPARABLE:
        return program->linked && program->separable;
    case GL_PROGRAM_BINARY_LENGTH:
        return executable ? tsr_binary_size(executable) : 0;
    default:
        return interface_parameter(ctx, program, name);
    }
}

#define LAYOUT(name, stage, member)                                                                \
    {                                                                                              \
        name, TSR_STAGE_##stage, offsetof(struct tsr_ir_layout, member), NULL,                     \
            sizeof(((struct tsr_ir_layout *)NULL)->member)                                         \
    }

/* Each is a member of 32-bit words, unless it has a function. Topologies have the values of GL's
 * modes. */
static const struct layout_parameter {
    GLenum name;
    enum tsr_stage stage;
    size_t offset;
    GLint (*compute)(const struct tsr_ir_layout *layout, GLenum name);
    size_t size;
} layout_parameters[] = {
    LAYOUT(GL_TESS_CONTROL_OUTPUT_VERTICES, TESS_CONTROL, patch_vertices),
    { GL_TESS_GEN_MODE, TSR_STAGE_TESS_EVALUATION, .compute = tsr_tessellator_parameter },
    { GL_TESS_GEN_SPACING, TSR_STAGE_TESS_EVALUATION, .compute = tsr_tessellator_parameter },
    { GL_TESS_GEN_VERTEX_ORDER, TSR_STAGE_TESS_EVALUATION, .compute = tsr_tessellator_parameter },
    { GL_TESS_GEN_POINT_MODE, TSR_STAGE_TESS_EVALUATION, .compute = tsr_tessellator_parameter },
    LAYOUT(GL_GEOMETRY_VERTICES_OUT, GEOMETRY, max_vertices),
    LAYOUT(GL_GEOMETRY_SHADER_INVOCATIONS, GEOMETRY, invocations),
    LAYOUT(GL_GEOMETRY_INPUT_TYPE, GEOMETRY, input_topology),
    LAYOUT(GL_GEOMETRY_OUTPUT_TYPE, GEOMETRY, output_topology),
    LAYOUT(GL_COMPUTE_WORK_GROUP_SIZE, COMPUTE, group_size),
};

static bool get_layout_parameter(struct tsr_context *ctx, const struct tsr_program *program,
                                 const struct layout_parameter *parameter, GLint *value)
{
    enum tsr_stage stage = parameter->stage;

    if (tsr_find_stage(ctx, TSR_SHADER_TYPE, tsr_stage_enum(stage, TSR_SHADER_TYPE)) < 0)
        return tsr_reject_enum(ctx, "pname", parameter->name);
    if (!program->linked || !program->executable->shaders[stage])
        return tsr_reject(ctx, GL_INVALID_OPERATION, "program %u has no linked %s shader",
                          program->base.object.name, tsr_stages[stage].name);

    const struct tsr_ir_layout *layout = &program->executable->layouts[stage];

    if (parameter->compute)
        *value = parameter->compute(layout, parameter->name);
    else
        memcpy(value, (const char *)layout + parameter->offset, parameter->size);
    return true;
}

bool tsr_program_parameter(struct tsr_context *ctx, const struct tsr_program *program, GLenum name,
                           GLint *value)
{
    for (size_t i = 0; i < TSR_COUNT(layout_parameters); i++) {
        if (layout_parameters[i].name == name)
            return get_layout_parameter(ctx, program, &layout_parameters[i], value);
    }

    GLint found = object_parameter(ctx, program, name);

    if (found < 0)
        return tsr_reject_enum(ctx, "pname", name);
    *value = found;
    return true;
}

void tsr_GetProgramiv(struct tsr_context *ctx, GLuint program, GLenum pname, GLint *params)
{
    const struct tsr_program *object = tsr_find_program(ctx, program);

    if (object && params)
        tsr_program_parameter(ctx, object, pname, params);
}
