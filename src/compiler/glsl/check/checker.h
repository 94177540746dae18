/*
 * The rules of the language. The parser calls these functions as it recognises each construct; they
 * check it and build its part of the unit.
 */
#pragma once

#include "compiler/glsl/base/names.h"
#include "compiler/glsl/tree/counter_space.h"
#include "compiler/glsl/tree/tree.h"
#include "compiler/ir/builder.h"

enum symbol_kind {
    SYMBOL_VARIABLE,
    SYMBOL_TYPE,
    SYMBOL_FUNCTION,
    SYMBOL_INSTANCE, /* of a block */
    SYMBOL_BLOCK_NAME,
    SYMBOL_SUBROUTINE_TYPE,    /* its `overloads` is the one signature */
    SYMBOL_SUBROUTINE_UNIFORM, /* a `variable` that can only be called */
};

/* A name's `meaning` is its innermost symbol. */
struct symbol {
    enum symbol_kind kind;
    unsigned depth; /* of its scope; 0 for what is built in */
    struct name *name;
    struct symbol *hidden, *next_in_scope;
    union {
        struct variable *variable;
        const struct type *type;
        struct function *overloads;
        struct block *block;
        unsigned interfaces; /* a bit for each enum storage that has a block of this name */
    };
};

enum { GLOBAL_DEPTH = 1 };

struct scope {
    struct scope *outer;
    struct symbol *symbols;
    unsigned depth;
    uint8_t precisions[BASIC_TYPE_COUNT]; /* the defaults */
};

struct checker {
    struct session *session;
    struct tsr_glsl_unit *unit;
    const struct language *language;
    struct name_table names;
    struct name_table pairs; /* members and overloads, however many there are */
    struct scope *scope;
    struct function *function;     /* the unit's initializers, outside any function */
    struct tsr_ir_builder *folder; /* evaluates constants; whoever owns the checker frees it */
    size_t folded_words;
    struct qualifiers defaults[STORAGE_COUNT]; /* what "layout(...) uniform;" and the like set */
    unsigned vertex_counts[2]; /* the sizes that per-vertex inputs, and outputs, agree on, or 0 */
    unsigned control_depth;    /* how many ifs, switches, loops and choices are open */
    struct block *per_vertex;  /* the redeclared built-in outputs, or gl_PerFragment */
    struct counter_space counters;
    uint32_t next_counter_offsets[TSR_MAX_COUNTER_BUFFERS]; /* by binding */
    uint32_t default_counter_binding;
    /* Where abs(1) may be the legal call for floats, or the tolerated one for integers. */
    bool prefers_tolerated_calls, has_passed_over_tolerated_call;
};

/* A name with its type: a variable, a parameter or a member. The name may be NULL. */
struct declarator {
    struct name *name;
    const struct type *type;
    struct qualifiers qualifiers;
    struct position at;
};

struct declarator_list {
    struct declarator *items;
    size_t count, capacity;
};

struct expression_list {
    struct expression **items;
    size_t count, capacity;
};

static inline bool tsr_glsl_has(const struct checker *c, enum feature feature)
{
    return tsr_glsl_has_feature(c->language, feature);
}

static inline void tsr_glsl_require(struct checker *c, enum feature feature, const char *what)
{
    tsr_glsl_require_feature(c->session, c->language, feature, what);
}

static inline bool tsr_glsl_at_global_scope(const struct checker *c)
{
    return c->scope->depth == GLOBAL_DEPTH;
}

/* scopes.c */
void tsr_glsl_open_scope(struct checker *c);
void tsr_glsl_close_scope(struct checker *c);
/* NULL if the name means nothing. GLSL 1.10 keeps functions apart from variables. */
struct symbol *tsr_glsl_look_up(struct checker *c, struct name *name, bool is_called);
struct symbol *tsr_glsl_add_symbol(struct checker *c, struct name *name, enum symbol_kind kind);
struct symbol *tsr_glsl_add_parameter_symbol(struct checker *c, struct name *name);
struct symbol *tsr_glsl_add_built_in_symbol(struct checker *c, struct name *name,
                                            enum symbol_kind kind);
/* The record whose meaning is a structure's field, or a block's variable, if it has that name. */
struct name *tsr_glsl_member(struct checker *c, const void *owner, const char *name);
void tsr_glsl_name_fields(struct checker *c, const struct type *structure);
/* Goes from a function's symbol, by each parameter and then NULL, to the record of an overload. */
struct name *tsr_glsl_after_parameter(struct checker *c, const void *before,
                                      const struct type *type);
void tsr_glsl_check_new_name(struct checker *c, const struct name *name);
void tsr_glsl_set_default_precision(struct checker *c, const struct type *type,
                                    enum precision precision);
void tsr_glsl_check_precision(struct checker *c, const struct declarator *declarator);
/* Checks the declarator's precision, and fills in the default. */
void tsr_glsl_settle_precision(struct checker *c, struct declarator *declarator);

