/*
 * Representative runs for the out-of-memory test. Each makes its own objects, asserts nothing, goes
 * on after errors as a careless program would, and leaves its result in the bound framebuffer.
 */
#pragma once

struct scenario {
    const char *name;
    void (*run)(void);
};

/* Makes the inputs that take memory. Call it before allocations begin to fail. */
void prepare_scenarios(void);

/* The list ends with a NULL name. */
extern const struct scenario scenarios[];
