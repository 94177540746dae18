/* glPushAttrib and glPushClientAttrib. */
#pragma once

#include "main/core/context.h"

void tsr_free_attribute_stacks(struct tsr_context *ctx);
