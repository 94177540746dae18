/* Transform feedback captures the outputs that have both a buffer and an offset. */
#include "compiler/spirv/link/linker.h"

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
                      const struct varying_leaf *leaf, uint32_t *strides)
{
    const struct decorations *decorations = &leaf->decorations;
    uint32_t buffer = decorations->values[DECORATION_XFB_BUFFER];
    uint32_t stride = decorations->values[DECORATION_XFB_STRIDE];

    if (!has_decoration(decorations, DECORATION_XFB_BUFFER))
        return;
    tsr_check_link_limit(&linker->out, (uint64_t)buffer + 1, "transform feedback buffers",
                         TSR_MAX_STREAM_BUFFERS);
    require(m, !stride || !strides[buffer] || stride == strides[buffer],
            "a transform feedback buffer has two different strides");
    strides[buffer] |= stride;
    if (has_decoration(decorations, DECORATION_OFFSET))
        capture(linker, m, varying, leaf);
}

void tsr_spirv_link_captures(struct linker *linker, struct stage *stage)
{
    const struct module *m = &stage->module;
    uint32_t strides[TSR_MAX_STREAM_BUFFERS] = { 0 }; /* as declared, or 0 */

    if (!(m->modes.declared & MODE(Xfb)))
        return;
    for (size_t i = 0; i < stage->varyings.count; i++) {
        const struct varying *varying = stage->varyings.items[i];
        bool is_output = varying->variable->storage == SpvStorageClassOutput;

        for (size_t j = 0; is_output && j < varying->leaves.count; j++)
            link_leaf(linker, m, varying, &varying->leaves.items[j], strides);
    }
    for (unsigned buffer = 0; buffer < TSR_MAX_STREAM_BUFFERS; buffer++)
        tsr_settle_capture_stride(&linker->out, buffer,
                                  strides[buffer] ? (int64_t)strides[buffer] : -1);
}
