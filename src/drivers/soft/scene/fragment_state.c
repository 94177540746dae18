#include "drivers/soft/scene/fragment_state.h"

#include <math.h>
#include <string.h>

#include "drivers/soft/scene/scene.h"
#include "drivers/soft/scene/texel_bits.h"

/* The index with which a shuffle gives 0. */
enum { NO_BYTE = 0x80 };

static bool has_four_bytes(const struct tsr_format_info *format)
{
    return format->type == TSR_CHANNEL_UNORM && !format->srgb && format->block.bytes == 4 &&
           format->channels == 4 && format->bits[0] == 8;
}

/* Describes one byte of a factor, if bytes can express it. Alpha is always the last byte. */
static bool add_factor_byte(struct tsr_byte_factor *factor, const struct tsr_color_write *write,
                            enum tsr_blend_factor which, unsigned channel)
{
    unsigned base = which & ~TSR_BLEND_ONE_MINUS, source = NO_BYTE, target = NO_BYTE, constant = 0;
    unsigned component = TSR_MIN(write->component_of[channel], TSR_ALPHA);

    if (base == TSR_BLEND_SOURCE_COLOR || base == TSR_BLEND_SOURCE_ALPHA)
        source = base == TSR_BLEND_SOURCE_COLOR ? channel : TSR_ALPHA;
    else if (base == TSR_BLEND_TARGET_ALPHA && write->is_opaque)
        constant = UINT8_MAX;
    else if (base == TSR_BLEND_TARGET_COLOR || base == TSR_BLEND_TARGET_ALPHA)
        target = base == TSR_BLEND_TARGET_COLOR ? channel : TSR_ALPHA;
    else if (base == TSR_BLEND_CONSTANT_COLOR)
        constant = lrintf(write->constant[component] * UINT8_MAX);
    else if (base == TSR_BLEND_CONSTANT_ALPHA)
        constant = lrintf(write->constant[TSR_ALPHA] * UINT8_MAX);
    else if (base != TSR_BLEND_ZERO)
        return false;
    factor->from_source |= source << 8 * channel;
    factor->from_target |= target << 8 * channel;
    factor->flipped |= (which & TSR_BLEND_ONE_MINUS ? UINT8_MAX - constant : constant)
                       << 8 * channel;
    return true;
}

static bool derive_byte_factors(struct tsr_color_write *write)
{
    for (unsigned channel = 0; channel < 4; channel++) {
        const struct tsr_blend_equation *equation = &write->equations[channel == TSR_ALPHA];

        if (equation->op != TSR_BLEND_ADD ||
            !add_factor_byte(&write->byte_factors[0], write, equation->source, channel) ||
            !add_factor_byte(&write->byte_factors[1], write, equation->target, channel))
            return false;
    }
    return true;
}

static bool keeps_source(const struct tsr_blend_equation *equation)
{
    return equation->op == TSR_BLEND_ADD && equation->source == TSR_BLEND_ONE &&
           equation->target == TSR_BLEND_ZERO;
}

static void derive_combination(struct tsr_color_write *write, const struct tsr_color_output *output)
{
    const struct tsr_target_blend *blend = &output->targets[write->attachment];
    enum tsr_channel_type type = write->format->type;
    bool is_fixed_point = type == TSR_CHANNEL_UNORM || type == TSR_CHANNEL_SNORM;

    write->has_logic_op =
        output->has_logic_op && (is_fixed_point || write->is_integer) && !write->format->srgb;
    write->logic_op = output->logic_op;
    write->blends = blend->enabled && !output->has_logic_op && !write->is_integer &&
                    !(keeps_source(&blend->color) && keeps_source(&blend->alpha));
    write->clamps = !write->is_integer && (is_fixed_point || output->clamps_color);
    write->lowest = type == TSR_CHANNEL_SNORM && !output->clamps_color ? -1 : 0;
    write->equations[0] = blend->color;
    write->equations[1] = blend->alpha;
    /* Only the target's range bounds the constant; clamping fragment colours does not. */
    for (int i = 0; i < 4; i++) {
        float constant = output->constant[i], lowest = type == TSR_CHANNEL_SNORM ? -1 : 0;

        write->constant[i] = is_fixed_point ? TSR_CLAMP(constant, lowest, 1) : constant;
    }
    write->works_on_bytes = has_four_bytes(write->format) && !write->has_logic_op &&
                            (!write->blends || derive_byte_factors(write));
}

