/* Lowers the instructions on textures and images to the requests that GLSL's functions make. */
#include <string.h>

#include "compiler/spirv/lower/lowering.h"

#define KIND(name) (1u << TSR_TEXTURE_##name)

enum {
    MULTISAMPLED = KIND(2D_MULTISAMPLE) | KIND(2D_MULTISAMPLE_ARRAY),
    CUBES = KIND(CUBE) | KIND(CUBE_ARRAY),
    ALL_KINDS = (1u << TSR_TEXTURE_KIND_COUNT) - 1,
    FILTERED = ALL_KINDS & ~(MULTISAMPLED | KIND(BUFFER)),
    MIPMAPPED = FILTERED & ~KIND(RECTANGLE),
    PROJECTED = KIND(1D) | KIND(2D) | KIND(3D) | KIND(RECTANGLE),
    GATHERED = KIND(2D) | KIND(2D_ARRAY) | KIND(RECTANGLE) | CUBES,
    WITH_OFFSETS = FILTERED & ~CUBES,
};

/* What follows the image among the operands, in this order. */
enum lookup_trait {
    HAS_POINT = 1,
    HAS_REFERENCE = 2,
    HAS_CHANNEL = 4,
    HAS_TEXEL = 8,
    HAS_LEVEL = 16,
    PROJECTS = 32,
};

struct lookup_row {
    uint16_t kinds;
    enum tsr_ir_texture_op op;
    uint8_t traits;
    enum tsr_ir_op on_sampler, on_image; /* 0 where it does not apply */
};

#define SAMPLE(kinds, traits)                                                                      \
    {                                                                                              \
        (kinds), TSR_TEXTURE_SAMPLE, HAS_POINT | (traits), TSR_IR_TEXTURE, 0                       \
    }

static const struct lookup_row lookups[] = {
    [SpvOpImageSampleImplicitLod] = SAMPLE(FILTERED, 0),
    [SpvOpImageSampleExplicitLod] = SAMPLE(FILTERED, 0),
    [SpvOpImageSampleDrefImplicitLod] = SAMPLE(FILTERED & ~KIND(3D), HAS_REFERENCE),
    [SpvOpImageSampleDrefExplicitLod] = SAMPLE(FILTERED & ~KIND(3D), HAS_REFERENCE),
    [SpvOpImageSampleProjImplicitLod] = SAMPLE(PROJECTED, PROJECTS),
    [SpvOpImageSampleProjExplicitLod] = SAMPLE(PROJECTED, PROJECTS),
    [SpvOpImageSampleProjDrefImplicitLod] = SAMPLE(PROJECTED & ~KIND(3D), PROJECTS | HAS_REFERENCE),
    [SpvOpImageSampleProjDrefExplicitLod] = SAMPLE(PROJECTED & ~KIND(3D), PROJECTS | HAS_REFERENCE),
    [SpvOpImageFetch] = { ALL_KINDS & ~CUBES, TSR_TEXTURE_FETCH, HAS_POINT, TSR_IR_TEXTURE, 0 },
    [SpvOpImageGather] = { GATHERED, TSR_TEXTURE_GATHER, HAS_POINT | HAS_CHANNEL, TSR_IR_TEXTURE,
                           0 },
    [SpvOpImageDrefGather] = { GATHERED, TSR_TEXTURE_GATHER, HAS_POINT | HAS_REFERENCE,
                               TSR_IR_TEXTURE, 0 },
    [SpvOpImageRead] = { ALL_KINDS, TSR_TEXTURE_FETCH, HAS_POINT, 0, TSR_IR_IMAGE_LOAD },
    [SpvOpImageWrite] = { ALL_KINDS, TSR_TEXTURE_FETCH, HAS_POINT | HAS_TEXEL, 0,
                          TSR_IR_IMAGE_STORE },
    [SpvOpImageQuerySizeLod] = { MIPMAPPED, TSR_TEXTURE_SIZE, HAS_LEVEL, TSR_IR_TEXTURE, 0 },
    [SpvOpImageQuerySize] = { ALL_KINDS, TSR_TEXTURE_SIZE, 0, TSR_IR_TEXTURE, TSR_IR_IMAGE_LOAD },
    [SpvOpImageQueryLod] = { MIPMAPPED, TSR_TEXTURE_QUERY_LOD, HAS_POINT, TSR_IR_TEXTURE, 0 },
    [SpvOpImageQueryLevels] = { MIPMAPPED, TSR_TEXTURE_LEVELS, 0, TSR_IR_TEXTURE, 0 },
    [SpvOpImageQuerySamples] = { MULTISAMPLED, TSR_TEXTURE_SAMPLES, 0, TSR_IR_TEXTURE,
                                 TSR_IR_IMAGE_LOAD },
};

