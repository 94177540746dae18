/* The older queries about attributes, outputs, captured varyings and uniforms. */
#include "main/core/convert.h"
#include "main/program/objects.h"
#include "main/program/resources.h"

/* `linked` is NULL after an error. */
static void describe(struct tsr_context *ctx, const struct tsr_linked_program *linked,
                     enum tsr_interface interface, GLuint index, GLsizei name_size,
                     GLsizei *name_length, GLint *array_size, GLenum *type, GLchar *name)
{
    if (!linked || !tsr_check_not_negative(ctx, "bufSize", name_size))
        return;

    const struct tsr_program_resource *resource =
        tsr_indexed_resource(ctx, linked, interface, index);

    if (!resource)
        return;
    /* Programs expect an array of attributes under its bare name, as before GL 4.3. */
    if (interface == TSR_INTERFACE_INPUT)
        tsr_return_string(resource->name, name_size, name_length, name);
    else
        tsr_return_resource_name(resource, name_size, name_length, name);
    if (array_size)
        *array_size = resource->array_size;
    if (type)
        *type = resource->type->gl_type;
}

void tsr_GetActiveAttrib(struct tsr_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                         GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);

    describe(ctx, linked ? tsr_if_it_has(linked, TSR_VERTEX_BIT) : NULL, TSR_INTERFACE_INPUT, index,
             bufSize, length, size, type, name);
}

void tsr_GetActiveUniform(struct tsr_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                          GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    describe(ctx, tsr_find_resources(ctx, program), TSR_INTERFACE_UNIFORM, index, bufSize, length,
             size, type, name);
}

void tsr_GetActiveUniformName(struct tsr_context *ctx, GLuint program, GLuint uniformIndex,
                              GLsizei bufSize, GLsizei *length, GLchar *uniformName)
{
    tsr_GetActiveUniform(ctx, program, uniformIndex, bufSize, length, NULL, NULL, uniformName);
}

void tsr_GetTransformFeedbackVarying(struct tsr_context *ctx, GLuint program, GLuint index,
                                     GLsizei bufSize, GLsizei *length, GLsizei *size, GLenum *type,
                                     GLchar *name)
{
    describe(ctx, tsr_find_resources(ctx, program), TSR_INTERFACE_FEEDBACK_VARYING, index, bufSize,
             length, size, type, name);
}

/* -1 for a program that has none of the stages. */
static GLint find_location(struct tsr_context *ctx, GLuint program, unsigned stages,
                           enum tsr_interface interface, const char *name)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);

    return executable
               ? tsr_resource_location(tsr_if_it_has(executable->linked, stages), interface, name)
               : -1;
}

GLint tsr_GetAttribLocation(struct tsr_context *ctx, GLuint program, const GLchar *name)
{
    return find_location(ctx, program, TSR_VERTEX_BIT, TSR_INTERFACE_INPUT, name);
}

GLint tsr_GetFragDataLocation(struct tsr_context *ctx, GLuint program, const GLchar *name)
{
    return find_location(ctx, program, TSR_FRAGMENT_BIT, TSR_INTERFACE_OUTPUT, name);
}

GLint tsr_GetUniformLocation(struct tsr_context *ctx, GLuint program, const GLchar *name)
{
    return find_location(ctx, program, TSR_ALL_STAGES, TSR_INTERFACE_UNIFORM, name);
}

GLint tsr_GetFragDataIndex(struct tsr_context *ctx, GLuint program, const GLchar *name)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);

    return executable ? tsr_resource_color_index(executable->linked, name) : -1;
}

void tsr_GetUniformIndices(struct tsr_context *ctx, GLuint program, GLsizei uniformCount,
                           const GLchar *const *uniformNames, GLuint *uniformIndices)
{
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);

    if (!linked || !tsr_check_not_negative(ctx, "uniformCount", uniformCount))
        return;
    for (GLsizei i = 0; uniformNames && uniformIndices && i < uniformCount; i++)
        uniformIndices[i] = tsr_resource_index(linked, TSR_INTERFACE_UNIFORM, uniformNames[i]);
}

void tsr_GetActiveUniformsiv(struct tsr_context *ctx, GLuint program, GLsizei uniformCount,
                             const GLuint *uniformIndices, GLenum pname, GLint *params)
{
    static const struct tsr_property_alias aliases[] = {
        { GL_UNIFORM_TYPE, GL_TYPE, TSR_IN_ALL },
        { GL_UNIFORM_SIZE, GL_ARRAY_SIZE, TSR_IN_ALL },
        { GL_UNIFORM_NAME_LENGTH, GL_NAME_LENGTH, TSR_IN_ALL },
        { GL_UNIFORM_BLOCK_INDEX, GL_BLOCK_INDEX, TSR_IN_ALL },
        { GL_UNIFORM_OFFSET, GL_OFFSET, TSR_IN_ALL },
        { GL_UNIFORM_ARRAY_STRIDE, GL_ARRAY_STRIDE, TSR_IN_ALL },
        { GL_UNIFORM_MATRIX_STRIDE, GL_MATRIX_STRIDE, TSR_IN_ALL },
        { GL_UNIFORM_IS_ROW_MAJOR, GL_IS_ROW_MAJOR, TSR_IN_ALL },
        { GL_UNIFORM_ATOMIC_COUNTER_BUFFER_INDEX, GL_ATOMIC_COUNTER_BUFFER_INDEX, TSR_IN_DESKTOP },
        { 0 },
    };
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);

    if (!linked || !tsr_check_not_negative(ctx, "uniformCount", uniformCount))
        return;
    for (GLsizei i = 0; uniformIndices && i < uniformCount; i++) {
        if (!tsr_indexed_resource(ctx, linked, TSR_INTERFACE_UNIFORM, uniformIndices[i]))
            return;
    }

    GLenum property = tsr_find_alias(ctx, aliases, pname);

    for (GLsizei i = 0; property && uniformIndices && params && i < uniformCount; i++)
        tsr_read_property(ctx, tsr_resource_at(linked, TSR_INTERFACE_UNIFORM, uniformIndices[i]),
                          property, 1, &params[i]);
}
