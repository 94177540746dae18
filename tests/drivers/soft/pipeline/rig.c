#include "rig.h"

static enum tsr_isa current_level;

static struct tsr_shader *finish_shader(struct tsr_ir_builder *builder)
{
    struct tsr_ir_shader *ir = tsr_ir_finish(builder);

    assert_non_null(ir);
    assert_true(tsr_ir_optimize(ir));

    struct tsr_shader *shader = tsr_shader_create(ir);

    tsr_ir_destroy(ir);
    assert_non_null(shader);
    return shader;
}

static void pass_slot(struct tsr_ir_builder *builder, unsigned input, unsigned output)
{
    for (unsigned c = 0; c < 4; c++)
        tsr_ir_output(builder, 4 * output + c, tsr_ir_input(builder, 4 * input + c));
}

static void create_shaders(struct tsr_draw_state *state)
{
    struct tsr_ir_builder *vertex = tsr_ir_begin(TSR_STAGE_VERTEX);
    struct tsr_ir_builder *fragment = tsr_ir_begin(TSR_STAGE_FRAGMENT);

    pass_slot(vertex, 0, TSR_VARYING_POSITION);
    pass_slot(vertex, 1, TSR_VARYING_GENERIC0);
    pass_slot(vertex, 2, TSR_VARYING_GENERIC0 + 1);
    tsr_ir_output(vertex, 4 * TSR_VARYING_POINT_SIZE, tsr_ir_input(vertex, 4 * 2));
    pass_slot(fragment, TSR_VARYING_GENERIC0, TSR_RESULT_COLOR0);
    pass_slot(fragment, TSR_VARYING_GENERIC0 + 1, TSR_RESULT_SECOND_SOURCE);
    /* Only a flat input keeps the bits of an integer that looks like a NaN. */
    memset(tsr_ir_layout(fragment)->interpolation,
           tsr_has_integer_target(&state->targets) ? TSR_INTERPOLATE_FLAT
                                                   : TSR_INTERPOLATE_SHADE_MODEL,
           TSR_MAX_LOCATIONS);
    state->stages[TSR_STAGE_VERTEX].shader = finish_shader(vertex);
    state->stages[TSR_STAGE_FRAGMENT].shader = finish_shader(fragment);
}

static struct tsr_target create_target(const struct tsr_targets *targets, enum tsr_format format)
{
    struct tsr_image *image = tsr_image_create(format, targets->width, targets->height, 1,
                                               targets->samples, TSR_FILL_ZERO);

    assert_non_null(image);
    return (struct tsr_target){ .image = image, .format = format };
}

void rig_open(struct rig *rig, enum tsr_isa isa, enum tsr_format color, int width, int height,
              int samples)
{
    rig->pipe = tsr_pipe_create_at(isa);
    assert_non_null(rig->pipe);
    rig->state = (struct tsr_draw_state){
        .targets = { .width = width, .height = height, .layers = 1, .samples = samples },
        .rasterization = { .window_space = true,
                           .flat_shade = true,
                           .multisample = true,
                           .polygon_modes = { TSR_POLYGON_FILL, TSR_POLYGON_FILL },
                           .line_width = 1,
                           .point_size = 1,
                           .point_size_max = TSR_MAX_POINT_SIZE },
        .tests = { .coverage = 1, .sample_mask = UINT32_MAX, .alpha_compare = TSR_ALWAYS },
        .output.targets[0].write_mask = 0xf,
    };
    rig->state.targets.color[0] = create_target(&rig->state.targets, color);
    create_shaders(&rig->state);
}

void rig_close(struct rig *rig)
{
    tsr_pipe_destroy(rig->pipe);
    tsr_image_unref(rig->state.targets.color[0].image);
    tsr_image_unref(rig->state.targets.depth.image);
    tsr_shader_unref(rig->state.stages[TSR_STAGE_VERTEX].shader);
    tsr_shader_unref(rig->state.stages[TSR_STAGE_FRAGMENT].shader);
}

void rig_add_depth_stencil(struct rig *rig, enum tsr_format format)
{
    struct tsr_targets *targets = &rig->state.targets;

    targets->depth = create_target(targets, format);
    if (tsr_format_info(format)->stencil_bits)
        targets->stencil = targets->depth;
}

void rig_use_perspective(struct rig *rig)
{
    float x = (float)rig->state.targets.width / 2, y = (float)rig->state.targets.height / 2;

    rig->state.viewports[0] =
        (struct tsr_viewport){ .scale = { x, y, 0.5f }, .offset = { x, y, 0.5f }, .depth_max = 1 };
    rig->state.rasterization.window_space = false;
    rig->state.rasterization.flat_shade = false;
}

void rig_add_colors_up(struct rig *rig)
{
    struct tsr_blend_equation sum = { TSR_BLEND_ADD, TSR_BLEND_ONE, TSR_BLEND_ONE };

    rig->state.output.targets[0] = (struct tsr_target_blend){ true, 0xf, sum, sum };
}

void rig_set_fragment_shader(struct rig *rig, struct tsr_ir_builder *builder)
{
    struct tsr_shader *old = rig->state.stages[TSR_STAGE_FRAGMENT].shader;

    rig->state.stages[TSR_STAGE_FRAGMENT].shader = finish_shader(builder);
    tsr_shader_unref(old);
}

void rig_draw_with(struct rig *rig, const struct rig_vertex *vertices, const struct tsr_draw *draw)
{
    for (size_t i = 0; i < 3; i++)
        rig->state.streams[i] = (struct tsr_vertex_stream){ .bytes = (const uint8_t *)vertices +
                                                                     i * sizeof vertices->position,
                                                            .size = SIZE_MAX,
                                                            .stride = sizeof *vertices,
                                                            .components = 4 };
    assert_true(tsr_pipe_draw(rig->pipe, &rig->state, TSR_CHANGED_ALL, draw));
}

void rig_draw(struct rig *rig, enum tsr_topology topology, const struct rig_vertex *vertices,
              size_t count)
{
    rig_draw_with(rig, vertices,
                  &(struct tsr_draw){ .topology = topology, .count = count, .instance_count = 1 });
}

void *rig_texel(struct rig *rig, const struct tsr_target *target, int x, int y, int sample)
{
    tsr_pipe_access(rig->pipe, &target->image->resource, TSR_WRITE);
    return tsr_image_address(target->image, x, y, 0) + sample * target->image->sample_pitch;
}

void rig_zero(struct rig *rig, const struct tsr_target *target)
{
    memset(rig_texel(rig, target, 0, 0, 0), 0, target->image->resource.size);
}

int rig_run_for_isas(const struct CMUnitTest *tests, size_t count)
{
    int failures = 0;

    for (current_level = TSR_BASELINE; current_level <= tsr_isa_supported(); current_level++)
        failures += _cmocka_run_group_tests(tsr_isa_name(current_level), tests, count, NULL, NULL);
    return failures;
}

enum tsr_isa rig_isa(void)
{
    return current_level;
}
