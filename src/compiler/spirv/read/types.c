/* Reads types. Each refers only to earlier ones, so none can contain itself. */
#include "compiler/spirv/read/module.h"

enum { IMAGE_DIM = 1, IMAGE_DEPTH, IMAGE_ARRAYED, IMAGE_MULTISAMPLED, IMAGE_SAMPLED };

const struct type *tsr_spirv_type(struct module *m, uint32_t id)
{
    return tsr_spirv_find(m, id, ID_TYPE)->type;
}

static const struct type *data_type(struct module *m, uint32_t id)
{
    const struct type *type = tsr_spirv_type(m, id);

    if (type->kind < TYPE_SCALAR)
        tsr_spirv_fail(m, "%%%u is no type of data", id);
    return type;
}

void tsr_spirv_require_size(const struct module *m, const struct type *type)
{
    if (type->words > LIMIT_TYPE_COMPONENTS)
        tsr_session_fail_limit(m->session, "the components of one type", LIMIT_TYPE_COMPONENTS);
}

const struct type *tsr_spirv_value_type(struct module *m, uint32_t id)
{
    const struct type *type = data_type(m, id);

    tsr_spirv_require_size(m, type);
    return type;
}

const struct type *tsr_spirv_without_arrays(const struct type *type)
{
    while (type->kind == TYPE_ARRAY)
        type = type->element;
    return type;
}

static uint32_t saturate(uint64_t words)
{
    return TSR_MIN(words, TOO_MANY_WORDS);
}

uint32_t tsr_spirv_element_count(const struct type *type)
{
    uint32_t count = 1;

    for (; type->kind == TYPE_ARRAY; type = type->element)
        count = type->length ? saturate((uint64_t)count * type->length) : TOO_MANY_WORDS;
    return count;
}

static void sign(struct type *type, uint64_t fact)
{
    type->signature = (type->signature ^ type->signature >> 32 ^ fact) * 0x9e3779b97f4a7c15u + 1;
}

static void contain(const struct module *m, struct type *type, const struct type *part)
{
    type->nesting = TSR_MAX(type->nesting, part->nesting + is_aggregate(type));
    if (type->nesting > LIMIT_TYPE_NESTING)
        tsr_session_fail_limit(m->session, "the nesting of types", LIMIT_TYPE_NESTING);
    type->holds_array |= part->holds_array;
    type->holds_opaque |= part->holds_opaque;
    type->holds_double |= part->holds_double;
    sign(type, part->signature);
}

static void set_shape(struct type *type, enum type_kind kind, const struct tsr_data_type *shape)
{
    type->kind = kind;
    type->shape = shape;
    type->words = tsr_type_words(shape);
    type->holds_opaque = kind == TYPE_OPAQUE;
    type->holds_double = shape->scalar == TSR_SCALAR_DOUBLE;
    sign(type, shape->gl_type);
}

static enum tsr_scalar scalar_of(const struct module *m, const struct instruction *in)
{
    if (in->op == SpvOpTypeBool)
        return TSR_SCALAR_BOOL;
    if (in->op == SpvOpTypeFloat && operand(m, in, 0) == 64)
        return TSR_SCALAR_DOUBLE;
    if (operand(m, in, 0) != 32)
        tsr_spirv_fail(m, "numbers of %u bits are not supported", in->operands[0]);
    if (in->op == SpvOpTypeFloat)
        return TSR_SCALAR_FLOAT;
    return operand(m, in, 1) ? TSR_SCALAR_INT : TSR_SCALAR_UINT;
}

static void read_vector_or_matrix(struct module *m, const struct instruction *in, struct type *type)
{
    bool is_matrix = in->op == SpvOpTypeMatrix;

    type->element = tsr_spirv_type(m, operand(m, in, 0));
    type->length = operand(m, in, 1);
    require(m, type->element->kind == (is_matrix ? TYPE_VECTOR : TYPE_SCALAR),
            "a vector must be made of scalars, and a matrix of vectors");
    require(m, type->length >= 2 && type->length <= 4, "a vector or a matrix has 2 to 4 parts");

    const struct tsr_data_type *part = type->element->shape;

    if (is_matrix)
        set_shape(type, TYPE_MATRIX, TSR_NUMERIC_TYPE(part->scalar, type->length, part->rows));
    else
        set_shape(type, TYPE_VECTOR, TSR_NUMERIC_TYPE(part->scalar, 1, type->length));
    require(m, type->shape->gl_type, "a matrix must hold floating-point numbers");
}

static enum tsr_texture_kind texture_kind(const struct module *m, const struct instruction *in)
{
    static const struct {
        SpvDim dim;
        bool is_arrayed, is_multisampled;
    } kinds[TSR_TEXTURE_KIND_COUNT] = {
        [TSR_TEXTURE_1D] = { SpvDim1D, false, false },
        [TSR_TEXTURE_2D] = { SpvDim2D, false, false },
        [TSR_TEXTURE_3D] = { SpvDim3D, false, false },
        [TSR_TEXTURE_CUBE] = { SpvDimCube, false, false },
        [TSR_TEXTURE_RECTANGLE] = { SpvDimRect, false, false },
        [TSR_TEXTURE_1D_ARRAY] = { SpvDim1D, true, false },
        [TSR_TEXTURE_2D_ARRAY] = { SpvDim2D, true, false },
        [TSR_TEXTURE_CUBE_ARRAY] = { SpvDimCube, true, false },
        [TSR_TEXTURE_BUFFER] = { SpvDimBuffer, false, false },
        [TSR_TEXTURE_2D_MULTISAMPLE] = { SpvDim2D, false, true },
        [TSR_TEXTURE_2D_MULTISAMPLE_ARRAY] = { SpvDim2D, true, true },
    };

