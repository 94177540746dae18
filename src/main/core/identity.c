/* What a context says of itself: its strings, version, flags and extensions. */
#include <stdio.h>
#include <string.h>

#include "compiler/spirv/spirv.h"
#include "main/core/context.h"
#include "main/core/registry.h"
#include "util/memory.h"
#include "util/simd/isa.h"

static char renderer_name[32];

const char *tsr_vendor_name(void)
{
    return "Tessera";
}

static void write_renderer_name(void)
{
    snprintf(renderer_name, sizeof renderer_name, "Tessera (%s)", tsr_isa_name(tsr_isa_in_use()));
}

const char *tsr_renderer_name(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, write_renderer_name);
    return renderer_name;
}

static const char *extension_name(const struct tsr_context *ctx, GLuint index)
{
    return tsr_registry_text + tsr_extensions[ctx->offer->extensions[index]].name;
}

/* Each name is followed by a space, which old programs search for. */
static char *join_extensions(const struct tsr_context *ctx)
{
    unsigned count = ctx->offer->extension_count;
    size_t size = 1;

    for (unsigned i = 0; i < count; i++)
        size += strlen(extension_name(ctx, i)) + 1;

    char *text = tsr_alloc_zeroed(size, 1), *end = text;

    for (unsigned i = 0; text && i < count; i++)
        end = stpcpy(stpcpy(end, extension_name(ctx, i)), " ");
    return text;
}

static const char *extension_string(struct tsr_context *ctx)
{
    if (ctx->api == TSR_API_CORE) {
        tsr_report_error(ctx, GL_INVALID_ENUM,
                         "the core profile lists extensions with glGetStringi");
        return NULL;
    }
    if (!ctx->extension_string)
        ctx->extension_string = join_extensions(ctx);
    if (!ctx->extension_string)
        tsr_out_of_memory(ctx);
    return ctx->extension_string;
}

const GLubyte *tsr_GetString(struct tsr_context *ctx, GLenum name)
{
    switch (name) {
    case GL_VENDOR:
        return (const GLubyte *)tsr_vendor_name();
    case GL_RENDERER:
        return (const GLubyte *)tsr_renderer_name();
    case GL_VERSION:
        return (const GLubyte *)ctx->offer->version_string;
    case GL_SHADING_LANGUAGE_VERSION:
        return (const GLubyte *)ctx->offer->glsl_version_string;
    case GL_EXTENSIONS:
        return (const GLubyte *)extension_string(ctx);
    default:
        tsr_reject_enum(ctx, "name", name);
        return NULL;
    }
}

