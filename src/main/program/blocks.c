/* The commands that name a program's uniform blocks. */
#include "main/program/objects.h"
#include "main/program/resources.h"
#include "main/program/stage_names.h"

/* NULL after an error. */
static struct tsr_program_resource *find_block(struct tsr_context *ctx, GLuint program,
                                               enum tsr_interface interface, GLuint index)
{
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);

    if (!linked || !tsr_indexed_resource(ctx, linked, interface, index))
        return NULL;
    return tsr_resource_at(linked, interface, index);
}

GLuint tsr_GetUniformBlockIndex(struct tsr_context *ctx, GLuint program,
                                const GLchar *uniformBlockName)
{
    return tsr_GetProgramResourceIndex(ctx, program, GL_UNIFORM_BLOCK, uniformBlockName);
}

void tsr_GetActiveUniformBlockName(struct tsr_context *ctx, GLuint program,
                                   GLuint uniformBlockIndex, GLsizei bufSize, GLsizei *length,
                                   GLchar *uniformBlockName)
{
    tsr_GetProgramResourceName(ctx, program, GL_UNIFORM_BLOCK, uniformBlockIndex, bufSize, length,
                               uniformBlockName);
}

void tsr_GetActiveUniformBlockiv(struct tsr_context *ctx, GLuint program, GLuint uniformBlockIndex,
                                 GLenum pname, GLint *params)
{
    static const struct tsr_property_alias aliases[] = {
        { GL_UNIFORM_BLOCK_BINDING, GL_BUFFER_BINDING, TSR_IN_ALL },
        { GL_UNIFORM_BLOCK_DATA_SIZE, GL_BUFFER_DATA_SIZE, TSR_IN_ALL },
        { GL_UNIFORM_BLOCK_NAME_LENGTH, GL_NAME_LENGTH, TSR_IN_ALL },
        { GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS, GL_NUM_ACTIVE_VARIABLES, TSR_IN_ALL },
        { GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, GL_ACTIVE_VARIABLES, TSR_IN_ALL },
        { 0 },
    };
    const struct tsr_program_resource *block =
        find_block(ctx, program, TSR_INTERFACE_UNIFORM_BLOCK, uniformBlockIndex);

    if (!block || !params)
        return;

    int stage = tsr_find_stage(ctx, TSR_UNIFORM_BLOCK_REFERENCED_BY, pname);
    GLenum property =
        stage < 0 ? tsr_find_alias(ctx, aliases, pname) : tsr_stage_enum(stage, TSR_REFERENCED_BY);

    if (property)
        tsr_read_property(ctx, block, property, INT32_MAX, params);
}

void tsr_UniformBlockBinding(struct tsr_context *ctx, GLuint program, GLuint uniformBlockIndex,
                             GLuint uniformBlockBinding)
{
    struct tsr_program_resource *block =
        find_block(ctx, program, TSR_INTERFACE_UNIFORM_BLOCK, uniformBlockIndex);

    if (!block)
        return;
    if (uniformBlockBinding >= TSR_MAX_UNIFORM_BUFFERS) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no binding point %u",
                         uniformBlockBinding);
        return;
    }
    block->binding = uniformBlockBinding;
    ctx->dirty |= TSR_DIRTY_UNIFORMS;
}
