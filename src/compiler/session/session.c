#include "compiler/session/session.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "util/checked.h"
#include "util/float_mode.h"
#include "util/memory.h"

enum { MESSAGE_BYTES = 512 };

static void run_until_failure(struct session *session, void (*work)(void *), void *argument)
{
    if (setjmp(session->way_out) == 0)
        work(argument);
}

void tsr_session_run(struct session *session, void (*work)(void *), void *argument)
{
    tsr_float_mode mode = tsr_float_mode_enter();

    run_until_failure(session, work, argument);
    tsr_float_mode_leave(mode);
}

enum tsr_compile_status tsr_session_close(struct session *session, char **log)
{
    tsr_arena_free(&session->kept);
    tsr_arena_free(&session->scratch);
    *log = session->log;
    return session->status;
}

void tsr_session_out_of_memory(struct session *session)
{
    session->status = TSR_COMPILE_OUT_OF_MEMORY;
    longjmp(session->way_out, 1);
}

static void log_message(struct session *session, const char *severity, const char *message)
{
    enum { LINE_BYTES = MESSAGE_BYTES + 64 };
    const struct position *at = &session->at;
    char *line;

    if (!tsr_reserve(&session->log, &session->log_capacity, session->log_length + LINE_BYTES, 1))
        tsr_session_out_of_memory(session);
    line = session->log + session->log_length;
    if (at->column)
        snprintf(line, LINE_BYTES, "%u:%u(%u): %s: %s\n", at->string, at->line, at->column,
                 severity, message);
    else
        snprintf(line, LINE_BYTES, "%s: %s\n", severity, message);
    session->log_length += strlen(line);
}

void tsr_session_fail(struct session *session, const char *format, ...)
{
    char message[MESSAGE_BYTES];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    log_message(session, "error", message);
    session->status = TSR_COMPILE_REFUSED;
    longjmp(session->way_out, 1);
}

void tsr_session_fail_limit(struct session *session, const char *what, unsigned limit)
{
    tsr_session_fail(session, "the limit on %s (%u) is exceeded", what, limit);
}

void tsr_session_fail_link(void *session, const char *message)
{
    if (!message)
        tsr_session_out_of_memory(session);
    tsr_session_fail(session, "%s", message);
}

void tsr_session_warn(struct session *session, const char *format, ...)
{
    char message[MESSAGE_BYTES];
    va_list arguments;

    if (session->warning_count == LIMIT_WARNINGS)
        return;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < session->warning_count; i++) {
        if (!strcmp(session->warnings[i], message))
            return;
    }
    session->warnings[session->warning_count++] = tsr_session_format(session, "%s", message);
    log_message(session, "warning", message);
}

void tsr_session_spend(struct session *session, size_t steps)
{
    session->steps += steps;
    if (session->steps > LIMIT_STEPS)
        tsr_session_fail_limit(session, "the compiler's steps", LIMIT_STEPS);
}

/* A value that exists already adds no instruction, but finding it takes time too. */
enum { STEPS_PER_REQUEST = 8 };

void tsr_session_check_builder(struct session *session, struct tsr_ir_builder *b)
{
    const char *failure = tsr_ir_failure(b);

    if (failure && !strcmp(failure, "out of memory"))
        tsr_session_out_of_memory(session);
    if (failure)
        tsr_session_fail(session, "with its functions inlined, the shader is too large: %s",
                         failure);
    tsr_session_spend(session, STEPS_PER_REQUEST * tsr_ir_take_request_count(b));
}

static void *allocate(struct session *session, struct tsr_arena *arena, size_t size)
{
    void *block;

    if (tsr_size_add(session->kept.held + session->scratch.held, size) > LIMIT_MEMORY_BYTES)
        tsr_session_fail_limit(session, "the compiler's memory in bytes", LIMIT_MEMORY_BYTES);
    block = tsr_arena_alloc(arena, size ? size : 1);
    if (!block)
        tsr_session_out_of_memory(session);
    return block;
}

void *tsr_session_scratch(struct session *session, size_t count, size_t size)
{
    return memset(allocate(session, &session->scratch, tsr_size_mul(count, size)), 0, count * size);
}

void *tsr_session_kept(struct session *session, size_t count, size_t size)
{
    return memset(allocate(session, &session->kept, tsr_size_mul(count, size)), 0, count * size);
}

void *tsr_session_keep(struct session *session, const void *source, size_t size)
{
    return size ? memcpy(allocate(session, &session->kept, size), source, size) : NULL;
}

const char *tsr_session_keep_text(struct session *session, const char *text)
{
    return tsr_session_keep(session, text, strlen(text) + 1);
}

const char *tsr_session_format(struct session *session, const char *format, ...)
{
    va_list arguments;
    size_t size;
    char *text;

    va_start(arguments, format);
    size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    text = allocate(session, &session->scratch, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void *tsr_session_grow(struct session *session, struct tsr_arena *arena, const void *items,
                       size_t *capacity, size_t item_size)
{
    size_t larger = *capacity ? 2 * *capacity : 4;
    void *grown = allocate(session, arena, tsr_size_mul(larger, item_size));

    if (items)
        memcpy(grown, items, *capacity * item_size);
    *capacity = larger;
    return grown;
}
