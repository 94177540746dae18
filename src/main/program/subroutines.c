#include "main/program/subroutines.h"

#include <string.h>

#include "main/program/pipeline.h"
#include "main/program/resources.h"
#include "main/program/stage_names.h"

static const struct tsr_resource_list *uniforms_of(const struct tsr_linked_program *linked,
                                                   enum tsr_stage stage)
{
    return &linked->interfaces[TSR_INTERFACE_SUBROUTINE_UNIFORM0 + stage];
}

/* Empty constants read as zeroes, for which a shader calls the subroutines of the lowest index. */
struct tsr_constants tsr_subroutine_constants(const struct tsr_context *ctx, enum tsr_stage stage)
{
    const struct tsr_program_state *state = &ctx->programs;
    size_t count = uniforms_of(state->stages[stage]->executable->linked, stage)->location_count;

    if (!(state->selecting_stages >> stage & 1))
        return (struct tsr_constants){ 0 };
    return (struct tsr_constants){ .bytes = state->subroutines[stage],
                                   .size = count * sizeof(uint32_t) };
}

static bool find_stage(struct tsr_context *ctx, GLenum type, enum tsr_stage *stage)
{
    int found = tsr_find_stage(ctx, TSR_SHADER_TYPE, type);

    *stage = TSR_MAX(found, 0);
    return found >= 0 || tsr_reject_enum(ctx, "shadertype", type);
}

/* The selection */

/* NULL after an error. */
static const struct tsr_linked_program *find_current(struct tsr_context *ctx, GLenum type,
                                                     enum tsr_stage *stage)
{
    if (!find_stage(ctx, type, stage))
        return NULL;

    const struct tsr_program *program = tsr_active_program(ctx, *stage);

    if (!program)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "no %s shader is in use",
                         tsr_stages[*stage].name);
    return program ? program->executable->linked : NULL;
}

static bool check_index(struct tsr_context *ctx, const struct tsr_resource_list *subroutines,
                        const struct tsr_program_resource *uniform, GLuint index)
{
    if (index >= subroutines->count || !*subroutines->items[index].name)
        return tsr_reject(ctx, GL_INVALID_VALUE, "no subroutine has the index %u", index);
    for (int32_t i = 0; i < uniform->member_count; i++) {
        if (uniform->members[i] == (int32_t)index)
            return true;
    }
    return tsr_reject(ctx, GL_INVALID_OPERATION, "the subroutine %s does not have the type of %s",
                      subroutines->items[index].name, uniform->name);
}

static bool check_selection(struct tsr_context *ctx, const struct tsr_linked_program *linked,
                            enum tsr_stage stage, GLsizei count, const GLuint *indices)
{
    const struct tsr_resource_list *uniforms = uniforms_of(linked, stage);

    if ((size_t)count != uniforms->location_count)
        return tsr_reject(ctx, GL_INVALID_VALUE,
                          "count is %d, but the stage has %zu subroutine uniform locations", count,
                          uniforms->location_count);
    if (count && !indices)
        return tsr_reject(ctx, GL_INVALID_VALUE, "indices is NULL");
    for (GLsizei location = 0; location < count; location++) {
        int resource = uniforms->locations[location].resource;

        if (resource >= 0 &&
            !check_index(ctx, &linked->interfaces[TSR_INTERFACE_SUBROUTINE0 + stage],
                         &uniforms->items[resource], indices[location]))
            return false;
    }
    return true;
}

void tsr_UniformSubroutinesuiv(struct tsr_context *ctx, GLenum shadertype, GLsizei count,
                               const GLuint *indices)
{
    enum tsr_stage stage;
    const struct tsr_linked_program *linked = find_current(ctx, shadertype, &stage);

    if (!linked || !check_selection(ctx, linked, stage, count, indices) || !count)
        return;
    memcpy(ctx->programs.subroutines[stage], indices, count * sizeof *indices);
    ctx->programs.selecting_stages |= 1u << stage;
    ctx->dirty |= TSR_DIRTY_UNIFORMS;
}

void tsr_GetUniformSubroutineuiv(struct tsr_context *ctx, GLenum shadertype, GLint location,
                                 GLuint *params)
{
    enum tsr_stage stage;
    const struct tsr_linked_program *linked = find_current(ctx, shadertype, &stage);

    if (!linked || !params)
        return;

    const struct tsr_resource_list *uniforms = uniforms_of(linked, stage);

    if ((size_t)location >= uniforms->location_count)
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no subroutine uniform location %d",
                         location);
    else if (uniforms->locations[location].resource < 0)
        *params = GL_INVALID_INDEX;
    else if (ctx->programs.selecting_stages >> stage & 1)
        *params = ctx->programs.subroutines[stage][location];
    else
        *params = uniforms->items[uniforms->locations[location].resource].members[0];
}

