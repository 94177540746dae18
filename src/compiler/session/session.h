/*
 * The memory, the log and the way out of one compilation or one link.
 * The first error ends the session by a long jump. Nothing leaks, since all memory is in the
 * arenas, so the front end's functions return only on success and their callers check nothing.
 */
#pragma once

#include <setjmp.h>
#include <stdint.h>

#include "compiler/ir/builder.h"
#include "compiler/session/limits.h"
#include "compiler/session/status.h"
#include "util/arena.h"
#include "util/macros.h"

struct position {
    uint32_t string, line, column; /* column 0: nowhere in the source */
};

struct session {
    struct tsr_arena kept;    /* becomes part of the result */
    struct tsr_arena scratch; /* goes with the session */
    struct position at;       /* what messages refer to */
    char *log;
    size_t log_length, log_capacity;
    const char *warnings[LIMIT_WARNINGS];
    size_t warning_count;
    size_t steps;
    enum tsr_compile_status status;
    jmp_buf way_out;
};

/* Runs `work` in the standard floating-point mode, until it returns or fails. */
void tsr_session_run(struct session *session, void (*work)(void *), void *argument);
/* Frees the session's arenas and hands over its log. */
enum tsr_compile_status tsr_session_close(struct session *session, char **log);

_Noreturn void tsr_session_fail(struct session *session, const char *format, ...) TSR_PRINTF(2, 3);
_Noreturn void tsr_session_fail_limit(struct session *session, const char *what, unsigned limit);
_Noreturn void tsr_session_out_of_memory(struct session *session);
/* For struct tsr_program_builder. */
__attribute__((noreturn)) void tsr_session_fail_link(void *session, const char *message);
/* The log gets each text once, at its first place. */
void tsr_session_warn(struct session *session, const char *format, ...) TSR_PRINTF(2, 3);

/* Accounts for searches and the like, so that no input can make them take long. */
void tsr_session_spend(struct session *session, size_t steps);
/* Accounts for the builder's work, and ends the session if it has failed. */
void tsr_session_check_builder(struct session *session, struct tsr_ir_builder *b);

/* Zeroed memory. */
void *tsr_session_scratch(struct session *session, size_t count, size_t size);
void *tsr_session_kept(struct session *session, size_t count, size_t size);
/* Copies that outlive the session. */
void *tsr_session_keep(struct session *session, const void *source, size_t size);
const char *tsr_session_keep_text(struct session *session, const char *text);
/* The text is scratch. */
const char *tsr_session_format(struct session *session, const char *format, ...) TSR_PRINTF(2, 3);

/* A growing array in one of the arenas. A zeroed list is empty. */
#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type cannot be parenthesised */      \
        size_t count, capacity;                                                                    \
    }

#define LIST_APPEND_IN(session, arena, list, ...)                                                  \
    do {                                                                                           \
        if ((list).count == (list).capacity)                                                       \
            (list).items = tsr_session_grow(session, arena, (list).items, &(list).capacity,        \
                                            sizeof *(list).items);                                 \
        (list).items[(list).count] = __VA_ARGS__;                                                  \
        (list).count++;                                                                            \
    } while (0)
#define LIST_APPEND(session, list, ...)                                                            \
    LIST_APPEND_IN(session, &(session)->scratch, list, __VA_ARGS__)
#define LIST_APPEND_KEPT(session, list, ...)                                                       \
    LIST_APPEND_IN(session, &(session)->kept, list, __VA_ARGS__)

void *tsr_session_grow(struct session *session, struct tsr_arena *arena, const void *items,
                       size_t *capacity, size_t item_size);