/* Without a layer, and with it. */
static const struct {
    uint8_t dimensions, coordinates;
} geometry[TSR_TEXTURE_KIND_COUNT] = {
    [TSR_TEXTURE_1D] = { 1, 1 },
    [TSR_TEXTURE_2D] = { 2, 2 },
    [TSR_TEXTURE_3D] = { 3, 3 },
    [TSR_TEXTURE_CUBE] = { 3, 3 },
    [TSR_TEXTURE_RECTANGLE] = { 2, 2 },
    [TSR_TEXTURE_1D_ARRAY] = { 1, 2 },
    [TSR_TEXTURE_2D_ARRAY] = { 2, 3 },
    [TSR_TEXTURE_CUBE_ARRAY] = { 3, 4 },
    [TSR_TEXTURE_BUFFER] = { 1, 1 },
    [TSR_TEXTURE_2D_MULTISAMPLE] = { 2, 2 },
    [TSR_TEXTURE_2D_MULTISAMPLE_ARRAY] = { 2, 3 },
};

struct lookup {
    struct lowering *l;
    const struct instruction *in;
    uint32_t next; /* operand */
    struct tsr_ir_texture request;
    const tsr_ir_value *four_offsets; /* of a gather, or NULL */
};

/* The faces of an array of cubes count as layers. */
static unsigned texel_coordinates(enum tsr_texture_kind kind)
{
    return TSR_MIN(geometry[kind].coordinates, 3);
}

static bool is_of(const struct lookup *lookup, unsigned kinds)
{
    return kinds >> lookup->request.kind & 1;
}

/* Takes the next operand, which may have more components than are needed. */
static void take(struct lookup *lookup, unsigned scalars, tsr_ir_value *values, unsigned count)
{
    struct numbers numbers = tsr_spirv_numbers(lookup->l, lookup->in, lookup->next++, scalars);

    require(lookup->l->m, numbers.count >= count, "an operand has too few components");
    memcpy(values, numbers.at, count * sizeof *values);
}

static void take_point(struct lookup *lookup, unsigned traits)
{
    struct tsr_ir_texture *request = &lookup->request;
    unsigned count = request->op == TSR_TEXTURE_QUERY_LOD ? geometry[request->kind].dimensions
                                                          : geometry[request->kind].coordinates;

    if (request->op == TSR_TEXTURE_FETCH)
        take(lookup, OF_INTEGER, request->coord, texel_coordinates(request->kind));
    else
        take(lookup, OF_FLOAT, request->coord, count + ((traits & PROJECTS) != 0));
    if (traits & HAS_REFERENCE)
        take(lookup, OF_FLOAT, &request->reference, 1);
    if (!(traits & PROJECTS))
        return;

    tsr_ir_value divisor = request->coord[count];

    request->coord[count] = TSR_IR_NONE;
    for (unsigned i = 0; i < count; i++)
        request->coord[i] = tsr_ir_op2(lookup->l->b, TSR_IR_FDIV, request->coord[i], divisor);
    if (request->reference)
        request->reference = tsr_ir_op2(lookup->l->b, TSR_IR_FDIV, request->reference, divisor);
}

