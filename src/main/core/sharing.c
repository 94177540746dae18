#include "main/core/sharing.h"

#include <stdlib.h>

#include "main/core/reset.h"
#include "util/futex.h"

struct tsr_share_group *tsr_share_group_ref(struct tsr_share_group *group)
{
    group->references++;
    return group;
}

void tsr_share_group_unref(struct tsr_share_group *group)
{
    if (--group->references == 0) {
        tsr_mutex_destroy(&group->lock);
        free(group);
    }
}

/* The other context may have replaced anything that the derived state points to. */
static bool take_turn(struct tsr_context *ctx)
{
    if (TSR_LIKELY(ctx->shared->last_user == ctx))
        return false;
    ctx->shared->last_user = ctx;
    ctx->dirty = TSR_DIRTY_ALL;
    return true;
}

void tsr_lock(struct tsr_context *ctx)
{
    tsr_mutex_lock(&ctx->shared->lock);
    take_turn(ctx);
    if (TSR_UNLIKELY(ctx->shared->was_reset))
        tsr_lose_context(ctx, GL_INNOCENT_CONTEXT_RESET);
}

void tsr_unlock(struct tsr_context *ctx)
{
    tsr_end_command(ctx);
    tsr_mutex_unlock(&ctx->shared->lock);
}

static unsigned kept_claims(const struct tsr_sharing_state *sharing)
{
    return TSR_MIN(sharing->claim_count, TSR_MAX_CLAIMS);
}

static void let_go(struct tsr_context *ctx)
{
    struct tsr_sharing_state *sharing = &ctx->sharing;

    for (unsigned i = 0; i < kept_claims(sharing); i++)
        tsr_assign(&sharing->claims[i], NULL);
    sharing->claim_count = 0;
    /* The command may have marked state as derived that it had read before the wait. */
    if (sharing->was_overtaken)
        ctx->dirty = TSR_DIRTY_ALL;
    sharing->was_overtaken = false;
    tsr_grace_end(&sharing->grace);
}

/* A command within a debug callback leaves everything to the one that it interrupted. */
void tsr_end_command(struct tsr_context *ctx)
{
    if ((ctx->sharing.claim_count || ctx->sharing.grace.first) && ctx->shared->lock.depth == 1)
        let_go(ctx);
}

static void step_out(struct tsr_context *ctx)
{
    tsr_grace_extend(&ctx->sharing.grace);
    ctx->sharing.lock_depth = tsr_mutex_release(&ctx->shared->lock);
}

static void step_in(struct tsr_context *ctx)
{
    tsr_mutex_retake(&ctx->shared->lock, ctx->sharing.lock_depth);
    ctx->sharing.was_overtaken |= take_turn(ctx);
}

void tsr_begin_waiting(struct tsr_context *ctx)
{
    ctx->sharing.next_waiting = ctx->shared->waiting;
    ctx->shared->waiting = ctx;
    step_out(ctx);
}

void tsr_end_waiting(struct tsr_context *ctx)
{
    struct tsr_share_group *group = ctx->shared;
    struct tsr_context **link = &group->waiting;

    step_in(ctx);
    while (*link != ctx)
        link = &(*link)->sharing.next_waiting;
    *link = ctx->sharing.next_waiting;
    if (group->has_rivals) {
        group->has_rivals = false;
        group->ended_waits++;
        tsr_futex_wake_all(&group->ended_waits);
    }
}

static bool claims_overlap(const struct tsr_sharing_state *a, const struct tsr_sharing_state *b)
{
    for (unsigned i = 0; i < kept_claims(a); i++) {
        for (unsigned j = 0; j < kept_claims(b); j++) {
            if (a->claims[i] == b->claims[j])
                return true;
        }
    }
    return false;
}

/* In the child of a fork, a command that was waiting never goes on. */
static bool is_contested(const struct tsr_share_group *group,
                         const struct tsr_sharing_state *wanted)
{
    for (struct tsr_context *other = group->waiting; other; other = other->sharing.next_waiting) {
        if (other->sharing.grace.fork_generation == tsr_fork_generation() &&
            claims_overlap(wanted, &other->sharing))
            return true;
    }
    return false;
}

void *tsr_claim(struct tsr_context *ctx, void *object)
{
    struct tsr_share_group *group = ctx->shared;

    if (!object)
        return NULL;
    tsr_assign(&ctx->sharing.claims[ctx->sharing.claim_count++ % TSR_MAX_CLAIMS], object);
    while (is_contested(group, &ctx->sharing)) {
        unsigned seen = group->ended_waits;

        group->has_rivals = true;
        step_out(ctx);
        tsr_futex_wait(&group->ended_waits, seen, NULL);
        step_in(ctx);
    }
    return object;
}

bool tsr_yield_to_claim(struct tsr_share_group *group, const void *object)
{
    struct tsr_sharing_state wanted = { .claims = { (struct tsr_object *)object },
                                        .claim_count = 1 };
    unsigned seen = group->ended_waits;

    if (!is_contested(group, &wanted))
        return false;
    group->has_rivals = true;

    unsigned depth = tsr_mutex_release(&group->lock);

    tsr_futex_wait(&group->ended_waits, seen, NULL);
    tsr_mutex_retake(&group->lock, depth);
    return true;
}
