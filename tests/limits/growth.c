/*
 * Measures how the time and the memory of a shader, from its text to its first pixel, grow with
 * its length. It is a benchmark, and no test. An argument picks the shapes whose name has it.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "limits/pattern.h"

/* As large as the largest shaders of games, about 3,000 lines. */
enum { LARGE_BYTES = 100000, FACTOR = 10 };

static const char material[] =
    "struct Light@ { vec3 direction; vec3 color; float range; };\n"
    "float shadow@(vec3 position) {\n"
    "    float sum = 0.0;\n"
    "    for (int tap = 0; tap < 4; tap++)\n"
    "        sum += step(position.z, texture(s, position.xy + vec2(tap, @) * u).r);\n"
    "    return sum * 0.25;\n"
    "}\n"
    "vec3 shade@(Light@ light, vec3 normal, vec3 albedo) {\n"
    "    float facing = dot(normal, light.direction);\n"
    "    if (facing <= 0.0 || light.range < u)\n"
    "        return albedo * 0.1;\n"
    "    vec3 halfway = normalize(light.direction + vec3(0.0, 0.0, 1.0));\n"
    "    float specular = pow(clamp(dot(normal, halfway), 0.0, 1.0), @.0);\n"
    "    return mix(albedo * facing, light.color, specular) * shadow@(halfway);\n"
    "}\n";

static const struct shape {
    const char *name;
    struct pattern pattern;
} shapes[] = {
    { "lighting functions",
      { DECLARATIONS, material, "void main() { vec3 c = gl_FragCoord.xyz;\n",
        "c += shade@(Light@(c.zxy, vec3(u), @.0), normalize(c), c);\n", "x = c.x; }" } },
    { "straight code", { BEGIN "x = gl_FragCoord.x;", "x = x * u + sin(x + @.);\n", "", "", "}" } },
    { "uniform code", { BEGIN, "x = x * u + sin(x + @.);\n", "", "", "}" } },
    { "live values",
      { BEGIN, "float v@ = gl_FragCoord.x * @.;\n", "x = u;", "x = x * x + v@;\n", "}" } },
    { "globals and branches",
      { DECLARATIONS, "float g@ = u;\n", "void main() { x = gl_FragCoord.x;",
        "if (x > g@) { g@ = texture(s, vec2(x)).r; } x += g@;\n", "}" } },
    { "else if", { BEGIN, "if (u == @.) x = sin(u * `.); else\n", "x = 0.;", "", "}" } },
    { "switch", { BEGIN "switch (int(u)) {", "case @: x = sin(u * `.); break;\n", "", "", "}}" } },
    { "early returns", { BEGIN, "x += gl_FragCoord.x; if (x > @. + u) return;\n", "", "", "}" } },
    { "loops", { BEGIN, "for (int i = 0; i < int(u); i++) x += sin(x + @.);\n", "", "", "}" } },
    { "one long loop",
      { BEGIN "for (int i = 0; i < int(u); i++) {", "float v@ = x + @.; if (x > u) break;\n", "",
        "x += v@;\n", "}}" } },
    { "macros",
      { DECLARATIONS, "#define SCALE@(a) ((a) * @.)\n", "void main() {\n", "x += SCALE@(u);\n",
        "}" } },
    { "overloads",
      { DECLARATIONS, "struct S@ { float a; }; float f(S@ v) { return v.a; }\n", "void main() {\n",
        "x += f(S@(u));\n", "}" } },
    { "members",
      { DECLARATIONS "struct S {", "float member@;\n", "}; void main() { S v;",
        "v.member@ = x; x += v.member@ * u;\n", "}" } },
    { "constant table",
      { BEGIN "const float a[] = float[](", "@.50000, ", "0.);", "", "x = a[int(u)]; }" } },
};

struct cost {
    double seconds, megabytes;
    char log[LOG_BYTES];
    bool is_drawn;
};

static double peak_megabytes(void)
{
    struct rusage usage;

    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}

/* In a process of its own, since a peak of memory cannot be reset. */
static void measure(const struct pattern *pattern, unsigned bytes, struct cost *cost)
{
    *cost = (struct cost){ .log = "it crashed" };
    if (fork() != 0) {
        wait(NULL);
        return;
    }

    char *source = write_pattern(pattern, bytes / (strlen(pattern->open) + strlen(pattern->close)));

    open_compatibility_context(NULL);
    assert_true(draw_with("#version 330\n" BEGIN "x = u; }", 1, (char[LOG_BYTES]){ 0 }));

    double start = cpu_seconds(), memory = peak_megabytes();

    cost->is_drawn = draw_with(source, 1, cost->log);
    cost->seconds = cpu_seconds() - start;
    cost->megabytes = peak_megabytes() - memory;
    _exit(0);
}

int main(int count, char **arguments)
{
    struct cost *costs =
        mmap(NULL, 2 * sizeof *costs, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int status = 0;

    assert_true(costs != MAP_FAILED);
    printf("%-22s %19s %19s %13s\n", "", "100 kB of source", "1 MB", "growth");
    for (const struct shape *shape = shapes; shape < shapes + COUNT_OF(shapes); shape++) {
        struct cost *large = &costs[0], *huge = &costs[1];

        if (count > 1 && !strstr(shape->name, arguments[1]))
            continue;
        measure(&shape->pattern, LARGE_BYTES, large);
        measure(&shape->pattern, FACTOR * LARGE_BYTES, huge);
        if (large->is_drawn && huge->is_drawn) {
            printf("%-22s %6.1f ms %5.1f MiB %6.1f ms %5.1f MiB %5.1fx %5.1fx\n", shape->name,
                   large->seconds * 1e3, large->megabytes, huge->seconds * 1e3, huge->megabytes,
                   huge->seconds / large->seconds, huge->megabytes / large->megabytes);
        } else {
            printf("%-22s %s\n", shape->name, huge->log);
            status = 1;
        }
    }
    return status;
}
