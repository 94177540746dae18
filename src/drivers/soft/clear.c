/* Turns a clear into texels and masks, which the tiles apply when their turn comes. */
#include <math.h>

#include "drivers/soft/pipe.h"
#include "drivers/soft/scene/texel_bits.h"
#include "formats/pixels.h"
#include "util/float_mode.h"
#include "util/half.h"

static void finish_value(struct tsr_clear_command *command, unsigned attachment,
                         const struct tsr_format_info *format)
{
    struct tsr_clear_value *value = &command->values[attachment];

    value->writes_all_bits = tsr_marks_whole_texel(value->written_bits, format);
    command->attachments |= 1u << attachment;
}

static void add_color(struct tsr_clear_command *command, unsigned index, enum tsr_format name,
                      const struct tsr_clear *clear)
{
    const struct tsr_format_info *format = tsr_format_info(name);
    struct tsr_clear_value *value = &command->values[index];

    if (tsr_format_is_integer(name))
        tsr_pack_integer(format, value->words, clear->color.u, 1, format->type == TSR_CHANNEL_SINT);
    else
        tsr_pack_float(format, value->words, clear->color.f, 1, true);
    tsr_mark_components(value->written_bits, format, clear->color_masks[index] | 1 << TSR_PADDING);
    finish_value(command, index, format);
}

/* Rounded as a fragment's depth is, so that the two compare equal. */
static void add_depth(struct tsr_clear_command *command, enum tsr_format name, float depth)
{
    const struct tsr_format_info *format = tsr_format_info(name);
    struct tsr_clear_value *value = &command->values[TSR_DEPTH_ATTACHMENT];
    float clamped = TSR_CLAMP(depth, 0, 1), scale = tsr_depth_scale(format);

    tsr_mark_bits(value->words, format->depth_shift,
                  scale != 0 ? (uint32_t)lrintf(clamped * scale) : tsr_float_to_bits(clamped));
    tsr_mark_bits(value->written_bits, format->depth_shift, tsr_low_bits(format->depth_bits));
    finish_value(command, TSR_DEPTH_ATTACHMENT, format);
    command->written_aspects |= TSR_ASPECT_DEPTH;
    command->replaced_aspects |= TSR_ASPECT_DEPTH;
}

static void add_stencil(struct tsr_clear_command *command, const struct tsr_targets *targets,
                        const struct tsr_clear *clear)
{
    const struct tsr_format_info *format = tsr_format_info(targets->stencil.format);
    unsigned attachment = tsr_stencil_attachment(targets);
    struct tsr_clear_value *value = &command->values[attachment];

    tsr_mark_bits(value->words, format->stencil_shift, clear->stencil);
    tsr_mark_bits(value->written_bits, format->stencil_shift, clear->stencil_mask);
    finish_value(command, attachment, format);
    if (attachment != TSR_DEPTH_ATTACHMENT)
        return;
    command->written_aspects |= TSR_ASPECT_STENCIL;
    if (clear->stencil_mask == UINT8_MAX)
        command->replaced_aspects |= TSR_ASPECT_STENCIL;
}

bool tsr_pipe_clear(struct tsr_pipe *pipe, const struct tsr_targets *targets,
                    const struct tsr_clear *clear)
{
    struct tsr_bounds whole = { 0, 0, targets->width, targets->height };
    struct tsr_clear_command command = {
        .command.bounds = tsr_bounds_intersect(tsr_bounds_of_rect(clear->area), whole),
        .stipple = clear->stipple,
    };
    tsr_float_mode mode = tsr_float_mode_enter();

    for (unsigned i = 0; i < TSR_MAX_DRAW_BUFFERS; i++) {
        if (targets->color[i].image && clear->color_masks[i])
            add_color(&command, i, targets->color[i].format, clear);
    }
    if (targets->depth.image && clear->clears_depth)
        add_depth(&command, targets->depth.format, clear->depth);
    if (targets->stencil.image && clear->stencil_mask)
        add_stencil(&command, targets, clear);
    tsr_float_mode_leave(mode);
    if (!command.attachments || tsr_bounds_are_empty(command.command.bounds))
        return true;
    if (pipe->filling->sampled_attachments & command.attachments)
        tsr_pipe_flush(pipe);

    bool ok = tsr_pipe_use_targets(pipe, targets) && tsr_scene_add_clear(pipe->filling, &command);

    tsr_pipe_pace(pipe);
    return ok;
}
