/*
 * Turns a function's graph of blocks into a list of steps with the IR's structured control flow.
 * Every call that is inlined follows the same plan.
 */
#pragma once

#include "compiler/spirv/read/module.h"

/* The end of a block or a loop of the IR. */
struct label {
    bool is_open; /* while the plan is made */
    bool is_left; /* else its block need not be written */
    tsr_ir_label ir;
};

/* A block of the module, in the graph that also has edges to merge blocks and continue targets. */
struct node {
    const struct block *block;
    LIST_OF(struct node *) targets; /* of its terminator, each once; a switch's default is first */
    struct node *merge, *continue_target;
    uint32_t order; /* from 1, in reverse postorder; 0 if it cannot be reached */
    /* A join has several ways in, or is a merge block or a continue target. */
    bool is_join;
    struct node *dominator;
    struct node *last_join, *previous_join; /* the joins that a node dominates immediately */
    struct label entry, repeat;             /* to jump to it, and back to it */
};

enum step_kind {
    STEP_CODE, /* the instructions of `node` */
    STEP_BLOCK,
    STEP_LOOP,
    STEP_IF, /* `node` branches to `target` */
    STEP_ELSE,
    STEP_END,
    STEP_LEAVE, /* if `node` branches to `target`, or always if there is no target */
};

struct step {
    enum step_kind kind;
    const struct node *node, *target;
    struct label *label;
};

struct plan {
    LIST_OF(struct step) steps;
    struct label exit;
};

/* Returns the node of the first block. */
struct node *tsr_spirv_build_graph(struct module *m, const struct function *function);
struct plan *tsr_spirv_plan(struct module *m, const struct function *function);
