/*
 * Which language a shader is written in. The rest of the front end asks for features, and one table
 * says which versions and extensions bring each.
 */
#pragma once

#include "compiler/glsl/base/session.h"

enum extension {
    ARB_COMPATIBILITY,
    ARB_DRAW_BUFFERS,
    ARB_DRAW_INSTANCED,
    ARB_EXPLICIT_ATTRIB_LOCATION,
    ARB_EXPLICIT_UNIFORM_LOCATION,
    ARB_FRAGMENT_COORD_CONVENTIONS,
    ARB_SHADER_BIT_ENCODING,
    ARB_SHADER_TEXTURE_LOD,
    ARB_SHADING_LANGUAGE_420PACK,
    ARB_SHADING_LANGUAGE_PACKING,
    ARB_TEXTURE_CUBE_MAP_ARRAY,
    ARB_TEXTURE_MULTISAMPLE,
    ARB_TEXTURE_RECTANGLE,
    ARB_UNIFORM_BUFFER_OBJECT,
    EXT_DRAW_BUFFERS,
    EXT_DRAW_INSTANCED,
    EXT_FRAG_DEPTH,
    EXT_TEXTURE_ARRAY,
    OES_STANDARD_DERIVATIVES,
    OES_TEXTURE_3D,
    EXTENSION_COUNT,
};

enum feature {
    FEATURE_ALWAYS,
    /* Desktop versions alone. */
    FEATURE_DESKTOP,
    FEATURE_DESKTOP_120,
    FEATURE_DESKTOP_130,
    FEATURE_DESKTOP_140,
    FEATURE_DESKTOP_150,
    /* A desktop version, or ES 3.00. */
    FEATURE_110,
    FEATURE_120,
    FEATURE_130,
    FEATURE_140,
    FEATURE_150,
    /* The rest are named after what they bring. */
    FEATURE_ES,
    FEATURE_ES_300,
    FEATURE_BEFORE_ES_300,
    FEATURE_FIXED_FUNCTION,
    FEATURE_INVARIANCE,
    FEATURE_PRECISION,
    FEATURE_IN_AND_OUT,
    FEATURE_LAYOUT,
    FEATURE_420PACK,
    FEATURE_ATTRIBUTE_LOCATION,
    FEATURE_UNIFORM_LOCATION,
    FEATURE_UNIFORM_BLOCKS,
    FEATURE_COORD_CONVENTIONS,
    FEATURE_INSTANCE_ID,
    FEATURE_INSTANCE_ID_ARB,
    FEATURE_INSTANCE_ID_EXT,
    FEATURE_FRAG_DEPTH_EXT,
    FEATURE_ES_LIMITS,
    FEATURE_DERIVATIVES,
    FEATURE_BIT_ENCODING,
    FEATURE_PACKING_2X16,
    FEATURE_PACKING_4X8,
    FEATURE_TEXEL_OFFSET_LIMITS,
    FEATURE_TEXTURE_3D,
    FEATURE_TEXTURE_ARRAY,
    FEATURE_TEXTURE_ARRAY_EXT,
    FEATURE_TEXTURE_1D_ARRAY,
    FEATURE_TEXTURE_CUBE_ARRAY,
    FEATURE_TEXTURE_MULTISAMPLE,
    FEATURE_TEXTURE_RECTANGLE,
    FEATURE_TEXTURE_LOD_ARB,
    FEATURE_FRAGMENT_LOD,
    FEATURE_TOKEN_PASTING,
    FEATURE_LINE_CONTINUATION,
    FEATURE_FLOAT_SUFFIX,
    FEATURE_ARRAY_TYPES,
    FEATURE_COMPARING_ARRAY_MEMBERS,
    FEATURE_INTEGER_ATTRIBUTES,
    FEATURE_INTEGER_FUNCTIONS,
    FEATURE_DETERMINANT,
    FEATURE_OLD_TEXTURE_FUNCTIONS,
    FEATURE_POINT_COORD,
    FEATURE_ARRAY_SHADOW_OFFSET,
    FEATURE_COUNT,
};

struct language {
    unsigned version, max_version; /* the shader's, and the highest that it could have had */
    bool is_es, is_compatibility;
    uint32_t available, enabled, warned; /* a bit for each extension */
};

/* `profile` is the word after the number in #version, or NULL. */
void tsr_glsl_set_version(struct session *session, struct language *language,
                          const struct tsr_glsl_options *options, unsigned version,
                          const char *profile);
/* Carries out "#extension name : behaviour". */
void tsr_glsl_set_extension(struct session *session, struct language *language, const char *name,
                            const char *behaviour);
const char *tsr_glsl_extension_name(enum extension extension);

/* For an identifier or a macro. */
void tsr_glsl_check_name_length(struct session *session, const struct language *language,
                                const char *name);
/* For a fault that desktop drivers let pass: an error in GLSL ES, and else a warning. */
void tsr_glsl_tolerate_on_desktop(struct session *session, const struct language *language,
                                  const char *fault);

/* A version of 0 stands for "in no version". */
bool tsr_glsl_is_at_least(const struct language *language, unsigned desktop, unsigned es);
bool tsr_glsl_has_feature(const struct language *language, enum feature feature);
/* Whether the language lacks the feature, but programs depend on drivers that accept it. */
bool tsr_glsl_tolerates_feature(const struct language *language, enum feature feature);
/* Unless the language has the feature, says what would bring it: as an error, or if it is tolerated
 * as a warning. */
void tsr_glsl_require_feature(struct session *session, const struct language *language,
                              enum feature feature, const char *what);
