/* Commands that set state get random arguments. One that is refused must leave all state alone. */
#include <limits.h>
#include <math.h>
#include <string.h>

#include "main/texture/helpers.h"

enum { CALLS_EACH = 120, MOST_NAMES = 1024, MOST_VALUES = 16, INTEGERS = 6 };

/*
 * Each letter is an argument: e for an enum, i for an integer, n for a count, f for a float, p for
 * a pointer to integers and q for one to floats.
 */
/* clang-format off */
static const char *const commands[][2] = {
    { "glActiveTexture", "e" }, { "glAlphaFunc", "ef" }, { "glBindBuffer", "ei" },
    { "glBindBufferBase", "eii" }, { "glBindBufferRange", "eiiii" }, { "glBindFramebuffer", "ei" },
    { "glBindRenderbuffer", "ei" }, { "glBindSampler", "ii" }, { "glBindTexture", "ei" },
    { "glBindTextureUnit", "ii" }, { "glBindVertexArray", "i" }, { "glBindVertexBuffer", "iiii" },
    { "glBlendEquationSeparate", "ee" }, { "glBlendFuncSeparate", "eeee" }, { "glClampColor", "ee" },
    { "glClientActiveTexture", "e" }, { "glClipControl", "ee" }, { "glColorMaski", "iiiii" },
    { "glColorMaterial", "ee" }, { "glColorPointer", "ieip" }, { "glCullFace", "e" },
    { "glDepthFunc", "e" }, { "glDisable", "e" }, { "glDrawBuffer", "e" }, { "glDrawBuffers", "np" },
    { "glEnable", "e" }, { "glEnableClientState", "e" }, { "glEnablei", "ei" }, { "glFogfv", "eq" },
    { "glFrontFace", "e" }, { "glHint", "ee" }, { "glInterleavedArrays", "eip" },
    { "glLightModelfv", "eq" }, { "glLightfv", "eeq" }, { "glLineWidth", "f" }, { "glLogicOp", "e" },
    { "glMapGrid2f", "iffiff" }, { "glMaterialfv", "eeq" }, { "glMatrixMode", "e" },
    { "glNormalPointer", "eip" }, { "glPixelMapfv", "enq" }, { "glPixelStorei", "ei" },
    { "glPixelTransferf", "ef" }, { "glPointParameterfv", "eq" }, { "glPointSize", "f" },
    { "glPolygonMode", "ee" }, { "glPopAttrib", "" }, { "glPopMatrix", "" }, { "glProvokingVertex", "e" },
    { "glPushAttrib", "i" }, { "glPushMatrix", "" }, { "glReadBuffer", "e" }, { "glSampleMaski", "ii" },
    { "glScissor", "iiii" }, { "glShadeModel", "e" }, { "glStencilFuncSeparate", "eeii" },
    { "glStencilMaskSeparate", "ei" }, { "glStencilOpSeparate", "eeee" }, { "glTexEnviv", "eep" },
    { "glTexGeniv", "eep" }, { "glTexParameterfv", "eeq" }, { "glTexParameteriv", "eep" },
    { "glUseProgram", "i" }, { "glVertexAttribPointer", "iieiip" }, { "glVertexPointer", "ieip" },
    { "glViewport", "iiii" },
};

#define ALL(...) { __VA_ARGS__, 0 }

/* A call takes its enums from one row, so that it is often right, or wrong in one place only. */
static const GLenum families[][12] = {
    ALL(GL_ONE, GL_SRC_ALPHA, GL_FUNC_ADD, GL_MIN, GL_LESS, GL_XOR),
    ALL(GL_FRONT, GL_BACK, GL_KEEP, GL_INCR, GL_LINE, GL_LESS),
    ALL(GL_FRONT, GL_LIGHT1, GL_DIFFUSE, GL_SHININESS, GL_SPOT_CUTOFF, GL_FOG_DENSITY, GL_FOG_MODE),
    ALL(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_SWIZZLE_RGBA, GL_RED, GL_CLAMP),
    ALL(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_RGB_SCALE, GL_S, GL_TEXTURE_GEN_MODE, GL_DECAL),
    ALL(GL_ARRAY_BUFFER, GL_UNIFORM_BUFFER, GL_FRAMEBUFFER, GL_RENDERBUFFER, GL_TEXTURE_3D, GL_BLEND),
    ALL(GL_FLOAT, GL_BYTE, GL_INT_2_10_10_10_REV, GL_V2F, GL_TEXTURE1, GL_PIXEL_MAP_I_TO_R),
    ALL(GL_UNPACK_ALIGNMENT, GL_PACK_ROW_LENGTH, GL_RED_SCALE, GL_PROJECTION, GL_POINT_SIZE_MIN),
    ALL(GL_UPPER_LEFT, GL_ZERO_TO_ONE, GL_FOG_HINT, GL_NICEST, GL_CLAMP_READ_COLOR, GL_FIXED_ONLY),
};

