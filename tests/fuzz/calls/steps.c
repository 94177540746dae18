#include "fuzz/calls/steps.h"

#include <stdio.h>

#include "fuzz/calls/commands.h"
#include "fuzz/calls/programs.h"
#include "fuzz/calls/record.h"

enum { BUFFER_BYTES = 8192 };

static const GLenum targets[] = {
    GL_TEXTURE_2D,       GL_TEXTURE_2D,     GL_TEXTURE_2D,        GL_TEXTURE_2D_ARRAY,
    GL_TEXTURE_CUBE_MAP, GL_TEXTURE_3D,     GL_TEXTURE_1D,        GL_TEXTURE_CUBE_MAP_ARRAY,
    GL_TEXTURE_1D_ARRAY, GL_TEXTURE_BUFFER, GL_TEXTURE_RECTANGLE, GL_TEXTURE_2D_MULTISAMPLE,
};

void make_objects(void)
{
    static const PFNGLGENBUFFERSPROC generators[] = {
        glGenBuffers,       glGenTextures,           glGenFramebuffers,
        glGenRenderbuffers, glGenVertexArrays,       glGenSamplers,
        glGenQueries,       glGenTransformFeedbacks, glGenProgramPipelines,
    };
    static const GLfloat corners[][4] = { { -.3f, -.3f, 0, 1 }, { .3f, -.2f, .5f, 1 },
                                          { -.2f, .3f, -2, 1 }, { .6f, .6f, 0, 2 },
                                          { -1.2f, 0, 0, 1 },   { 0, .1f, 0, -1 } };
    GLuint names[OBJECTS];

    for (size_t i = 0; i < COUNT_OF(generators); i++)
        generators[i](OBJECTS, names);
    for (GLuint buffer = 2; buffer > 0; buffer--) {
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glBufferData(GL_ARRAY_BUFFER, BUFFER_BYTES, noise(), GL_STATIC_DRAW);
    }
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof corners, corners);
    glBindVertexArray(1);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
}

static GLenum pick_format(uint8_t choice)
{
    return sized_formats[1 + choice % sized_formats[0]];
}

static void make_texture(const uint8_t *choices)
{
    static const GLsizei sides[] = { 8, 4, 16, 12, 5, 1, 8, 70 };
    GLenum target = PICK(targets, choices[0]);

    glBindTexture(target, 1 + choices[1] % OBJECTS);
    fill_texture(target, pick_format(choices[2]), PICK(sides, choices[3]), 1 + choices[4] % 3);
    glEnable(target);
}

static void make_framebuffer(const uint8_t *choices)
{
    static const GLenum attachments[] = { GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT0,
                                          GL_COLOR_ATTACHMENT1, GL_DEPTH_STENCIL_ATTACHMENT,
                                          GL_DEPTH_ATTACHMENT };
    GLenum attachment = PICK(attachments, choices[0]);
    GLuint name = 1 + choices[1] % OBJECTS;

    glBindFramebuffer(GL_FRAMEBUFFER, 1 + choices[2] % 2);
    if (choices[3] % 2) {
        glFramebufferTexture(GL_FRAMEBUFFER, attachment, name, choices[4] % 2);
        return;
    }
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, choices[4] % 2 * 4, pick_format(choices[5]),
                                     37, 33);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static void make_program(const uint8_t *choices)
{
    static const char vertex[] =
        "#version 330\nlayout(location = 0) in vec4 p; layout(location = 1) in vec4 a;"
        "uniform vec4 u[2]; uniform B { vec4 b[4]; }; out vec4 v; void main() {"
        "gl_Position = p + u[0]; gl_PointSize = u[1].x; v = p * 9. + a + b[gl_InstanceID]; }";
    static const char *const lookups[][2] = {
        { "sampler2D", "texture(s, v.xy)" },
        { "sampler2D", "texelFetch(s, ivec2(v), int(v.z))" },
        { "isampler2D", "textureLod(s, v.xy, v.z)" },
        { "sampler2DArray", "textureGrad(s, v.xyz, v.zw, v.xy)" },
        { "samplerCube", "texture(s, v.xyz)" },
        { "sampler3D", "textureProj(s, v)" },
        { "sampler1DArray", "textureOffset(s, v.xy, 7)" },
        { "sampler2DShadow", "texture(s, v.xyz)" },
        { "samplerBuffer", "texelFetch(s, int(v.x))" },
        { "sampler2DMS", "texelFetch(s, ivec2(v), int(v.z))" },
    };
    const char *const *lookup = PICK(lookups, choices[0]);
    GLuint program = glCreateProgram();
    char fragment[256];

    snprintf(fragment, sizeof fragment,
             "#version 330\nuniform %s s; in vec4 v; out vec4 c; void main() { c = vec4(%s); }",
             lookup[0], lookup[1]);
    attach_source(program, GL_VERTEX_SHADER, vertex, -1);
    attach_source(program, GL_FRAGMENT_SHADER, fragment, -1);
    glTransformFeedbackVaryings(program, 1, &(const char *){ "v" }, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
}

/* A compute or a fragment shader that writes buffers. The groups are small, since counts are not.
 */
static void make_writing_program(const uint8_t *choices)
{
    static const char common[] =
        "#version 430\nlayout(std430) buffer B { uint n; vec3 v[]; }; uniform U { ivec4 u; };"
        "layout(binding = 0) uniform atomic_uint c[2]; uniform sampler2D s; void work(uint i) {"
        "v[i] = v[u.x] + texelFetch(s, u.yz, 0).xyz; atomicAdd(n, atomicCounterIncrement(c[i])); }";
    static const char *const mains[] = {
        "layout(local_size_y = 3) in; shared uint t[3]; void main() {"
        "t[gl_LocalInvocationIndex] = gl_GlobalInvocationID.x; barrier(); work(t[u.w]); }",
        "void main() { work(uint(gl_FragCoord.x)); }",
    };
    bool draws = choices[0] % 2;
    GLuint program = glCreateProgram();
    char source[512];

    snprintf(source, sizeof source, "%s%s", common, mains[draws]);
    attach_source(program, draws ? GL_FRAGMENT_SHADER : GL_COMPUTE_SHADER, source, -1);
    if (draws)
        attach_source(
            program, GL_VERTEX_SHADER,
            "#version 430\nlayout(location = 0) in vec4 p; void main() { gl_Position = p; }", -1);
    glLinkProgram(program);
    glUseProgram(program);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, choices[1] % 3);
    glBindBufferBase(GL_ATOMIC_COUNTER_BUFFER, 0, choices[2] % 3);
    glDispatchCompute(choices[3], choices[4] % 3, 1);
}

