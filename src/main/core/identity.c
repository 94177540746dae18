/* What a context says of itself: its strings, version, flags and extensions. */
#include <stdio.h>
#include <string.h>

#include "main/core/context.h"
#include "main/core/registry.h"
#include "util/memory.h"
#include "util/simd/level.h"

static const struct {
    int version;
    GLbitfield profile;
    const char *name, *language;
} apis[] = {
    [TSR_API_COMPATIBILITY] = { 33, GL_CONTEXT_COMPATIBILITY_PROFILE_BIT,
                                "3.3 (Compatibility Profile) Tessera " TESSERA_VERSION, "3.30" },
    [TSR_API_CORE] = { 33, GL_CONTEXT_CORE_PROFILE_BIT,
                       "3.3 (Core Profile) Tessera " TESSERA_VERSION, "3.30" },
    [TSR_API_ES] = { 30, 0, "OpenGL ES 3.0 Tessera " TESSERA_VERSION, "OpenGL ES GLSL ES 3.00" },
    [TSR_API_ES1] = { 11, 0, "OpenGL ES-CM 1.1 Tessera " TESSERA_VERSION, NULL },
};

static char renderer_name[32];

int tsr_api_version(enum tsr_api api)
{
    return apis[api].version;
}

const char *tsr_vendor_name(void)
{
    return "Tessera";
}

static void write_renderer_name(void)
{
    snprintf(renderer_name, sizeof renderer_name, "Tessera (%s)",
             tsr_level_name(tsr_level_in_use()));
}

const char *tsr_renderer_name(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, write_renderer_name);
    return renderer_name;
}

/* NULL past the last. */
static const char *extension_name(const struct tsr_context *ctx, GLuint index)
{
    for (size_t i = 0; i < tsr_extension_count; i++) {
        if (tsr_context_offers(ctx, tsr_extensions[i].value) && index-- == 0)
            return tsr_registry_text + tsr_extensions[i].name;
    }
    return NULL;
}

static GLint count_extensions(const struct tsr_context *ctx)
{
    GLint count = 0;

    for (size_t i = 0; i < tsr_extension_count; i++)
        count += tsr_context_offers(ctx, tsr_extensions[i].value);
    return count;
}

/* Each name is followed by a space, which old programs search for. */
static char *join_extensions(const struct tsr_context *ctx)
{
    GLint count = count_extensions(ctx);
    size_t size = 1;

    for (GLint i = 0; i < count; i++)
        size += strlen(extension_name(ctx, i)) + 1;

    char *text = tsr_alloc_zeroed(size, 1), *end = text;

    for (GLint i = 0; text && i < count; i++)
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
        return (const GLubyte *)apis[ctx->offered_api].name;
    case GL_SHADING_LANGUAGE_VERSION:
        return (const GLubyte *)apis[ctx->offered_api].language;
    case GL_EXTENSIONS:
        return (const GLubyte *)extension_string(ctx);
    default:
        tsr_reject_enum(ctx, "name", name);
        return NULL;
    }
}

const GLubyte *tsr_GetStringi(struct tsr_context *ctx, GLenum name, GLuint index)
{
    const char *extension = extension_name(ctx, index);

    if (name != GL_EXTENSIONS) {
        tsr_reject_enum(ctx, "name", name);
        return NULL;
    }
    if (!extension)
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no extension %u", index);
    return (const GLubyte *)extension;
}

static bool compute_identity(struct tsr_context *ctx, GLenum name, GLuint index,
                             struct tsr_value *value)
{
    (void)index;
    if (name == GL_MAJOR_VERSION)
        value->ints[0] = apis[ctx->offered_api].version / 10;
    else if (name == GL_MINOR_VERSION)
        value->ints[0] = apis[ctx->offered_api].version % 10;
    else if (name == GL_CONTEXT_PROFILE_MASK)
        value->ints[0] = apis[ctx->offered_api].profile;
    else if (name == GL_CONTEXT_ROBUST_ACCESS)
        value->ints[0] = (ctx->flags & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT) != 0;
    else
        value->ints[0] = count_extensions(ctx);
    return true;
}

static const struct tsr_state_row rows[] = {
    { TSR_COMPUTED(GL_MAJOR_VERSION, INT, 1, ALL, compute_identity) },
    { TSR_COMPUTED(GL_MINOR_VERSION, INT, 1, ALL, compute_identity) },
    { TSR_COMPUTED(GL_NUM_EXTENSIONS, INT, 1, ALL, compute_identity) },
    { TSR_COMPUTED(GL_CONTEXT_PROFILE_MASK, INT, 1, DESKTOP, compute_identity) },
    { TSR_COMPUTED(GL_CONTEXT_ROBUST_ACCESS, INT, 1, ALL, compute_identity) },
    { TSR_STORED(GL_CONTEXT_FLAGS, INT, 1, DESKTOP, flags) },
    { TSR_STORED(GL_RESET_NOTIFICATION_STRATEGY, ENUM, 1, ALL, reset.strategy) },
};

static void release_identity(struct tsr_context *ctx)
{
    free(ctx->extension_string);
}

const struct tsr_subject tsr_identity_subject = { NULL, release_identity, rows, TSR_COUNT(rows) };