    for (int kind = 0; kind < TSR_TEXTURE_KIND_COUNT; kind++) {
        if (kinds[kind].dim == operand(m, in, IMAGE_DIM) &&
            kinds[kind].is_arrayed == operand(m, in, IMAGE_ARRAYED) &&
            kinds[kind].is_multisampled == operand(m, in, IMAGE_MULTISAMPLED))
            return kind;
    }
    tsr_spirv_fail(m, "OpenGL has no such kind of image");
}

static const struct tsr_data_type *image_shape(struct module *m, const struct instruction *in)
{
    const struct type *texel = tsr_spirv_type(m, operand(m, in, 0));
    enum tsr_texture_kind kind = texture_kind(m, in);

    require(m, texel->kind == TYPE_SCALAR && texel->shape->scalar <= TSR_SCALAR_UINT,
            "an image must hold floats or integers of 32 bits");
    if (operand(m, in, IMAGE_SAMPLED) == 2)
        return TSR_IMAGE_TYPE(kind, texel->shape->scalar);
    if (in->operands[IMAGE_DEPTH] == 1 && texel->shape->scalar == TSR_SCALAR_FLOAT &&
        TSR_SHADOW_SAMPLER_TYPE(kind)->gl_type)
        return TSR_SHADOW_SAMPLER_TYPE(kind);
    return TSR_SAMPLER_TYPE(kind, texel->shape->scalar);
}

static void read_array(struct module *m, const struct instruction *in, struct type *type)
{
    type->kind = TYPE_ARRAY;
    type->holds_array = true;
    type->element = data_type(m, operand(m, in, 0));
    type->words = TOO_MANY_WORDS;
    if (in->op == SpvOpTypeArray) {
        type->length = tsr_spirv_integer(m, operand(m, in, 1));
        require(m, type->length >= 1 && type->length <= INT32_MAX,
                "the length of an array must be positive");
        type->words = saturate((uint64_t)type->length * type->element->words);
    }
    contain(m, type, type->element);
    sign(type, type->length);
    sign(type, type->decorations->values[DECORATION_ARRAY_STRIDE]);
}

static void read_struct(struct module *m, const struct instruction *in, struct type *type)
{
    struct member *members = allocate(m, in->count, sizeof *members);

    type->kind = TYPE_STRUCT;
    type->members = members;
    type->length = in->count;
    tsr_spirv_decorate_members(m, in->result, members, in->count);
    for (struct member *member = members; member < members + in->count; member++) {
        member->type = data_type(m, in->operands[member - members]);
        member->first_word = type->words;
        type->words = saturate((uint64_t)type->words + member->type->words);
        contain(m, type, member->type);
        sign(type, member->decorations.values[DECORATION_OFFSET]);
        sign(type, member->decorations.values[DECORATION_MATRIX_STRIDE]);
        sign(type, has_decoration(&member->decorations, DECORATION_ROW_MAJOR));
    }
}

static void fill_in(struct module *m, const struct instruction *in, struct type *type)
{
    switch (in->op) {
    case SpvOpTypeVoid:
        break;
    case SpvOpTypeFunction:
        type->kind = TYPE_FUNCTION;
        break;
    case SpvOpTypePointer:
        type->kind = TYPE_POINTER;
        type->element = data_type(m, operand(m, in, 1));
        break;
    case SpvOpTypeBool:
    case SpvOpTypeInt:
    case SpvOpTypeFloat:
        set_shape(type, TYPE_SCALAR, TSR_NUMERIC_TYPE(scalar_of(m, in), 1, 1));
        break;
    case SpvOpTypeVector:
    case SpvOpTypeMatrix:
        read_vector_or_matrix(m, in, type);
        break;
    case SpvOpTypeImage:
        set_shape(type, TYPE_OPAQUE, image_shape(m, in));
        break;
    case SpvOpTypeSampledImage:
        set_shape(type, TYPE_OPAQUE, tsr_spirv_type(m, operand(m, in, 0))->shape);
        require(m, type->shape->scalar == TSR_SCALAR_SAMPLER, "that type cannot be sampled");
        break;
    case SpvOpTypeArray:
    case SpvOpTypeRuntimeArray:
        read_array(m, in, type);
        break;
    case SpvOpTypeStruct:
        read_struct(m, in, type);
        break;
    case SpvOpTypeSampler:
        tsr_spirv_fail(m, "OpenGL has no samplers apart from images");
    default:
        tsr_spirv_fail(m, "OpenGL has no such type");
    }
}

bool tsr_spirv_read_type(struct module *m, const struct instruction *in)
{
    if (in->op < SpvOpTypeVoid || in->op > SpvOpTypeForwardPointer)
        return false;

    struct type *type = allocate(m, 1, sizeof *type);

    type->shape = TSR_NO_TYPE;
    type->decorations = tsr_spirv_decorations(m, in->result);
    fill_in(m, in, type);
    tsr_spirv_define(m, in->result, ID_TYPE)->type = type;
    return true;
}
