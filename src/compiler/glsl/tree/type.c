#include "compiler/glsl/tree/type.h"

#include "compiler/glsl/base/names.h"
#include "compiler/glsl/tree/memory_layout.h"
#include "compiler/session/limits.h"

#define PLAIN(text, scalar, columns, rows, since)                                                  \
    {                                                                                              \
        .name = (text), .base = BASE_##scalar, .components = (columns) * (rows),                   \
        .words = (columns) * (rows) * (BASE_##scalar == BASE_DOUBLE ? 2 : 1),                      \
        .holds = HOLDS(BASE_##scalar), .feature = FEATURE_##since,                                 \
        .shape = TSR_NUMERIC_TYPE(TSR_SCALAR_##scalar, columns, rows),                             \
    }
#define VECTORS(text, prefix, scalar, since)                                                       \
    PLAIN(text, scalar, 1, 1, since), PLAIN(prefix "vec2", scalar, 1, 2, since),                   \
        PLAIN(prefix "vec3", scalar, 1, 3, since), PLAIN(prefix "vec4", scalar, 1, 4, since)
#define MATRICES(prefix, scalar, square_since, since)                                              \
    PLAIN(prefix "mat2", scalar, 2, 2, square_since), PLAIN(prefix "mat2x3", scalar, 2, 3, since), \
        PLAIN(prefix "mat2x4", scalar, 2, 4, since), PLAIN(prefix "mat3x2", scalar, 3, 2, since),  \
        PLAIN(prefix "mat3", scalar, 3, 3, square_since),                                          \
        PLAIN(prefix "mat3x4", scalar, 3, 4, since), PLAIN(prefix "mat4x2", scalar, 4, 2, since),  \
        PLAIN(prefix "mat4x3", scalar, 4, 3, since),                                               \
        PLAIN(prefix "mat4", scalar, 4, 4, square_since)

#define OPAQUE(text, its_base, data_type, since)                                                   \
    {                                                                                              \
        .name = (text), .base = (its_base), .words = 1, .holds = HOLDS(its_base),                  \
        .feature = (since), .shape = (data_type),                                                  \
    }
#define IMAGE(text, kind, sampled, since)                                                          \
    OPAQUE(text, BASE_IMAGE, TSR_IMAGE_TYPE(kind, TSR_SCALAR_##sampled), since)
#define IMAGES(suffix, texture, since)                                                             \
    IMAGE("image" suffix, TSR_TEXTURE_##texture, FLOAT, FEATURE_##since),                          \
        IMAGE("iimage" suffix, TSR_TEXTURE_##texture, INT, FEATURE_##since),                       \
        IMAGE("uimage" suffix, TSR_TEXTURE_##texture, UINT, FEATURE_##since)
#define SAMPLER(text, data_type, since) OPAQUE(text, BASE_SAMPLER, data_type, since)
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
    VECTORS("double", "d", DOUBLE, DOUBLES),
    MATRICES("", FLOAT, ALWAYS, 120),
    MATRICES("d", DOUBLE, DOUBLES, DOUBLES),
    { .name = "void", .base = BASE_VOID, .shape = TSR_NO_TYPE },
    OPAQUE("atomic_uint", BASE_ATOMIC_COUNTER, TSR_ATOMIC_COUNTER_TYPE, FEATURE_ATOMIC_COUNTERS),
    SAMPLERS("1D", 1D, DESKTOP, DESKTOP_130),
    SAMPLERS("2D", 2D, ALWAYS, 130),
    SAMPLERS("3D", 3D, TEXTURE_3D, 130),
    SAMPLERS("Cube", CUBE, ALWAYS, 130),
    SAMPLERS("2DRect", RECTANGLE, TEXTURE_RECTANGLE, DESKTOP_140),
    SAMPLERS("1DArray", 1D_ARRAY, TEXTURE_1D_ARRAY, DESKTOP_130),
    SAMPLERS("2DArray", 2D_ARRAY, TEXTURE_ARRAY, 130),
    SAMPLERS("CubeArray", CUBE_ARRAY, TEXTURE_CUBE_ARRAY, TEXTURE_CUBE_ARRAY),
    SAMPLERS("Buffer", BUFFER, TEXTURE_BUFFER, TEXTURE_BUFFER),
    SAMPLERS("2DMS", 2D_MULTISAMPLE, TEXTURE_MULTISAMPLE, TEXTURE_MULTISAMPLE),
    SAMPLERS("2DMSArray", 2D_MULTISAMPLE_ARRAY, TEXTURE_MULTISAMPLE_ARRAY,
             TEXTURE_MULTISAMPLE_ARRAY),
    SHADOW_SAMPLER("1D", 1D, DESKTOP),
    SHADOW_SAMPLER("2D", 2D, 110),
    SHADOW_SAMPLER("Cube", CUBE, 130),
    SHADOW_SAMPLER("2DRect", RECTANGLE, TEXTURE_RECTANGLE),
    SHADOW_SAMPLER("1DArray", 1D_ARRAY, TEXTURE_1D_ARRAY),
    SHADOW_SAMPLER("2DArray", 2D_ARRAY, TEXTURE_ARRAY),
    SHADOW_SAMPLER("CubeArray", CUBE_ARRAY, TEXTURE_CUBE_ARRAY),
    IMAGES("1D", 1D, DESKTOP_IMAGES),
    IMAGES("2D", 2D, IMAGES),
    IMAGES("3D", 3D, IMAGES),
    IMAGES("Cube", CUBE, IMAGES),
    IMAGES("2DRect", RECTANGLE, DESKTOP_IMAGES),
    IMAGES("1DArray", 1D_ARRAY, DESKTOP_IMAGES),
    IMAGES("2DArray", 2D_ARRAY, IMAGES),
    IMAGES("CubeArray", CUBE_ARRAY, IMAGE_CUBE_ARRAY),
    IMAGES("Buffer", BUFFER, IMAGE_BUFFER),
    IMAGES("2DMS", 2D_MULTISAMPLE, DESKTOP_IMAGES),
    IMAGES("2DMSArray", 2D_MULTISAMPLE_ARRAY, DESKTOP_IMAGES),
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

static void check_components(struct session *session, uint64_t count, uint32_t limit)
{
    if (count > limit)
        tsr_session_fail_limit(session, "the components of a type", limit);
}

void tsr_glsl_check_value_size(struct session *session, const struct type *type)
{
    check_components(session, TSR_MAX(type->words, type->flat_length), LIMIT_TYPE_COMPONENTS);
}

static void add_part(struct session *session, struct type *type, const struct type *part,
                     uint32_t count)
{
    uint64_t words = type->words + (uint64_t)part->words * count;

    check_components(session, words, LIMIT_BUFFER_COMPONENTS);
    if (part->nesting >= LIMIT_TYPE_NESTING)
        tsr_session_fail_limit(session, "the nesting of types", LIMIT_TYPE_NESTING);
    type->words = words;
    type->holds |= part->holds;
    type->nesting = TSR_MAX(type->nesting, part->nesting + 1);
}

const struct type *tsr_glsl_large_array_type(struct session *session, const struct type *element,
                                             uint32_t length)
{
    struct type type = { .base = BASE_ARRAY,
                         .shape = TSR_NO_TYPE,
                         .holds = HOLDS(BASE_ARRAY),
                         .element = element,
                         .length = length };

    /* An array of blocks has no words, and neither has one with an open size further in. */
    check_components(session, (uint64_t)length * tsr_glsl_element_count(element),
                     LIMIT_BUFFER_COMPONENTS);
    type.flat_length = length * tsr_glsl_element_count(element);
    add_part(session, &type, element, length);
    return tsr_session_keep(session, &type, sizeof type);
}

const struct type *tsr_glsl_array_type(struct session *session, const struct type *element,
                                       uint32_t length)
{
    const struct type *type = tsr_glsl_large_array_type(session, element, length);

    tsr_glsl_check_value_size(session, type);
    return type;
}

const struct type *tsr_glsl_array_like(struct session *session, const struct type *model,
                                       const struct type *element)
{
    if (model->base != BASE_ARRAY)
        return element;
    return tsr_glsl_array_type(session, tsr_glsl_array_like(session, model->element, element),
                               model->length);
}

const struct type *tsr_glsl_struct_type(struct session *session, const char *name,
                                        const struct field *fields, size_t count)
{
    struct field *kept = tsr_session_keep(session, fields, count * sizeof *fields);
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
    tsr_glsl_lay_out_struct(&type, kept);
    return tsr_session_keep(session, &type, sizeof type);
}

bool tsr_glsl_same_type(const struct type *a, const struct type *b)
{
    if (a->base == BASE_ARRAY && b->base == BASE_ARRAY)
        return a->length == b->length && tsr_glsl_same_type(a->element, b->element);
    return a == b;
}

bool tsr_glsl_completes_type(const struct type *given, const struct type *declared)
{
    if (given->base != BASE_ARRAY || declared->base != BASE_ARRAY)
        return given == declared;
    return (!declared->length || declared->length == given->length) &&
           tsr_glsl_completes_type(given->element, declared->element);
}

static bool match(struct session *session, const struct type *a, const struct type *b,
                  bool heeds_names)
{
    tsr_session_spend(session, 1);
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

const char *tsr_glsl_element_name(struct session *session, const char *name,
                                  const struct type *type, uint32_t index)
{
    for (; type->base == BASE_ARRAY; type = type->element)
        name = tsr_session_format(session, "%s[%u]", name,
                                  index / tsr_glsl_element_count(type->element) % type->length);
    return name;
}

const char *tsr_glsl_type_name(struct session *session, const struct type *type)
{
    const char *name = tsr_glsl_without_arrays(type)->name, *sizes = "";

    if (!name)
        name = "a structure";
    for (; type->base == BASE_ARRAY; type = type->element)
        sizes = type->length ? tsr_session_format(session, "%s[%u]", sizes, type->length)
                             : tsr_session_format(session, "%s[]", sizes);
    return *sizes ? tsr_session_format(session, "%s%s", name, sizes) : name;
}
