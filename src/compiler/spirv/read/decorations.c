/* Collects the decorations that change a result. The others, such as hints, are dropped. */
#include "compiler/spirv/read/module.h"

/* Decorations come before the structure, so they wait in a list. */
struct member_decoration {
    struct member_decoration *next;
    uint32_t member;
    struct decorations decorations;
};

static const SpvDecoration known[DECORATION_COUNT] = {
    [DECORATION_BUILT_IN] = SpvDecorationBuiltIn,
    [DECORATION_LOCATION] = SpvDecorationLocation,
    [DECORATION_COMPONENT] = SpvDecorationComponent,
    [DECORATION_INDEX] = SpvDecorationIndex,
    [DECORATION_BINDING] = SpvDecorationBinding,
    [DECORATION_SET] = SpvDecorationDescriptorSet,
    [DECORATION_OFFSET] = SpvDecorationOffset,
    [DECORATION_ARRAY_STRIDE] = SpvDecorationArrayStride,
    [DECORATION_MATRIX_STRIDE] = SpvDecorationMatrixStride,
    [DECORATION_XFB_BUFFER] = SpvDecorationXfbBuffer,
    [DECORATION_XFB_STRIDE] = SpvDecorationXfbStride,
    [DECORATION_STREAM] = SpvDecorationStream,
    [DECORATION_SPEC_ID] = SpvDecorationSpecId,
    [DECORATION_BLOCK] = SpvDecorationBlock,
    [DECORATION_BUFFER_BLOCK] = SpvDecorationBufferBlock,
    [DECORATION_ROW_MAJOR] = SpvDecorationRowMajor,
    [DECORATION_FLAT] = SpvDecorationFlat,
    [DECORATION_NO_PERSPECTIVE] = SpvDecorationNoPerspective,
    [DECORATION_CENTROID] = SpvDecorationCentroid,
    [DECORATION_SAMPLE] = SpvDecorationSample,
    [DECORATION_PATCH] = SpvDecorationPatch,
};

const struct decorations *tsr_spirv_decorations(struct module *m, uint32_t id)
{
    static const struct decorations none;
    const struct id *entry = tsr_spirv_id(m, id);

    return entry->decorations ? entry->decorations : &none;
}

void tsr_spirv_merge_decorations(struct decorations *into, const struct decorations *more)
{
    into->present |= more->present;
    for (int which = 0; which < DECORATIONS_WITH_VALUES; which++) {
        if (has_decoration(more, which))
            into->values[which] = more->values[which];
    }
}

static struct decorations decoration_at(const struct module *m, const struct instruction *in,
                                        uint32_t index)
{
    struct decorations one = { 0 };

    for (int which = 0; which < DECORATION_COUNT; which++) {
        if (known[which] != operand(m, in, index))
            continue;
        one.present = 1u << which;
        if (which < DECORATIONS_WITH_VALUES)
            one.values[which] = operand(m, in, index + 1);
    }
    return one;
}

static void decorate(struct module *m, uint32_t id, struct decorations more)
{
    struct id *entry = tsr_spirv_id(m, id);

    /* What has been checked must not change. */
    require(m, entry->kind <= ID_IGNORED, "a decoration comes after its target");
    if (!entry->decorations)
        entry->decorations = allocate(m, 1, sizeof more);
    tsr_spirv_merge_decorations(entry->decorations, &more);
}

static void decorate_member(struct module *m, uint32_t id, uint32_t member, struct decorations more)
{
    struct id *entry = tsr_spirv_id(m, id);
    struct member_decoration *node = allocate(m, 1, sizeof *node);

    *node = (struct member_decoration){ entry->member_decorations, member, more };
    entry->member_decorations = node;
}

void tsr_spirv_decorate_members(struct module *m, uint32_t id, struct member *members,
                                uint32_t count)
{
    for (const struct member_decoration *node = tsr_spirv_id(m, id)->member_decorations; node;
         node = node->next) {
        require(m, node->member < count, "a member that the structure lacks is decorated");
        tsr_spirv_merge_decorations(&members[node->member].decorations, &node->decorations);
    }
}

bool tsr_spirv_read_decoration(struct module *m, const struct instruction *in)
{
    switch (in->op) {
    case SpvOpDecorate:
        decorate(m, operand(m, in, 0), decoration_at(m, in, 1));
        return true;
    case SpvOpMemberDecorate:
        decorate_member(m, operand(m, in, 0), operand(m, in, 1), decoration_at(m, in, 2));
        return true;
    case SpvOpDecorationGroup:
        tsr_spirv_define(m, in->result, ID_IGNORED);
        return true;
    case SpvOpGroupDecorate:
        for (uint32_t i = 1; i < in->count; i++)
            decorate(m, in->operands[i], *tsr_spirv_decorations(m, in->operands[0]));
        return true;
    case SpvOpGroupMemberDecorate:
        for (uint32_t i = 1; i < in->count; i += 2)
            decorate_member(m, in->operands[i], operand(m, in, i + 1),
                            *tsr_spirv_decorations(m, in->operands[0]));
        return true;
    case SpvOpDecorateId:
    case SpvOpDecorateString:
    case SpvOpMemberDecorateString:
        return true;
    default:
        return false;
    }
}
