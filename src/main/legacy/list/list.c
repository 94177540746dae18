/* The names, the compilation and the execution of display lists. */
#include "main/legacy/list/list.h"

#include <stdio.h>
#include <string.h>

#include "main/legacy/legacy.h"
#include "main/legacy/list/record.h"
#include "util/memory.h"

static void destroy_list(struct tsr_object *object)
{
    struct tsr_list *list = (struct tsr_list *)object;

    for (size_t i = 0; i < list->possession_count; i++)
        list->possessions[i].destroy(list->possessions[i].thing);
    free(list->possessions);
    free(list->nodes.words);
    free(list);
}

static struct tsr_list *create_list(GLuint name)
{
    static const struct tsr_object_class class = { GL_DISPLAY_LIST, destroy_list };

    return tsr_object_create(&class, sizeof(struct tsr_list), name);
}

GLuint tsr_GenLists(struct tsr_context *ctx, GLsizei range)
{
    if (!tsr_check_not_negative(ctx, "range", range) || range == 0)
        return 0;
    return tsr_reserve_names(ctx, TSR_NAMES_LIST, (GLuint)range);
}

void tsr_DeleteLists(struct tsr_context *ctx, GLuint list, GLsizei range)
{
    if (tsr_check_not_negative(ctx, "range", range))
        tsr_release_name_range(ctx, TSR_NAMES_LIST, list, (GLuint)range);
}

/* A name that is only reserved stands for an empty list. */
GLboolean tsr_IsList(struct tsr_context *ctx, GLuint list)
{
    return tsr_name_is_used(ctx, TSR_NAMES_LIST, list);
}

struct tsr_object *tsr_list_object(struct tsr_context *ctx, GLuint name)
{
    if (tsr_IsList(ctx, name) && !tsr_find(ctx, TSR_NAMES_LIST, name))
        tsr_publish(ctx, TSR_NAMES_LIST, create_list(name));
    return tsr_find(ctx, TSR_NAMES_LIST, name);
}

static bool check_new_list(struct tsr_context *ctx, GLuint list, GLenum mode)
{
    if (list == 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "0 cannot name a list");
    if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE)
        return tsr_reject_enum(ctx, "mode", mode);
    if (ctx->legacy.lists.open)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "list %u is still open",
                          ctx->legacy.lists.open->object.name);
    return true;
}

void tsr_NewList(struct tsr_context *ctx, GLuint list, GLenum mode)
{
    struct tsr_list_state *lists = &ctx->legacy.lists;

    if (!check_new_list(ctx, list, mode))
        return;
    lists->open = create_list(list);
    if (!lists->open) {
        tsr_out_of_memory(ctx);
        return;
    }
    lists->mode = mode;
    ctx->mode |= TSR_MODE_RECORDING | (mode == GL_COMPILE ? TSR_MODE_RECORDING_ONLY : 0);
}

/* To the application it is the same list, with new contents. */
static void replace_list(struct tsr_context *ctx, struct tsr_list *list)
{
    struct tsr_object *old = tsr_find(ctx, TSR_NAMES_LIST, list->object.name);

    if (old) {
        list->object.label = old->label;
        old->label = NULL;
    }
    tsr_publish(ctx, TSR_NAMES_LIST, list);
}

static size_t count_calls(const struct tsr_nodes *nodes)
{
    size_t calls = 0;

    for (size_t at = 0; at < nodes->count; at = tsr_next_node(nodes, at)) {
        enum tsr_command command = tsr_node_at(nodes, at)->command;

        calls += command == TSR_COMMAND_CallList || command == TSR_COMMAND_CallLists;
    }
    return calls;
}

void tsr_EndList(struct tsr_context *ctx)
{
    struct tsr_list *list = ctx->legacy.lists.open;

    if (!list) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "no list is open");
        return;
    }
    ctx->legacy.lists.open = NULL;
    ctx->legacy.lists.mode = GL_NONE;
    ctx->mode &= ~(TSR_MODE_RECORDING | TSR_MODE_RECORDING_ONLY);
    if (list->is_damaged || !tsr_compile_meshes(list)) {
        tsr_unref(list);
        tsr_out_of_memory(ctx);
        return;
    }
    list->calls = count_calls(&list->nodes);
    replace_list(ctx, list);
}

void tsr_ListBase(struct tsr_context *ctx, GLuint base)
{
    ctx->legacy.lists.base = base;
}

/*
 * The nesting limit ends a recursion, but 60 lists that each call the next twice would still run
 * for centuries. Only calls that multiply like that meet the time-out; others may take any time.
 */
#define MOST_UNTIMED_CALLS 0x1p32
enum { CALLS_BETWEEN_POLLS = 1024 };

