/* What other subjects need of queries and sync objects. */
#pragma once

#include "main/core/object.h"

/* False while conditional rendering says to skip drawing, clearing and blitting. */
bool tsr_should_render(struct tsr_context *ctx);

/* Reports a handle that is no sync object, and returns NULL. */
struct tsr_object *tsr_named_sync(struct tsr_context *ctx, const void *handle);