/* The channels that it lacks are those that the image's format lacks. */
static void take_texel(struct lookup *lookup)
{
    struct lowering *l = lookup->l;
    struct numbers texel = tsr_spirv_numbers(l, lookup->in, lookup->next++, OF_FLOAT | OF_INTEGER);

    for (unsigned i = 0; i < 4; i++)
        lookup->request.data[i] = i < texel.count ? texel.at[i] : tsr_ir_bits(l->b, 0);
}

static void take_fixed_operands(struct lookup *lookup, unsigned traits)
{
    struct module *m = lookup->l->m;

    if (traits & HAS_POINT)
        take_point(lookup, traits);
    if (traits & HAS_CHANNEL) {
        uint32_t channel = tsr_spirv_integer(m, operand(m, lookup->in, lookup->next++));

        require(m, channel < 4, "there is no such component to gather");
        lookup->request.channel = channel;
    }
    if (traits & HAS_TEXEL)
        take_texel(lookup);
    if (traits & HAS_LEVEL)
        take(lookup, OF_INTEGER, &lookup->request.lod, 1);
}

static void take_offset(struct lookup *lookup)
{
    struct tsr_ir_texture *request = &lookup->request;
    unsigned count = geometry[request->kind].dimensions;
    uint32_t bits;

    require(lookup->l->m, is_of(lookup, WITH_OFFSETS), "this kind of image takes no offset");
    take(lookup, OF_INTEGER, request->offset, count);
    for (unsigned i = 0; i < count && request->op != TSR_TEXTURE_GATHER; i++)
        require(lookup->l->m,
                tsr_ir_is_constant(lookup->l->b, request->offset[i], &bits) &&
                    (int32_t)bits >= TSR_MIN_TEXEL_OFFSET && (int32_t)bits <= TSR_MAX_TEXEL_OFFSET,
                "a texel offset must be a constant within the limits");
}

static void take_four_offsets(struct lookup *lookup)
{
    struct value offsets = tsr_spirv_data(lookup->l, lookup->in, lookup->next++);

    require(lookup->l->m,
            lookup->request.op == TSR_TEXTURE_GATHER && is_of(lookup, WITH_OFFSETS) &&
                offsets.count == 8,
            "only a gather from a plane takes four offsets");
    lookup->four_offsets = offsets.words;
}

static void refine_sampling(struct lookup *lookup, enum tsr_ir_texture_op op)
{
    require(lookup->l->m, lookup->request.op == TSR_TEXTURE_SAMPLE,
            "the instruction cannot take this level of detail");
    lookup->request.op = op;
}

static void take_image_operand(struct lookup *lookup, SpvImageOperandsShift which)
{
    struct tsr_ir_texture *request = &lookup->request;
    bool is_fetch = request->op == TSR_TEXTURE_FETCH;

    switch (which) {
    case SpvImageOperandsBiasShift:
        refine_sampling(lookup, TSR_TEXTURE_SAMPLE_BIAS);
        take(lookup, OF_FLOAT, &request->lod, 1);
        break;
    case SpvImageOperandsLodShift:
        if (!is_fetch)
            refine_sampling(lookup, TSR_TEXTURE_SAMPLE_LOD);
        take(lookup, is_fetch ? OF_INTEGER : OF_FLOAT, &request->lod, 1);
        break;
    case SpvImageOperandsGradShift:
        refine_sampling(lookup, TSR_TEXTURE_SAMPLE_GRAD);
        take(lookup, OF_FLOAT, request->ddx, geometry[request->kind].dimensions);
        take(lookup, OF_FLOAT, request->ddy, geometry[request->kind].dimensions);
        break;
    case SpvImageOperandsConstOffsetShift:
    case SpvImageOperandsOffsetShift:
        take_offset(lookup);
        break;
    case SpvImageOperandsConstOffsetsShift:
        take_four_offsets(lookup);
        break;
    case SpvImageOperandsSampleShift:
        require(lookup->l->m, is_of(lookup, MULTISAMPLED), "the image has no samples");
        take(lookup, OF_INTEGER, &request->lod, 1);
        break;
    /* The image's format decides these two, and the last is a hint. */
    case SpvImageOperandsSignExtendShift:
    case SpvImageOperandsZeroExtendShift:
    case SpvImageOperandsNontemporalShift:
        break;
    default:
        tsr_spirv_fail(lookup->l->m, "image operand %#x is not supported", 1u << which);
    }
}

