/*
 * A module once it has been read: what each id stands for. Every function here checks what it is
 * given, and ends the session if the module is at fault.
 */
#pragma once

#include <spirv/unified1/spirv.h>

#include "compiler/ir/builder.h"
#include "compiler/program/data_type.h"
#include "compiler/session/session.h"

enum {
    HEADER_WORDS = 5,
    LIMIT_IDS = 1 << 22, /* the specification's own */
    /* The size of a type that no value can have, such as an array without a length. */
    TOO_MANY_WORDS = LIMIT_TYPE_COMPONENTS + 1,
};

struct instruction {
    SpvOp op;
    uint32_t at, next;        /* its first word in the module, and that of the next instruction */
    uint32_t type, result;    /* 0 if it has none */
    const uint32_t *operands; /* those after the result */
    uint32_t count;
};

enum decoration {
    DECORATION_BUILT_IN,
    DECORATION_LOCATION,
    DECORATION_COMPONENT,
    DECORATION_INDEX,
    DECORATION_BINDING,
    DECORATION_SET,
    DECORATION_OFFSET,
    DECORATION_ARRAY_STRIDE,
    DECORATION_MATRIX_STRIDE,
    DECORATION_XFB_BUFFER,
    DECORATION_XFB_STRIDE,
    DECORATION_STREAM,
    DECORATION_SPEC_ID,
    DECORATIONS_WITH_VALUES,
    DECORATION_BLOCK = DECORATIONS_WITH_VALUES,
    DECORATION_BUFFER_BLOCK,
    DECORATION_ROW_MAJOR,
    DECORATION_FLAT,
    DECORATION_NO_PERSPECTIVE,
    DECORATION_CENTROID,
    DECORATION_SAMPLE,
    DECORATION_PATCH,
    DECORATION_COUNT,
};

struct decorations {
    uint32_t present;                         /* a bit for each */
    uint32_t values[DECORATIONS_WITH_VALUES]; /* 0 where absent */
};

static inline bool has_decoration(const struct decorations *decorations, enum decoration which)
{
    return decorations->present >> which & 1;
}

enum type_kind {
    TYPE_VOID,
    TYPE_FUNCTION,
    TYPE_POINTER,
    /* The rest are data. */
    TYPE_SCALAR,
    TYPE_OPAQUE,
    TYPE_VECTOR,
    TYPE_MATRIX,
    TYPE_ARRAY,
    TYPE_STRUCT,
};

struct member {
    const struct type *type;
    uint32_t first_word;
    struct decorations decorations;
};

struct type {
    enum type_kind kind;
    const struct tsr_data_type *shape; /* TSR_NO_TYPE unless it is numeric or opaque */
    const struct type *element;        /* or what a pointer points to */
    const struct member *members;
    uint32_t length; /* components, columns, elements or members; 0 for a runtime array */
    uint32_t words;  /* without padding; at most TOO_MANY_WORDS */
    uint32_t nesting;
    bool holds_array, holds_opaque, holds_double;
    const struct decorations *decorations;
    uint64_t signature; /* a hash of its structure and layout, to compare types of two modules */
};

struct variable {
    uint32_t id;
    SpvStorageClass storage;
    const struct type *type;
    const struct decorations *decorations;
    uint32_t initializer; /* an id, or 0 */
    /* What the code does with it. */
    bool is_indexed, is_written;
    uint32_t stored_constant; /* an id: storing this constant whole does not count as a write */
    struct home *home;        /* lowering's own; NULL until it is used */
    struct varying *varying;  /* the linker's own */
};

struct block {
    uint32_t id;
    uint32_t first, terminator;      /* words of the module */
    uint32_t merge, continue_target; /* ids, or 0 */
    struct function *function;
    uint32_t index; /* within the function */
};

struct function {
    const struct type *result;
    LIST_OF(uint32_t) parameters; /* ids */
    LIST_OF(struct block *) blocks;
    /* Lowering's own. */
    struct plan *plan;
    bool is_running;
};

enum id_kind {
    ID_UNDEFINED,
    ID_IGNORED, /* strings, decoration groups and debug information */
    ID_GLSL_SET,
    ID_DEBUG_SET,
    ID_TYPE,
    ID_CONSTANT,
    ID_VARIABLE,
    ID_FUNCTION,
    ID_BLOCK,
    ID_RESULT,
};

struct id {
    enum id_kind kind;
    bool escapes; /* it may be used outside the block that defines it */
    struct decorations *decorations;
    struct member_decoration *member_decorations;
    const struct type *type; /* that it is, or that a constant has */
    union {
        const uint32_t *words;
        struct variable *variable; /* for a result: the one that it points into, if known */
        struct function *function;
    };
    struct block *block; /* that it is, or that defines it */
    /* Lowering's own. */
    struct result *result;
    uint32_t pooled_end; /* of a constant in the default block, in bytes; or 0 */
};

