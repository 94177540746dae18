#include "main/core/rows.h"

#include "main/core/context.h"

/* A hash table with linear probing, several times as large as GL has state. */
enum { INDEX_BITS = 11, INDEX_SIZE = 1 << INDEX_BITS };
static const struct tsr_state_row *row_index[INDEX_SIZE];

static size_t home_of(GLenum name)
{
    return name * 0x9e3779b1u >> (32 - INDEX_BITS);
}

static void build_index(void)
{
    for (const struct tsr_subject *const *subject = tsr_subjects; *subject; subject++) {
        for (size_t i = 0; i < (*subject)->row_count; i++) {
            const struct tsr_state_row *row = &(*subject)->rows[i];
            size_t slot = home_of(row->name);

            while (row_index[slot])
                slot = (slot + 1) % INDEX_SIZE;
            row_index[slot] = row;
        }
    }
}

const struct tsr_state_row *tsr_find_row(const struct tsr_context *ctx, GLenum name,
                                         bool (*accepts)(const struct tsr_state_row *row))
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, build_index);
    for (size_t slot = home_of(name); row_index[slot]; slot = (slot + 1) % INDEX_SIZE) {
        const struct tsr_state_row *row = row_index[slot];
        bool is_present =
            tsr_context_is(ctx, row->contexts) || tsr_context_offers(ctx, row->contexts);

        if (row->name == name && is_present && accepts(row))
            return row;
    }
    return NULL;
}

void *tsr_row_address(struct tsr_context *ctx, const struct tsr_state_row *row, GLuint index)
{
    char *base = row->base ? row->base(ctx) : ctx;

    return base ? base + row->offset + (size_t)index * row->stride : NULL;
}

bool tsr_check_row_index(struct tsr_context *ctx, const struct tsr_state_row *row, GLuint index)
{
    if (index >= row->indices)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s has indices below %u, not %u",
                          TSR_ENUM(row->name), row->indices, index);
    return true;
}
