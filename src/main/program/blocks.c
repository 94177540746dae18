/* The commands that name a program's blocks and atomic counter buffers. */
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

/* `block` is NULL after an error. */
static void get_parameter(struct tsr_context *ctx, const struct tsr_program_resource *block,
                          enum tsr_stage_enum referenced_by,
                          const struct tsr_property_alias *aliases, GLenum name, GLint *values)
{
    if (!block || !values)
        return;

    int stage = tsr_find_stage(ctx, referenced_by, name);
    GLenum property =
        stage < 0 ? tsr_find_alias(ctx, aliases, name) : tsr_stage_enum(stage, TSR_REFERENCED_BY);

    if (property)
        tsr_read_property(ctx, block, property, INT32_MAX, values);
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

    get_parameter(ctx, find_block(ctx, program, TSR_INTERFACE_UNIFORM_BLOCK, uniformBlockIndex),
                  TSR_UNIFORM_BLOCK_REFERENCED_BY, aliases, pname, params);
}

void tsr_GetActiveAtomicCounterBufferiv(struct tsr_context *ctx, GLuint program, GLuint bufferIndex,
                                        GLenum pname, GLint *params)
{
    static const struct tsr_property_alias aliases[] = {
        { GL_ATOMIC_COUNTER_BUFFER_BINDING, GL_BUFFER_BINDING, TSR_IN_ALL },
        { GL_ATOMIC_COUNTER_BUFFER_DATA_SIZE, GL_BUFFER_DATA_SIZE, TSR_IN_ALL },
        { GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS, GL_NUM_ACTIVE_VARIABLES, TSR_IN_ALL },
        { GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES, GL_ACTIVE_VARIABLES, TSR_IN_ALL },
        { 0 },
    };

    get_parameter(ctx, find_block(ctx, program, TSR_INTERFACE_COUNTER_BUFFER, bufferIndex),
                  TSR_COUNTER_BUFFER_REFERENCED_BY, aliases, pname, params);
}

/* `block` is NULL after an error. */
static void set_binding(struct tsr_context *ctx, struct tsr_program_resource *block, GLuint binding,
                        GLuint limit)
{
    if (!block)
        return;
    if (binding >= limit) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no binding point %u", binding);
        return;
    }
    block->binding = binding;
    ctx->dirty |= TSR_DIRTY_UNIFORMS;
}

void tsr_UniformBlockBinding(struct tsr_context *ctx, GLuint program, GLuint uniformBlockIndex,
                             GLuint uniformBlockBinding)
{
    set_binding(ctx, find_block(ctx, program, TSR_INTERFACE_UNIFORM_BLOCK, uniformBlockIndex),
                uniformBlockBinding, TSR_MAX_UNIFORM_BUFFERS);
}

void tsr_ShaderStorageBlockBinding(struct tsr_context *ctx, GLuint program,
                                   GLuint storageBlockIndex, GLuint storageBlockBinding)
{
    set_binding(ctx, find_block(ctx, program, TSR_INTERFACE_STORAGE_BLOCK, storageBlockIndex),
                storageBlockBinding, TSR_MAX_STORAGE_BUFFERS);
}
