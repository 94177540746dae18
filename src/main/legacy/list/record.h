/*
 * Adds commands to the open list. Arguments are kept as they are, and judged when they are
 * replayed. A lack of memory is noted in the list, for glEndList to report.
 */
#pragma once

#include <string.h>

#include "main/legacy/list/list.h"
#include "main/legacy/vertex/attribute.h"
#include "main/pixel/pixel.h"

/* The arguments of tsr_replay_begin(). */
struct tsr_recorded_begin {
    GLenum mode;
    struct tsr_draw_parameters parameters;
};

/* A node for the command that is running. */
void tsr_record(struct tsr_context *ctx, tsr_replay *replay, const void *arguments, size_t size);
void tsr_record_attribute(struct tsr_context *ctx, struct tsr_assignment assignment);

/* Hands a block from the heap, or NULL, to the list. */
bool tsr_adopt_block(struct tsr_context *ctx, void *block);
/* A copy that the list owns; NULL if there is nothing to copy. */
bool tsr_keep_array(struct tsr_context *ctx, const void *items, GLsizei count, size_t item_size,
                    void **copy);

/* How many values a vector command reads for a parameter. */
size_t tsr_parameter_length(GLenum pname);
/* The size of one name for glCallLists; 0 if the type is not valid. */
size_t tsr_list_name_size(GLenum type);

bool tsr_is_proxy_target(GLenum target);
/* Whether the recorder must run a command that it does not record, as nobody else will. */
bool tsr_admit_unrecorded(struct tsr_context *ctx);
