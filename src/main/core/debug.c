#include "main/core/debug.h"

#include <string.h>

#include "main/core/context.h"
#include "util/memory.h"
#include "util/settings.h"

static bool rule_matches(const struct tsr_debug_rule *rule, const struct tsr_debug_rule *subject)
{
    return (rule->source == GL_DONT_CARE || rule->source == subject->source) &&
           (rule->type == GL_DONT_CARE || rule->type == subject->type) &&
           (rule->severity == GL_DONT_CARE || rule->severity == subject->severity) &&
           (!rule->has_id || (subject->has_id && rule->id == subject->id));
}

static bool passes_filter(const struct tsr_debug_state *debug, const struct tsr_debug_message *m)
{
    struct tsr_debug_rule subject = { m->source, m->type, m->severity, m->id, .has_id = true };

    for (size_t i = debug->rule_count; i-- > 0;) {
        if (rule_matches(&debug->rules[i], &subject))
            return debug->rules[i].enables;
    }
    return m->severity != GL_DEBUG_SEVERITY_LOW;
}

/* A callback that causes messages itself does not hear of them, or it might never return. */
static void deliver(struct tsr_context *ctx, const struct tsr_debug_message *message)
{
    struct tsr_debug_state *debug = &ctx->debug;
    enum tsr_command command = ctx->command;

    if (!debug->in_callback) {
        debug->in_callback = true;
        debug->callback(message->source, message->type, message->id, message->severity,
                        strlen(message->text), message->text, debug->callback_argument);
        debug->in_callback = false;
        ctx->command = command;
    }
}

static void send_counted(struct tsr_context *ctx, struct tsr_debug_message message,
                         const char *text, size_t length)
{
    struct tsr_debug_state *debug = &ctx->debug;

    if (!debug->enabled || !passes_filter(debug, &message))
        return;
    message.text = tsr_strndup(text, length);
    if (!message.text)
        return;
    if (!debug->callback && debug->log_count < TSR_MAX_DEBUG_LOGGED_MESSAGES) {
        debug->log[debug->log_count++] = message;
        return;
    }
    if (debug->callback)
        deliver(ctx, &message);
    free(message.text);
}

void tsr_debug_send(struct tsr_context *ctx, GLenum source, GLenum type, GLuint id, GLenum severity,
                    const char *text)
{
    send_counted(ctx, (struct tsr_debug_message){ source, type, severity, id, NULL }, text,
                 strnlen(text, TSR_MAX_DEBUG_MESSAGE_LENGTH - 1));
}

static bool is_source(GLenum source)
{
    return source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER;
}

