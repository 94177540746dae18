/* Transform feedback captures the outputs that have both a buffer and an offset. */
#include "compiler/spirv/link/linker.h"

struct strides {
    uint32_t declared[TSR_MAX_STREAM_BUFFERS]; /* or 0 */
    bool holds_double[TSR_MAX_STREAM_BUFFERS];
};

static void capture(struct linker *linker, const struct module *m, const struct varying *varying,
                    const struct varying_leaf *leaf)
{
    struct tsr_program_resource resource = tsr_spirv_resource_of(leaf->type);
    uint32_t stream = leaf->decorations.values[DECORATION_STREAM];
    uint16_t *locations = allocate(m, leaf->type->words, sizeof *locations);

    require(m, stream < TSR_MAX_VERTEX_STREAMS && (!stream || m->stage == TSR_STAGE_GEOMETRY),
            "there is no such vertex stream");
    resource.stages = 1u << m->stage;
    resource.offset = (int32_t)leaf->decorations.values[DECORATION_OFFSET];
    require(m, resource.offset % 4 == 0, "the offset of a captured output is no multiple of 4");
    for (uint32_t i = 0; i < leaf->type->words; i++)
        locations[i] = varying->words[leaf->first_word + i].index;
    tsr_add_capture(&linker->out, resource, leaf->decorations.values[DECORATION_XFB_BUFFER], stream,
                    locations);
}

static void link_leaf(struct linker *linker, const struct module *m, const struct varying *varying,
                      const struct varying_leaf *leaf, struct strides *strides)
{
    const struct decorations *decorations = &leaf->decorations;
    uint32_t buffer = decorations->values[DECORATION_XFB_BUFFER];
    uint32_t stride = decorations->values[DECORATION_XFB_STRIDE];

    if (!has_decoration(decorations, DECORATION_XFB_BUFFER))
        return;
    tsr_check_link_limit(&linker->out, (uint64_t)buffer + 1, "transform feedback buffers",
                         TSR_MAX_STREAM_BUFFERS);
    require(m, !stride || !strides->declared[buffer] || stride == strides->declared[buffer],
            "a transform feedback buffer has two different strides");
    strides->declared[buffer] |= stride;
    if (has_decoration(decorations, DECORATION_OFFSET)) {
        strides->holds_double[buffer] |= leaf->type->holds_double;
        capture(linker, m, varying, leaf);
    }
}

static void settle_stride(struct linker *linker, const struct module *m,
                          const struct strides *strides, unsigned buffer)
{
    uint32_t needed = linker->out.program->stream_layout.strides[buffer];
    uint32_t alignment = strides->holds_double[buffer] ? sizeof(double) : sizeof(float);
    uint32_t stride = strides->declared[buffer];

    if (!needed)
        return;
    if (!stride)
        stride = tsr_round_up(needed, alignment);
    require(m, stride >= needed && stride % alignment == 0,
            "the stride of a transform feedback buffer does not suit what it captures");
    tsr_widen_capture(&linker->out, buffer, stride);
}

void tsr_spirv_link_captures(struct linker *linker, struct stage *stage)
{
    const struct module *m = &stage->module;
    struct strides strides = { 0 };

    if (!(m->modes.declared & MODE(Xfb)))
        return;
    for (size_t i = 0; i < stage->varyings.count; i++) {
        const struct varying *varying = stage->varyings.items[i];
        bool is_output = varying->variable->storage == SpvStorageClassOutput;

        for (size_t j = 0; is_output && j < varying->leaves.count; j++)
            link_leaf(linker, m, varying, &varying->leaves.items[j], &strides);
    }
    for (unsigned buffer = 0; buffer < TSR_MAX_STREAM_BUFFERS; buffer++)
        settle_stride(linker, m, &strides, buffer);
}
