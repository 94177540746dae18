/* Creates sampler objects, names them and binds them to units. */
#include "main/texture/objects.h"
#include "util/memory.h"

static void destroy_sampler(struct tsr_object *object)
{
    free(object);
}

static const struct tsr_object_class sampler_class = { GL_SAMPLER, destroy_sampler };

static bool publish_sampler(struct tsr_context *ctx, GLuint name)
{
    struct tsr_sampler *sampler = tsr_object_create(&sampler_class, sizeof *sampler, name);

    if (sampler)
        sampler->parameters = tsr_initial_sampler_parameters;
    return tsr_publish(ctx, TSR_NAMES_SAMPLER, sampler);
}

void tsr_CreateSamplers(struct tsr_context *ctx, GLsizei n, GLuint *samplers)
{
    tsr_create_objects(ctx, TSR_NAMES_SAMPLER, n, samplers, publish_sampler);
}

/* Every command takes a generated name for an object, so there is nothing to put off. */
void tsr_GenSamplers(struct tsr_context *ctx, GLsizei count, GLuint *samplers)
{
    tsr_CreateSamplers(ctx, count, samplers);
}

GLboolean tsr_IsSampler(struct tsr_context *ctx, GLuint sampler)
{
    return tsr_find(ctx, TSR_NAMES_SAMPLER, sampler) != NULL;
}

static void bind_sampler(struct tsr_context *ctx, unsigned unit, GLuint name)
{
    struct tsr_sampler *sampler = tsr_find(ctx, TSR_NAMES_SAMPLER, name);

    if (name != 0 && !sampler) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a sampler", name);
    } else if (ctx->textures.units[unit].sampler != sampler) {
        tsr_assign(&ctx->textures.units[unit].sampler, sampler);
        ctx->dirty |= TSR_DIRTY_TEXTURES;
    }
}

static void unbind_sampler(struct tsr_context *ctx, void *sampler)
{
    for (unsigned unit = 0; unit < TSR_MAX_TEXTURE_UNITS; unit++) {
        if (ctx->textures.units[unit].sampler == sampler)
            bind_sampler(ctx, unit, 0);
    }
}

void tsr_DeleteSamplers(struct tsr_context *ctx, GLsizei count, const GLuint *samplers)
{
    tsr_delete_names(ctx, TSR_NAMES_SAMPLER, count, samplers, unbind_sampler);
}

void tsr_BindSampler(struct tsr_context *ctx, GLuint unit, GLuint sampler)
{
    if (unit < TSR_MAX_TEXTURE_UNITS)
        bind_sampler(ctx, unit, sampler);
    else
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no texture unit %u", unit);
}

void tsr_BindSamplers(struct tsr_context *ctx, GLuint first, GLsizei count, const GLuint *samplers)
{
    if (!tsr_check_unit_range(ctx, first, count, TSR_MAX_TEXTURE_UNITS))
        return;
    for (GLsizei i = 0; i < count; i++)
        bind_sampler(ctx, first + i, samplers ? samplers[i] : 0);
}
