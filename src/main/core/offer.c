#include "main/core/offer.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "main/core/context.h"
#include "main/core/registry.h"

static struct tsr_offer offers[TSR_API_COUNT], version_31;

bool tsr_version_exists(bool es, int major, int minor)
{
    static const int last_gl_minor[] = { -1, 5, 1, 3, 6 }, last_es_minor[] = { -1, 1, 0, 2, -1 };

    return major >= 0 && major < (int)TSR_COUNT(last_gl_minor) && minor >= 0 &&
           minor <= (es ? last_es_minor : last_gl_minor)[major];
}

/* Versions before 2.0 have no shaders, and ES 1 is an API of its own. */
static int read_cap(const char *variable, bool es)
{
    const char *text = getenv(variable);

    if (!text || !*text)
        return TSR_NO_VERSION;
    if (strlen(text) == 3 && text[1] == '.' && text[0] >= '2' &&
        tsr_version_exists(es, text[0] - '0', text[2] - '0'))
        return (text[0] - '0') * 10 + text[2] - '0';
    fprintf(stderr, "Tessera: %s=%s is ignored: it is no version of OpenGL %sfrom 2.0 on\n",
            variable, text, es ? "ES " : "");
    return TSR_NO_VERSION;
}

/* The word is "-GL_NAME" or "-NAME". */
static void hide_extension(const char *word, int length, bool hidden[])
{
    char name[128];
    bool has_prefix = strncmp(word, "-GL_", strlen("-GL_")) == 0;

    snprintf(name, sizeof name, "%s%.*s", has_prefix ? "" : "GL_", length - 1, word + 1);

    int extension = word[0] == '-' ? tsr_find_extension(name) : -1;

    if (extension >= 0)
        hidden[extension] = true;
    else
        fprintf(stderr, "Tessera: %.*s in TESSERA_EXTENSIONS is ignored: %s\n", length, word,
                word[0] == '-' ? "there is no such OpenGL extension here"
                               : "only a name after a minus sign means anything");
}

static void read_hidden_extensions(bool hidden[])
{
    static const char separators[] = ", ";

    for (const char *rest = getenv("TESSERA_EXTENSIONS"); rest && *rest;) {
        int length = (int)strcspn(rest, separators);

        if (length)
            hide_extension(rest, length, hidden);
        rest += length ? length : 1;
    }
}

static unsigned kinds_of(enum tsr_api api, int version)
{
    if (api == TSR_API_ES)
        return TSR_IN_ES | (version >= 31 ? TSR_IN_ES31 : 0) | (version >= 32 ? TSR_IN_ES32 : 0);
    return api == TSR_API_CORE ? TSR_IN_CORE : TSR_IN_COMPATIBILITY;
}

static void choose_extensions(struct tsr_offer *offer, enum tsr_api api, const bool hidden[])
{
    for (size_t i = 0; i < tsr_extension_count; i++) {
        offer->has_extension[i] = !hidden[i] && offer->version >= tsr_extensions[i].lowest[api];
        if (offer->has_extension[i])
            offer->extensions[offer->extension_count++] = i;
    }
}

static void choose_commands(struct tsr_offer *offer, enum tsr_api api)
{
    for (size_t i = 0; i < TSR_COMMAND_COUNT; i++) {
        bool is_core = offer->version >= tsr_command_versions[i][api];

        offer->command_modes[i] = is_core ? tsr_commands[i].modes : TSR_MODE_ALWAYS;
    }
    for (size_t i = 0; i < tsr_extension_command_count; i++) {
        const struct tsr_extension_command *row = &tsr_extension_commands[i];

        if (offer->has_extension[row->extension] && (row->contexts >> api & 1))
            offer->command_modes[row->command] = tsr_commands[row->command].modes;
    }
}

static bool offers_extension(const struct tsr_offer *offer, const char *name)
{
    int extension = tsr_find_extension(name);

    return extension >= 0 && offer->has_extension[extension];
}

