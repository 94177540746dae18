#include "compiler/glsl/base/language.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#define WITH(extension) (1u << (extension))

static const struct {
    const char *name;
    bool is_for_es; /* ES 1.00 alone: ES 3.00 has all of these in its core */
} extensions[EXTENSION_COUNT] = {
    [ARB_COMPATIBILITY] = { "GL_ARB_compatibility", false },
    [ARB_DRAW_BUFFERS] = { "GL_ARB_draw_buffers", false },
    [ARB_DRAW_INSTANCED] = { "GL_ARB_draw_instanced", false },
    [ARB_EXPLICIT_ATTRIB_LOCATION] = { "GL_ARB_explicit_attrib_location", false },
    [ARB_EXPLICIT_UNIFORM_LOCATION] = { "GL_ARB_explicit_uniform_location", false },
    [ARB_FRAGMENT_COORD_CONVENTIONS] = { "GL_ARB_fragment_coord_conventions", false },
    [ARB_SHADER_BIT_ENCODING] = { "GL_ARB_shader_bit_encoding", false },
    [ARB_SHADER_TEXTURE_LOD] = { "GL_ARB_shader_texture_lod", false },
    [ARB_SHADING_LANGUAGE_420PACK] = { "GL_ARB_shading_language_420pack", false },
    [ARB_SHADING_LANGUAGE_PACKING] = { "GL_ARB_shading_language_packing", false },
    [ARB_TEXTURE_CUBE_MAP_ARRAY] = { "GL_ARB_texture_cube_map_array", false },
    [ARB_TEXTURE_MULTISAMPLE] = { "GL_ARB_texture_multisample", false },
    [ARB_TEXTURE_RECTANGLE] = { "GL_ARB_texture_rectangle", false },
    [ARB_UNIFORM_BUFFER_OBJECT] = { "GL_ARB_uniform_buffer_object", false },
    [EXT_DRAW_BUFFERS] = { "GL_EXT_draw_buffers", true },
    [EXT_DRAW_INSTANCED] = { "GL_EXT_draw_instanced", true },
    [EXT_FRAG_DEPTH] = { "GL_EXT_frag_depth", true },
    [EXT_TEXTURE_ARRAY] = { "GL_EXT_texture_array", false },
    [OES_STANDARD_DERIVATIVES] = { "GL_OES_standard_derivatives", true },
    [OES_TEXTURE_3D] = { "GL_OES_texture_3D", true },
};

