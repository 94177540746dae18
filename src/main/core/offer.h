/*
 * What each kind of context offers in this process: its version, extensions and commands, after
 * TESSERA_GL_VERSION, TESSERA_ES_VERSION and TESSERA_EXTENSIONS have had their say.
 */
#pragma once

#include "main/api.h"
#include "main/core/commands.h"

enum { TSR_MAX_EXTENSIONS = 512 };

struct tsr_offer {
    int version;    /* as from tsr_api_version() */
    unsigned kinds; /* the TSR_IN_* that such a context is */
    /* The highest versions of GLSL and of GLSL ES, as #version spells them; 0 if there is none. */
    unsigned glsl_version, es_glsl_version;
    char version_string[64], glsl_version_string[32];

    bool has_extension[TSR_MAX_EXTENSIONS];  /* by the index in tsr_extensions */
    uint16_t extensions[TSR_MAX_EXTENSIONS]; /* those indices */
    unsigned extension_count;

    uint8_t command_modes[TSR_COMMAND_COUNT]; /* TSR_MODE_ALWAYS for those that it lacks */
};

/* Worked out on the first call, and constant from then on. */
const struct tsr_offer *tsr_offer_of(enum tsr_api api);
/* All that the compatibility profile has, under the version number 3.1. */
const struct tsr_offer *tsr_offer_of_version_31(void);
