/* What other subjects need of queries. */
#pragma once

#include <stdbool.h>

struct tsr_context;

/* False while conditional rendering says to skip drawing, clearing and blitting. */
bool tsr_should_render(struct tsr_context *ctx);
