/* Each scene gives the same results as GLSL and as SPIR-V, and SPIR-V's resources are GLSL's. */
#include <dirent.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "main/program/programs.h"
#include "spirv/rig.h"

enum { MOST_SCENES = 32, MOST_BYTES = 1 << 18 };

static size_t read_file(const char *folder, const char *name, const char *suffix, char *bytes)
{
    char path[4096];

    snprintf(path, sizeof path, "%s/%s%s", folder, name, suffix);

    FILE *file = fopen(path, "rb");

    assert_non_null(file);

    size_t size = fread(bytes, 1, MOST_BYTES - 1, file);

    assert_true(feof(file));
    fclose(file);
    bytes[size] = '\0';
    return size;
}

static GLuint link_glsl(const char *scene)
{
    static const char marks[] = "vert tesc tese geom frag comp";
    static const GLenum types[] = { GL_VERTEX_SHADER,          GL_TESS_CONTROL_SHADER,
                                    GL_TESS_EVALUATION_SHADER, GL_GEOMETRY_SHADER,
                                    GL_FRAGMENT_SHADER,        GL_COMPUTE_SHADER };
    static char text[MOST_BYTES];
    GLuint program = glCreateProgram();

    read_file(SCENES, scene, "", text);
    for (char *rest = text + 1; rest;) {
        char *source = strsep(&rest, "@"), *mark = strsep(&source, "\n");

        glAttachShader(program, compile_shader(types[(strstr(marks, mark) - marks) / 5], source));
    }
    link_program(program);
    return program;
}

static GLuint link_spirv(const char *scene, const char *way)
{
    static char bytes[MOST_BYTES];
    GLuint program = glCreateProgram();

    assert_true(attach_modules(program, (uint8_t *)bytes, read_file(MODULES, scene, way, bytes)));
    link_program(program);
    return program;
}

/* spirv-opt may fuse and reorder arithmetic. Small integers look like subnormal floats. */
static bool is_near(uint32_t a, uint32_t b)
{
    float x, y;

    memcpy(&x, &a, sizeof x);
    memcpy(&y, &b, sizeof y);
    return isnormal(x) && isnormal(y) && fabsf(x - y) <= 1e-4f * fmaxf(fabsf(x), 1);
}

static void assert_same_outcome(GLuint program, const struct outcome *wanted, bool is_exact)
{
    struct outcome outcome;
    uint32_t got[sizeof outcome / sizeof(uint32_t)], want[COUNT_OF(got)];

    assert_int_equal(run_on_rig(program, &outcome), GL_NO_ERROR);
    memcpy(got, &outcome, sizeof got);
    memcpy(want, wanted, sizeof want);
    for (size_t i = 0; i < COUNT_OF(got); i++) {
        if (got[i] != want[i] && (is_exact || !is_near(got[i], want[i])))
            fail_msg("word %zu of the outcome is %#x, not %#x", i, got[i], want[i]);
    }
}

/* The order of resources may differ, so this is a sum over them. */
static uint64_t digest(GLuint program, GLenum interface, const GLenum *properties)
{
    uint64_t sum = 0;
    GLint count, value;

    glGetProgramInterfaceiv(program, interface, GL_ACTIVE_RESOURCES, &count);
    for (GLint i = 0; i < count; i++) {
        uint64_t hash = 1;

        for (const GLenum *property = properties; *property; property++) {
            glGetProgramResourceiv(program, interface, i, 1, property, 1, NULL, &value);
            if (value == GL_BOOL) /* in a block, glslang makes it an integer */
                value = GL_UNSIGNED_INT;
            hash = (hash ^ hash >> 29 ^ (uint32_t)value) * 0x9e3779b97f4a7c15u;
        }
        sum += hash;
    }
    return sum;
}

static void assert_same_resources(GLuint glsl, GLuint spirv)
{
#define MEMBER GL_TYPE, GL_ARRAY_SIZE, GL_OFFSET, GL_ARRAY_STRIDE, GL_MATRIX_STRIDE, GL_IS_ROW_MAJOR
#define BUFFER GL_BUFFER_BINDING, GL_BUFFER_DATA_SIZE, GL_NUM_ACTIVE_VARIABLES
    static const GLenum rows[][10] = {
        { GL_UNIFORM, MEMBER, GL_LOCATION },
        { GL_BUFFER_VARIABLE, MEMBER, GL_TOP_LEVEL_ARRAY_SIZE, GL_TOP_LEVEL_ARRAY_STRIDE },
        { GL_UNIFORM_BLOCK, BUFFER, GL_REFERENCED_BY_VERTEX_SHADER,
          GL_REFERENCED_BY_FRAGMENT_SHADER },
        { GL_SHADER_STORAGE_BLOCK, BUFFER },
        { GL_ATOMIC_COUNTER_BUFFER, BUFFER },
        { GL_PROGRAM_INPUT, GL_TYPE, GL_ARRAY_SIZE, GL_LOCATION, GL_LOCATION_COMPONENT },
        { GL_PROGRAM_OUTPUT, GL_TYPE, GL_ARRAY_SIZE, GL_LOCATION, GL_LOCATION_INDEX },
        { GL_TRANSFORM_FEEDBACK_VARYING, GL_TYPE, GL_ARRAY_SIZE, GL_OFFSET },
        { GL_TRANSFORM_FEEDBACK_BUFFER, GL_BUFFER_BINDING, GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE },
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (digest(glsl, rows[i][0], rows[i] + 1) != digest(spirv, rows[i][0], rows[i] + 1))
            fail_msg("the resources of interface %#x differ", rows[i][0]);
    }
}

/* The shaders stay attached, and tell the rig what to do. */
static void reload_binary(GLuint program)
{
    static char binary[MOST_BYTES];
    GLsizei length = 0;
    GLenum format;

    glGetProgramBinary(program, sizeof binary, &length, &format, binary);
    glProgramBinary(program, format, binary, length);
    assert_true(program_integer(program, GL_LINK_STATUS));
}

static void spirv_does_what_glsl_does(void **state)
{
    const char *scene = *state;
    struct outcome untouched, wanted;

    open_core_context(NULL);
    set_up_rig();

    GLuint glsl = link_glsl(scene), plain = link_spirv(scene, ".plain");

    assert_int_equal(run_on_rig(0, &untouched), GL_NO_ERROR);
    assert_int_equal(run_on_rig(glsl, &wanted), GL_NO_ERROR);
    assert_memory_not_equal(&untouched, &wanted, sizeof wanted);
    assert_same_outcome(plain, &wanted, true);
    assert_same_outcome(link_spirv(scene, ".phis"), &wanted, true);
    assert_same_outcome(link_spirv(scene, ".optimised"), &wanted, false);
    assert_same_resources(glsl, plain);
    reload_binary(plain);
    assert_same_outcome(plain, &wanted, true);
}

static int is_scene(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

int main(void)
{
    static struct dirent **entries;
    struct CMUnitTest tests[MOST_SCENES];
    int count = scandir(SCENES, &entries, is_scene, alphasort);

    assert_in_range(count, 1, MOST_SCENES);
    for (int i = 0; i < count; i++)
        tests[i] = (struct CMUnitTest){ .name = entries[i]->d_name,
                                        .test_func = spirv_does_what_glsl_does,
                                        .teardown_func = close_context,
                                        .initial_state = entries[i]->d_name };
    return _cmocka_run_group_tests("scenes", tests, count, NULL, NULL);
}
