/* The keywords and the reserved words of each version. */
#include "compiler/glsl/parse/parser.h"

#include <string.h>

#define PLAIN(name)                                                                                \
    {                                                                                              \
        .keyword = KEYWORD_##name                                                                  \
    }
#define SINCE(name, since)                                                                         \
    {                                                                                              \
        .keyword = KEYWORD_##name, .feature = FEATURE_##since                                      \
    }
#define QUALIFIER(bits, since)                                                                     \
    {                                                                                              \
        .keyword = KEYWORD_QUALIFIER, .feature = FEATURE_##since, .flags = (bits)                  \
    }
#define PRECISION(level)                                                                           \
    {                                                                                              \
        .keyword = KEYWORD_QUALIFIER, .feature = FEATURE_PRECISION, .precision = (level)           \
    }
#define ALIAS(name, since)                                                                         \
    {                                                                                              \
        .keyword = KEYWORD_TYPE, .feature = FEATURE_##since, .type = BASIC(name)                   \
    }

static const struct {
    const char *text;
    struct word word;
} keywords[] = {
    { "if", PLAIN(IF) },
    { "else", PLAIN(ELSE) },
    { "for", PLAIN(FOR) },
    { "while", PLAIN(WHILE) },
    { "do", PLAIN(DO) },
    { "break", PLAIN(BREAK) },
    { "continue", PLAIN(CONTINUE) },
    { "return", PLAIN(RETURN) },
    { "discard", PLAIN(DISCARD) },
    { "true", PLAIN(TRUE) },
    { "false", PLAIN(FALSE) },
    { "struct", PLAIN(STRUCT) },
    { "switch", SINCE(SWITCH, 130) },
    { "case", SINCE(CASE, 130) },
    { "default", SINCE(DEFAULT, 130) },
    { "layout", SINCE(LAYOUT, LAYOUT) },
    { "precision", SINCE(PRECISION, PRECISION) },
    { "const", QUALIFIER(QUALIFIER_CONST, ALWAYS) },
    { "uniform", QUALIFIER(QUALIFIER_UNIFORM, ALWAYS) },
    { "attribute", QUALIFIER(QUALIFIER_ATTRIBUTE, BEFORE_ES_300) },
    { "varying", QUALIFIER(QUALIFIER_VARYING, BEFORE_ES_300) },
    { "in", QUALIFIER(QUALIFIER_IN, ALWAYS) },
    { "out", QUALIFIER(QUALIFIER_OUT, ALWAYS) },
    { "inout", QUALIFIER(QUALIFIERS_DIRECTION, ALWAYS) },
    { "buffer", QUALIFIER(QUALIFIER_BUFFER, STORAGE_BLOCKS) },
    { "shared", QUALIFIER(QUALIFIER_WORK_GROUP, COMPUTE) },
    { "coherent", QUALIFIER(QUALIFIER_COHERENT, MEMORY_QUALIFIERS) },
    { "volatile", QUALIFIER(QUALIFIER_VOLATILE, MEMORY_QUALIFIERS) },
    { "restrict", QUALIFIER(QUALIFIER_RESTRICT, MEMORY_QUALIFIERS) },
    { "readonly", QUALIFIER(QUALIFIER_READONLY, MEMORY_QUALIFIERS) },
    { "writeonly", QUALIFIER(QUALIFIER_WRITEONLY, MEMORY_QUALIFIERS) },
    { "subroutine", QUALIFIER(QUALIFIER_SUBROUTINE, SUBROUTINES) },
    { "precise", QUALIFIER(QUALIFIER_PRECISE, PRECISE) },
    { "patch", QUALIFIER(QUALIFIER_PATCH, TESSELLATION) },
    { "sample", QUALIFIER(QUALIFIER_SAMPLE, SAMPLE_INTERPOLATION) },
    { "centroid", QUALIFIER(QUALIFIER_CENTROID, 120) },
    { "invariant", QUALIFIER(QUALIFIER_INVARIANT, INVARIANCE) },
    { "smooth", QUALIFIER(QUALIFIER_SMOOTH, 130) },
    { "flat", QUALIFIER(QUALIFIER_FLAT, 130) },
    { "noperspective", QUALIFIER(QUALIFIER_NOPERSPECTIVE, DESKTOP_130) },
    { "lowp", PRECISION(PRECISION_LOW) },
    { "mediump", PRECISION(PRECISION_MEDIUM) },
    { "highp", PRECISION(PRECISION_HIGH) },
    { "mat2x2", ALIAS(MAT2, 120) },
    { "mat3x3", ALIAS(MAT3, 120) },
    { "mat4x4", ALIAS(MAT4, 120) },
    { "dmat2x2", ALIAS(DMAT2, DOUBLES) },
    { "dmat3x3", ALIAS(DMAT3, DOUBLES) },
    { "dmat4x4", ALIAS(DMAT4, DOUBLES) },
};

