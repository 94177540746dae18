#include "compiler/glsl/tree/type.h"

#include "compiler/glsl/base/limits.h"
#include "compiler/glsl/base/names.h"
#include "compiler/glsl/tree/std140.h"

#define PLAIN(text, scalar, columns, rows, since)                                                  \
    {                                                                                              \
        .name = (text), .base = BASE_##scalar, .words = (columns) * (rows),                        \
        .holds = HOLDS(BASE_##scalar), .feature = FEATURE_##since,                                 \
        .shape = TSR_NUMERIC_TYPE(TSR_SCALAR_##scalar, columns, rows),                             \
    }
#define VECTORS(text, prefix, scalar, since)                                                       \
    PLAIN(text, scalar, 1, 1, since), PLAIN(prefix "vec2", scalar, 1, 2, since),                   \
        PLAIN(prefix "vec3", scalar, 1, 3, since), PLAIN(prefix "vec4", scalar, 1, 4, since)
#define SQUARE_MATRIX(size) PLAIN("mat" #size, FLOAT, size, size, ALWAYS)
#define MATRIX(columns, rows) PLAIN("mat" #columns "x" #rows, FLOAT, columns, rows, 120)

#define SAMPLER(text, data_type, since)                                                            \
    {                                                                                              \
        .name = (text), .base = BASE_SAMPLER, .words = 1, .holds = HOLDS(BASE_SAMPLER),            \
        .feature = (since), .shape = (data_type),                                                  \
    }
#define SAMPLERS(suffix, texture, since, integer_since)                                            \
    SAMPLER("sampler" suffix, TSR_SAMPLER_TYPE(TSR_TEXTURE_##texture, TSR_SCALAR_FLOAT),           \
            FEATURE_##since),                                                                      \
        SAMPLER("isampler" suffix, TSR_SAMPLER_TYPE(TSR_TEXTURE_##texture, TSR_SCALAR_INT),        \
                FEATURE_##integer_since),                                                          \
        SAMPLER("usampler" suffix, TSR_SAMPLER_TYPE(TSR_TEXTURE_##texture, TSR_SCALAR_UINT),       \
                FEATURE_##integer_since)
#define SHADOW_SAMPLER(suffix, texture, since)                                                     \
    SAMPLER("sampler" suffix "Shadow", TSR_SHADOW_SAMPLER_TYPE(TSR_TEXTURE_##texture),             \
            FEATURE_##since)

const struct type tsr_glsl_basic_types[] = {
    VECTORS("float", "", FLOAT, ALWAYS),
    VECTORS("int", "i", INT, ALWAYS),
    VECTORS("uint", "u", UINT, 130),
    VECTORS("bool", "b", BOOL, ALWAYS),
    SQUARE_MATRIX(2),
    MATRIX(2, 3),
    MATRIX(2, 4),
    MATRIX(3, 2),
    SQUARE_MATRIX(3),
    MATRIX(3, 4),
    MATRIX(4, 2),
    MATRIX(4, 3),
    SQUARE_MATRIX(4),
    { .name = "void", .base = BASE_VOID, .shape = TSR_NO_TYPE },
    SAMPLERS("1D", 1D, DESKTOP, DESKTOP_130),
    SAMPLERS("2D", 2D, ALWAYS, 130),
    SAMPLERS("3D", 3D, TEXTURE_3D, 130),
    SAMPLERS("Cube", CUBE, ALWAYS, 130),
    SAMPLERS("2DRect", RECTANGLE, TEXTURE_RECTANGLE, DESKTOP_140),
    SAMPLERS("1DArray", 1D_ARRAY, TEXTURE_1D_ARRAY, DESKTOP_130),
    SAMPLERS("2DArray", 2D_ARRAY, TEXTURE_ARRAY, 130),
    SAMPLERS("CubeArray", CUBE_ARRAY, TEXTURE_CUBE_ARRAY, TEXTURE_CUBE_ARRAY),
    SAMPLERS("Buffer", BUFFER, DESKTOP_140, DESKTOP_140),
    SAMPLERS("2DMS", 2D_MULTISAMPLE, TEXTURE_MULTISAMPLE, TEXTURE_MULTISAMPLE),
    SAMPLERS("2DMSArray", 2D_MULTISAMPLE_ARRAY, TEXTURE_MULTISAMPLE, TEXTURE_MULTISAMPLE),
    SHADOW_SAMPLER("1D", 1D, DESKTOP),
    SHADOW_SAMPLER("2D", 2D, 110),
    SHADOW_SAMPLER("Cube", CUBE, 130),
    SHADOW_SAMPLER("2DRect", RECTANGLE, TEXTURE_RECTANGLE),
    SHADOW_SAMPLER("1DArray", 1D_ARRAY, TEXTURE_1D_ARRAY),
    SHADOW_SAMPLER("2DArray", 2D_ARRAY, TEXTURE_ARRAY),
    SHADOW_SAMPLER("CubeArray", CUBE_ARRAY, TEXTURE_CUBE_ARRAY),
};

const struct type *tsr_glsl_indexed_type(const struct type *type)
{
    if (type->base == BASE_ARRAY)
        return type->element;
    return tsr_glsl_vector_type(type->base, tsr_glsl_is_matrix(type) ? type->shape->rows : 1);
}

uint32_t tsr_glsl_index_count(const struct type *type)
{
    if (type->base == BASE_ARRAY)
        return type->length;
    return tsr_glsl_is_matrix(type) ? type->shape->columns : type->shape->rows;
}

static void add_part(struct session *session, struct type *type, const struct type *part,
                     uint32_t count)
{
    uint64_t words = type->words + (uint64_t)part->words * count;

    if (words > LIMIT_TYPE_COMPONENTS)
        tsr_glsl_fail_limit(session, "the components of a type", LIMIT_TYPE_COMPONENTS);
    if (part->nesting >= LIMIT_TYPE_NESTING)
        tsr_glsl_fail_limit(session, "the nesting of types", LIMIT_TYPE_NESTING);
    type->words = words;
    type->holds |= part->holds;
    type->nesting = TSR_MAX(type->nesting, part->nesting + 1);
}

const struct type *tsr_glsl_array_type(struct session *session, const struct type *element,
                                       uint32_t length)
{
    struct type type = { .base = BASE_ARRAY,
                         .shape = TSR_NO_TYPE,
                         .holds = HOLDS(BASE_ARRAY),
                         .element = element,
                         .length = length };

    add_part(session, &type, element, length);
    return tsr_glsl_keep(session, &type, sizeof type);
}

const struct type *tsr_glsl_struct_type(struct session *session, const char *name,
                                        const struct field *fields, size_t count)
{
    struct field *kept = tsr_glsl_keep(session, fields, count * sizeof *fields);
    struct type type = { .name = name,
                         .base = BASE_STRUCT,
                         .shape = TSR_NO_TYPE,
                         .holds = HOLDS(BASE_STRUCT),
                         .fields = kept,
                         .length = count };

    for (size_t i = 0; i < count; i++) {
        kept[i].first_word = type.words;
        add_part(session, &type, kept[i].type, 1);
    }
    for (int by_row = 0; by_row < 2; by_row++) {
        uint32_t end = 0;

        for (size_t i = 0; i < count; i++)
            kept[i].std140_offset[by_row] = tsr_glsl_std140_append(&end, kept[i].type, by_row);
        type.std140_size[by_row] = tsr_round_up(end, STD140_VECTOR_BYTES);
    }
    return tsr_glsl_keep(session, &type, sizeof type);
}

bool tsr_glsl_same_type(const struct type *a, const struct type *b)
{
    if (a->base == BASE_ARRAY && b->base == BASE_ARRAY)
        return a->length == b->length && tsr_glsl_same_type(a->element, b->element);
    return a == b;
}

static bool match(struct session *session, const struct type *a, const struct type *b,
                  bool heeds_names)
{
    tsr_glsl_spend(session, 1);
    if (a == b)
        return true;
    if (a->base != b->base || a->base < BASE_STRUCT || a->length != b->length)
        return false;
    if (a->base == BASE_ARRAY)
        return match(session, a->element, b->element, heeds_names);
    if (heeds_names && !tsr_glsl_same_text(session, a->name ? a->name : "", b->name ? b->name : ""))
        return false;
    for (uint32_t i = 0; i < a->length; i++) {
        const struct field *x = &a->fields[i], *y = &b->fields[i];

        if (!tsr_glsl_same_text(session, x->name, y->name) ||
            !match(session, x->type, y->type, heeds_names))
            return false;
    }
    return true;
}

bool tsr_glsl_matching_type(struct session *session, const struct type *a, const struct type *b)
{
    return match(session, a, b, true);
}

bool tsr_glsl_matching_members(struct session *session, const struct type *a, const struct type *b)
{
    return match(session, a, b, false);
}

const char *tsr_glsl_type_name(struct session *session, const struct type *type)
{
    if (type->base != BASE_ARRAY)
        return type->name ? type->name : "a structure";
    if (type->length == 0)
        return tsr_glsl_format(session, "%s[]", tsr_glsl_type_name(session, type->element));
    return tsr_glsl_format(session, "%s[%u]", tsr_glsl_type_name(session, type->element),
                           type->length);
}
