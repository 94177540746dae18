/* Finds the subjects' state rows by name. */
#pragma once

#include "main/core/subject.h"

/* The first row of this name that the context has and `accepts` likes; NULL if there is none. */
const struct tsr_state_row *tsr_find_row(const struct tsr_context *ctx, GLenum name,
                                         bool (*accepts)(const struct tsr_state_row *row));

/* Where a stored row's value lies. NULL if its base has reported an error. */
void *tsr_row_address(struct tsr_context *ctx, const struct tsr_state_row *row, GLuint index);

bool tsr_check_row_index(struct tsr_context *ctx, const struct tsr_state_row *row, GLuint index);
