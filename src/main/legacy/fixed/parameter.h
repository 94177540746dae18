/* Commands that set and get a named parameter, as tables of rows. */
#pragma once

#include "main/core/context.h"

/* What the application gave, and where it wants an answer. */
struct tsr_argument {
    GLenum type; /* GL_FLOAT, GL_DOUBLE, GL_INT or GL_FIXED */
    bool is_vector;
    const void *values;
};

struct tsr_answer {
    GLenum type;
    void *values;
};

enum tsr_parameter_kind {
    TSR_PARAMETER_FLOAT,
    TSR_PARAMETER_COLOR, /* floats, which integers give in normalised form */
    TSR_PARAMETER_ENUM,
    TSR_PARAMETER_BOOL,
};

/* A table ends with a row without a name. */
struct tsr_parameter_row {
    GLenum name;
    enum tsr_parameter_kind kind;
    unsigned count;
    size_t offset;
    const GLenum *choices; /* the valid enums, and then GL_NONE */
    /* For a float that is restricted: the test, and what it asks for. */
    bool (*accepts)(float value);
    const char *rule;
};

#define TSR_PARAMETER(pname, parameter_kind, n, type, member)                                      \
    .name = (pname), .kind = TSR_PARAMETER_##parameter_kind, .count = (n),                         \
    .offset = offsetof(type, member)
#define TSR_NOT_NEGATIVE .accepts = tsr_is_not_negative, .rule = "at least 0"

bool tsr_is_not_negative(float value);

/* A value in the form in which it is stored. */
union tsr_parameter {
    float floats[4];
    GLenum choice;
    bool flag;
};

/* These report a bad name or value, and then return NULL or false. */
const struct tsr_parameter_row *tsr_read_parameter(struct tsr_context *ctx,
                                                   const struct tsr_parameter_row *table,
                                                   GLenum pname, struct tsr_argument argument,
                                                   union tsr_parameter *value);
bool tsr_set_parameter(struct tsr_context *ctx, const struct tsr_parameter_row *table, void *state,
                       GLenum pname, struct tsr_argument argument);
void tsr_get_parameter(struct tsr_context *ctx, const struct tsr_parameter_row *table,
                       const void *state, GLenum pname, struct tsr_answer answer);

void tsr_store_parameter(const struct tsr_parameter_row *row, void *state,
                         const union tsr_parameter *value);
void tsr_answer_floats(struct tsr_answer answer, const float *values, size_t count, bool is_color);
