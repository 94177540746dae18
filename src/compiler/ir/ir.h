/*
 * The one form that fixed-function state and GLSL both become: scalar SSA in one list, with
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
    TSR_TEXTURE_FETCH, /* integer coordinates; `lod` is the level or the sample */
    TSR_TEXTURE_SIZE,
};

/* Arguments that the operation does not take are TSR_IR_NONE. */
struct tsr_ir_texture {
    enum tsr_ir_texture_op op;
    enum tsr_texture_kind kind;
    uint8_t sampler;        /* index into the stage's bindings */
    int16_t offset[3];      /* in texels */
    tsr_ir_value coord[4];  /* already projected; the layer follows the last coordinate */
    tsr_ir_value reference; /* compared with depth, if the binding asks for comparison */
    tsr_ir_value lod;       /* or the bias */
    tsr_ir_value ddx[3], ddy[3];
};

/* What the front end declares about a shader. */
struct tsr_ir_layout {
    /* Fragment stage, by input location. */
    uint8_t interpolation[TSR_MAX_LOCATIONS]; /* enum tsr_interpolation */
    bool centroid[TSR_MAX_LOCATIONS];
    bool broadcasts_color; /* colour 0 goes to every draw buffer */
    /* Geometry stage. */
    enum tsr_topology input_topology, output_topology;
    unsigned max_vertices;
};

/* What the code touches; tsr_ir_optimize() works it out. */
struct tsr_ir_usage {
    uint8_t inputs[TSR_MAX_SLOTS];  /* a mask of components for each slot */
    uint8_t outputs[TSR_MAX_SLOTS]; /* likewise */
    uint64_t system_values;
    uint32_t samplers, constant_buffers;
    bool discards, loops;
};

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
