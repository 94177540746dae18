/* Long shaders, written from short patterns. */
#pragma once

#include "support/gl.h"

#define DECLARATIONS "uniform float u; uniform sampler2D s; out float x;\n"
#define BEGIN DECLARATIONS "void main() {\n"

/* `open` and `close` are repeated. In them '@' is the round's number, and '`' the next one. */
struct pattern {
    const char *start, *open, *middle, *close, *end;
};

enum { LOG_BYTES = 512 };

/* A fragment shader in GLSL 3.30, which the caller frees. */
char *write_pattern(const struct pattern *pattern, unsigned rounds);

/* Links so many copies of it, and draws a pixel with them. If it is refused, `log` says why. */
bool draw_with(const char *source, unsigned copies, char log[LOG_BYTES]);

/* Of all the threads of the process. Unlike the time of day, it does not depend on other work. */
double cpu_seconds(void);
