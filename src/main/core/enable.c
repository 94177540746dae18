/* glEnable and glDisable, over the subjects' capability rows. */
#include "main/core/context.h"
#include "main/core/rows.h"

static bool is_settable(const struct tsr_state_row *row)
{
    return row->type == TSR_VALUE_CAPABILITY && (!row->compute || row->set);
}

static void store(struct tsr_context *ctx, const struct tsr_state_row *row, GLuint first,
                  size_t count, bool on)
{
    bool *flags = tsr_row_address(ctx, row, first), changes = false;

    for (size_t i = 0, stride = row->stride; flags && i < count; i++) {
        changes |= flags[i * stride] != on;
        flags[i * stride] = on;
    }
    if (!changes)
        return;
    ctx->dirty |= row->dirties;
    if (row->toggled)
        row->toggled(ctx);
}

static void set(struct tsr_context *ctx, GLenum capability, bool on)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, capability, is_settable);

    if (!row) {
        tsr_reject_enum(ctx, "capability", capability);
        return;
    }
    if (row->set) {
        row->set(ctx, capability, on);
        return;
    }
    store(ctx, row, 0, TSR_MAX(row->indices, 1u), on);
}

static void set_indexed(struct tsr_context *ctx, GLenum capability, GLuint index, bool on)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, capability, is_settable);

    if (!row || !row->indices)
        tsr_reject_enum(ctx, "indexed capability", capability);
    else if (tsr_check_row_index(ctx, row, index))
        store(ctx, row, index, 1, on);
}

void tsr_Enable(struct tsr_context *ctx, GLenum cap)
{
    set(ctx, cap, true);
}

void tsr_Disable(struct tsr_context *ctx, GLenum cap)
{
    set(ctx, cap, false);
}

void tsr_Enablei(struct tsr_context *ctx, GLenum target, GLuint index)
{
    set_indexed(ctx, target, index, true);
}

void tsr_Disablei(struct tsr_context *ctx, GLenum target, GLuint index)
{
    set_indexed(ctx, target, index, false);
}