static const struct feature_source {
    uint16_t desktop, es; /* the first version that has it */
    uint32_t extensions;
    uint16_t es_end; /* the first version that no longer has it */
    struct {
        uint16_t desktop, es;
    } tolerated; /* the first version that is given it with a warning */
} features[FEATURE_COUNT] = {
    [FEATURE_ALWAYS] = { 110, 100, 0 },
    [FEATURE_DESKTOP] = { 110, 0, 0 },
    [FEATURE_DESKTOP_120] = { 120, 0, 0 },
    [FEATURE_DESKTOP_130] = { 130, 0, 0 },
    [FEATURE_DESKTOP_140] = { 140, 0, 0 },
    [FEATURE_DESKTOP_150] = { 150, 0, 0 },
    [FEATURE_110] = { 110, 300, 0 },
    [FEATURE_120] = { 120, 300, 0 },
    [FEATURE_130] = { 130, 300, 0 },
    [FEATURE_140] = { 140, 300, 0 },
    [FEATURE_150] = { 150, 300, 0 },
    [FEATURE_ES] = { 0, 100, 0 },
    [FEATURE_ES_300] = { 0, 300, 0 },
    [FEATURE_BEFORE_ES_300] = { 110, 100, .es_end = 300 },
    [FEATURE_FIXED_FUNCTION] = { 0, 0, WITH(ARB_COMPATIBILITY) },
    [FEATURE_INVARIANCE] = { 120, 100, 0 },
    [FEATURE_PRECISION] = { 130, 100, 0 },
    [FEATURE_IN_AND_OUT] = { 130, 300, WITH(ARB_EXPLICIT_ATTRIB_LOCATION) },
    [FEATURE_LAYOUT] = { 140, 300,
                         WITH(ARB_EXPLICIT_ATTRIB_LOCATION) | WITH(ARB_FRAGMENT_COORD_CONVENTIONS) |
                             WITH(ARB_UNIFORM_BUFFER_OBJECT) | WITH(ARB_SHADING_LANGUAGE_420PACK) |
                             WITH(ARB_EXPLICIT_UNIFORM_LOCATION) },
    [FEATURE_420PACK] = { 420, 0, WITH(ARB_SHADING_LANGUAGE_420PACK) },
    [FEATURE_ATTRIBUTE_LOCATION] = { 330, 300, WITH(ARB_EXPLICIT_ATTRIB_LOCATION) },
    [FEATURE_UNIFORM_LOCATION] = { 430, 310, WITH(ARB_EXPLICIT_UNIFORM_LOCATION) },
    [FEATURE_UNIFORM_BLOCKS] = { 140, 300, WITH(ARB_UNIFORM_BUFFER_OBJECT) },
    [FEATURE_COORD_CONVENTIONS] = { 150, 0, WITH(ARB_FRAGMENT_COORD_CONVENTIONS) },
    [FEATURE_INSTANCE_ID] = { 140, 300, WITH(ARB_DRAW_INSTANCED) },
    [FEATURE_INSTANCE_ID_ARB] = { 0, 0, WITH(ARB_DRAW_INSTANCED) },
    [FEATURE_INSTANCE_ID_EXT] = { 0, 0, WITH(EXT_DRAW_INSTANCED) },
    [FEATURE_FRAG_DEPTH_EXT] = { 0, 0, WITH(EXT_FRAG_DEPTH) },
    [FEATURE_ES_LIMITS] = { 410, 100, 0 },
    [FEATURE_DERIVATIVES] = { 110, 300, WITH(OES_STANDARD_DERIVATIVES) },
    [FEATURE_BIT_ENCODING] = { 330, 300, WITH(ARB_SHADER_BIT_ENCODING) },
    [FEATURE_PACKING_2X16] = { 420, 300, WITH(ARB_SHADING_LANGUAGE_PACKING) },
    [FEATURE_PACKING_4X8] = { 400, 310, WITH(ARB_SHADING_LANGUAGE_PACKING) },
    [FEATURE_TEXEL_OFFSET_LIMITS] = { 130, 300, WITH(ARB_SHADING_LANGUAGE_420PACK) },
    [FEATURE_TEXTURE_3D] = { 110, 300, WITH(OES_TEXTURE_3D) },
    [FEATURE_TEXTURE_ARRAY] = { 130, 300, WITH(EXT_TEXTURE_ARRAY) },
    [FEATURE_TEXTURE_ARRAY_EXT] = { 0, 0, WITH(EXT_TEXTURE_ARRAY) },
    [FEATURE_TEXTURE_1D_ARRAY] = { 130, 0, WITH(EXT_TEXTURE_ARRAY) },
    [FEATURE_TEXTURE_CUBE_ARRAY] = { 400, 320, WITH(ARB_TEXTURE_CUBE_MAP_ARRAY) },
    [FEATURE_TEXTURE_MULTISAMPLE] = { 150, 310, WITH(ARB_TEXTURE_MULTISAMPLE) },
    [FEATURE_TEXTURE_RECTANGLE] = { 140, 0, WITH(ARB_TEXTURE_RECTANGLE) },
    [FEATURE_TEXTURE_LOD_ARB] = { 0, 0, WITH(ARB_SHADER_TEXTURE_LOD) },
    [FEATURE_FRAGMENT_LOD] = { 130, 300, WITH(ARB_SHADER_TEXTURE_LOD) },
    [FEATURE_TOKEN_PASTING] = { 130, 0, .tolerated = { 110, 0 } },
    [FEATURE_LINE_CONTINUATION] = { 420, 300, WITH(ARB_SHADING_LANGUAGE_420PACK),
                                    .tolerated = { 110, 100 } },
    [FEATURE_FLOAT_SUFFIX] = { 120, 300, .tolerated = { 110, 100 } },
    [FEATURE_ARRAY_TYPES] = { 120, 100, .tolerated = { 110, 0 } },
    [FEATURE_COMPARING_ARRAY_MEMBERS] = { 110, 300, .tolerated = { 0, 100 } },
    [FEATURE_INTEGER_ATTRIBUTES] = { 130, 300, .tolerated = { 120, 0 } },
    [FEATURE_INTEGER_FUNCTIONS] = { 130, 300, .tolerated = { 110, 100 } },
    [FEATURE_DETERMINANT] = { 150, 300, .tolerated = { 120, 0 } },
    [FEATURE_OLD_TEXTURE_FUNCTIONS] = { 110, 100, .es_end = 300, .tolerated = { 0, 300 } },
    [FEATURE_ARRAY_SHADOW_OFFSET] = { 440, 0, .tolerated = { 130, 0 } },
    [FEATURE_POINT_COORD] = { 120, 100, .tolerated = { 110, 0 } },
};

