/* What the parts of the linker share. */
#pragma once

#include "compiler/glsl/base/names.h"
#include "compiler/glsl/lower/lower.h"
#include "compiler/program/varyings.h"

/* All the declarations of one name, in a stage or, for a uniform, in the program too. */
struct merged {
    struct global global;
    const struct type *declared_type; /* sizes that no unit gives are still open */
    struct qualifiers qualifiers;
    uint32_t used_length[2];
    bool has_initializer, is_named;
    bool must_be_dead;      /* an input that nothing writes, where no result may depend on one */
    struct merged *uniform; /* the program's record of a stage's uniform */
    unsigned stages;        /* in that record: which stages use it */
    /* Inputs and outputs. */
    int location, color_index; /* as the API reports them, so -1 if there is none */
    bool is_over_vertices;     /* its outer array has an element for each vertex */
    uint16_t *claimed;         /* the IR locations that an explicit location stands for */
};

struct merged_list {
    struct merged **items;
    size_t count, capacity;
};

/* The last variable that was given a location, if any. */
struct location_user {
    const struct merged *variable;
    enum base_type numerical_type;
};

struct stage {
    struct linked_stage linked;
    const char *name;
    struct name_table globals, blocks, functions;
    struct merged_list variables;
    struct stage_layout layout;
    struct tsr_varying_space varyings[2][2]; /* by whether they are outputs, and per patch */
    struct location_user location_users[2][TSR_MAX_GENERIC_VARYINGS]; /* inputs, then outputs */
    bool is_all_invariant;
};

struct linker {
    struct session *session;
    const struct tsr_glsl_link_request *request;
    struct tsr_program_builder out;
    unsigned version; /* the highest among the units, such as 330 */
    bool is_es;
    struct stage stages[TSR_STAGE_COUNT];
    struct name_table uniform_names, buffer_names, buffer_blocks;
    struct merged_list uniforms;           /* and buffer variables */
    LIST_OF(const struct block **) blocks; /* of each in a buffer, the fullest declaration */
    struct constant_pool pool;
    struct tsr_ir_builder *builder; /* whoever owns the linker frees it */
};

static inline bool tsr_glsl_is_present(const struct stage *stage)
{
    return stage->linked.units.count > 0;
}

static inline const struct variable *tsr_glsl_declaration(const struct merged *merged)
{
    return merged->global.declaration;
}

static inline enum storage tsr_glsl_storage(const struct merged *merged)
{
    return merged->global.declaration->storage;
}

/* One of the user's that passes between stages: no vertex input, and no fragment output. */
static inline bool tsr_glsl_is_varying(const struct stage *stage, const struct merged *merged)
{
    enum storage storage = tsr_glsl_storage(merged);

    return !tsr_glsl_declaration(merged)->built_in &&
           ((storage == STORAGE_INPUT && stage->linked.stage != TSR_STAGE_VERTEX) ||
            (storage == STORAGE_OUTPUT && stage->linked.stage != TSR_STAGE_FRAGMENT));
}

static inline bool tsr_glsl_is_per_patch(const struct merged *merged)
{
    return merged->qualifiers.flags & QUALIFIER_PATCH;
}

/* What one vertex has of an input or an output. */
static inline const struct type *tsr_glsl_vertex_type(const struct merged *merged)
{
    return merged->is_over_vertices ? merged->global.type->element : merged->global.type;
}

/* What one block has of it, where it is a member of an array of blocks. */
static inline const struct type *tsr_glsl_member_type(const struct merged *merged)
{
    const struct block *block = tsr_glsl_declaration(merged)->block;
    const struct type *type = merged->global.type;

    for (uint32_t i = 0; block && i < block->dimensions->nesting; i++)
        type = type->element;
    return block ? type : tsr_glsl_vertex_type(merged);
}

/* The program's records of its uniforms, or of its buffer variables. */
static inline struct name_table *tsr_glsl_program_names(struct linker *linker, enum storage storage)
{
    return storage == STORAGE_BUFFER ? &linker->buffer_names : &linker->uniform_names;
}

/* globals.c */
/* Adds a unit's variables and blocks to its stage. */
void tsr_glsl_merge_globals(struct linker *linker, struct stage *stage, struct linked_unit *unit);
/* The type that both describe, where one may leave open a size that the other gives; else NULL. */
const struct type *tsr_glsl_common_type(struct session *session, const struct type *a,
                                        const struct type *b);
/* NULL if the stage has no such variable. Members of blocks with an instance name are not found. */
struct merged *tsr_glsl_find_global(struct linker *linker, struct stage *stage, const char *name);
struct merged *tsr_glsl_find_member(struct linker *linker, struct name_table *table,
                                    const struct variable *member);

