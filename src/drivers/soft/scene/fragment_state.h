/* The state that fragments are processed with, reduced to what the tile kernels ask. */
#pragma once

#include "drivers/driver.h"
#include "drivers/soft/scene/command.h"
#include "drivers/soft/scene/samples.h"
#include "drivers/soft/shader/machine.h"

/* The index of that component, after red, green and blue. */
enum { TSR_ALPHA = 3 };

/* Bits of an interpolated input's group. */
enum { TSR_GROUP_LINEAR = 1, TSR_GROUP_CENTROID = 2, TSR_GROUP_COUNT = 4 };

/* Two more groups, with TSR_GROUP_LINEAR and without, hold what only TSR_IR_INTERPOLATE reads. */
enum { TSR_GROUP_ON_DEMAND = TSR_GROUP_COUNT, TSR_ALL_GROUP_COUNT = TSR_GROUP_ON_DEMAND + 2 };

/* Room for every input and system value, and for padding. */
enum { TSR_MAX_VALUES = TSR_MAX_LOCATIONS + 12 };

/*
 * The interpolated inputs come first, group by group. Each of the two parts is padded to fours.
 * Inputs that only TSR_IR_INTERPOLATE reads have no register, and lie just before the padding.
 */
struct tsr_fragment_inputs {
    unsigned group_ends[TSR_ALL_GROUP_COUNT];
    unsigned first_flat, flat_end;
    unsigned count;
    uint32_t registers[TSR_MAX_VALUES]; /* a copy may end after `count` of them */
};

/* Where TSR_IR_INTERPOLATE finds the input at a location. */
struct tsr_interpolant {
    uint16_t value, group;
};

/* One factor of a blend on bytes: two shuffles, or-ed together, and then an exclusive or. */
struct tsr_byte_factor {
    uint32_t from_source, from_target, flipped;
};

struct tsr_color_write {
    unsigned attachment;
    const struct tsr_format_info *format;
    uint32_t registers[4];   /* red, green, blue and alpha */
    uint8_t component_of[4]; /* what each stored channel holds */
    uint32_t written_bits[TSR_TEXEL_WORDS], padding_bits[TSR_TEXEL_WORDS];
    bool is_integer, is_opaque, blends, has_logic_op;
    bool works_on_bytes; /* four normalised bytes, and nothing that needs floats */
    uint8_t logic_op;
    bool clamps;
    float lowest; /* of what the sources are clamped to; the highest is 1 */
    float constant[4];
    struct tsr_blend_equation equations[2]; /* for colour and for alpha */
    struct tsr_byte_factor byte_factors[2]; /* for the source and for the target */
};

/* A stored depth is its word shifted right; depths compare as signed integers, even floats. */
struct tsr_depth_test {
    bool enabled, writes;
    enum tsr_compare compare;
    unsigned shift;
    float scale; /* 0 for floats */
    float lowest, highest;
};

enum tsr_test_order {
    TSR_TESTS_NONE,
    TSR_TESTS_EARLY,
    TSR_TESTS_LATE,
    TSR_TESTS_TWICE, /* late, but an early depth test that writes nothing saves shading */
};

/* A quad's coverage has four bits for each sample, one for each of its pixels. */
struct tsr_fragment_ops {
    bool runs_shader, writes_memory, has_integer_target;
    bool multisamples, shades_samples, reads_sample_values;
    bool counts_early; /* an occlusion query counts samples before the shader can drop them */
    unsigned used_attachments, written_attachments;
    unsigned replaced_attachments; /* whose old contents cannot show through a primitive */
    unsigned written_aspects;      /* of the depth attachment */

    int samples;
    struct tsr_sample_offset sample_offsets[TSR_MAX_SAMPLES];
    uint32_t coverage_mask;

    bool alpha_to_coverage, alpha_to_one, clamps_alpha;
    enum tsr_compare alpha_compare;
    float alpha_reference;
    float alpha_steps; /* that alpha is rounded to for the test, or 0 */
    uint32_t alpha_register, depth_register, sample_mask_register, second_registers[4];

    enum tsr_test_order test_order;
    struct tsr_depth_test depth;
    bool tests_stencil;
    unsigned stencil_attachment, stencil_word; /* the value is that word's low byte */
    struct tsr_stencil_face stencil[2];
    uint32_t polygon_stipple[32];

    unsigned color_count;
    struct tsr_color_write colors[TSR_MAX_DRAW_BUFFERS]; /* a copy may end after those in use */
};

struct tsr_fragment_state {
    const struct tsr_bound_shader *shader; /* NULL unless it has to run */
    const struct tsr_shader_ports *ports;
    const struct tsr_fragment_inputs *inputs;
    const struct tsr_interpolant *interpolants; /* by location; NULL unless the shader needs them */
    const struct tsr_fragment_ops *ops;
    struct tsr_sample_counter *counter, *invocation_counter;
    struct tsr_watchdog *watchdog; /* if the shader loops; the state then serves one draw alone */
};

void tsr_fragment_ops_derive(struct tsr_fragment_ops *ops, const struct tsr_draw_state *state);

bool tsr_has_integer_target(const struct tsr_targets *targets);

/* Whether coverage is found at each sample, rather than at the centre for all of a pixel's. */
static inline bool tsr_multisamples(const struct tsr_draw_state *state)
{
    return state->targets.samples > 1 && state->rasterization.multisample;
}

/* Whether the fragment shader, which must exist, runs for each sample. */
static inline bool tsr_shades_samples(const struct tsr_draw_state *state)
{
    return tsr_multisamples(state) &&
           (state->rasterization.shades_samples ||
            tsr_shader_layout(state->stages[TSR_STAGE_FRAGMENT].shader)->shades_samples);
}

static inline size_t tsr_fragment_ops_size(const struct tsr_fragment_ops *ops)
{
    return offsetof(struct tsr_fragment_ops, colors) + ops->color_count * sizeof *ops->colors;
}

static inline size_t tsr_fragment_inputs_size(const struct tsr_fragment_inputs *inputs)
{
    return offsetof(struct tsr_fragment_inputs, registers) + inputs->count * sizeof(uint32_t);
}

/* The coverage of all four pixels of a quad, at the samples in the mask. */
static inline uint32_t tsr_coverage_of_samples(uint32_t samples)
{
    uint32_t coverage = 0;

    for (unsigned i = 0; i < TSR_MAX_SAMPLES && samples >> i; i++)
        coverage |= (samples >> i & 1) * 0xfu << 4 * i;
    return coverage;
}
