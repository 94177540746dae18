/* The variables, constants and structures whose names begin with "gl_". */
#pragma once

#include "compiler/glsl/tree/type.h"

struct built_in_struct {
    const char *name;
    enum feature feature;
    struct built_in_field {
        const char *name;
        enum basic_type type;
    } fields[13]; /* ends at the first without a name */
};

/* The role also says what `where` is. */
enum built_in_role {
    ROLE_CONSTANT,    /* the value */
    ROLE_FIXED_STATE, /* a byte offset in TSR_CONSTANTS_FIXED */
    ROLE_ENVIRONMENT, /* a byte offset in TSR_CONSTANTS_ENVIRONMENT */
    ROLE_SYSTEM,      /* the system value of the first component */
    ROLE_INPUT,       /* the first slot, as for the roles below */
    ROLE_OUTPUT,
    ROLE_PER_VERTEX, /* an output that is a member of gl_PerVertex, and so of gl_in and gl_out */
};

/* For ROLE_SYSTEM: values that follow from those of the pipeline. */
enum { SYSTEM_GLOBAL_ID = TSR_SYSTEM_COUNT, SYSTEM_LOCAL_INDEX };

struct built_in_variable {
    const char *name;
    enum feature feature;
    enum built_in_role role;
    unsigned stages;
    enum basic_type type;
    int32_t where;
    uint16_t length; /* 0 if it is no array */
    bool is_unsized; /* `length` is then the most that it may have */
    bool is_per_patch;
    uint16_t stride;                         /* in bytes, where an array's elements do not touch */
    const struct built_in_struct *structure; /* in place of `type` */
    const uint32_t *values;                  /* of a constant vector, in place of `where` */
};

extern const struct built_in_variable tsr_glsl_built_in_variables[];
extern const size_t tsr_glsl_built_in_variable_count;

/* These return NULL for a name that the stage or the language does not have. */
const struct built_in_variable *tsr_glsl_find_built_in_variable(const char *name,
                                                                enum tsr_stage stage,
                                                                const struct language *language);
const struct built_in_struct *tsr_glsl_find_built_in_struct(const char *name,
                                                            const struct language *language);
