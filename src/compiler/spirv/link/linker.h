/*
 * What the parts of linking share. Nothing is matched by name: varyings and uniforms go by their
 * locations, and blocks and counters by their bindings.
 */
#pragma once

#include "compiler/program/builder.h"
#include "compiler/spirv/read/module.h"

enum home_kind {
    /* Offsets count words. */
    HOME_CELLS, /* an IR variable for each word, from `base` */
    HOME_ARRAY, /* the IR variable `base`, so that a subscript may vary */
    HOME_INPUT,
    HOME_OUTPUT, /* cells keep a copy, for reading it back */
    /* Offsets count bytes from `base`, without padding. */
    HOME_DEFAULT_BLOCK,
    HOME_CONSTANT, /* in the default block too */
    HOME_MEMORY,   /* shared memory, or a buffer of counters */
    /* Offsets count bytes, as the decorations say. */
    HOME_UNIFORM_BLOCK,
    HOME_STORAGE_BLOCK,
};

/* Where a variable is kept. */
struct home {
    enum home_kind kind;
    uint32_t base;
    /* The IR's constant buffers or memories: one for each element of an array of blocks. */
    uint32_t first_buffer, buffer_count;
    uint32_t first_resource, resource_count; /* the uniforms that it is made of */
    const struct varying *varying;
};

enum word_source {
    SOURCE_LOCATION,
    SOURCE_SYSTEM,
    /* These are computed. The index is the component. */
    SOURCE_FRAG_COORD,
    SOURCE_GLOBAL_ID,
    SOURCE_LOCAL_INDEX,
    SOURCE_GROUP_SIZE,
    SOURCE_NONE, /* an input that is 0, or an output that nothing reads */
};

struct varying_word {
    enum word_source source;
    uint16_t index;
    uint16_t scalar; /* enum tsr_scalar */
};

/* One resource of an input or an output. */
struct varying_leaf {
    const struct type *type;
    uint32_t first_word;
    struct decorations decorations; /* with those that it inherits, and its location and offset */
};

/* An input or an output of the entry point. */
struct varying {
    struct variable *variable;
    bool is_over_vertices;
    const struct type *type; /* of one vertex */
    struct varying_word *words;
    bool *is_touched; /* by word: the code loads or stores it */
    LIST_OF(struct varying_leaf) leaves;
};

struct stage {
    struct module module;
    LIST_OF(struct varying *) varyings;
    struct tsr_ir_layout layout;
    uint32_t counters; /* that it uses */
};

/* A uniform, a block or a counter of the program, which several stages may declare. */
struct shared_resource {
    const struct variable *variable; /* the first declaration */
    struct home home;
    enum tsr_interface interface; /* that lists its parts */
    uint32_t first_block;
};

struct linker {
    struct session *session;
    struct tsr_program_builder out;
    struct tsr_ir_builder *builder;
    struct stage *stages[TSR_STAGE_COUNT]; /* NULL where absent */
    LIST_OF(struct shared_resource *) resources;
};

/* NULL if there is none. */
static inline struct stage *stage_after(const struct linker *linker, const struct stage *stage)
{
    unsigned later = linker->out.program->stage_set & ~((2u << stage->module.stage) - 1);

    return later ? linker->stages[tsr_first_stage(later)] : NULL;
}

/* resources.c */

/* Without a name, for a type that is a leaf. */
struct tsr_program_resource tsr_spirv_resource_of(const struct type *leaf);
/* Lists a uniform, a block or a counter when a stage first uses it. */
struct home tsr_spirv_link_resource(struct linker *linker, struct module *m,
                                    const struct variable *variable);
/* The index by which the stage's IR refers to an element of a sampler or an image. */
unsigned tsr_spirv_bind_opaque(struct linker *linker, enum tsr_stage stage, uint32_t uniform,
                               uint32_t element);
void tsr_spirv_locate_uniforms(struct linker *linker);

/* blocks.c */

bool tsr_spirv_is_storage_block(const struct variable *variable);
void tsr_spirv_list_block(struct linker *linker, struct module *m, struct shared_resource *block);

/* layouts.c */

/* Fills in what the execution modes say, once every stage has been read. */
void tsr_spirv_declare_layout(struct linker *linker, struct stage *stage);

/* varyings.c */

/* Gives every word of the stage's inputs and outputs its source. */
void tsr_spirv_place_varyings(struct linker *linker, struct stage *stage);

/* built_ins.c */

/* Whether each vertex of a patch or a primitive has the built-in variable. */
bool tsr_spirv_is_per_vertex(const struct module *m, uint32_t built_in, bool is_output);
void tsr_spirv_place_built_in(const struct module *m, const struct varying *varying,
                              const struct varying_leaf *leaf);

/* interfaces.c */

/*
 * Before the stage is lowered and after its consumer is: checks that the two agree, and forgets
 * the outputs that nothing reads.
 */
void tsr_spirv_link_outputs(struct linker *linker, struct stage *producer);
void tsr_spirv_list_interface(struct linker *linker, const struct stage *stage,
                              SpvStorageClass storage);

/* captures.c */

void tsr_spirv_link_captures(struct linker *linker, struct stage *stage);
