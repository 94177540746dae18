/*
 * The share group and its lock. One lock for all that contexts share keeps the subjects free of
 * locking. A command does not hold it while it waits for rendering: every call of the pipe may let
 * other contexts run. Two things keep that safe.
 *
 * - Storage and executables that the command could reach stay alive until it ends (util/grace.h).
 *   So it may go on with a plain pointer to an image or to a buffer's bytes.
 * - An object that it has claimed stays alive, and no other command can claim it meanwhile.
 * Commands that give a buffer or a texture new storage claim it, so what was checked of it still
 * holds.
 *
 * tsr_select(), tsr_bound_buffer() and tsr_named_buffer() claim what they find. A command that
 * reaches an object in another way claims it, or takes its storage before it calls the pipe.
 */
#pragma once

#include "main/core/object.h"
#include "util/grace.h"
#include "util/mutex.h"

enum { TSR_MAX_CLAIMS = 4 };

struct tsr_share_group {
    struct tsr_mutex lock;  /* a debug callback that calls GL takes it again */
    atomic_uint references; /* they keep the lock, while only contexts keep the objects */
    unsigned contexts;
    bool was_reset; /* which loses all its contexts */
    struct tsr_context *last_user;
    struct tsr_context *waiting; /* the first of those whose claims are in force */
    bool has_rivals;             /* a command sleeps on the next member, to claim an object */
    atomic_uint ended_waits;
    struct tsr_names names[TSR_NAMES_SHARED_COUNT];
};

struct tsr_share_group *tsr_share_group_ref(struct tsr_share_group *group);
void tsr_share_group_unref(struct tsr_share_group *group);

/* What the running command of a context holds. */
struct tsr_sharing_state {
    struct tsr_object *claims[TSR_MAX_CLAIMS]; /* references to the latest ones */
    unsigned claim_count;
    struct tsr_grace grace;
    bool was_overtaken; /* another context ran while it waited */
    unsigned lock_depth;
    struct tsr_context *next_waiting;
};

/*
 * After another context has had the lock, everything is dirty. Unlocking gives up the command's
 * claims and its grace period, so one that unlocks to compile holds references of its own.
 */
void tsr_lock(struct tsr_context *ctx);
void tsr_unlock(struct tsr_context *ctx);

/* Gives them up between two commands that run under one lock, as those of a display list do. */
void tsr_end_command(struct tsr_context *ctx);

/* Around a wait. The pipe calls them for its own. */
void tsr_begin_waiting(struct tsr_context *ctx);
void tsr_end_waiting(struct tsr_context *ctx);

/*
 * Returns the object, which may be NULL, once no waiting command has claimed it. Until then the
 * earlier claims lapse, or two commands could wait for each other. So claim first, and then check.
 */
void *tsr_claim(struct tsr_context *ctx, void *object);

/*
 * For a holder of the lock that has no context. If a waiting command has claimed the object, it
 * lets go until some wait ends, and returns true. The object may be gone by then.
 */
bool tsr_yield_to_claim(struct tsr_share_group *group, const void *object);