static void bind_buffer(const uint8_t *choices)
{
    static const GLenum uses[] = { GL_PIXEL_UNPACK_BUFFER,       GL_PIXEL_PACK_BUFFER,
                                   GL_ELEMENT_ARRAY_BUFFER,      GL_UNIFORM_BUFFER,
                                   GL_TRANSFORM_FEEDBACK_BUFFER, GL_SHADER_STORAGE_BUFFER,
                                   GL_ATOMIC_COUNTER_BUFFER,     GL_QUERY_BUFFER };

    glBindBuffer(PICK(uses, choices[0]), choices[1] % 3);
    glBindBufferBase(PICK(uses, choices[0]), 0, choices[1] % 3);
}

static void bind_image(const uint8_t *choices)
{
    static const GLenum formats[] = { GL_R32UI, GL_RGBA8, GL_RGBA32F, GL_RG16F, GL_R8 };

    glBindImageTexture(choices[0] % 2, 1 + choices[1] % OBJECTS, choices[2] % 2, choices[3] % 2,
                       choices[4] % 7, GL_READ_WRITE, PICK(formats, choices[5]));
}

static void begin_capture(const uint8_t *choices)
{
    static const GLenum modes[] = { GL_TRIANGLES, GL_POINTS, GL_LINES };

    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, choices[0] % 3);
    for (GLuint index = 0; index < 2; index++)
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, index, 2, BUFFER_BYTES - 200 * (index + 1),
                          200);
    glBeginTransformFeedback(PICK(modes, choices[1]));
}

/* Most programs take only one of these. */
static void run_program(const uint8_t *choices)
{
    static const GLenum modes[] = { GL_PATCHES, GL_TRIANGLES, GL_POINTS };

    for (size_t i = 0; i < COUNT_OF(modes); i++)
        glDrawArraysInstanced(modes[i], 0, 3 + choices[0] % 32, 1 + choices[1] % 2);
    glDispatchCompute(choices[2] % 5, 1, 2);
}

static void count_work(const uint8_t *choices)
{
    static const GLenum counted[] = {
        GL_SAMPLES_PASSED,
        GL_ANY_SAMPLES_PASSED_CONSERVATIVE,
        GL_PRIMITIVES_GENERATED,
        GL_TIME_ELAPSED,
        GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
        GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW,
        GL_TESS_EVALUATION_SHADER_INVOCATIONS,
        GL_FRAGMENT_SHADER_INVOCATIONS,
        GL_COMPUTE_SHADER_INVOCATIONS,
    };
    GLenum target = PICK(counted, choices[3]);
    GLuint query = 1 + choices[4] % OBJECTS;

    glBeginQuery(target, query);
    run_program(choices);
    if (choices[5] % 4 > 0)
        glEndQuery(target);
    if (choices[5] % 4 > 1)
        glGetQueryBufferObjectui64v(query, 2,
                                    choices[6] % 2 ? GL_QUERY_RESULT : GL_QUERY_RESULT_NO_WAIT,
                                    BUFFER_BYTES - choices[7] % 16);
}

static void draw_arrays(const uint8_t *choices)
{
    glDrawArrays((GL_TRIANGLES + choices[0]) % (GL_TRIANGLE_STRIP_ADJACENCY + 1), choices[1] % 3,
                 6);
}

static void draw_immediately(const uint8_t *choices)
{
    glBegin((GL_TRIANGLES + choices[0]) % (GL_POLYGON + 1));
    for (const uint8_t *corner = choices + 1; corner < choices + 13; corner += 3) {
        float x = (int8_t)corner[0], y = (int8_t)corner[1], z = (int8_t)corner[2];

        glTexCoord3f(x / 16, y / 16, z / 16);
        glVertex3f(x / 256, y / 256, z / 100);
    }
    glEnd();
}

void take_step(unsigned step, const uint8_t *choices, bool may_upload)
{
    static void (*const steps[STEP_COUNT])(const uint8_t *) = {
        make_texture,        make_framebuffer,   make_program, make_writing_program,
        make_staged_program, make_spirv_program, bind_image,   begin_capture,
        count_work,          bind_buffer,        run_program,  draw_arrays,
        draw_immediately,
    };

    if (may_upload || steps[step] != make_texture)
        steps[step](choices);
}