static bool is_known_version(unsigned version, bool is_es)
{
    if (version % 10 != 0)
        return false;
    if (is_es)
        return version == 100 || (version >= 300 && version <= 320);
    return (version >= 110 && version <= 150) || version == 330 ||
           (version >= 400 && version <= 460);
}

static unsigned max_version(const struct tsr_glsl_options *options, bool is_es)
{
    if (!is_es && options->api == TSR_GLSL_API_ES)
        return 0;
    if (!options->max_version && !options->max_es_version)
        return UINT_MAX;
    return is_es ? options->max_es_version : options->max_version;
}

static bool is_offered_version(const struct tsr_glsl_options *options, unsigned version, bool is_es)
{
    return is_known_version(version, is_es) && version <= max_version(options, is_es);
}

static void refuse_version(struct session *session, const struct language *language,
                           const struct tsr_glsl_options *options)
{
    char list[256] = "";
    size_t length = 0;

    for (int is_es = 0; is_es < 2; is_es++) {
        for (unsigned version = 100; version <= 460; version += 10) {
            if (is_offered_version(options, version, is_es))
                length +=
                    snprintf(list + length, sizeof list - length, "%s%u%s", length ? ", " : "",
                             version, is_es && version > 100 ? " es" : "");
        }
    }
    tsr_glsl_fail(session, "version %u%s is not supported; the supported ones are %s",
                  language->version, language->is_es ? " es" : "", list);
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
            tsr_glsl_fail(session, "this context does not have the compatibility profile");
        language->is_compatibility = true;
    } else if (strcmp(profile, "core") != 0 || version < 150) {
        tsr_glsl_fail(session, "version %u has no profile '%s'", version, profile);
    }
}

void tsr_glsl_set_version(struct session *session, struct language *language,
                          const struct tsr_glsl_options *options, unsigned version,
                          const char *profile)
{
    language->version = version;
    choose_profile(session, language, options->api, profile);
    if (!is_offered_version(options, version, language->is_es))
        refuse_version(session, language, options);
    language->max_version = max_version(options, language->is_es);

    for (unsigned i = 0; i < EXTENSION_COUNT; i++) {
        if (extensions[i].is_for_es == language->is_es &&
            (!options->has_extension || options->has_extension(options->user, extensions[i].name)))
            language->available |= WITH(i);
    }
    if (options->api != TSR_GLSL_API_COMPATIBILITY)
        language->available &= ~WITH(ARB_COMPATIBILITY);
    /* This extension is older than the directive, so shaders use it without asking. */
    language->enabled = language->warned = language->available & WITH(ARB_TEXTURE_RECTANGLE);
}

static uint32_t find_extension(const char *name)
{
    for (unsigned i = 0; i < EXTENSION_COUNT; i++) {
        if (!strcmp(extensions[i].name, name))
            return WITH(i);
    }
    return 0;
}