/* What may follow #version, the newest first. The empty one stands for a shader without it. */
static const struct language {
    unsigned version;
    bool is_es;
    unsigned contexts;
    const char *name;
} languages[] = {
#define PROFILES(version)                                                                          \
    { version, false, TSR_IN_DESKTOP, #version " core" },                                          \
    {                                                                                              \
        version, false, TSR_IN_COMPATIBILITY, #version " compatibility"                            \
    }
    PROFILES(460),
    PROFILES(450),
    PROFILES(440),
    PROFILES(430),
    PROFILES(420),
    PROFILES(410),
    PROFILES(400),
    PROFILES(330),
    PROFILES(150),
#undef PROFILES
    { 140, false, TSR_IN_DESKTOP, "140" },
    { 130, false, TSR_IN_DESKTOP, "130" },
    { 120, false, TSR_IN_DESKTOP, "120" },
    { 110, false, TSR_IN_DESKTOP, "110" },
    { 110, false, TSR_IN_DESKTOP, "" },
    { 320, true, TSR_IN_DESKTOP, "320 es" },
    { 310, true, TSR_IN_DESKTOP, "310 es" },
    { 300, true, TSR_IN_DESKTOP, "300 es" },
    { 100, true, TSR_IN_DESKTOP, "100" },
};

static unsigned list_languages(const struct tsr_context *ctx, const char *names[])
{
    unsigned count = 0;

    for (const struct language *row = languages; row < languages + TSR_COUNT(languages); row++) {
        unsigned highest = row->is_es ? ctx->offer->es_glsl_version : ctx->offer->glsl_version;

        if (row->version <= highest && tsr_context_is(ctx, row->contexts))
            names[count++] = row->name;
    }
    return count;
}

static bool check_string_index(struct tsr_context *ctx, GLuint index, unsigned count)
{
    return index < count || tsr_reject(ctx, GL_INVALID_VALUE,
                                       "there are %u such strings, and no string %u", count, index);
}

const GLubyte *tsr_GetStringi(struct tsr_context *ctx, GLenum name, GLuint index)
{
    const char *names[TSR_COUNT(languages)], *string = NULL;

    if (name == GL_EXTENSIONS) {
        if (check_string_index(ctx, index, ctx->offer->extension_count))
            string = extension_name(ctx, index);
    } else if (name == GL_SHADING_LANGUAGE_VERSION && tsr_context_is(ctx, TSR_IN_DESKTOP)) {
        if (check_string_index(ctx, index, list_languages(ctx, names)))
            string = names[index];
    } else if (name == GL_SPIR_V_EXTENSIONS && tsr_context_is(ctx, TSR_IN_DESKTOP)) {
        if (check_string_index(ctx, index, TSR_SPIRV_EXTENSION_COUNT))
            string = tsr_spirv_extensions[index];
    } else {
        tsr_reject_enum(ctx, "name", name);
    }
    return (const GLubyte *)string;
}

static bool compute_identity(struct tsr_context *ctx, GLenum name, GLuint index,
                             struct tsr_value *value)
{
    (void)index;
    if (name == GL_MAJOR_VERSION)
        value->ints[0] = ctx->offer->version / 10;
    else if (name == GL_MINOR_VERSION)
        value->ints[0] = ctx->offer->version % 10;
    else if (name == GL_CONTEXT_PROFILE_MASK)
        value->ints[0] = ctx->api == TSR_API_CORE ? GL_CONTEXT_CORE_PROFILE_BIT
                                                  : GL_CONTEXT_COMPATIBILITY_PROFILE_BIT;
    else if (name == GL_CONTEXT_ROBUST_ACCESS)
        value->ints[0] = (ctx->flags & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT) != 0;
    else if (name == GL_NUM_SHADING_LANGUAGE_VERSIONS)
        value->ints[0] = (GLint)list_languages(ctx, (const char * [TSR_COUNT(languages)]){ 0 });
    else
        value->ints[0] = (GLint)ctx->offer->extension_count;
    return true;
}

static const struct tsr_state_row rows[] = {
    { TSR_COMPUTED(GL_MAJOR_VERSION, INT, 1, ALL, compute_identity) },
    { TSR_COMPUTED(GL_MINOR_VERSION, INT, 1, ALL, compute_identity) },
    { TSR_COMPUTED(GL_NUM_EXTENSIONS, INT, 1, ALL, compute_identity) },
    { TSR_COMPUTED(GL_NUM_SHADING_LANGUAGE_VERSIONS, INT, 1, DESKTOP, compute_identity) },
    { TSR_COMPUTED(GL_CONTEXT_PROFILE_MASK, INT, 1, DESKTOP, compute_identity) },
    { TSR_COMPUTED(GL_CONTEXT_ROBUST_ACCESS, INT, 1, ALL, compute_identity) },
    { TSR_STORED(GL_CONTEXT_FLAGS, INT, 1, DESKTOP_ES32, flags) },
    { TSR_STORED(GL_CONTEXT_RELEASE_BEHAVIOR, ENUM, 1, ALL, release_behavior) },
    { TSR_STORED(GL_RESET_NOTIFICATION_STRATEGY, ENUM, 1, ALL, reset.strategy) },
};

static void release_identity(struct tsr_context *ctx)
{
    free(ctx->extension_string);
}

const struct tsr_subject tsr_identity_subject = { NULL, release_identity, rows, TSR_COUNT(rows) };
