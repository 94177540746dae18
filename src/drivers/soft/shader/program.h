/*
 * A shader as the interpreter runs it. What is the same for every invocation is computed once, when
 * the shader is bound, into an array of uniforms. The rest is a list of steps, each of which works
 * on whole registers.
 */
#pragma once

#include "compiler/ir/builder.h"
#include "compiler/ir/operation.h"
#include "drivers/soft/sampler/sampler.h"
#include "drivers/soft/shader/machine.h"
#include "drivers/soft/shader/pairs.h"

enum {
    TSR_MAX_TERMS = 4, /* products in a sum that one step computes */
    TSR_MAX_STEP_ARGUMENTS = 2 * TSR_MAX_TERMS + 1,
    TSR_MAX_SPAN_WORDS = 4, /* that one step loads or stores for each lane */
    TSR_STEPS_BETWEEN_POLLS = 1 << 15,
};

struct tsr_step;
struct tsr_run;

/* Returns the next step, or NULL at the end. */
typedef const struct tsr_step *tsr_step_fn(const struct tsr_step *step, struct tsr_run *run);

struct tsr_step {
    tsr_step_fn *perform;
    uint32_t result;
    uint32_t args[TSR_MAX_STEP_ARGUMENTS]; /* each a register or a uniform */
    /* A bit for each argument that is a uniform, and for each that is equal in all active lanes. */
    uint16_t uniform_args, scalar_args;
    union {
        struct {
            uint32_t depth;        /* of the construct that the step concerns */
            int32_t skip, restart; /* in steps: for when no lane is active, and to repeat a loop */
        } flow;
        struct {
            uint32_t first, length;
        } array;
        struct {
            uint16_t skip; /* if only outputs can show the NaN and none does: steps to pass over */
            int16_t sampler; /* that gave the value, or -1 */
            bool is_wide;
        } nan;
        /* The first argument is the base. The others are the words' values, or their registers. */
        struct {
            uint32_t memory, displacement, word_count;
        } span;
        uint32_t immediates[2]; /* the instruction's; for a request, an index into `textures` */
        uint32_t upper_result;  /* a value of 64 bits has a register for each of its words */
    };
};

/* All its arguments and results are registers, but for offsets that are constants. */
struct tsr_texture_step {
    struct tsr_ir_texture request;
    uint32_t results[4];
    int offset[3];
};

/* Computes a uniform from earlier ones. One of 64 bits is two in a row, the low word first. */
struct tsr_uniform_step {
    enum tsr_ir_op op;
    uint32_t args[3], immediate;
};

struct tsr_uniform_load {
    uint32_t buffer, offset;
};

struct tsr_shader {
    atomic_uint references;
    enum tsr_stage stage;
    enum tsr_isa isa;
    struct tsr_ir_layout layout;
    struct tsr_ir_usage usage;
    struct tsr_shader_ports ports;
    bool sees_input_bits;

    /* The uniforms are numbered in this order. */
    uint32_t *constants;
    struct tsr_uniform_load *loads;
    struct tsr_uniform_step *uniform_steps;
    size_t constant_count, load_count, uniform_step_count, uniform_count;
    uint32_t indexed_buffers; /* a bit for each that the steps themselves read */
    size_t scalar_count;      /* they are numbered after the uniforms; see scalars.h */

    struct tsr_step *steps;
    struct tsr_texture_step *textures;
    size_t step_count, texture_count, register_count;
};

struct tsr_buffer_view {
    const uint8_t *bytes;
    uint32_t size;
};

struct tsr_memory_view {
    uint8_t *bytes;
    uint32_t size; /* a multiple of four */
};

struct tsr_bound_shader {
    const struct tsr_shader *shader;
    const uint32_t *uniforms;
    const struct tsr_buffer_view *buffers;
    const struct tsr_memory_view *memories;
    const struct tsr_soft_sampler *const *samplers, *const *images;
};

/* One batch on its way through a shader. */
struct tsr_run {
    union tsr_register *registers;
    size_t register_count;
    uint32_t *scalars;           /* the same as `bound.uniforms`, if the shader has scalars */
    const struct tsr_step *next; /* where it goes on, while it waits at a barrier */
    struct tsr_bound_shader bound;
    const struct tsr_stage_io *io;
    struct tsr_brick_reader *brick_reader;
    size_t width;          /* the lanes that steps work on, a multiple of TSR_MAX_LANES */
    int32_t steps_to_poll; /* that loops may repeat before the watchdog is next asked */
    struct tsr_timeout *clock;
    tsr_lanes started, active, live;
    tsr_lanes waiting[TSR_IR_MAX_NESTING + 1]; /* by depth, for the next ELSE or END there */
};

enum tsr_addend { TSR_ADDEND_NONE, TSR_ADDEND_REGISTER, TSR_ADDEND_UNIFORM, TSR_ADDEND_COUNT };

struct tsr_arithmetic_steps {
    tsr_step_fn *plain[TSR_IR_COUNT][7]; /* by operation and `uniform_args` */
    /*
     * args[8] + args[0] * args[1] + args[2] * args[3] and so on, from left to right and not fused.
     * By the number of products less one, and by whether their second factors are uniforms.
     */
    tsr_step_fn *sum[TSR_MAX_TERMS][2][TSR_ADDEND_COUNT];
};

struct tsr_pair_steps {
    tsr_step_fn *pair[TSR_OUTER_COUNT][TSR_INNER_COUNT][7]; /* and by `uniform_args` */
};

/* Each file of steps fills in those operations that it has. */
struct tsr_step_table {
    tsr_step_fn *by_op[TSR_IR_COUNT];
};

/* Those that stand for no operation of the IR. */
struct tsr_register_steps {
    tsr_step_fn *copy, *copy_active, *clear_array, *settle_nans;
};

struct tsr_flow_steps {
    tsr_step_fn *repeat, *stop;
};

TSR_DECLARE_ISAS(struct tsr_arithmetic_steps, tsr_arithmetic_steps);
TSR_DECLARE_ISAS(struct tsr_pair_steps, tsr_pair_steps);
TSR_DECLARE_ISAS(struct tsr_register_steps, tsr_register_steps);
TSR_DECLARE_ISAS(struct tsr_flow_steps, tsr_flow_steps);
TSR_DECLARE_ISAS(struct tsr_step_table, tsr_data_operations);
TSR_DECLARE_ISAS(struct tsr_step_table, tsr_flow_operations);
TSR_DECLARE_ISAS(struct tsr_step_table, tsr_memory_operations);
TSR_DECLARE_ISAS(struct tsr_step_table, tsr_scalar_operations);
TSR_DECLARE_ISAS(struct tsr_step_table, tsr_texture_operations);
TSR_DECLARE_ISAS(struct tsr_step_table, tsr_wide_operations);

/* tsr_shader_create() for any ISA that the CPU has. */
struct tsr_shader *tsr_shader_create_at(const struct tsr_ir_shader *ir, enum tsr_isa isa);