static void take_image_operands(struct lookup *lookup, bool is_image)
{
    uint32_t mask = lookup->next < lookup->in->count ? lookup->in->operands[lookup->next++] : 0;

    require(lookup->l->m, !is_image || !(mask & (SpvImageOperandsSampleMask - 1)),
            "a storage image takes no level and no offset");
    for (; mask; mask &= mask - 1)
        take_image_operand(lookup, __builtin_ctz(mask));
}

static struct value as_image(const struct lowering *l, struct value value)
{
    require(l->m, value.type->kind == TYPE_OPAQUE, "an operand is no image");
    return value;
}

/* Each offset gives the texel at the first corner of its footprint, which a gather puts last. */
static void gather_four(struct lookup *lookup, const struct value *image, tsr_ir_value *results)
{
    for (size_t i = 0; i < 4; i++) {
        tsr_ir_value corners[4];

        memcpy(lookup->request.offset, lookup->four_offsets + 2 * i, 2 * sizeof(tsr_ir_value));
        tsr_spirv_request(lookup->l, TSR_IR_TEXTURE, &lookup->request, image, corners);
        results[i] = corners[3];
    }
}

static void lower_lookup(struct lowering *l, const struct instruction *in)
{
    const struct lookup_row *row = &lookups[in->op];
    struct value image = as_image(l, tsr_spirv_data(l, in, 0));
    struct lookup lookup = { l, in, 1, .request = { row->op, .kind = image.type->shape->kind } };
    bool is_image = image.type->shape->scalar == TSR_SCALAR_IMAGE;
    enum tsr_ir_op op = is_image ? row->on_image : row->on_sampler;
    tsr_ir_value *results = tsr_spirv_new_words(l, 4);

    require(l->m, op && is_of(&lookup, row->kinds), "the instruction does not take this image");
    require(l->m, row->op != TSR_TEXTURE_QUERY_LOD || l->m->stage == TSR_STAGE_FRAGMENT,
            "only the fragment stage has this instruction");
    take_fixed_operands(&lookup, row->traits);
    if ((row->traits & HAS_POINT) && row->op != TSR_TEXTURE_QUERY_LOD)
        take_image_operands(&lookup, is_image);
    if (lookup.four_offsets)
        gather_four(&lookup, &image, results);
    else
        tsr_spirv_request(l, op, &lookup.request, &image, results);
    if (in->result)
        tsr_spirv_give(l, in, results, TSR_MIN(tsr_spirv_type(l->m, in->type)->words, 4));
}

static void lower_texel_pointer(struct lowering *l, const struct instruction *in)
{
    struct pointer pointer = tsr_spirv_pointer(l, in, 0);
    struct value texel = as_image(l, tsr_spirv_load(l, &pointer));
    struct lookup lookup = { l, in, 1, .request.kind = texel.type->shape->kind };
    tsr_ir_value *words = tsr_spirv_new_words(l, TEXEL_WORDS);

    require(l->m, texel.type->shape->scalar == TSR_SCALAR_IMAGE, "that is no storage image");
    words[TEXEL_IMAGE] = texel.words[0];
    take(&lookup, OF_INTEGER, words + TEXEL_X, texel_coordinates(lookup.request.kind));
    if (is_of(&lookup, MULTISAMPLED))
        take(&lookup, OF_INTEGER, words + TEXEL_SAMPLE, 1);
    tsr_spirv_bind(l, in->result,
                   (struct value){ VALUE_TEXEL, TEXEL_WORDS, words, texel.type, texel.place });
}

bool tsr_spirv_lower_texture(struct lowering *l, const struct instruction *in)
{
    if (in->op == SpvOpImageTexelPointer)
        lower_texel_pointer(l, in);
    else if (in->op < TSR_COUNT(lookups) && lookups[in->op].kinds)
        lower_lookup(l, in);
    else
        return false;
    return true;
}
