#include "compiler/glsl/base/language.h"

#include <string.h>

/* A list of extensions ends with NO_EXTENSION. */
#define LIST(...) ((const uint8_t[]){ __VA_ARGS__, NO_EXTENSION })
_Static_assert(EXTENSION_COUNT <= UINT8_MAX, "a list holds bytes");

struct versions {
    uint16_t desktop, es;
};

static const struct {
    const char *name;
    struct versions first;
} extensions[EXTENSION_COUNT] = {
#define ROW(name, desktop, es) [name] = { "GL_" #name, { desktop, es } },
    GLSL_EXTENSIONS(ROW)
#undef ROW
};

/* A directive for one of these is a directive for each in its list too. */
static const uint8_t *const implied_extensions[EXTENSION_COUNT] = {
    [ANDROID_extension_pack_es31a] =
        LIST(KHR_blend_equation_advanced, OES_sample_variables, OES_shader_image_atomic,
             OES_shader_multisample_interpolation, OES_texture_storage_multisample_2d_array,
             EXT_geometry_shader, EXT_gpu_shader5, EXT_primitive_bounding_box, EXT_shader_io_blocks,
             EXT_tessellation_shader, EXT_texture_buffer, EXT_texture_cube_map_array),
};

static const struct {
    struct versions first, tolerated;
    uint16_t es_end;
    const uint8_t *extensions;
} features[FEATURE_COUNT] = {
#define WITH(...) .extensions = LIST(__VA_ARGS__)
#define TOLERATED(desktop, es) .tolerated = { desktop, es }
#define UNTIL_ES(version) .es_end = (version)
#define FEATURE(name, desktop_version, ...)                                                        \
    [FEATURE_##name] = { .first.desktop = (desktop_version), .first.es = __VA_ARGS__ },
#include "compiler/glsl/base/features.def"
#undef FEATURE
};

/* Versions */

static const struct {
    uint16_t number;
    bool is_es;
} versions[] = {
    { 110, false }, { 120, false }, { 130, false }, { 140, false }, { 150, false }, { 330, false },
    { 400, false }, { 410, false }, { 420, false }, { 430, false }, { 440, false }, { 450, false },
    { 460, false }, { 100, true },  { 300, true },  { 310, true },  { 320, true },
};

bool tsr_glsl_is_at_least(const struct language *language, unsigned desktop, unsigned es)
{
    unsigned first = language->is_es ? es : desktop;

    return first != 0 && language->version >= first;
}

static bool has_reached(const struct language *language, struct versions first)
{
    return tsr_glsl_is_at_least(language, first.desktop, first.es);
}

static unsigned highest_version(const struct tsr_glsl_options *options, bool is_es)
{
    if (!is_es && options->api == TSR_GLSL_API_ES)
        return 0;
    if (!options->max_version && !options->max_es_version)
        return UINT16_MAX;
    return is_es ? options->max_es_version : options->max_version;
}

static void check_version(struct session *session, const struct language *language,
                          const struct tsr_glsl_options *options)
{
    const char *supported = "";

    for (size_t i = 0; i < TSR_COUNT(versions); i++) {
        if (versions[i].number == language->version && versions[i].is_es == language->is_es &&
            language->version <= language->highest_version)
            return;
    }
    for (size_t i = 0; i < TSR_COUNT(versions); i++) {
        unsigned number = versions[i].number;

        if (number <= highest_version(options, versions[i].is_es))
            supported = tsr_session_format(session, "%s%s%u%s", supported, *supported ? ", " : "",
                                           number, versions[i].is_es && number > 100 ? " es" : "");
    }
    tsr_session_fail(session, "version %u%s is not supported; the supported ones are %s",
                     language->version, language->is_es ? " es" : "", supported);
}

static void choose_profile(struct session *session, struct language *language,
                           enum tsr_glsl_api api, const char *profile)
{
    unsigned version = language->version;

    if (!profile) {
        language->is_es = version == 100;
        language->is_compatibility =
            !language->is_es &&
            (version < 140 || (version == 140 && api == TSR_GLSL_API_COMPATIBILITY));
    } else if (!strcmp(profile, "es") && version >= 300) {
        language->is_es = true;
    } else if (!strcmp(profile, "compatibility") && version >= 150) {
        if (api != TSR_GLSL_API_COMPATIBILITY)
            tsr_session_fail(session, "this context does not have the compatibility profile");
        language->is_compatibility = true;
    } else if (strcmp(profile, "core") != 0 || version < 150) {
        tsr_session_fail(session, "version %u has no profile '%s'", version, profile);
    }
}

void tsr_glsl_set_version(struct session *session, struct language *language,
                          const struct tsr_glsl_options *options, unsigned version,
                          const char *profile)
{
    uint8_t *states = language->extensions;

    language->version = version;
    choose_profile(session, language, options->api, profile);
    language->highest_version = highest_version(options, language->is_es);
    check_version(session, language, options);

    for (unsigned i = NO_EXTENSION + 1; i < EXTENSION_COUNT; i++) {
        if (has_reached(language, extensions[i].first) &&
            (!options->has_extension || options->has_extension(options->user, extensions[i].name)))
            states[i] = EXTENSION_DISABLED;
    }
    if (options->api != TSR_GLSL_API_COMPATIBILITY)
        states[ARB_compatibility] = EXTENSION_UNAVAILABLE;
    /* This extension is older than the directive, so shaders use it without asking. */
    if (states[ARB_texture_rectangle])
        states[ARB_texture_rectangle] = EXTENSION_WARNED;
}

/* Extensions */

static enum extension find_extension(const char *name)
{
    for (unsigned i = NO_EXTENSION + 1; i < EXTENSION_COUNT; i++) {
        if (!strcmp(extensions[i].name, name))
            return i;
    }
    return NO_EXTENSION;
}

static void set_state(struct language *language, enum extension extension,
                      enum extension_state state)
{
    if (language->extensions[extension] == EXTENSION_UNAVAILABLE)
        return;
    language->extensions[extension] = state;
    for (const uint8_t *implied = implied_extensions[extension]; implied && *implied; implied++)
        set_state(language, *implied, state);
}

static enum extension_state state_of_behaviour(struct session *session, const char *behaviour)
{
    if (!strcmp(behaviour, "require") || !strcmp(behaviour, "enable"))
        return EXTENSION_ENABLED;
    if (!strcmp(behaviour, "warn"))
        return EXTENSION_WARNED;
    if (strcmp(behaviour, "disable") != 0)
        tsr_session_fail(session, "'%s' is none of require, enable, warn and disable", behaviour);
    return EXTENSION_DISABLED;
}

void tsr_glsl_set_extension(struct session *session, struct language *language, const char *name,
                            const char *behaviour)
{
    enum extension_state state = state_of_behaviour(session, behaviour);
    enum extension extension = find_extension(name);

    tsr_session_spend(session, EXTENSION_COUNT);
    if (!strcmp(name, "all")) {
        if (state == EXTENSION_ENABLED)
            tsr_session_fail(session, "cannot %s all extensions", behaviour);
        for (unsigned i = 0; i < EXTENSION_COUNT; i++) {
            if (i != ARB_compatibility)
                set_state(language, i, state);
        }
    } else if (language->extensions[extension] != EXTENSION_UNAVAILABLE) {
        set_state(language, extension, state);
    } else if (!strcmp(behaviour, "require")) {
        tsr_session_fail(session, "extension %s is not supported", name);
    } else {
        tsr_session_warn(session, "extension %s is not supported", name);
    }
}

const char *tsr_glsl_extension_name(enum extension extension)
{
    return extensions[extension].name;
}

/* Features */

void tsr_glsl_check_name_length(struct session *session, const struct language *language,
                                const char *name)
{
    if (tsr_glsl_is_at_least(language, 0, 300) && strlen(name) > LIMIT_ES_NAME_BYTES)
        tsr_session_fail_limit(session, "the length of a name", LIMIT_ES_NAME_BYTES);
}

void tsr_glsl_tolerate_on_desktop(struct session *session, const struct language *language,
                                  const char *fault)
{
    if (language->is_es)
        tsr_session_fail(session, "%s", fault);
    tsr_session_warn(session, "%s", fault);
}

static bool is_in_core(const struct language *language, enum feature feature)
{
    if (feature == FEATURE_FIXED_FUNCTION)
        return language->is_compatibility;
    return has_reached(language, features[feature].first) &&
           !tsr_glsl_is_at_least(language, 0, features[feature].es_end);
}

/* Of the extensions that bring the feature, the first that is nearest to being enabled. */
static enum extension best_extension(const struct language *language, enum feature feature)
{
    enum extension best = NO_EXTENSION;

    for (const uint8_t *one = features[feature].extensions; one && *one; one++) {
        if (language->extensions[*one] > language->extensions[best])
            best = *one;
    }
    return best;
}

bool tsr_glsl_has_feature(const struct language *language, enum feature feature)
{
    return is_in_core(language, feature) ||
           language->extensions[best_extension(language, feature)] >= EXTENSION_WARNED;
}

bool tsr_glsl_tolerates_feature(const struct language *language, enum feature feature)
{
    return has_reached(language, features[feature].tolerated) &&
           !tsr_glsl_has_feature(language, feature);
}

void tsr_glsl_require_feature(struct session *session, const struct language *language,
                              enum feature feature, const char *what)
{
    enum extension extension = best_extension(language, feature);
    enum extension_state state = language->extensions[extension];
    unsigned first = language->is_es ? features[feature].first.es : features[feature].first.desktop;
    const char *family = language->is_es ? "GLSL ES" : "GLSL";
    void (*report)(struct session *, const char *, ...) TSR_PRINTF(2, 3) =
        tsr_glsl_tolerates_feature(language, feature) ? tsr_session_warn : tsr_session_fail;

    if (is_in_core(language, feature) || state == EXTENSION_ENABLED)
        return;
    if (state == EXTENSION_WARNED)
        tsr_session_warn(session, "%s uses %s", what, extensions[extension].name);
    else if (state == EXTENSION_DISABLED)
        report(session, "%s needs the extension %s", what, extensions[extension].name);
    else if (first > language->version && first <= language->highest_version)
        report(session, "%s needs %s %u.%02u", what, family, first / 100, first % 100);
    else
        report(session, "%s is not part of %s %u.%02u", what, family, language->version / 100,
               language->version % 100);
}
