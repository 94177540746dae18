/* The commands of ARB_shader_objects that take a shader and a program alike. A handle is a name. */
#include "main/program/objects.h"

void tsr_DeleteObjectARB(struct tsr_context *ctx, GLhandleARB obj)
{
    struct tsr_glsl_object *object = obj ? tsr_find_glsl_object(ctx, obj) : NULL;

    if (object)
        tsr_delete_glsl_object(ctx, object);
}

GLhandleARB tsr_GetHandleARB(struct tsr_context *ctx, GLenum pname)
{
    if (pname != GL_PROGRAM_OBJECT_ARB)
        return tsr_reject_enum(ctx, "pname", pname);
    return ctx->programs.used ? ctx->programs.used->base.object.name : 0;
}

void tsr_GetAttachedObjectsARB(struct tsr_context *ctx, GLhandleARB containerObj, GLsizei maxCount,
                               GLsizei *count, GLhandleARB *obj)
{
    tsr_GetAttachedShaders(ctx, containerObj, maxCount, count, obj);
}

void tsr_GetInfoLogARB(struct tsr_context *ctx, GLhandleARB obj, GLsizei maxLength, GLsizei *length,
                       GLcharARB *infoLog)
{
    const struct tsr_glsl_object *object = tsr_find_glsl_object(ctx, obj);

    if (object)
        tsr_return_log(ctx, object->log, maxLength, length, infoLog);
}

static bool get_parameter(struct tsr_context *ctx, GLhandleARB handle, GLenum name, GLint *value)
{
    const struct tsr_glsl_object *object = tsr_find_glsl_object(ctx, handle);

    if (!object || !value)
        return false;

    bool is_program = tsr_is_program(object);

    if (name == GL_OBJECT_TYPE_ARB) {
        *value = is_program ? GL_PROGRAM_OBJECT_ARB : GL_SHADER_OBJECT_ARB;
        return true;
    }
    if (is_program)
        return tsr_program_parameter(ctx, (const struct tsr_program *)object, name, value);
    return tsr_shader_parameter(ctx, (const struct tsr_shader_object *)object, name, value);
}

void tsr_GetObjectParameterivARB(struct tsr_context *ctx, GLhandleARB obj, GLenum pname,
                                 GLint *params)
{
    get_parameter(ctx, obj, pname, params);
}

void tsr_GetObjectParameterfvARB(struct tsr_context *ctx, GLhandleARB obj, GLenum pname,
                                 GLfloat *params)
{
    GLint values[3];
    int count = pname == GL_COMPUTE_WORK_GROUP_SIZE ? 3 : 1;

    if (!get_parameter(ctx, obj, pname, values) || !params)
        return;
    for (int i = 0; i < count; i++)
        params[i] = (GLfloat)values[i];
}
