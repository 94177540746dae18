/*
 * A table with one record for each spelling. What a name means hangs on its record, so after the
 * lexer nothing searches by text. A zeroed table is empty, and its memory is scratch.
 */
#pragma once

#include "compiler/session/session.h"

struct name {
    struct name *next; /* in its bucket */
    uint32_t hash, length;
    struct macro *macro;
    const struct word *word; /* what the language itself means by it; NULL until the parser asks */
    void *meaning;           /* for the table's owner */
    char text[];
};

struct name_table {
    struct name **buckets;
    size_t bucket_count, count;
};

struct name *tsr_glsl_intern_span(struct session *session, struct name_table *table,
                                  const char *text, size_t length);
struct name *tsr_glsl_intern(struct session *session, struct name_table *table, const char *text);
/* A record for something of an owner's, such as a structure's member. Its text has no meaning. */
struct name *tsr_glsl_intern_pair(struct session *session, struct name_table *table,
                                  const void *owner, uintptr_t item);

/* Compares names that no one table holds, and accounts for the time that long ones take. */
bool tsr_glsl_same_text(struct session *session, const char *a, const char *b);

/* Names that begin with "gl_" belong to the language. */
static inline bool tsr_glsl_is_built_in_name(const char *text)
{
    return text[0] == 'g' && text[1] == 'l' && text[2] == '_';
}
