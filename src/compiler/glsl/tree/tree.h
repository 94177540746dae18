/* A compiled unit: its declarations, and its functions as trees whose types have been checked. */
#pragma once

#include <stdatomic.h>

#include "compiler/glsl/tree/qualifiers.h"

/* Declarations */

enum storage {
    STORAGE_LOCAL, /* parameters too */
    STORAGE_CONSTANT,
    STORAGE_GLOBAL,
    STORAGE_UNIFORM,
    STORAGE_INPUT,
    STORAGE_OUTPUT,
    STORAGE_BUFFER,     /* a member of a storage block */
    STORAGE_SHARED,     /* by a work group */
    STORAGE_SUBROUTINE, /* a subroutine uniform, whose value is the uint that selects a function */
    STORAGE_COUNT,
};

/* Whether blocks of this storage lie in buffer objects. */
static inline bool tsr_glsl_is_in_buffer(enum storage storage)
{
    return storage == STORAGE_UNIFORM || storage == STORAGE_BUFFER;
}

/* Whether such a declaration is an array with an element for each vertex of a primitive or patch.
 */
static inline bool tsr_glsl_is_per_vertex(enum tsr_stage stage, enum storage storage,
                                          const struct qualifiers *qualifiers)
{
    bool is_arrayed = (storage == STORAGE_INPUT && tsr_stages[stage].has_arrayed_inputs) ||
                      (storage == STORAGE_OUTPUT && tsr_stages[stage].has_arrayed_outputs);

    return is_arrayed && !(qualifiers->flags & QUALIFIER_PATCH);
}

struct variable {
    const char *name;
    const struct type *type;
    enum storage storage;
    struct qualifiers qualifiers;
    uint32_t id;             /* among its function's locals, or its unit's globals */
    const uint32_t *initial; /* the initializer of a constant or a global, if that is constant */
    const struct built_in_variable *built_in;
    const struct block *block;
    const struct function *subroutine_type; /* of a subroutine uniform */
    uint32_t writes; /* places in the text that assign to it, the initializer aside */
    /*
     * As far as constant subscripts reach: in its outermost dimension, and if it is an array in an
     * array of input or output blocks, in its own outermost.
     */
    uint32_t used_length[2];
    bool has_initializer;
    bool is_used, is_redeclared;
    bool is_indexed; /* by something that is not constant */
    const struct function *last_user;
};

/*
 * An interface block is no value: each member is a variable of its own. In an array of input or
 * output blocks each member is an array, with the dimensions of that array before its own.
 */
struct block {
    const char *name, *instance_name;
    enum storage storage;
    struct qualifiers qualifiers;
    const struct type *dimensions; /* void, or arrays of void */
    bool is_array;
    LIST_OF(struct variable *) members;
};

/* Whether it is an array that runs to the end of its buffer. */
static inline bool tsr_glsl_is_run_time_array(const struct variable *variable)
{
    return variable->storage == STORAGE_BUFFER && tsr_glsl_is_unsized(variable->type) &&
           variable == variable->block->members.items[variable->block->members.count - 1];
}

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
    EXPRESSION_VARIABLE, /* in an array of uniform or storage blocks, with the block's subscripts */
    EXPRESSION_BLOCK, /* lasts only until a member is selected; its operands are its subscripts */
    EXPRESSION_INDEX,
    EXPRESSION_FIELD,
    EXPRESSION_SWIZZLE,
    EXPRESSION_UNARY,
    EXPRESSION_BINARY,
    EXPRESSION_CONDITIONAL,
    EXPRESSION_ASSIGN,    /* with an operator, if it is compound */
    EXPRESSION_POSTFIX,   /* the same, but yields the old value */
    EXPRESSION_CONSTRUCT, /* implicit conversions too */
    EXPRESSION_CALL,      /* that of a subroutine type has the selection as a last operand */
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
    uint32_t operand_count;
    uint8_t instance; /* of a built-in function: the enum basic_type that T stands for */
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
    bool is_subroutine_type;                           /* then it is only a signature */
    int32_t subroutine_index;                          /* from its layout, or -1 */
    LIST_OF(const struct function *) subroutine_types; /* that it is associated with */
    struct statement *body;
    uint32_t local_count, return_count;
    LIST_OF(const struct variable *) globals; /* those that it names */
    LIST_OF(const struct function *) callees;
    struct function *next_overload;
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
    struct stage_layout layout;
    bool is_all_invariant;
};

static inline bool tsr_glsl_is_constant_integer(const struct expression *expression)
{
    return expression->kind == EXPRESSION_CONSTANT && tsr_glsl_is_scalar(expression->type) &&
           tsr_glsl_is_integral(expression->type);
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

/* Whether two functions, of any units, have the same result and take the same parameters alike. */
static inline bool tsr_glsl_same_signature(struct session *session, const struct function *a,
                                           const struct function *b)
{
    bool agrees = a->parameter_count == b->parameter_count &&
                  tsr_glsl_matching_type(session, a->result, b->result);

    for (size_t i = 0; agrees && i < a->parameter_count; i++) {
        const struct variable *x = a->parameters[i], *y = b->parameters[i];

        agrees = tsr_glsl_matching_type(session, x->type, y->type) &&
                 !((x->qualifiers.flags ^ y->qualifiers.flags) & QUALIFIERS_DIRECTION);
    }
    return agrees;
}
