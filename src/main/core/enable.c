/* glEnable and glDisable, over the subjects' capability rows. */
#include "main/core/context.h"
#include "main/core/rows.h"

static bool is_settable(const struct tsr_state_row *row)
{
    return row->type == TSR_VALUE_CAPABILITY && (!row->compute || row->set);
}

static void store(struct tsr_context *ctx, const struct tsr_state_row *row, GLuint index, bool on)
{
    bool *flag = tsr_row_address(ctx, row, index);

    if (flag && *flag != on) {
        *flag = on;
        ctx->dirty |= row->dirties;
        if (row->toggled)
            row->toggled(ctx);
    }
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
    for (GLuint index = 0; index < TSR_MAX(row->indices, 1u); index++)
        store(ctx, row, index, on);
}

static void set_indexed(struct tsr_context *ctx, GLenum capability, GLuint index, bool on)
{
    const struct tsr_state_row *row = tsr_find_row(ctx, capability, is_settable);

    if (!row || !row->indices)
        tsr_reject_enum(ctx, "indexed capability", capability);
    else if (tsr_check_row_index(ctx, row, index))
        store(ctx, row, index, on);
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