/* built_ins.c */
/* Declares the built-in variable, structure or block of that name. NULL if there is none. */
struct symbol *tsr_glsl_declare_built_in(struct checker *c, struct name *name);
struct variable *tsr_glsl_redeclare_built_in(struct checker *c, struct variable *variable,
                                             const struct declarator *declarator);
void tsr_glsl_redeclare_per_vertex(struct checker *c, const struct declarator *instance,
                                   const struct declarator_list *members);
void tsr_glsl_check_built_in_length(struct checker *c, const struct variable *variable,
                                    uint32_t length);

/* placement.c */
/* The kinds of declaration that take qualifiers. */
enum site {
    SITE_VARIABLE = 1 << 0,
    SITE_BLOCK = 1 << 1,
    SITE_MEMBER = 1 << 2,   /* of a block */
    SITE_DEFAULTS = 1 << 3, /* qualifiers alone */
    SITE_PARAMETER = 1 << 4,
    SITE_RESULT = 1 << 5,
    SITE_FIELD = 1 << 6, /* of a structure */
    SITE_END = 1 << 7,
};

/* Fails unless each of the declarator's qualifiers may stand there, in this stage and language. */
void tsr_glsl_check_placement(struct checker *c, enum site site, enum storage storage,
                              const struct declarator *declarator);
void tsr_glsl_allow_qualifiers(struct checker *c, const struct qualifiers *qualifiers,
                               qualifier_set allowed, const char *what);

/* qualifiers.c */
enum storage tsr_glsl_storage_of(struct checker *c, const struct qualifiers *qualifiers);
/* The rules for the qualifiers and the type of an input or an output. */
void tsr_glsl_check_interface(struct checker *c, enum site site, enum storage storage,
                              const struct declarator *declarator);
void tsr_glsl_check_binding(struct checker *c, const struct qualifiers *qualifiers, uint32_t count,
                            uint32_t limit);
/* Makes a variable that exists invariant or precise. */
void tsr_glsl_requalify(struct checker *c, struct name *name, qualifier_set flags);

/* locations.c */
/* `has_location` says whether the declarator's block gives it one. */
void tsr_glsl_check_component(struct checker *c, const struct declarator *declarator,
                              bool has_location);
void tsr_glsl_check_member_locations(struct checker *c, enum storage storage,
                                     const struct declarator *instance,
                                     const struct declarator_list *members);
void tsr_glsl_check_xfb_stride(struct checker *c, uint32_t stride);
/* The xfb qualifiers of a variable, or of a member and its block. `block` may be NULL. */
void tsr_glsl_check_capture(struct checker *c, const struct declarator *output,
                            const struct block *block);

/* stage_layout.c */
/* Qualifiers that stand alone, such as "layout(points) in;". */
void tsr_glsl_declare_defaults(struct checker *c, struct declarator *declarator);
/* Inherits from the block or the defaults, and notes an xfb_stride in the stage's layout. */
void tsr_glsl_complete_qualifiers(struct checker *c, struct qualifiers *qualifiers,
                                  const struct qualifiers *outer);
/* If it is a per-vertex array, checks it against the others, and sizes it once that is possible. */
void tsr_glsl_size_per_vertex_array(struct checker *c, struct variable *variable);

/* variables.c */
struct variable *tsr_glsl_new_variable(struct checker *c, enum storage storage,
                                       const struct declarator *declarator);
/* Returns what must run where the declaration stands, or NULL. `initializer` may be NULL. */
struct statement *tsr_glsl_declare_variable(struct checker *c, struct declarator *declarator,
                                            struct expression *initializer);
/* A declaration that names no variable, such as "struct S { int i; };". */
void tsr_glsl_declare_type_alone(struct checker *c, const struct declarator *declarator);
void tsr_glsl_resize_variable(struct checker *c, struct variable *variable,
                              const struct type *type);
const struct type *tsr_glsl_declare_struct(struct checker *c, struct name *name,
                                           struct declarator_list *members);
const struct type *tsr_glsl_array_of(struct checker *c, const struct type *element,
                                     const struct expression *size);
/* Without an initializer, only the outermost size of an array may be left open. */
void tsr_glsl_check_inner_sizes(struct checker *c, const struct declarator *declarator);
void tsr_glsl_check_member_names(struct checker *c, const struct declarator_list *members);

/* blocks.c */
/* The instance's type is void, or an array of it. */
void tsr_glsl_declare_block(struct checker *c, struct name *name, const struct declarator *instance,
                            struct declarator_list *members);
struct block *tsr_glsl_new_block(struct checker *c, const char *name, enum storage storage,
                                 const struct declarator *instance);
struct variable *tsr_glsl_add_member(struct checker *c, struct block *block,
                                     const struct declarator *member);

/* memory.c */
/* For "layout(binding = 1, offset = 8) uniform atomic_uint;", which places the next counter.
 * Returns the binding. */
uint32_t tsr_glsl_set_counter_offset(struct checker *c, const struct qualifiers *qualifiers);
/* Checks a counter's layout, and gives it an offset if it has none. */
void tsr_glsl_place_counter(struct checker *c, struct declarator *declarator);
/* Fails if it is a write-only buffer variable, or a part of one. */
void tsr_glsl_check_readable(struct checker *c, const struct expression *expression);
/* length() of an array that gets its size from the linker or from its buffer. */
struct expression *tsr_glsl_late_length(struct checker *c, struct expression *array);
struct expression *tsr_glsl_check_atomic(struct checker *c, struct expression *call);

