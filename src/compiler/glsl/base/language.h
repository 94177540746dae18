/*
 * Which language a shader is written in. The rest of the front end asks for features, and
 * features.def says which versions and extensions bring each.
 */
#pragma once

#include "compiler/glsl/base/extensions.h"
#include "compiler/glsl/glsl.h"
#include "compiler/session/session.h"

enum feature {
#define FEATURE(name, ...) FEATURE_##name,
#include "compiler/glsl/base/features.def"
#undef FEATURE
    FEATURE_COUNT,
};

enum extension_state {
    EXTENSION_UNAVAILABLE,
    EXTENSION_DISABLED,
    EXTENSION_WARNED, /* enabled, with a warning at each use */
    EXTENSION_ENABLED,
};

struct language {
    unsigned version;
    bool is_es, is_compatibility;
    unsigned highest_version;            /* of this family, that the context has */
    uint8_t extensions[EXTENSION_COUNT]; /* enum extension_state */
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