/* sizes.c */
/* Closes the sizes that are still open, once every unit is merged. */
void tsr_glsl_settle_sizes(struct linker *linker);

/* blocks.c */
void tsr_glsl_merge_blocks(struct linker *linker, struct stage *stage,
                           const struct tsr_glsl_unit *unit);
void tsr_glsl_match_blocks(struct linker *linker, struct stage *producer, struct stage *consumer);

/* functions.c */
/* Joins calls to definitions, refuses recursion, and marks the variables that main() reaches. */
void tsr_glsl_link_functions(struct linker *linker, struct stage *stage);

/* subroutines.c */
/* Numbers and lists the stage's subroutines and subroutine uniforms, once its functions are joined.
 */
void tsr_glsl_link_subroutines(struct linker *linker, struct stage *stage);

/* rules.c */
void tsr_glsl_check_stage(struct linker *linker, struct stage *stage);
void tsr_glsl_check_built_in_varyings(struct linker *linker, struct stage *producer,
                                      struct stage *fragment);
void tsr_glsl_check_separable_blocks(struct linker *linker, const struct stage *producer,
                                     const struct stage *consumer);

/* attributes.c */
void tsr_glsl_place_built_ins(struct linker *linker, struct stage *stage);
void tsr_glsl_place_attributes(struct linker *linker, struct stage *vertex);
void tsr_glsl_place_fragment_outputs(struct linker *linker, struct stage *fragment);

/* varyings.c */
/*
 * The stage's outputs by name. A member of a block is "Block.member", except that the API leaves
 * out the name of a block that has no instance name.
 */
struct name_table tsr_glsl_index_outputs(struct linker *linker, const struct stage *stage,
                                         bool is_for_api);
void tsr_glsl_link_varyings(struct linker *linker, struct stage *producer, struct stage *consumer);
/* After optimising, when it is known which inputs are really read. */
void tsr_glsl_check_dead_inputs(struct linker *linker, const struct stage *stage,
                                const struct tsr_ir_usage *usage);
void tsr_glsl_declare_interpolation(const struct stage *fragment, struct tsr_ir_layout *layout);

/* aliasing.c */
/* Fails unless the variable, whose basic type there is given, suits the location's other user. */
void tsr_glsl_share_location(struct linker *linker, struct location_user *user,
                             const struct merged *variable, const struct type *type);

/* varying_locations.c */
/* How many locations a varying of this type takes, if it has an explicit one. */
uint32_t tsr_glsl_count_slots(const struct type *type);
/* Claims the explicit locations of all the stage's varyings, used or not. */
void tsr_glsl_claim_varyings(struct linker *linker, struct stage *stage);
/* Gives a varying its IR locations, unless it has them. An output without any is not computed. */
void tsr_glsl_place_varying(struct linker *linker, struct stage *stage, struct merged *varying);
/* The same in another side's spaces, whatever its layout says. */
void tsr_glsl_pack_varying(struct linker *linker, struct tsr_varying_space spaces[2],
                           struct merged *varying);
/* Places all the inputs or all the outputs that a separable program has towards another. */
void tsr_glsl_place_open_interface(struct linker *linker, struct stage *stage,
                                   enum storage storage);

/* interfaces.c */
void tsr_glsl_list_interface(struct linker *linker, const struct stage *stage,
                             enum storage storage);
void tsr_glsl_list_signature(struct linker *linker, const struct merged *varying);

/* captures.c */
void tsr_glsl_link_captures(struct linker *linker, struct stage *stage);

/* declared_captures.c */
void tsr_glsl_link_declared_captures(struct linker *linker, struct stage *stage);

/* buffer_blocks.c */
void tsr_glsl_link_buffer_blocks(struct linker *linker);

/* memory.c */
void tsr_glsl_link_counters(struct linker *linker);
/* Places the shared variables too. */
void tsr_glsl_declare_work_group(struct linker *linker, struct stage *stage,
                                 struct tsr_ir_layout *layout);

/* uniforms.c */
/* Lists each part of a variable. `buffer` is the index of its block or counter buffer, or -1. */
void tsr_glsl_list_variable(struct linker *linker, const struct merged *variable, const char *name,
                            int buffer);
/* Lays out and lists the uniforms and the blocks. */
void tsr_glsl_link_uniforms(struct linker *linker);
/* After lowering: tells which uniform each sampler is, and adds the pool to the default block. */
void tsr_glsl_finish_uniforms(struct linker *linker);