static void add_color_write(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state,
                            unsigned index, const uint32_t registers[4])
{
    const struct tsr_target *target = &state->targets.color[index];
    const struct tsr_format_info *format = tsr_format_info(target->format);
    struct tsr_color_write *write = &ops->colors[ops->color_count++];

    *write = (struct tsr_color_write){
        .attachment = index,
        .format = format,
        .is_integer = tsr_format_is_integer(target->format),
        .is_opaque = format->swizzle[TSR_ALPHA] == TSR_SOURCE_ONE,
    };
    memcpy(write->registers, registers, sizeof write->registers);
    for (unsigned channel = 0; channel < format->channels; channel++)
        write->component_of[channel] = tsr_component_of(format, channel);
    tsr_mark_components(write->padding_bits, format, 1 << TSR_PADDING);
    tsr_mark_components(write->written_bits, format,
                        state->output.targets[index].write_mask | 1 << TSR_PADDING);
    derive_combination(write, &state->output);
    ops->written_attachments |= 1u << index;
    if (!write->blends && !write->has_logic_op &&
        tsr_marks_whole_texel(write->written_bits, format))
        ops->replaced_attachments |= 1u << index;
}

static void derive_colors(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state,
                          const struct tsr_shader *shader)
{
    const uint32_t *outputs = tsr_shader_ports(shader)->outputs;
    const uint8_t *written = tsr_shader_usage(shader)->outputs;
    bool broadcasts =
        tsr_shader_layout(shader)->broadcasts_color || state->targets.broadcasts_color;

    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        size_t slot = TSR_RESULT_COLOR0 + (broadcasts ? 0 : i);

        if (state->targets.color[i].image && state->output.targets[i].write_mask && written[slot])
            add_color_write(ops, state, i, &outputs[4 * slot]);
    }
    ops->alpha_register = outputs[4 * TSR_RESULT_COLOR0 + TSR_ALPHA];
    ops->depth_register = outputs[4 * TSR_RESULT_DEPTH];
    memcpy(ops->second_registers, &outputs[4 * TSR_RESULT_SECOND_SOURCE],
           sizeof ops->second_registers);
}

static void derive_samples(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state)
{
    const struct tsr_fragment_tests *tests = &state->tests;
    int samples = TSR_MAX(state->targets.samples, 1);
    bool multisamples = tsr_multisamples(state);
    uint32_t mask = tsr_low_bits(samples);

    ops->samples = samples;
    ops->multisamples = multisamples;
    for (int i = 0; i < samples; i++)
        ops->sample_offsets[i] =
            multisamples ? tsr_sample_pattern(samples)[i] : *tsr_sample_pattern(1);
    if (multisamples) {
        uint32_t covered = tsr_low_bits(lrintf(TSR_CLAMP(tests->coverage, 0, 1) * samples));

        mask &= tests->sample_mask & (tests->inverts_coverage ? ~covered : covered);
    }
    ops->coverage_mask = tsr_coverage_of_samples(mask);
    ops->alpha_to_coverage = multisamples && tests->alpha_to_coverage;
    ops->alpha_to_one = multisamples && tests->alpha_to_one;
}

static void derive_sample_shading(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state,
                                  const struct tsr_shader *shader)
{
    const uint64_t sample_values =
        (2ull << TSR_SYSTEM_SAMPLE_PATTERN_Y) - (1ull << TSR_SYSTEM_IS_HELPER);

    ops->shades_samples = tsr_shades_samples(state);
    ops->reads_sample_values = tsr_shader_usage(shader)->system_values & sample_values;
    if (ops->multisamples)
        ops->sample_mask_register = tsr_shader_ports(shader)->outputs[4 * TSR_RESULT_SAMPLE_MASK];
}

static void derive_alpha_test(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state)
{
    const struct tsr_target *first = &state->targets.color[0];
    const struct tsr_format_info *format = tsr_format_info(first->format);
    bool is_unorm = first->image && format->type == TSR_CHANNEL_UNORM;
    float reference = state->tests.alpha_reference;

    ops->alpha_compare = state->tests.alpha_compare;
    ops->clamps_alpha = state->output.clamps_color;
    ops->alpha_reference = ops->clamps_alpha ? TSR_CLAMP(reference, 0, 1) : reference;
    ops->alpha_steps = is_unorm ? tsr_low_bits(TSR_MAX(format->bits[0], 8)) : 0;
}