/* The queries of objects and units, each with the first argument that it needs. */
static const struct query {
    const char *function;
    GLenum subject;
} queries[] = {
    { "glGetTexParameterfv", GL_TEXTURE_2D }, { "glGetTexEnvfv", GL_TEXTURE_ENV },
    { "glGetTexGenfv", GL_S }, { "glGetLightfv", GL_LIGHT1 }, { "glGetMaterialfv", GL_FRONT },
    { "glGetVertexAttribfv", 1 }, { NULL, 0 } /* glGetFloatv */,
};
/* clang-format on */

typedef void query_function(GLenum subject, GLenum name, GLfloat *values);

static struct question {
    query_function *function;
    GLenum subject, name;
} questions[MOST_NAMES];
static size_t question_count;
static struct rng rng;

typedef GLfloat snapshot[MOST_NAMES][MOST_VALUES];

static void ask(const struct question *question, GLfloat *values)
{
    if (question->function)
        question->function(question->subject, question->name, values);
    else
        glGetFloatv(question->name, values);
}

/* Tries every enum, so that new state is covered without a change here. */
static void find_questions(void)
{
    question_count = 0;
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        const char *name = queries[i].function;
        struct question question = { name ? (query_function *)eglGetProcAddress(name) : NULL,
                                     queries[i].subject, 0 };

        for (; question.name < 0x9700; question.name++) {
            GLfloat values[256];

            if (question.name == GL_TIMESTAMP || question.name == GL_COMPRESSED_TEXTURE_FORMATS)
                continue;
            ask(&question, values);
            if (glGetError() == GL_NO_ERROR && question_count < MOST_NAMES)
                questions[question_count++] = question;
        }
    }
    assert_in_range(question_count, 150, MOST_NAMES - 1);
}

static void take_snapshot(snapshot values)
{
    memset(values, 0, sizeof(snapshot));
    for (size_t i = 0; i < question_count; i++)
        ask(&questions[i], values[i]);
    glGetError(); /* some state exists only for some units and framebuffers */
}

static GLint random_integer(void)
{
    static const GLint values[] = { 0, 1, 1, 2, 3, 4, 256, -1, INT_MAX, INT_MIN };

    return values[rng_below(&rng, COUNT_OF(values))];
}

static GLenum random_enum(const GLenum *family)
{
    size_t count = 0;

    while (family[count])
        count++;
    return family[rng_below(&rng, count)];
}

/* Integers and floats travel in separate registers, so one type of function serves for all. */
typedef void any_command(intptr_t, intptr_t, intptr_t, intptr_t, intptr_t, intptr_t, float, float,
                         float, float);

static void call_randomly(const char *name, const char *arguments)
{
    static GLint integers[4];
    static GLfloat floats[4];
    const GLenum *family = families[rng_below(&rng, COUNT_OF(families))];
    intptr_t w[INTEGERS] = { 0 }, *next = w;

    for (int i = 0; i < 4; i++) {
        integers[i] = rng_below(&rng, 2) ? (GLint)random_enum(family) : random_integer();
        floats[i] = rng_below(&rng, 9) ? (GLfloat)random_integer() : NAN;
    }
    for (; *arguments; arguments++) {
        if (*arguments == 'e')
            *next++ = random_enum(family);
        else if (*arguments == 'i')
            *next++ = random_integer();
        else if (*arguments == 'n')
            *next++ = (intptr_t)rng_below(&rng, 6) - 1;
        else if (*arguments != 'f')
            *next++ = *arguments == 'p' ? (intptr_t)integers : (intptr_t)floats;
    }
    ((any_command *)eglGetProcAddress(name))(w[0], w[1], w[2], w[3], w[4], w[5], floats[0],
                                             floats[1], floats[2], floats[3]);
}

static void a_refused_call_changes_no_state(void **state)
{
    static snapshot before, after;
    size_t count = COUNT_OF(commands), refusals = 0;

    (void)state;
    rng = rng_seeded(11);
    find_questions();
    take_snapshot(before);
    for (size_t call = 0; call < count * CALLS_EACH; call++) {
        const char *const *command = commands[rng_below(&rng, count)];

        call_randomly(command[0], command[1]);

        bool was_refused = glGetError() != GL_NO_ERROR;

        take_snapshot(after);
        for (size_t i = 0; was_refused && i < question_count; i++) {
            if (memcmp((const void *)before[i], (const void *)after[i], sizeof *before) != 0)
                fail_msg("call %zu, of %s, changed %#x", call, command[0], questions[i].name);
        }
        memcpy(before, after, sizeof before);
        refusals += was_refused;
    }
    assert_in_range(refusals, count * CALLS_EACH / 4, count * CALLS_EACH * 19 / 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_refused_call_changes_no_state),
        core_test(a_refused_call_changes_no_state),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
