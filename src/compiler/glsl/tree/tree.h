/* A compiled unit: its declarations, and its functions as trees whose types have been checked. */
#pragma once

#include <stdatomic.h>

#include "compiler/glsl/tree/type.h"

/* Declarations */

enum qualifier {
    QUALIFIER_CONST = 1 << 0,
    QUALIFIER_ATTRIBUTE = 1 << 1,
    QUALIFIER_VARYING = 1 << 2,
    QUALIFIER_UNIFORM = 1 << 3,
    QUALIFIER_IN = 1 << 4,
    QUALIFIER_OUT = 1 << 5,
    QUALIFIER_CENTROID = 1 << 6,
    QUALIFIER_INVARIANT = 1 << 7,
    QUALIFIER_SMOOTH = 1 << 8,
    QUALIFIER_FLAT = 1 << 9,
    QUALIFIER_NOPERSPECTIVE = 1 << 10,
    QUALIFIER_LOCATION = 1 << 11,
    QUALIFIER_INDEX = 1 << 12,
    QUALIFIER_BINDING = 1 << 13,
    QUALIFIER_ORIGIN_UPPER_LEFT = 1 << 14,
    QUALIFIER_PIXEL_CENTER_INTEGER = 1 << 15,
    QUALIFIER_SHARED = 1 << 16,
    QUALIFIER_PACKED = 1 << 17,
    QUALIFIER_STD140 = 1 << 18,
    QUALIFIER_ROW_MAJOR = 1 << 19,
    QUALIFIER_COLUMN_MAJOR = 1 << 20,
    QUALIFIER_PRIMITIVE = 1 << 21,
    QUALIFIER_MAX_VERTICES = 1 << 22,

    QUALIFIERS_DIRECTION = QUALIFIER_IN | QUALIFIER_OUT,
    QUALIFIERS_STORAGE = QUALIFIER_CONST | QUALIFIER_ATTRIBUTE | QUALIFIER_VARYING |
                         QUALIFIER_UNIFORM | QUALIFIERS_DIRECTION,
    QUALIFIERS_INTERPOLATION = QUALIFIER_SMOOTH | QUALIFIER_FLAT | QUALIFIER_NOPERSPECTIVE,
    QUALIFIERS_VARYING = QUALIFIERS_INTERPOLATION | QUALIFIER_CENTROID | QUALIFIER_INVARIANT,
    QUALIFIERS_COORDINATES = QUALIFIER_ORIGIN_UPPER_LEFT | QUALIFIER_PIXEL_CENTER_INTEGER,
    QUALIFIERS_PACKING = QUALIFIER_SHARED | QUALIFIER_PACKED | QUALIFIER_STD140,
    QUALIFIERS_MATRIX = QUALIFIER_ROW_MAJOR | QUALIFIER_COLUMN_MAJOR,
};

/* A value counts only if its flag is set. */
struct qualifiers {
    unsigned flags;
    enum precision precision;
    uint32_t location, index, binding, max_vertices;
    enum tsr_topology primitive;
};

enum storage {
    STORAGE_LOCAL, /* parameters too */
    STORAGE_CONSTANT,
    STORAGE_GLOBAL,
    STORAGE_UNIFORM,
    STORAGE_INPUT,
    STORAGE_OUTPUT,
};

struct variable {
    const char *name;
    const struct type *type;
    enum storage storage;
    struct qualifiers qualifiers;
    uint32_t id;             /* among its function's locals, or its unit's globals */
    const uint32_t *initial; /* the initializer of a constant or a global, if that is constant */
    const struct built_in_variable *built_in;
    const struct block *block;
    uint32_t writes;         /* places in the text that assign to it, the initializer aside */
    uint32_t used_length[2]; /* of its outer two arrays, but for subscripts that vary */
    bool has_initializer;
    bool is_used, is_redeclared;
    bool is_indexed; /* by something that is not constant */
    const struct function *last_user;
};

/*
 * An interface block is no value: each member is a variable of its own. In an array of input or
 * output blocks each member is an array, with an element for each block.
 */
struct block {
    const char *name, *instance_name;
    enum storage storage;
    struct qualifiers qualifiers;
    bool is_array;
    uint32_t length; /* as declared: 0 if the size is left open */
    LIST_OF(struct variable *) members;
};

/* Expressions */

enum operator_kind {
    OPERATOR_NONE,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_BIT_AND,
    OPERATOR_BIT_OR,
    OPERATOR_BIT_XOR,
    OPERATOR_SHIFT_LEFT,
    OPERATOR_SHIFT_RIGHT,
    OPERATOR_LESS,
    OPERATOR_GREATER,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_XOR,
    OPERATOR_COMMA,
    OPERATOR_PLUS,
    OPERATOR_NEGATE,
    OPERATOR_NOT,
    OPERATOR_COMPLEMENT,
    OPERATOR_COUNT,
};