static void derive_depth_test(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state)
{
    const struct tsr_fragment_tests *tests = &state->tests;
    const struct tsr_viewport *viewport = &state->viewports[0];
    struct tsr_depth_test *depth = &ops->depth;

    depth->highest = 1;
    if (viewport->clamps_depth) {
        depth->lowest = viewport->depth_min;
        depth->highest = viewport->depth_max;
    }
    depth->enabled = tests->tests_depth && state->targets.depth.image &&
                     (tests->writes_depth || tests->depth_compare != TSR_ALWAYS);
    if (!depth->enabled)
        return;

    const struct tsr_format_info *format = tsr_format_info(state->targets.depth.format);

    depth->compare = tests->depth_compare;
    depth->writes = tests->writes_depth && depth->compare != TSR_EQUAL;
    depth->shift = format->depth_shift;
    depth->scale = tsr_depth_scale(format);
    ops->used_attachments |= 1u << TSR_DEPTH_ATTACHMENT;
    ops->written_attachments |= (unsigned)depth->writes << TSR_DEPTH_ATTACHMENT;
    ops->written_aspects |= depth->writes ? TSR_ASPECT_DEPTH : 0;
}

static void derive_stencil_test(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state)
{
    ops->tests_stencil = state->tests.tests_stencil && state->targets.stencil.image;
    if (!ops->tests_stencil)
        return;
    ops->stencil_attachment = tsr_stencil_attachment(&state->targets);
    ops->stencil_word = tsr_format_info(state->targets.stencil.format)->stencil_shift / 32;
    ops->used_attachments |= 1u << ops->stencil_attachment;
    for (int i = TSR_FRONT; i <= TSR_BACK; i++) {
        const struct tsr_stencil_face *face = &state->tests.stencil[i];

        /* States are compared as bytes, so the padding must stay zero. */
        memcpy(&ops->stencil[i], face,
               offsetof(struct tsr_stencil_face, write_mask) + sizeof face->write_mask);
        if (!face->write_mask || !(face->fail || face->depth_fail || face->pass))
            continue;
        ops->written_attachments |= 1u << ops->stencil_attachment;
        if (ops->stencil_attachment == TSR_DEPTH_ATTACHMENT)
            ops->written_aspects |= TSR_ASPECT_STENCIL;
    }
}

static enum tsr_test_order choose_test_order(const struct tsr_fragment_ops *ops, bool shader_kills,
                                             bool asks_for_early)
{
    if (!ops->depth.enabled && !ops->tests_stencil)
        return TSR_TESTS_NONE;
    if (asks_for_early)
        return TSR_TESTS_EARLY;
    if (ops->writes_memory || (ops->depth.enabled && ops->depth_register != TSR_NO_REGISTER))
        return TSR_TESTS_LATE;
    if (!shader_kills || ops->written_attachments >> TSR_DEPTH_ATTACHMENT == 0)
        return TSR_TESTS_EARLY;
    /* What fails an ordered comparison now would also fail it after the writes still queued. */
    return !ops->tests_stencil && ops->depth.compare != TSR_NOT_EQUAL ? TSR_TESTS_TWICE
                                                                      : TSR_TESTS_LATE;
}

bool tsr_has_integer_target(const struct tsr_targets *targets)
{
    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        if (targets->color[i].image && tsr_format_is_integer(targets->color[i].format))
            return true;
    }
    return false;
}

void tsr_fragment_ops_derive(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state)
{
    const struct tsr_shader *shader = state->stages[TSR_STAGE_FRAGMENT].shader;
    bool shader_kills = false;

    memset(ops, 0, offsetof(struct tsr_fragment_ops, polygon_stipple));
    memcpy(ops->polygon_stipple, state->rasterization.polygon_stipple, sizeof ops->polygon_stipple);
    ops->color_count = 0;
    ops->has_integer_target = tsr_has_integer_target(&state->targets);
    derive_samples(ops, state);
    derive_depth_test(ops, state);
    derive_stencil_test(ops, state);
    if (shader) {
        derive_colors(ops, state, shader);
        derive_alpha_test(ops, state);
        derive_sample_shading(ops, state, shader);
        ops->counts_early = tsr_shader_layout(shader)->tests_early;
        ops->writes_memory = tsr_ir_writes_memory(tsr_shader_usage(shader));
        shader_kills = tsr_shader_usage(shader)->discards || ops->alpha_to_coverage ||
                       ops->alpha_compare != TSR_ALWAYS ||
                       ops->sample_mask_register != TSR_NO_REGISTER;
    }
    ops->test_order = choose_test_order(ops, shader_kills, ops->counts_early);
    ops->runs_shader = ops->color_count || ops->writes_memory ||
                       (shader_kills && !ops->counts_early) || ops->test_order == TSR_TESTS_LATE;
    ops->used_attachments |= ops->written_attachments;
    /* A shader that loops may be abandoned, and then writes nothing. */
    if (shader_kills || (shader && tsr_shader_usage(shader)->loops) ||
        ops->test_order != TSR_TESTS_NONE || ops->coverage_mask != tsr_low_bits(4 * ops->samples))
        ops->replaced_attachments = 0;
}