/* functions.c */
struct function *tsr_glsl_declare_function(struct checker *c, struct declarator *head,
                                           struct declarator_list *parameters, bool has_body);
void tsr_glsl_begin_function(struct checker *c, struct function *function,
                             const struct declarator_list *parameters);
void tsr_glsl_end_function(struct checker *c, struct statement *body);
struct statement *tsr_glsl_return(struct checker *c, struct expression *value);

/* subroutines.c */
/* Fails unless the name means a subroutine type. */
const struct function *tsr_glsl_find_subroutine_type(struct checker *c, struct name *name);
/* Checks the qualifiers `subroutine` and `index` of a function that is being declared. */
void tsr_glsl_associate_subroutine(struct checker *c, struct function *function,
                                   const struct qualifiers *qualifiers, bool has_body);
/* The declarator's type is uint, or arrays of it. */
void tsr_glsl_declare_subroutine_uniform(struct checker *c, const struct function *type,
                                         const struct declarator *declarator);

/* nodes.c */
struct statement *tsr_glsl_new_statement(struct checker *c, enum statement_kind kind,
                                         struct expression *expression);
struct expression *tsr_glsl_new_expression(struct checker *c, enum expression_kind kind,
                                           const struct type *type,
                                           struct expression *const *operands, size_t count);
struct expression *tsr_glsl_scalar_constant(struct checker *c, enum base_type base, uint32_t bits);
/* The expression's value if all its operands are constants, and else the expression. */
struct expression *tsr_glsl_fold(struct checker *c, struct expression *expression);
/* Implicitly. The first is false for two that are the same. */
bool tsr_glsl_can_convert_base(const struct checker *c, enum base_type from, enum base_type to);
bool tsr_glsl_can_convert(const struct checker *c, const struct type *from, const struct type *to);
/* Converts implicitly, or fails with a message about `what`. */
struct expression *tsr_glsl_as_type(struct checker *c, struct expression *expression,
                                    const struct type *type, const char *what);

/* access.c */
struct expression *tsr_glsl_name_expression(struct checker *c, struct name *name);
struct expression *tsr_glsl_variable_expression(struct checker *c, struct variable *variable);
struct expression *tsr_glsl_index(struct checker *c, struct expression *base,
                                  struct expression *index);
struct expression *tsr_glsl_select(struct checker *c, struct expression *base, const char *name);
struct expression *tsr_glsl_length_method(struct checker *c, struct expression *base);
/* For an expression that is used whole, which a block or an array without a size cannot be. */
void tsr_glsl_use_as_value(struct checker *c, const struct expression *expression);
void tsr_glsl_mark_written(struct checker *c, const struct expression *target);

/* operators.c */
struct expression *tsr_glsl_unary(struct checker *c, enum operator_kind op,
                                  struct expression *operand);
struct expression *tsr_glsl_binary(struct checker *c, enum operator_kind op,
                                   struct expression *left, struct expression *right);
struct expression *tsr_glsl_choice(struct checker *c, struct expression *condition,
                                   struct expression *if_true, struct expression *if_false);
struct expression *tsr_glsl_assign(struct checker *c, enum operator_kind op,
                                   struct expression *target, struct expression *value);
struct expression *tsr_glsl_increment(struct checker *c, enum operator_kind op,
                                      struct expression *target, bool is_postfix);

/* constructors.c */
struct expression *tsr_glsl_construct(struct checker *c, const struct type *type,
                                      struct expression_list *arguments);
/* The type of each part that a list in braces initialises. */
const struct type *tsr_glsl_part_type(struct checker *c, const struct type *type, size_t index);
struct expression *tsr_glsl_construct_from_parts(struct checker *c, const struct type *type,
                                                 struct expression_list *parts);

/* textures.c */
/* These two do nothing unless the type is an image or an array of them. */
void tsr_glsl_check_image(struct checker *c, enum storage storage,
                          const struct declarator *declarator);
void tsr_glsl_check_image_argument(struct checker *c, const struct expression *argument,
                                   const struct variable *parameter);
/* Completes a call whose types are right. */
struct expression *tsr_glsl_texture_call(struct checker *c, struct expression *call,
                                         const struct texture_function *function);

/* calls.c */
struct expression *tsr_glsl_call(struct checker *c, struct name *name,
                                 struct expression_list *arguments);
/* `selection` is a subroutine uniform, or an element of one. */
struct expression *tsr_glsl_call_subroutine(struct checker *c, struct expression *selection,
                                            struct expression_list *arguments);

/* intrinsics.c */
struct expression *tsr_glsl_check_intrinsic(struct checker *c, struct expression *call);

/* overloads.c */
/* With `parameters` NULL, whether any built-in function has the name. */
bool tsr_glsl_is_built_in_function(struct checker *c, const struct name *name,
                                   const struct declarator_list *parameters);