enum expression_kind {
    EXPRESSION_CONSTANT, /* every constant expression is folded to one */
    EXPRESSION_VARIABLE,
    EXPRESSION_BLOCK, /* lasts only until a member is selected; its operand is its subscript */
    EXPRESSION_INDEX,
    EXPRESSION_FIELD,
    EXPRESSION_SWIZZLE,
    EXPRESSION_UNARY,
    EXPRESSION_BINARY,
    EXPRESSION_CONDITIONAL,
    EXPRESSION_ASSIGN,    /* with an operator, if it is compound */
    EXPRESSION_POSTFIX,   /* the same, but yields the old value */
    EXPRESSION_CONSTRUCT, /* implicit conversions too */
    EXPRESSION_CALL,
    EXPRESSION_BUILT_IN,
    EXPRESSION_TEXTURE,
};

struct expression {
    enum expression_kind kind;
    enum operator_kind op;
    const struct type *type;
    union {
        const uint32_t *words; /* true is all ones */
        struct variable *variable;
        struct block *block;
        const struct field *field;
        uint8_t swizzle[4];
        const struct function *function;
        const struct built_in_function *built_in;
        const struct texture_function *texture;
    };
    uint32_t block_element; /* for a variable in an array of uniform blocks */
    uint32_t operand_count;
    bool needs_guard; /* it has effects or costs much, so it may run only when its turn comes */
    struct expression *operands[];
};

/* Statements */

enum statement_kind {
    STATEMENT_EXPRESSION,
    STATEMENT_DECLARE, /* `variable`, with `expression` as its initializer */
    STATEMENT_GROUP,
    STATEMENT_IF,
    STATEMENT_LOOP, /* `expression` is the condition, which may be absent */
    STATEMENT_SWITCH,
    STATEMENT_CASE, /* these make up the body of a switch; the default has no `expression` */
    STATEMENT_BREAK,
    STATEMENT_CONTINUE,
    STATEMENT_RETURN,
    STATEMENT_DISCARD,
};

struct statement {
    enum statement_kind kind;
    struct statement *next;
    struct expression *expression;
    struct variable *variable;
    struct statement *body, *otherwise;
    /* Loops. */
    struct statement *start;
    struct expression *step;
    bool tests_last, has_continue;
};

struct function {
    const char *name;
    uint32_t id; /* within its unit */
    const struct type *result;
    enum precision result_precision;
    struct variable **parameters;
    size_t parameter_count;
    bool has_prototype, is_defined;
    struct statement *body;
    uint32_t local_count, return_count;
    LIST_OF(const struct variable *) globals; /* those that it names */
    LIST_OF(const struct function *) callees;
    struct function *next_overload;
};

/* What "layout(...) in;" and "layout(...) out;" have declared. */
struct geometry_layout {
    struct qualifiers input, output;
};

struct tsr_glsl_unit {
    atomic_uint references;
    struct tsr_arena arena; /* holds the unit itself */
    enum tsr_stage stage;
    struct language language;
    LIST_OF(struct variable *) globals;
    LIST_OF(struct block *) blocks;
    LIST_OF(struct function *) functions;
    struct function initializers; /* of global variables, which run before main() */
    struct geometry_layout geometry;
    bool is_all_invariant;
};

static inline unsigned tsr_glsl_vertices_in(enum tsr_topology primitive)
{
    static const uint8_t counts[TSR_TOPOLOGY_COUNT] = {
        [TSR_POINTS] = 1,
        [TSR_LINES] = 2,
        [TSR_TRIANGLES] = 3,
        [TSR_LINES_ADJACENCY] = 4,
        [TSR_TRIANGLES_ADJACENCY] = 6,
    };

    return counts[primitive];
}

/* Adds what `more` declares. False if the two disagree. */
static inline bool tsr_glsl_merge_geometry_layout(struct qualifiers *layout,
                                                  const struct qualifiers *more)
{
    unsigned both = layout->flags & more->flags;

    if (((both & QUALIFIER_PRIMITIVE) && layout->primitive != more->primitive) ||
        ((both & QUALIFIER_MAX_VERTICES) && layout->max_vertices != more->max_vertices))
        return false;
    if (more->flags & QUALIFIER_PRIMITIVE)
        layout->primitive = more->primitive;
    if (more->flags & QUALIFIER_MAX_VERTICES)
        layout->max_vertices = more->max_vertices;
    layout->flags |= more->flags;
    return true;
}

/* Takes the packing and the order of matrices from `outer` where `flags` leaves them open. */
static inline unsigned tsr_glsl_inherit_layout(unsigned flags, unsigned outer)
{
    if (!(flags & QUALIFIERS_PACKING))
        flags |= outer & QUALIFIERS_PACKING;
    if (!(flags & QUALIFIERS_MATRIX))
        flags |= outer & QUALIFIERS_MATRIX;
    return flags;
}

/* Whether the expression picks a part of its first operand. */
static inline bool tsr_glsl_is_selection(const struct expression *expression)
{
    return expression->kind == EXPRESSION_INDEX || expression->kind == EXPRESSION_FIELD ||
           expression->kind == EXPRESSION_SWIZZLE;
}

/* The variable that the expression is or picks a part of, if any. */
static inline struct variable *tsr_glsl_root_variable(const struct expression *expression)
{
    while (tsr_glsl_is_selection(expression))
        expression = expression->operands[0];
    return expression->kind == EXPRESSION_VARIABLE ? expression->variable : NULL;
}
