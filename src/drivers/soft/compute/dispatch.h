/* What a pipe keeps from one dispatch to the next. It is made for the first. */
#pragma once

struct tsr_dispatcher;

/* Accepts NULL. */
void tsr_dispatcher_destroy(struct tsr_dispatcher *dispatcher);
