/* Introspection of a program's attributes, outputs, captured varyings and uniforms. */
#include "main/program/objects.h"
#include "main/program/spelling.h"

/* Where the glGetActive* commands put their answers. Any may be NULL. */
struct answer {
    GLsizei name_size, *name_length;
    GLint *array_size;
    GLenum *type;
    GLchar *name;
};

static void describe(struct answer answer, const char *name, bool is_array, unsigned array_size,
                     const struct tsr_data_type *shape)
{
    tsr_return_name(name, is_array, answer.name_size, answer.name_length, answer.name);
    if (answer.array_size)
        *answer.array_size = array_size;
    if (answer.type)
        *answer.type = shape->gl_type;
}

static bool check_index(struct tsr_context *ctx, const char *kind, GLuint index, size_t count)
{
    return index < count ||
           tsr_reject(ctx, GL_INVALID_VALUE, "the program has %zu %s, so no index %u", count, kind,
                      index);
}

void tsr_GetActiveAttrib(struct tsr_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                         GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct tsr_glsl_program *glsl = tsr_find_interface(ctx, program);

    if (!glsl || !tsr_check_not_negative(ctx, "bufSize", bufSize) ||
        !check_index(ctx, "active attributes", index, glsl->attribute_count))
        return;

    const struct tsr_glsl_port *port = &glsl->attributes[index];

    /* Unlike a uniform's, an attribute array's name has no subscript before GL 4.3. */
    describe((struct answer){ bufSize, length, size, type, name }, port->name, false,
             port->array_size, port->shape);
}

void tsr_GetActiveUniform(struct tsr_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                          GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct tsr_glsl_program *glsl = tsr_find_interface(ctx, program);

    if (!glsl || !tsr_check_not_negative(ctx, "bufSize", bufSize) ||
        !check_index(ctx, "active uniforms", index, glsl->uniform_count))
        return;

    const struct tsr_glsl_uniform *uniform = &glsl->uniforms[index];

    describe((struct answer){ bufSize, length, size, type, name }, uniform->name, uniform->is_array,
             uniform->array_size, uniform->shape);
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
    const struct tsr_glsl_program *glsl = tsr_find_interface(ctx, program);

    if (!glsl || !tsr_check_not_negative(ctx, "bufSize", bufSize) ||
        !check_index(ctx, "captured varyings", index, glsl->capture_count))
        return;

    const struct tsr_glsl_capture *capture = &glsl->captures[index];

    describe((struct answer){ bufSize, length, size, type, name }, capture->name, false,
             capture->array_size, capture->shape);
}

struct place {
    GLint location, index;
};

static struct place find_port(struct tsr_context *ctx, GLuint program, const char *name,
                              bool is_output)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);

    if (!executable || !name)
        return (struct place){ -1, -1 };

    const struct tsr_glsl_program *glsl = executable->glsl;
    size_t count = is_output ? glsl->output_count : glsl->attribute_count;

    for (size_t i = 0; i < count; i++) {
        const struct tsr_glsl_port *port = is_output ? &glsl->outputs[i] : &glsl->attributes[i];
        int element = tsr_named_element(name, port->name, port->is_array, port->array_size);

        if (element >= 0 && port->location >= 0)
            return (struct place){ port->location + element * port->shape->columns, port->index };
    }
    return (struct place){ -1, -1 };
}

GLint tsr_GetAttribLocation(struct tsr_context *ctx, GLuint program, const GLchar *name)
{
    return find_port(ctx, program, name, false).location;
}

GLint tsr_GetFragDataLocation(struct tsr_context *ctx, GLuint program, const GLchar *name)
{
    return find_port(ctx, program, name, true).location;
}

GLint tsr_GetFragDataIndex(struct tsr_context *ctx, GLuint program, const GLchar *name)
{
    return find_port(ctx, program, name, true).index;
}

/* The uniform that a name means, or NULL, and which element of it. */
static const struct tsr_glsl_uniform *find_uniform(const struct tsr_glsl_program *glsl,
                                                   const char *name, int *element)
{
    for (size_t i = 0; name && i < glsl->uniform_count; i++) {
        const struct tsr_glsl_uniform *uniform = &glsl->uniforms[i];

        *element = tsr_named_element(name, uniform->name, uniform->is_array, uniform->array_size);
        if (*element >= 0)
            return uniform;
    }
    return NULL;
}

GLint tsr_GetUniformLocation(struct tsr_context *ctx, GLuint program, const GLchar *name)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);
    int element;
    const struct tsr_glsl_uniform *uniform =
        executable ? find_uniform(executable->glsl, name, &element) : NULL;

    return uniform && uniform->location >= 0 ? uniform->location + element : -1;
}

void tsr_GetUniformIndices(struct tsr_context *ctx, GLuint program, GLsizei uniformCount,
                           const GLchar *const *uniformNames, GLuint *uniformIndices)
{
    const struct tsr_glsl_program *glsl = tsr_find_interface(ctx, program);

    if (!glsl || !tsr_check_not_negative(ctx, "uniformCount", uniformCount))
        return;
    for (GLsizei i = 0; uniformNames && uniformIndices && i < uniformCount; i++) {
        int element;
        const struct tsr_glsl_uniform *uniform = find_uniform(glsl, uniformNames[i], &element);

        uniformIndices[i] = uniform && element == 0 ? uniform - glsl->uniforms : GL_INVALID_INDEX;
    }
}

static GLint uniform_parameter(const struct tsr_glsl_uniform *uniform, GLenum name)
{
    bool in_block = uniform->block >= 0;

    switch (name) {
    case GL_UNIFORM_TYPE:
        return uniform->shape->gl_type;
    case GL_UNIFORM_SIZE:
        return uniform->array_size;
    case GL_UNIFORM_NAME_LENGTH:
        return tsr_reported_length(uniform->name, uniform->is_array);
    case GL_UNIFORM_BLOCK_INDEX:
        return uniform->block;
    case GL_UNIFORM_OFFSET:
        return in_block ? (GLint)uniform->offset : -1;
    case GL_UNIFORM_ARRAY_STRIDE:
        return in_block ? (GLint)uniform->array_stride : -1;
    case GL_UNIFORM_MATRIX_STRIDE:
        return in_block ? (GLint)uniform->matrix_stride : -1;
    default:
        return in_block && uniform->shape->columns > 1 && uniform->row_major;
    }
}

void tsr_GetActiveUniformsiv(struct tsr_context *ctx, GLuint program, GLsizei uniformCount,
                             const GLuint *uniformIndices, GLenum pname, GLint *params)
{
    const struct tsr_glsl_program *glsl = tsr_find_interface(ctx, program);

    if (!glsl || !tsr_check_not_negative(ctx, "uniformCount", uniformCount))
        return;
    for (GLsizei i = 0; uniformIndices && i < uniformCount; i++) {
        if (!check_index(ctx, "active uniforms", uniformIndices[i], glsl->uniform_count))
            return;
    }
    if (pname < GL_UNIFORM_TYPE || pname > GL_UNIFORM_IS_ROW_MAJOR) {
        tsr_reject_enum(ctx, "pname", pname);
        return;
    }
    for (GLsizei i = 0; uniformIndices && params && i < uniformCount; i++)
        params[i] = uniform_parameter(&glsl->uniforms[uniformIndices[i]], pname);
}
