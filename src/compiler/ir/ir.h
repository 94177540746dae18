/*
 * The one form that fixed-function state and every language become: scalar SSA in one list, with
 * structured control flow. A value is usable only inside the construct that defines it, so there
 * are no phi nodes: whatever outlives a branch or an iteration passes through a variable.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "compiler/ir/opcodes.h"
#include "compiler/ir/stage.h"

/* The index of the instruction that defines the value. */
typedef uint32_t tsr_ir_value;
enum { TSR_IR_NONE = 0 };

enum tsr_ir_texture_op {
    TSR_TEXTURE_SAMPLE, /* level of detail from derivatives; 0 outside the fragment stage */
    TSR_TEXTURE_SAMPLE_BIAS,
    TSR_TEXTURE_SAMPLE_LOD,
    TSR_TEXTURE_SAMPLE_GRAD,
    TSR_TEXTURE_FETCH,  /* integer coordinates; `lod` is the level or the sample */
    TSR_TEXTURE_GATHER, /* one channel of the four texels that a linear filter would mix */
    TSR_TEXTURE_SIZE,
    TSR_TEXTURE_LEVELS,
    TSR_TEXTURE_SAMPLES,
    TSR_TEXTURE_QUERY_LOD, /* the level that a lookup would use, and its level of detail */
};

enum tsr_ir_atomic {
    TSR_ATOMIC_ADD,
    TSR_ATOMIC_IMIN,
    TSR_ATOMIC_IMAX,
    TSR_ATOMIC_UMIN,
    TSR_ATOMIC_UMAX,
    TSR_ATOMIC_AND,
    TSR_ATOMIC_OR,
    TSR_ATOMIC_XOR,
    TSR_ATOMIC_EXCHANGE,
    TSR_ATOMIC_COMPARE_EXCHANGE,
    TSR_ATOMIC_COUNT,
};

enum { TSR_IR_TEXTURE_ARGUMENTS = 15 };

/*
 * A request to a texture or an image. The arguments that it does not take are TSR_IR_NONE.
 * For an image, `op` is FETCH, or in a load also SIZE or SAMPLES.
 */
struct tsr_ir_texture {
    enum tsr_ir_texture_op op;
    enum tsr_texture_kind kind;
    uint8_t sampler; /* index into the stage's textures, or its images */
    uint8_t channel; /* that a gather reads */
    enum tsr_ir_atomic atomic;
    union {
        struct {
            tsr_ir_value coord[4];  /* already projected; the layer follows the last coordinate */
            tsr_ir_value reference; /* compared with depth, or by an atomic with the texel */
            tsr_ir_value lod;       /* or the bias */
            tsr_ir_value offset[3]; /* in texels; constants, unless it is a gather */
            union {
                struct {
                    tsr_ir_value ddx[3], ddy[3];
                };
                tsr_ir_value data[4]; /* of a store or an atomic */
            };
        };
        tsr_ir_value arguments[TSR_IR_TEXTURE_ARGUMENTS];
    };
};

/* What the front end declares about a shader. */
struct tsr_ir_layout {
    /* Fragment stage, by input location. */
    uint8_t interpolation[TSR_MAX_LOCATIONS]; /* enum tsr_interpolation */
    bool centroid[TSR_MAX_LOCATIONS]; /* in a run for one sample, that sample is the centroid */
    bool shades_samples;              /* it runs for each sample, and not once for the pixel */
    uint16_t blend_support; /* a bit for each advanced equation, from TSR_BLEND_MULTIPLY on */
    bool broadcasts_color;  /* colour 0 goes to every draw buffer */
    bool tests_early;       /* depth and stencil, whatever the shader then does */
    /* Tessellation control stage. */
    unsigned patch_vertices;
    /* Tessellation evaluation stage. */
    struct tsr_tess_mode tessellation;
    /* Geometry stage. */
    enum tsr_topology input_topology, output_topology;
    unsigned max_vertices;
    unsigned invocations; /* at least 1 */
    /* Compute stage. */
    unsigned group_size[3], shared_bytes;
};

/* What the code touches; tsr_ir_optimize() works it out. The words have a bit for each. */
struct tsr_ir_usage {
    uint8_t inputs[TSR_MAX_SLOTS];  /* a mask of components for each slot */
    uint8_t outputs[TSR_MAX_SLOTS]; /* likewise */
    uint64_t system_values;
    uint32_t samplers, fetched_samplers, constant_buffers;
    uint32_t memories, written_memories, images, written_images;
    uint8_t streams; /* that it emits to */
    bool discards, loops, interpolates, has_barrier;
};

/* A bit for each of at most 64 slots, from a part of a usage's inputs or outputs. */
static inline uint64_t tsr_slots_in_use(const uint8_t *components, unsigned count)
{
    uint64_t slots = 0;

    for (unsigned i = 0; i < count; i++)
        slots |= (uint64_t)(components[i] != 0) << i;
    return slots;
}

/* Whether running the shader changes more than its outputs. */
static inline bool tsr_ir_writes_memory(const struct tsr_ir_usage *usage)
{
    return usage->written_memories || usage->written_images;
}

struct tsr_ir_instruction {
    enum tsr_ir_op op;
    tsr_ir_value args[3];
    uint32_t immediates[2];
};

struct tsr_ir_shader {
    enum tsr_stage stage;
    struct tsr_ir_layout layout;
    struct tsr_ir_usage usage;
    struct tsr_ir_instruction *code; /* entry 0 stands for TSR_IR_NONE */
    size_t length;
    struct tsr_ir_texture *textures;
    size_t texture_count;
    uint32_t *variable_lengths;
    size_t variable_count;
};

/* Runs the passes and fills in `usage`. False when out of memory; the shader can then only go. */
bool tsr_ir_optimize(struct tsr_ir_shader *shader);
void tsr_ir_destroy(struct tsr_ir_shader *shader);