/* What the execution modes say. */
struct modes {
    LIST_OF(uint32_t) instructions; /* words of the module */
    uint64_t declared;              /* a bit for each SpvExecutionMode */
    uint32_t invocations, output_vertices, group_size[3];
    const uint32_t *group_size_constant; /* the built-in WorkgroupSize, or NULL */
};

#define MODE(name) (1ull << SpvExecutionMode##name)

struct module {
    struct session *session;
    enum tsr_stage stage;
    const uint32_t *words;
    uint32_t length, bound;
    uint32_t at; /* the instruction that messages refer to, or 0 */
    struct id **ids;
    /* Works out the words of an OpSpecConstantOp, with a builder that the owner destroys. */
    void (*evaluate)(struct module *m, const struct instruction *in, uint32_t *words);
    struct tsr_ir_builder **builder;

    struct instruction entry_point;
    struct function *main;
    LIST_OF(struct variable *) globals;
    struct modes modes;
};

/* words.c */

/* Checks the header, and takes an aligned copy of the words. */
void tsr_spirv_open(struct module *m, const void *bytes, size_t size);
struct instruction tsr_spirv_decode(struct module *m, uint32_t at);
_Noreturn void tsr_spirv_fail(const struct module *m, const char *format, ...) TSR_PRINTF(2, 3);

static inline void require(const struct module *m, bool condition, const char *fault)
{
    if (!condition)
        tsr_spirv_fail(m, "%s", fault);
}

static inline uint32_t operand(const struct module *m, const struct instruction *in, uint32_t index)
{
    require(m, index < in->count, "an operand is missing");
    return in->operands[index];
}

/* The string that begins at an operand. `*after` gets the index of the next one, unless NULL. */
const char *tsr_spirv_string(const struct module *m, const struct instruction *in, uint32_t index,
                             uint32_t *after);

static inline void *allocate(const struct module *m, size_t count, size_t size)
{
    tsr_session_spend(m->session, count);
    return tsr_session_scratch(m->session, count, size);
}

struct id *tsr_spirv_id(struct module *m, uint32_t id);
struct id *tsr_spirv_define(struct module *m, uint32_t id, enum id_kind kind);
/* The id must have been defined as this kind. */
struct id *tsr_spirv_find(struct module *m, uint32_t id, enum id_kind kind);

/* decorations.c */

/* False if the instruction is of another subject; likewise below. */
bool tsr_spirv_read_decoration(struct module *m, const struct instruction *in);
const struct decorations *tsr_spirv_decorations(struct module *m, uint32_t id);
void tsr_spirv_decorate_members(struct module *m, uint32_t id, struct member *members,
                                uint32_t count);
void tsr_spirv_merge_decorations(struct decorations *into, const struct decorations *more);

/* types.c */

bool tsr_spirv_read_type(struct module *m, const struct instruction *in);
const struct type *tsr_spirv_type(struct module *m, uint32_t id);
/* One that a value can have. */
const struct type *tsr_spirv_value_type(struct module *m, uint32_t id);
void tsr_spirv_require_size(const struct module *m, const struct type *type);
const struct type *tsr_spirv_without_arrays(const struct type *type);
/* How many of those the arrays hold, up to TOO_MANY_WORDS; 1 for any other type. */
uint32_t tsr_spirv_element_count(const struct type *type);

static inline bool is_aggregate(const struct type *type)
{
    return type->kind == TYPE_ARRAY || type->kind == TYPE_STRUCT;
}

static inline const struct type *part_type(const struct type *type, uint32_t index)
{
    return type->kind == TYPE_STRUCT ? type->members[index].type : type->element;
}

static inline uint32_t part_first_word(const struct type *type, uint32_t index)
{
    return type->kind == TYPE_STRUCT ? type->members[index].first_word
                                     : index * type->element->words;
}

/* A leaf is one resource of the API: a numeric or opaque type, or one array of such. */
static inline bool is_leaf(const struct type *type)
{
    return !is_aggregate(type->kind == TYPE_ARRAY ? type->element : type);
}

/* constants.c */

bool tsr_spirv_read_constant(struct module *m, const struct instruction *in);
uint32_t tsr_spirv_integer(struct module *m, uint32_t id);

/* modes.c */

void tsr_spirv_read_capability(struct module *m, const struct instruction *in);
void tsr_spirv_read_extension(struct module *m, const struct instruction *in);
/* Call it once the constants are known. */
void tsr_spirv_read_modes(struct module *m);
/* TSR_STAGE_COUNT for a model that OpenGL lacks. */
enum tsr_stage tsr_spirv_stage_of(uint32_t execution_model);

/* functions.c */

/* Returns the word after the function's end. */
uint32_t tsr_spirv_read_function(struct module *m, const struct instruction *in);
/* Whether it is a line number or other debug information. */
bool tsr_spirv_is_ignored(struct module *m, const struct instruction *in);

/* module.c */

/* Reads a module that has been opened, and has one entry point. */
void tsr_spirv_read(struct module *m);
struct variable *tsr_spirv_read_variable(struct module *m, const struct instruction *in);