/* The queries about a program */

GLuint tsr_GetSubroutineIndex(struct tsr_context *ctx, GLuint program, GLenum shadertype,
                              const GLchar *name)
{
    enum tsr_stage stage;

    if (!find_stage(ctx, shadertype, &stage))
        return GL_INVALID_INDEX;
    return tsr_GetProgramResourceIndex(ctx, program,
                                       tsr_stage_enum(stage, TSR_SUBROUTINE_INTERFACE), name);
}

void tsr_GetActiveSubroutineName(struct tsr_context *ctx, GLuint program, GLenum shadertype,
                                 GLuint index, GLsizei bufSize, GLsizei *length, GLchar *name)
{
    enum tsr_stage stage;

    if (find_stage(ctx, shadertype, &stage))
        tsr_GetProgramResourceName(ctx, program, tsr_stage_enum(stage, TSR_SUBROUTINE_INTERFACE),
                                   index, bufSize, length, name);
}

GLint tsr_GetSubroutineUniformLocation(struct tsr_context *ctx, GLuint program, GLenum shadertype,
                                       const GLchar *name)
{
    enum tsr_stage stage;

    if (!find_stage(ctx, shadertype, &stage))
        return -1;
    return tsr_GetProgramResourceLocation(
        ctx, program, tsr_stage_enum(stage, TSR_SUBROUTINE_UNIFORM_INTERFACE), name);
}

void tsr_GetActiveSubroutineUniformName(struct tsr_context *ctx, GLuint program, GLenum shadertype,
                                        GLuint index, GLsizei bufSize, GLsizei *length,
                                        GLchar *name)
{
    enum tsr_stage stage;

    if (find_stage(ctx, shadertype, &stage))
        tsr_GetProgramResourceName(ctx, program,
                                   tsr_stage_enum(stage, TSR_SUBROUTINE_UNIFORM_INTERFACE), index,
                                   bufSize, length, name);
}

void tsr_GetActiveSubroutineUniformiv(struct tsr_context *ctx, GLuint program, GLenum shadertype,
                                      GLuint index, GLenum pname, GLint *values)
{
    static const struct tsr_property_alias aliases[] = {
        { GL_NUM_COMPATIBLE_SUBROUTINES, GL_NUM_COMPATIBLE_SUBROUTINES, TSR_IN_DESKTOP },
        { GL_COMPATIBLE_SUBROUTINES, GL_COMPATIBLE_SUBROUTINES, TSR_IN_DESKTOP },
        { GL_UNIFORM_SIZE, GL_ARRAY_SIZE, TSR_IN_DESKTOP },
        { GL_UNIFORM_NAME_LENGTH, GL_NAME_LENGTH, TSR_IN_DESKTOP },
        { 0 },
    };
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);
    enum tsr_stage stage;

    if (!linked || !find_stage(ctx, shadertype, &stage))
        return;

    const struct tsr_program_resource *uniform =
        tsr_indexed_resource(ctx, linked, TSR_INTERFACE_SUBROUTINE_UNIFORM0 + stage, index);
    GLenum property = uniform ? tsr_find_alias(ctx, aliases, pname) : GL_NONE;

    if (property && values)
        tsr_read_property(ctx, uniform, property, INT32_MAX, values);
}

/* -1 for a name that is no parameter of a stage. */
static GLint stage_parameter(const struct tsr_context *ctx, const struct tsr_linked_program *linked,
                             enum tsr_stage stage, GLenum name)
{
    switch (name) {
    case GL_ACTIVE_SUBROUTINES:
        return linked->interfaces[TSR_INTERFACE_SUBROUTINE0 + stage].count;
    case GL_ACTIVE_SUBROUTINE_MAX_LENGTH:
        return tsr_highest_property(ctx, linked, TSR_INTERFACE_SUBROUTINE0 + stage, GL_NAME_LENGTH);
    case GL_ACTIVE_SUBROUTINE_UNIFORMS:
        return uniforms_of(linked, stage)->count;
    case GL_ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS:
        return uniforms_of(linked, stage)->location_count;
    case GL_ACTIVE_SUBROUTINE_UNIFORM_MAX_LENGTH:
        return tsr_highest_property(ctx, linked, TSR_INTERFACE_SUBROUTINE_UNIFORM0 + stage,
                                    GL_NAME_LENGTH);
    default:
        return -1;
    }
}

void tsr_GetProgramStageiv(struct tsr_context *ctx, GLuint program, GLenum shadertype, GLenum pname,
                           GLint *values)
{
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);
    enum tsr_stage stage;

    if (!linked || !find_stage(ctx, shadertype, &stage))
        return;

    GLint value = stage_parameter(ctx, linked, stage, pname);

    if (value < 0)
        tsr_reject_enum(ctx, "pname", pname);
    else if (values)
        *values = value;
}
