/* Matches the outputs of a stage with the inputs of the next, and lists the program's own. */
#include <string.h>

#include "compiler/program/varyings.h"
#include "compiler/spirv/link/linker.h"

static bool is_generic(unsigned location)
{
    unsigned slot = location / 4;

    return (slot >= TSR_VARYING_GENERIC0 && slot < TSR_VARYING_COUNT) || slot >= TSR_VARYING_PATCH0;
}

static bool has_bit(const uint8_t *slots, unsigned location)
{
    return slots[location / 4] >> location % 4 & 1;
}

/* Fills in, by IR location, the scalar plus 1 of each word that the stage declares. */
static void map_scalars(const struct stage *stage, SpvStorageClass storage, uint8_t *scalars)
{
    for (size_t i = 0; i < stage->varyings.count; i++) {
        const struct varying *varying = stage->varyings.items[i];

        for (uint32_t w = 0; varying->variable->storage == storage && w < varying->type->words;
             w++) {
            const struct varying_word *word = &varying->words[w];

            if (word->source == SOURCE_LOCATION)
                scalars[word->index] =
                    1 + (word->scalar == TSR_SCALAR_UINT ? TSR_SCALAR_INT : word->scalar);
        }
    }
}

static void check_match(struct linker *linker, const struct stage *producer,
                        const struct stage *consumer, const uint8_t *read)
{
    uint8_t outputs[TSR_MAX_LOCATIONS] = { 0 }, inputs[TSR_MAX_LOCATIONS] = { 0 };

    map_scalars(producer, SpvStorageClassOutput, outputs);
    map_scalars(consumer, SpvStorageClassInput, inputs);
    for (unsigned at = 0; at < TSR_MAX_LOCATIONS; at++) {
        unsigned first = at / 4 < TSR_VARYING_PATCH0 ? TSR_VARYING_GENERIC0 : TSR_VARYING_PATCH0;

        if (is_generic(at) && inputs[at] && has_bit(read, at) && outputs[at] != inputs[at])
            tsr_fail_link(&linker->out,
                          "the %s stage reads location %u, component %u, where the %s stage has %s",
                          tsr_stages[consumer->module.stage].name, at / 4 - first, at % 4,
                          tsr_stages[producer->module.stage].name,
                          outputs[at] ? "another type" : "no output");
    }
}

static void forget_outputs(const struct stage *stage, const uint8_t *needed)
{
    for (size_t i = 0; i < stage->varyings.count; i++) {
        const struct varying *varying = stage->varyings.items[i];
        bool is_output = varying->variable->storage == SpvStorageClassOutput;

        for (struct varying_word *word = varying->words;
             is_output && word < varying->words + varying->type->words; word++) {
            if (is_generic(word->index) && !has_bit(needed, word->index))
                word->source = SOURCE_NONE;
        }
    }
}

void tsr_spirv_link_outputs(struct linker *linker, struct stage *producer)
{
    const struct tsr_linked_program *program = linker->out.program;
    const struct stage *consumer = stage_after(linker, producer);
    enum tsr_stage stage = producer->module.stage;
    uint8_t needed[TSR_MAX_SLOTS] = { 0 };

    if (consumer) {
        memcpy(needed, program->stages[consumer->module.stage].shader->usage.inputs, sizeof needed);
        check_match(linker, producer, consumer, needed);
    }
    if (!(TSR_PRE_RASTER_STAGES >> stage & 1) || tsr_stages[stage].has_arrayed_outputs ||
        (!consumer && program->is_separable))
        return;
    for (unsigned i = 0; i < program->stream_layout.count; i++) {
        unsigned location = program->stream_layout.words[i].location;

        needed[location / 4] |= 1u << location % 4;
    }
    forget_outputs(producer, needed);
}

static bool is_active(const struct linker *linker, const struct varying *varying,
                      const struct varying_leaf *leaf)
{
    if (!has_decoration(&leaf->decorations, DECORATION_BUILT_IN))
        return varying->variable->home || linker->out.program->is_separable;
    return memchr(varying->is_touched + leaf->first_word, true, leaf->type->words);
}

static void list_leaf(struct linker *linker, enum tsr_stage stage, const struct varying *varying,
                      const struct varying_leaf *leaf)
{
    const struct decorations *decorations = &leaf->decorations;
    struct tsr_program_resource resource = tsr_spirv_resource_of(leaf->type);
    bool is_output = varying->variable->storage == SpvStorageClassOutput;

    resource.stages = 1u << stage;
    resource.is_per_patch = has_decoration(decorations, DECORATION_PATCH);
    resource.location_stride = stage == TSR_STAGE_VERTEX && !is_output
                                   ? resource.type->columns
                                   : tsr_varying_slots(resource.type);
    if (varying->is_over_vertices && !is_aggregate(varying->type)) {
        resource.is_array = true;
        resource.array_size = (int32_t)varying->variable->type->length;
        resource.location_stride = 0;
    }
    if (!has_decoration(decorations, DECORATION_BUILT_IN)) {
        resource.location = (int32_t)decorations->values[DECORATION_LOCATION];
        resource.component = (int32_t)decorations->values[DECORATION_COMPONENT];
        if (is_output && stage == TSR_STAGE_FRAGMENT)
            resource.color_index = (int32_t)decorations->values[DECORATION_INDEX];
    }
    tsr_add_resource(&linker->out, is_output ? TSR_INTERFACE_OUTPUT : TSR_INTERFACE_INPUT,
                     &resource);
}

void tsr_spirv_list_interface(struct linker *linker, const struct stage *stage,
                              SpvStorageClass storage)
{
    for (size_t i = 0; i < stage->varyings.count; i++) {
        const struct varying *varying = stage->varyings.items[i];

        for (size_t j = 0; varying->variable->storage == storage && j < varying->leaves.count;
             j++) {
            if (is_active(linker, varying, &varying->leaves.items[j]))
                list_leaf(linker, stage->module.stage, varying, &varying->leaves.items[j]);
        }
    }
}