static unsigned desktop_glsl_version(int version)
{
    if (version >= 33)
        return version * 10;
    return version >= 30 ? 130 + version % 10 * 10 : 110 + version % 10 * 10;
}

static unsigned es_glsl_version_on_desktop(const struct tsr_offer *offer)
{
    static const struct {
        unsigned glsl_version;
        int core_since;
        const char *extension;
    } sources[] = {
        { 320, TSR_NO_VERSION, "GL_ARB_ES3_2_compatibility" },
        { 310, 45, "GL_ARB_ES3_1_compatibility" },
        { 300, 43, "GL_ARB_ES3_compatibility" },
        { 100, 41, "GL_ARB_ES2_compatibility" },
    };

    for (size_t i = 0; i < TSR_COUNT(sources); i++) {
        if (offer->version >= sources[i].core_since ||
            offers_extension(offer, sources[i].extension))
            return sources[i].glsl_version;
    }
    return 0;
}

static void choose_languages(struct tsr_offer *offer, enum tsr_api api)
{
    if (api == TSR_API_ES) {
        offer->es_glsl_version = offer->version == 20 ? 100 : offer->version * 10;
    } else if (api != TSR_API_ES1) {
        offer->glsl_version = desktop_glsl_version(offer->version);
        offer->es_glsl_version = es_glsl_version_on_desktop(offer);
    }
}

static void write_strings(struct tsr_offer *offer, enum tsr_api api)
{
    static const struct {
        const char *prefix, *profile, *glsl_prefix;
    } forms[] = {
        [TSR_API_COMPATIBILITY] = { "", " (Compatibility Profile)", "" },
        [TSR_API_CORE] = { "", " (Core Profile)", "" },
        [TSR_API_ES] = { "OpenGL ES ", "", "OpenGL ES GLSL ES " },
        [TSR_API_ES1] = { "OpenGL ES-CM ", "", "" },
    };
    unsigned glsl = offer->glsl_version ? offer->glsl_version : offer->es_glsl_version;

    snprintf(offer->version_string, sizeof offer->version_string, "%s%d.%d%s Tessera %s",
             forms[api].prefix, offer->version / 10, offer->version % 10,
             offer->version >= 32 ? forms[api].profile : "", TESSERA_VERSION);
    snprintf(offer->glsl_version_string, sizeof offer->glsl_version_string, "%s%u.%02u",
             forms[api].glsl_prefix, glsl / 100, glsl % 100);
}

static void make_offers(void)
{
    bool hidden[TSR_MAX_EXTENSIONS] = { 0 };
    int gl_cap = read_cap("TESSERA_GL_VERSION", false);
    int es_cap = read_cap("TESSERA_ES_VERSION", true);

    read_hidden_extensions(hidden);
    for (int api = 0; api < TSR_API_COUNT; api++) {
        struct tsr_offer *offer = &offers[api];
        int cap = api >= TSR_API_ES ? es_cap : gl_cap;

        offer->version = TSR_MIN(cap, tsr_highest_versions[api]);
        offer->kinds = kinds_of(api, offer->version);
        choose_extensions(offer, api, hidden);
        choose_commands(offer, api);
        choose_languages(offer, api);
        write_strings(offer, api);
    }
    version_31 = offers[TSR_API_COMPATIBILITY];
    version_31.version = 31;
    write_strings(&version_31, TSR_API_COMPATIBILITY);
}

static void need_offers(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, make_offers);
}

const struct tsr_offer *tsr_offer_of(enum tsr_api api)
{
    need_offers();
    return &offers[api];
}

const struct tsr_offer *tsr_offer_of_version_31(void)
{
    need_offers();
    return &version_31;
}

int tsr_api_version(enum tsr_api api)
{
    return tsr_offer_of(api)->version;
}

bool tsr_has_extension(const struct tsr_context *ctx, const char *name)
{
    return offers_extension(ctx->offer, name);
}
