/*
 * State of features that have no implementation yet, which programs restore although they do not
 * use them. It has its initial value, and refuses any other. See missing.txt.
 */
#include "main/core/context.h"

/* Capabilities and limits */

#define NONE(name) TSR_CONSTANT(name, INT, DESKTOP_ES31, 0)

static const struct tsr_state_row rows[] = {
    /* Images */
    { NONE(GL_MAX_IMAGE_UNITS) },
};

const struct tsr_subject tsr_missing_subject = { NULL, NULL, rows, TSR_COUNT(rows) };