static bool is_type(GLenum type)
{
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
           (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

static bool is_severity(GLenum severity)
{
    return (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
           severity == GL_DEBUG_SEVERITY_NOTIFICATION;
}

/* Also turns a negative length into the real one. */
static bool check_own_message(struct tsr_context *ctx, GLenum source, GLsizei *length,
                              const char *text)
{
    if (source != GL_DEBUG_SOURCE_APPLICATION && source != GL_DEBUG_SOURCE_THIRD_PARTY)
        return tsr_reject_enum(ctx, "source for an application's message", source);
    if (!text && *length != 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the message is NULL");
    if (*length < 0)
        *length = strnlen(text, TSR_MAX_DEBUG_MESSAGE_LENGTH);
    if (*length >= TSR_MAX_DEBUG_MESSAGE_LENGTH)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the message must be shorter than %d bytes",
                          TSR_MAX_DEBUG_MESSAGE_LENGTH);
    return true;
}

void tsr_DebugMessageInsert(struct tsr_context *ctx, GLenum source, GLenum type, GLuint id,
                            GLenum severity, GLsizei length, const GLchar *buf)
{
    if (!is_type(type))
        tsr_reject_enum(ctx, "type", type);
    else if (!is_severity(severity))
        tsr_reject_enum(ctx, "severity", severity);
    else if (check_own_message(ctx, source, &length, buf))
        send_counted(ctx, (struct tsr_debug_message){ source, type, severity, id, NULL }, buf,
                     length);
}

void tsr_DebugMessageCallback(struct tsr_context *ctx, GLDEBUGPROC callback, const void *userParam)
{
    ctx->debug.callback = callback;
    ctx->debug.callback_argument = userParam;
}

static bool check_control(struct tsr_context *ctx, const struct tsr_debug_rule *rule, GLsizei count)
{
    if (rule->source != GL_DONT_CARE && !is_source(rule->source))
        return tsr_reject_enum(ctx, "source", rule->source);
    if (rule->type != GL_DONT_CARE && !is_type(rule->type))
        return tsr_reject_enum(ctx, "type", rule->type);
    if (rule->severity != GL_DONT_CARE && !is_severity(rule->severity))
        return tsr_reject_enum(ctx, "severity", rule->severity);
    if (!tsr_check_not_negative(ctx, "count", count))
        return false;
    if (count > 0 && (rule->source == GL_DONT_CARE || rule->type == GL_DONT_CARE ||
                      rule->severity != GL_DONT_CARE))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "ids need a source, a type and no severity");
    return true;
}

/* Drops this group's rules that the new one overrides, so that repeating a call costs no memory. */
static void add_rule(struct tsr_debug_state *debug, const struct tsr_debug_rule *rule)
{
    size_t kept = debug->groups[debug->group_count - 1].first_rule;

    for (size_t i = kept; i < debug->rule_count; i++) {
        if (!rule_matches(rule, &debug->rules[i]))
            debug->rules[kept++] = debug->rules[i];
    }
    debug->rules[kept] = *rule;
    debug->rule_count = kept + 1;
}

void tsr_DebugMessageControl(struct tsr_context *ctx, GLenum source, GLenum type, GLenum severity,
                             GLsizei count, const GLuint *ids, GLboolean enabled)
{
    struct tsr_debug_state *debug = &ctx->debug;
    struct tsr_debug_rule rule = { source, type, severity, 0, count > 0, enabled };

    if (!check_control(ctx, &rule, count))
        return;
    if (!tsr_reserve(&debug->rules, &debug->rule_capacity, debug->rule_count + count + 1,
                     sizeof rule)) {
        tsr_out_of_memory(ctx);
        return;
    }
    if (count == 0)
        add_rule(debug, &rule);
    for (GLsizei i = 0; ids && i < count; i++) {
        rule.id = ids[i];
        add_rule(debug, &rule);
    }
}

GLuint tsr_GetDebugMessageLog(struct tsr_context *ctx, GLuint count, GLsizei bufSize,
                              GLenum *sources, GLenum *types, GLuint *ids, GLenum *severities,
                              GLsizei *lengths, GLchar *messageLog)
{
    struct tsr_debug_state *debug = &ctx->debug;
    GLuint taken = 0;

    if (messageLog && !tsr_check_not_negative(ctx, "bufSize", bufSize))
        return 0;
    for (; taken < count && taken < (GLuint)debug->log_count; taken++) {
        struct tsr_debug_message *message = &debug->log[taken];
        GLsizei size = strlen(message->text) + 1;

        if (messageLog) {
            if (size > bufSize)
                break;
            messageLog = mempcpy(messageLog, message->text, size);
            bufSize -= size;
        }
        if (sources)
            sources[taken] = message->source;
        if (types)
            types[taken] = message->type;
        if (ids)
            ids[taken] = message->id;
        if (severities)
            severities[taken] = message->severity;
        if (lengths)
            lengths[taken] = size;
        free(message->text);
    }
    debug->log_count -= taken;
    memmove(debug->log, debug->log + taken, debug->log_count * sizeof debug->log[0]);
    return taken;
}

void tsr_PushDebugGroup(struct tsr_context *ctx, GLenum source, GLuint id, GLsizei length,
                        const GLchar *message)
{
    struct tsr_debug_state *debug = &ctx->debug;

    if (!check_own_message(ctx, source, &length, message))
        return;
    if (debug->group_count == TSR_MAX_DEBUG_GROUPS) {
        tsr_report_error(ctx, GL_STACK_OVERFLOW, "%d groups are open", debug->group_count);
        return;
    }

    struct tsr_debug_message title = { source, GL_DEBUG_TYPE_PUSH_GROUP,
                                       GL_DEBUG_SEVERITY_NOTIFICATION, id,
                                       tsr_strndup(message, length) };

    if (!title.text) {
        tsr_out_of_memory(ctx);
        return;
    }
    debug->groups[debug->group_count++] = (struct tsr_debug_group){ title, debug->rule_count };
    send_counted(ctx, title, message, length);
}

void tsr_PopDebugGroup(struct tsr_context *ctx)
{
    struct tsr_debug_state *debug = &ctx->debug;

    if (debug->group_count == 1) {
        tsr_report_error(ctx, GL_STACK_UNDERFLOW, "no group is open");
        return;
    }

    struct tsr_debug_group group = debug->groups[--debug->group_count];

    debug->rule_count = group.first_rule;
    group.message.type = GL_DEBUG_TYPE_POP_GROUP;
    send_counted(ctx, group.message, group.message.text, strlen(group.message.text));
    free(group.message.text);
}

static bool compute_next_length(struct tsr_context *ctx, GLenum name, GLuint index,
                                struct tsr_value *value)
{
    (void)name, (void)index;
    value->ints[0] = ctx->debug.log_count ? strlen(ctx->debug.log[0].text) + 1 : 0;
    return true;
}

static const struct tsr_state_row rows[] = {
    { TSR_CAPABILITY(GL_DEBUG_OUTPUT, ALL, debug.enabled, 0), .never_saved = true },
    { TSR_CAPABILITY(GL_DEBUG_OUTPUT_SYNCHRONOUS, ALL, debug.synchronous, 0), .never_saved = true },
    { TSR_STORED(GL_DEBUG_CALLBACK_FUNCTION, POINTER, 1, ALL, debug.callback) },
    { TSR_STORED(GL_DEBUG_CALLBACK_USER_PARAM, POINTER, 1, ALL, debug.callback_argument) },
    { TSR_STORED(GL_DEBUG_LOGGED_MESSAGES, INT, 1, ALL, debug.log_count) },
    { TSR_STORED(GL_DEBUG_GROUP_STACK_DEPTH, INT, 1, ALL, debug.group_count) },
    { TSR_COMPUTED(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, INT, 1, ALL, compute_next_length) },
    { TSR_CONSTANT(GL_MAX_DEBUG_MESSAGE_LENGTH, INT, ALL, TSR_MAX_DEBUG_MESSAGE_LENGTH) },
    { TSR_CONSTANT(GL_MAX_DEBUG_LOGGED_MESSAGES, INT, ALL, TSR_MAX_DEBUG_LOGGED_MESSAGES) },
    { TSR_CONSTANT(GL_MAX_DEBUG_GROUP_STACK_DEPTH, INT, ALL, TSR_MAX_DEBUG_GROUPS) },
    { TSR_CONSTANT(GL_MAX_LABEL_LENGTH, INT, ALL, TSR_MAX_LABEL_LENGTH) },
};

static bool init_debug(struct tsr_context *ctx)
{
    ctx->debug.enabled = ctx->flags & GL_CONTEXT_FLAG_DEBUG_BIT;
    ctx->debug.prints_errors = tsr_setting_has("TESSERA_DEBUG", "errors");
    ctx->debug.group_count = 1;
    return true;
}

static void release_debug(struct tsr_context *ctx)
{
    struct tsr_debug_state *debug = &ctx->debug;

    for (GLint i = 0; i < debug->log_count; i++)
        free(debug->log[i].text);
    for (GLint i = 0; i < debug->group_count; i++)
        free(debug->groups[i].message.text);
    free(debug->rules);
    *debug = (struct tsr_debug_state){ 0 };
}

const struct tsr_subject tsr_debug_subject = { init_debug, release_debug, rows, TSR_COUNT(rows) };