/* Returns what end_branching() needs. */
static double begin_branching(struct tsr_list_run *run, size_t calls)
{
    double outer = run->projected_calls;

    run->projected_calls = TSR_MAX(outer, 1) * (double)TSR_MAX(calls, 1);
    return outer;
}

static void end_branching(struct tsr_list_run *run, double outer)
{
    run->projected_calls = outer;
    if (outer == 0)
        *run = (struct tsr_list_run){ 0 };
}

static bool has_timed_out(struct tsr_list_run *run)
{
    return run->projected_calls > MOST_UNTIMED_CALLS &&
           ++run->suspect_calls % CALLS_BETWEEN_POLLS == 0 && tsr_timeout_has_passed(&run->timeout);
}

static void abandon(struct tsr_context *ctx)
{
    char reason[160];

    snprintf(reason, sizeof reason,
             "a display list was abandoned, because its calls multiplied for more than %g s "
             "(TESSERA_TIMEOUT sets the limit)",
             tsr_timeout_seconds());
    ctx->legacy.lists.run.is_abandoned = true;
    fprintf(stderr, "tessera: %s\n", reason);
    tsr_report_error(ctx, GL_OUT_OF_MEMORY, "%s", reason);
}

static bool may_nest(struct tsr_context *ctx)
{
    struct tsr_list_run *run = &ctx->legacy.lists.run;
    bool is_too_deep = ctx->legacy.lists.nesting == TSR_MAX_LIST_NESTING;

    if (!run->is_abandoned && has_timed_out(run))
        abandon(ctx);
    if (is_too_deep && !run->was_too_deep) {
        run->was_too_deep = true;
        tsr_debug_send(ctx, GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_OTHER, GL_MAX_LIST_NESTING,
                       GL_DEBUG_SEVERITY_MEDIUM, "a list beyond GL_MAX_LIST_NESTING is not called");
    }
    return !is_too_deep && !run->is_abandoned;
}

static void replay_nodes(struct tsr_context *ctx, const struct tsr_nodes *nodes)
{
    for (size_t at = 0; at < nodes->count; at = tsr_next_node(nodes, at)) {
        const struct tsr_node *node = tsr_node_at(nodes, at);

        if (tsr_admit(ctx, node->command))
            node->replay(ctx, node->arguments);
        tsr_end_command(ctx);
    }
}

void tsr_CallList(struct tsr_context *ctx, GLuint list)
{
    struct tsr_list *called;

    if (!may_nest(ctx))
        return;
    /* The reference keeps it whole if a debug callback, or another thread, deletes it. */
    called = tsr_ref(tsr_find(ctx, TSR_NAMES_LIST, list));
    if (called) {
        double outer = begin_branching(&ctx->legacy.lists.run, called->calls);

        ctx->legacy.lists.nesting++;
        replay_nodes(ctx, &called->nodes);
        ctx->legacy.lists.nesting--;
        end_branching(&ctx->legacy.lists.run, outer);
        tsr_unref(called);
    }
}

size_t tsr_list_name_size(GLenum type)
{
    /* From GL_BYTE to GL_FLOAT, and then GL_2_BYTES to GL_4_BYTES. */
    static const uint8_t sizes[] = { 1, 1, 2, 2, 4, 4, 4, 2, 3, 4 };

    return type - GL_BYTE < TSR_COUNT(sizes) ? sizes[type - GL_BYTE] : 0;
}

static GLuint read_list_name(const uint8_t *bytes, GLenum type)
{
    union {
        GLbyte b;
        GLshort s;
        GLuint u;
        GLfloat f;
    } item = { .u = 0 };
    size_t size = tsr_list_name_size(type);

    if (type >= GL_2_BYTES) {
        for (size_t i = 0; i < size; i++)
            item.u = item.u << 8 | bytes[i];
        return item.u;
    }
    memcpy(&item, bytes, size);
    if (type == GL_FLOAT)
        return (GLuint)(int64_t)TSR_CLAMP(item.f, -0x1p32f, 0x1p32f);
    return type == GL_BYTE ? (GLuint)item.b : type == GL_SHORT ? (GLuint)item.s : item.u;
}

void tsr_CallLists(struct tsr_context *ctx, GLsizei n, GLenum type, const void *lists)
{
    size_t size = tsr_list_name_size(type);
    GLuint base = ctx->legacy.lists.base;

    if (size == 0) {
        tsr_reject_enum(ctx, "type", type);
    } else if (tsr_check_not_negative(ctx, "n", n)) {
        double outer = begin_branching(&ctx->legacy.lists.run, (size_t)n);

        for (GLsizei i = 0; lists && i < n; i++)
            tsr_CallList(ctx, base + read_list_name((const uint8_t *)lists + i * size, type));
        end_branching(&ctx->legacy.lists.run, outer);
    }
}