/* Each word has a space on both sides. One that is a keyword too is so where it has its feature. */
static const struct {
    uint16_t desktop, es; /* the first version that reserves them */
    const char *words;
    uint16_t desktop_end, es_end; /* the first version that no longer does, if any */
} reserved[] = {
    { 110, 100,
      .words =
          " asm class union enum typedef template this goto switch default inline noinline volatile"
          " public static extern external interface long short double half fixed unsigned input "
          "output"
          " hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler2DRect sampler3DRect"
          " sampler2DRectShadow sizeof cast namespace using " },
    { 120, 0, .words = " lowp mediump highp precision " },
    { 130, 100, .words = " superp " },
    { 130, 300,
      .words =
          " common partition active filter image1D image2D image3D imageCube iimage1D iimage2D "
          "iimage3D"
          " iimageCube uimage1D uimage2D uimage3D uimageCube image1DArray image2DArray "
          "iimage1DArray"
          " iimage2DArray uimage1DArray uimage2DArray imageBuffer iimageBuffer uimageBuffer " },
    { 130, 0, .words = " samplerBuffer " },
    { 110, 100, .words = " packed ", .desktop_end = 440, .es_end = 300 },
    { 130, 0, .words = " row_major ", .desktop_end = 440 },
    { 130, 0, .words = " image1DShadow image2DShadow image1DArrayShadow image2DArrayShadow ",
      .desktop_end = 420 },
    { 420, 300, .words = " resource " },
    { 0, 100, .words = " flat sampler1D sampler3D sampler1DShadow sampler2DShadow " },
    { 0, 300,
      .words =
          " attribute varying coherent restrict readonly writeonly atomic_uint noperspective"
          " patch sample subroutine sampler1DArray sampler1DArrayShadow isampler1D isampler1DArray"
          " usampler1D usampler1DArray isampler2DRect usampler2DRect samplerBuffer isamplerBuffer"
          " usamplerBuffer sampler2DMS isampler2DMS usampler2DMS sampler2DMSArray isampler2DMSArray"
          " usampler2DMSArray " },
    { 0, 310,
      .words =
          " precise dmat2 dmat3 dmat4 dmat2x2 dmat2x3 dmat2x4 dmat3x2 dmat3x3 dmat3x4 dmat4x2 "
          "dmat4x3"
          " dmat4x4 samplerCubeArray samplerCubeArrayShadow isamplerCubeArray usamplerCubeArray"
          " image2DRect iimage2DRect uimage2DRect imageCubeArray iimageCubeArray uimageCubeArray"
          " image2DMS iimage2DMS uimage2DMS image2DMSArray iimage2DMSArray uimage2DMSArray " },
};

static bool is_reserved(const struct language *language, const char *text)
{
    size_t length = strlen(text);

    for (size_t i = 0; i < TSR_COUNT(reserved); i++) {
        bool applies = tsr_glsl_is_at_least(language, reserved[i].desktop, reserved[i].es) &&
                       !tsr_glsl_is_at_least(language, reserved[i].desktop_end, reserved[i].es_end);
        const char *found = applies ? reserved[i].words : NULL;

        while (found && (found = strstr(found + 1, text))) {
            if (found[-1] == ' ' && found[length] == ' ')
                return true;
        }
    }
    return false;
}

const struct word *tsr_glsl_classify(struct session *session, const struct language *language,
                                     const char *text)
{
    struct word *word = tsr_session_scratch(session, 1, sizeof *word);

    for (size_t i = 0; i < TSR_COUNT(keywords); i++) {
        if (keywords[i].text[0] == text[0] && !strcmp(keywords[i].text, text))
            *word = keywords[i].word;
    }
    for (const struct type *type = tsr_glsl_basic_types;
         type < tsr_glsl_basic_types + BASIC_TYPE_COUNT; type++) {
        if (type->name[0] == text[0] && !strcmp(type->name, text))
            *word =
                (struct word){ .keyword = KEYWORD_TYPE, .feature = type->feature, .type = type };
    }
    word->is_reserved = is_reserved(language, text);
    if (!strcmp(text, "double") && !tsr_glsl_is_at_least(language, 130, 100)) {
        tsr_session_warn(session, "'double' is a reserved word");
        word->is_reserved = false;
    }
    return word;
}