void tsr_glsl_set_extension(struct session *session, struct language *language, const char *name,
                            const char *behaviour)
{
    bool requires = !strcmp(behaviour, "require"), enables = !strcmp(behaviour, "enable");
    bool warns = !strcmp(behaviour, "warn"), disables = !strcmp(behaviour, "disable");
    bool is_all = !strcmp(name, "all");
    uint32_t chosen =
        language->available & (is_all ? ~WITH(ARB_COMPATIBILITY) : find_extension(name));

    if (!requires && !enables && !warns && !disables)
        tsr_glsl_fail(session, "'%s' is none of require, enable, warn and disable", behaviour);
    if (is_all && (requires || enables))
        tsr_glsl_fail(session, "cannot %s all extensions", behaviour);
    if (!chosen && requires)
        tsr_glsl_fail(session, "extension %s is not supported", name);
    if (!chosen && !is_all)
        tsr_glsl_warn(session, "extension %s is not supported", name);
    language->enabled = disables ? language->enabled & ~chosen : language->enabled | chosen;
    language->warned = warns ? language->warned | chosen : language->warned & ~chosen;
}

const char *tsr_glsl_extension_name(enum extension extension)
{
    return extensions[extension].name;
}

void tsr_glsl_check_name_length(struct session *session, const struct language *language,
                                const char *name)
{
    if (tsr_glsl_is_at_least(language, 0, 300) && strlen(name) > LIMIT_ES_NAME_BYTES)
        tsr_glsl_fail_limit(session, "the length of a name", LIMIT_ES_NAME_BYTES);
}

void tsr_glsl_tolerate_on_desktop(struct session *session, const struct language *language,
                                  const char *fault)
{
    if (language->is_es)
        tsr_glsl_fail(session, "%s", fault);
    tsr_glsl_warn(session, "%s", fault);
}

bool tsr_glsl_is_at_least(const struct language *language, unsigned desktop, unsigned es)
{
    unsigned first = language->is_es ? es : desktop;

    return first != 0 && language->version >= first;
}

static bool is_in_core(const struct language *language, enum feature feature)
{
    if (feature == FEATURE_FIXED_FUNCTION)
        return language->is_compatibility;
    return tsr_glsl_is_at_least(language, features[feature].desktop, features[feature].es) &&
           !tsr_glsl_is_at_least(language, 0, features[feature].es_end);
}

bool tsr_glsl_has_feature(const struct language *language, enum feature feature)
{
    return is_in_core(language, feature) || (language->enabled & features[feature].extensions);
}

bool tsr_glsl_tolerates_feature(const struct language *language, enum feature feature)
{
    return !tsr_glsl_has_feature(language, feature) &&
           tsr_glsl_is_at_least(language, features[feature].tolerated.desktop,
                                features[feature].tolerated.es);
}

void tsr_glsl_require_feature(struct session *session, const struct language *language,
                              enum feature feature, const char *what)
{
    const struct feature_source *source = &features[feature];
    uint32_t enabled = source->extensions & language->enabled;
    uint32_t available = source->extensions & language->available;
    unsigned first = language->is_es ? source->es : source->desktop;
    const char *family = language->is_es ? "GLSL ES" : "GLSL";
    void (*report)(struct session *, const char *, ...) TSR_PRINTF(2, 3) =
        tsr_glsl_tolerates_feature(language, feature) ? tsr_glsl_warn : tsr_glsl_fail;

    if (is_in_core(language, feature) || (enabled & ~language->warned))
        return;
    if (enabled)
        tsr_glsl_warn(session, "%s uses %s", what, extensions[__builtin_ctz(enabled)].name);
    else if (available)
        report(session, "%s needs the extension %s", what,
               extensions[__builtin_ctz(available)].name);
    else if (first > language->version && first <= language->max_version)
        report(session, "%s needs %s %u.%02u", what, family, first / 100, first % 100);
    else
        report(session, "%s is not part of %s %u.%02u", what, family, language->version / 100,
               language->version % 100);
}
