/* glGetProgramiv. */
#include "main/program/objects.h"
#include "main/program/spelling.h"

static GLint longer(GLint longest, const char *name, bool is_array)
{
    GLint length = tsr_reported_length(name, is_array);

    return TSR_MAX(longest, length);
}

static GLint longest_name(const struct tsr_glsl_program *glsl, GLenum name)
{
    GLint longest = 0;

    for (size_t i = 0; name == GL_ACTIVE_ATTRIBUTE_MAX_LENGTH && i < glsl->attribute_count; i++)
        longest = longer(longest, glsl->attributes[i].name, false);
    for (size_t i = 0; name == GL_ACTIVE_UNIFORM_MAX_LENGTH && i < glsl->uniform_count; i++)
        longest = longer(longest, glsl->uniforms[i].name, glsl->uniforms[i].is_array);
    for (size_t i = 0; name == GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH && i < glsl->block_count;
         i++)
        longest = longer(longest, glsl->blocks[i].name, false);
    for (size_t i = 0; name == GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH && i < glsl->capture_count;
         i++)
        longest = longer(longest, glsl->captures[i].name, false);
    return longest;
}

/* Each of the next two gives -1 for a name that is not one of its own. */
static GLint interface_parameter(const struct tsr_glsl_program *glsl, GLenum name)
{
    switch (name) {
    case GL_ACTIVE_ATTRIBUTES:
        return glsl->attribute_count;
    case GL_ACTIVE_UNIFORMS:
        return glsl->uniform_count;
    case GL_ACTIVE_UNIFORM_BLOCKS:
        return glsl->block_count;
    case GL_TRANSFORM_FEEDBACK_VARYINGS:
        return glsl->capture_count;
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH:
    case GL_ACTIVE_UNIFORM_MAX_LENGTH:
    case GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH:
    case GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH:
        return longest_name(glsl, name);
    default:
        return -1;
    }
}

static GLint object_parameter(const struct tsr_program *program, GLenum name)
{
    const struct tsr_executable *executable = program->linked ? program->executable : NULL;
    bool separate = executable ? executable->separate_captures : program->separate_captures;

    switch (name) {
    case GL_DELETE_STATUS:
        return program->base.deleted;
    case GL_LINK_STATUS:
        return program->linked;
    case GL_VALIDATE_STATUS:
        return program->validated;
    case GL_INFO_LOG_LENGTH:
        return tsr_log_length(&program->base);
    case GL_ATTACHED_SHADERS:
        return program->shader_count;
    case GL_TRANSFORM_FEEDBACK_BUFFER_MODE:
        return separate ? GL_SEPARATE_ATTRIBS : GL_INTERLEAVED_ATTRIBS;
    case GL_PROGRAM_BINARY_RETRIEVABLE_HINT:
        return program->binary_hint;
    case GL_PROGRAM_BINARY_LENGTH:
        return executable ? tsr_binary_size(executable) : 0;
    default:
        return interface_parameter(tsr_interface_of(program), name);
    }
}

static bool get_geometry_parameter(struct tsr_context *ctx, const struct tsr_program *program,
                                   GLenum name, GLint *value)
{
    if (!program->linked || !program->executable->shaders[TSR_STAGE_GEOMETRY])
        return tsr_reject(ctx, GL_INVALID_OPERATION, "program %u has no linked geometry shader",
                          program->base.object.name);

    struct tsr_geometry_layout layout = program->executable->geometry;

    /* Topologies have the values of GL's modes. */
    *value = name == GL_GEOMETRY_VERTICES_OUT ? layout.max_vertices
             : name == GL_GEOMETRY_INPUT_TYPE ? layout.input
                                              : layout.output;
    return true;
}

bool tsr_program_parameter(struct tsr_context *ctx, const struct tsr_program *program, GLenum name,
                           GLint *value)
{
    if (name >= GL_GEOMETRY_VERTICES_OUT && name <= GL_GEOMETRY_OUTPUT_TYPE &&
        ctx->api != TSR_API_ES)
        return get_geometry_parameter(ctx, program, name, value);

    GLint found = object_parameter(program, name);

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
