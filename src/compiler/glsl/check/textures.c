/* The rules for image variables, and for the calls that use samplers and images. */
#include "compiler/glsl/check/checker.h"

#include <GL/glcorearb.h>

#include "compiler/glsl/builtins/textures.h"
#include "compiler/program/image_formats.h"

/* Images */

static bool is_one_word(uint32_t format)
{
    return tsr_find_image_format(format)->compatibility_class == GL_IMAGE_CLASS_1_X_32;
}

void tsr_glsl_check_image(struct checker *c, enum storage storage,
                          const struct declarator *declarator)
{
    const struct qualifiers *qualifiers = &declarator->qualifiers;
    const struct type *type = tsr_glsl_without_arrays(declarator->type);
    const struct tsr_image_format *format = tsr_find_image_format(qualifiers->format);

    if (type->base != BASE_IMAGE)
        return;
    if (format && format->scalar != type->shape->sampled)
        tsr_session_fail(c->session, "the format does not suit the type %s", type->name);
    if (storage != STORAGE_UNIFORM)
        return;
    tsr_glsl_check_binding(c, qualifiers, tsr_glsl_element_count(declarator->type),
                           TSR_MAX_IMAGE_UNITS);
    if (!format && (c->language->is_es || !(qualifiers->flags & QUALIFIER_WRITEONLY)))
        tsr_session_fail(c->session, "the image '%s' needs a format in its layout",
                         declarator->name->text);
    if (c->language->is_es && !is_one_word(qualifiers->format) &&
        !(qualifiers->flags & (QUALIFIER_READONLY | QUALIFIER_WRITEONLY)))
        tsr_session_fail(c->session,
                         "with this format, the image '%s' must be readonly or writeonly",
                         declarator->name->text);
}

void tsr_glsl_check_image_argument(struct checker *c, const struct expression *argument,
                                   const struct variable *parameter)
{
    const struct variable *image = tsr_glsl_root_variable(argument);

    if (!image || tsr_glsl_without_arrays(argument->type)->base != BASE_IMAGE)
        return;

    qualifier_set lost = image->qualifiers.flags & QUALIFIERS_MEMORY & ~parameter->qualifiers.flags;

    if (tsr_glsl_is_at_least(c->language, 420, 310))
        lost &= ~QUALIFIER_RESTRICT;
    if (lost)
        tsr_session_fail(c->session, "'%s' is %s, but the parameter that it is passed to is not",
                         image->name, tsr_glsl_qualifier_name(lost));
}

static void check_image_access(struct checker *c, const struct expression *call)
{
    const struct texture_function *function = call->texture;
    const struct variable *image = tsr_glsl_root_variable(call->operands[0]);
    qualifier_set refused = (function->traits & TRAIT_LOADS ? QUALIFIER_WRITEONLY : 0) |
                            (function->traits & TRAIT_STORES ? QUALIFIER_READONLY : 0);

    if (tsr_glsl_is_image_atomic(function) && call->type == BASIC(FLOAT))
        tsr_glsl_require(c, FEATURE_IMAGE_FLOAT_EXCHANGE, "imageAtomicExchange of floats");
    if (!image)
        return;
    if (image->qualifiers.flags & refused)
        tsr_session_fail(c->session, "%s cannot take '%s', which is %s", function->name,
                         image->name, tsr_glsl_qualifier_name(image->qualifiers.flags & refused));
    if (tsr_glsl_is_image_atomic(function) && image->qualifiers.format &&
        !is_one_word(image->qualifiers.format))
        tsr_session_fail(c->session, "%s needs the format r32i, r32ui or r32f", function->name);
}

/* Samplers */

/* GL leaves the result of an offset beyond the limits undefined. */
static void check_offset(struct checker *c, struct expression *offset)
{
    int32_t *clamped;

    if (offset->kind != EXPRESSION_CONSTANT)
        tsr_session_fail(c->session, "a texel offset must be a constant expression");
    clamped = tsr_session_kept(c->session, offset->type->words, sizeof *clamped);
    for (uint32_t i = 0; i < offset->type->words; i++) {
        int32_t given = (int32_t)offset->words[i];

        clamped[i] = TSR_MIN(TSR_MAX(given, TSR_MIN_TEXEL_OFFSET), TSR_MAX_TEXEL_OFFSET);
        if (clamped[i] != given)
            tsr_session_warn(c->session, "a texel offset is clamped to the range from %d to %d",
                             TSR_MIN_TEXEL_OFFSET, TSR_MAX_TEXEL_OFFSET);
    }
    offset->words = (const uint32_t *)clamped;
}

static void check_gather(struct checker *c, const struct expression *call,
                         const struct texture_arguments *at)
{
    const struct type *sampler = call->operands[0]->type;

    if (sampler->shape->shadow || sampler->shape->kind == TSR_TEXTURE_RECTANGLE)
        tsr_glsl_require(c, FEATURE_GATHER_COMPONENT,
                         tsr_session_format(c->session, "a gather from a %s", sampler->name));
    if (call->operand_count <= at->optional)
        return;

    const struct expression *component = call->operands[at->optional];

    tsr_glsl_require(c, FEATURE_GATHER_COMPONENT, "choosing the component of a gather");
    if (component->kind != EXPRESSION_CONSTANT || component->words[0] > 3)
        tsr_session_fail(c->session, "the component of a gather must be a constant from 0 to 3");
}

struct expression *tsr_glsl_texture_call(struct checker *c, struct expression *call,
                                         const struct texture_function *function)
{
    const struct type *sampler = call->operands[0]->type;
    struct texture_arguments at = tsr_glsl_texture_arguments(function, sampler);
    bool offset_may_vary =
        function->op == TSR_TEXTURE_GATHER && !(function->traits & TRAIT_FOUR_OFFSETS);

    call->kind = EXPRESSION_TEXTURE;
    call->texture = function;
    call->needs_guard = true;
    tsr_glsl_require(c, tsr_glsl_texture_feature(function, sampler), function->name);
    if (at.offset && function->op == TSR_TEXTURE_SAMPLE && sampler->shape->shadow &&
        sampler->shape->kind == TSR_TEXTURE_2D_ARRAY)
        tsr_glsl_require(c, FEATURE_ARRAY_SHADOW_OFFSET, "textureOffset of a sampler2DArrayShadow");
    if (at.offset && offset_may_vary && call->operands[at.offset]->kind != EXPRESSION_CONSTANT)
        tsr_glsl_require(c, FEATURE_GATHER_OFFSETS, "a gather's offset that is not constant");
    else if (at.offset)
        check_offset(c, call->operands[at.offset]);
    if (function->op == TSR_TEXTURE_GATHER)
        check_gather(c, call, &at);
    if (function->traits & TRAIT_IMAGE)
        check_image_access(c, call);
    return call;
}
