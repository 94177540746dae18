/* A program's uniform blocks. */
#include <string.h>

#include "main/program/objects.h"
#include "main/program/spelling.h"

/* The executable that has a block of this index; NULL after an error. */
static struct tsr_executable *find_owner(struct tsr_context *ctx, GLuint name, GLuint index)
{
    const struct tsr_program *program = tsr_find_program(ctx, name);

    if (!program)
        return NULL;
    if (index < tsr_interface_of(program)->block_count)
        return program->executable;
    tsr_report_error(ctx, GL_INVALID_VALUE, "program %u has no uniform block %u", name, index);
    return NULL;
}

GLuint tsr_GetUniformBlockIndex(struct tsr_context *ctx, GLuint program,
                                const GLchar *uniformBlockName)
{
    const struct tsr_glsl_program *glsl = tsr_find_interface(ctx, program);

    if (!glsl || !uniformBlockName)
        return GL_INVALID_INDEX;

    size_t length = strlen(uniformBlockName);

    /* The name of an array of blocks stands for its first. */
    for (size_t i = 0; i < glsl->block_count; i++) {
        const char *name = glsl->blocks[i].name;

        if (strncmp(name, uniformBlockName, length) == 0 &&
            (!name[length] || strcmp(name + length, "[0]") == 0))
            return i;
    }
    return GL_INVALID_INDEX;
}

void tsr_GetActiveUniformBlockName(struct tsr_context *ctx, GLuint program,
                                   GLuint uniformBlockIndex, GLsizei bufSize, GLsizei *length,
                                   GLchar *uniformBlockName)
{
    const struct tsr_executable *executable = find_owner(ctx, program, uniformBlockIndex);

    if (executable && tsr_check_not_negative(ctx, "bufSize", bufSize))
        tsr_return_string(executable->glsl->blocks[uniformBlockIndex].name, bufSize, length,
                          uniformBlockName);
}

void tsr_GetActiveUniformBlockiv(struct tsr_context *ctx, GLuint program, GLuint uniformBlockIndex,
                                 GLenum pname, GLint *params)
{
    const struct tsr_executable *executable = find_owner(ctx, program, uniformBlockIndex);

    if (!executable || !params)
        return;

    const struct tsr_glsl_block *block = &executable->glsl->blocks[uniformBlockIndex];

    if (pname == GL_UNIFORM_BLOCK_BINDING)
        *params = executable->block_bindings[uniformBlockIndex];
    else if (pname == GL_UNIFORM_BLOCK_DATA_SIZE)
        *params = block->size;
    else if (pname == GL_UNIFORM_BLOCK_NAME_LENGTH)
        *params = tsr_reported_length(block->name, false);
    else if (pname == GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS)
        *params = block->uniform_count;
    else if (pname == GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES)
        for (unsigned i = 0; i < block->uniform_count; i++)
            params[i] = block->first_uniform + i;
    else if (pname == GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER)
        *params = block->stages >> TSR_STAGE_VERTEX & 1;
    else if (pname == GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER && ctx->api != TSR_API_ES)
        *params = block->stages >> TSR_STAGE_GEOMETRY & 1;
    else if (pname == GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER)
        *params = block->stages >> TSR_STAGE_FRAGMENT & 1;
    else
        tsr_reject_enum(ctx, "pname", pname);
}

void tsr_UniformBlockBinding(struct tsr_context *ctx, GLuint program, GLuint uniformBlockIndex,
                             GLuint uniformBlockBinding)
{
    struct tsr_executable *executable = find_owner(ctx, program, uniformBlockIndex);

    if (!executable)
        return;
    if (uniformBlockBinding >= TSR_MAX_UNIFORM_BUFFERS) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no binding point %u",
                         uniformBlockBinding);
        return;
    }
    executable->block_bindings[uniformBlockIndex] = uniformBlockBinding;
    ctx->dirty |= TSR_DIRTY_UNIFORMS;
}
