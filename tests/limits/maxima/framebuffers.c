/* The largest targets, the most samples, and the widest points and lines. */
#include <malloc.h>

#include "limits/maxima/maxima.h"

static const char white_source[] =
    "#version 330\n out vec4 color; void main() { color = vec4(1); }";

static void attach_renderbuffer(GLenum attachment, GLenum format, int samples, int side)
{
    GLuint renderbuffer;

    glCreateRenderbuffers(1, &renderbuffer);
    glNamedRenderbufferStorageMultisample(renderbuffer, samples, format, side, side);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

static void the_largest_viewport_reaches_the_last_pixel(void **state)
{
    int side = get_integer(GL_MAX_RENDERBUFFER_SIZE), viewport[2];

    (void)state;
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport);
    bind_float_target(1, 1);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_R8, 0, side);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 0, side);
    glViewport(side - viewport[0], side - viewport[1], viewport[0], viewport[1]);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_SCISSOR_TEST);
    glScissor(side - 100, side - 100, 100, 100);
    glClear(GL_DEPTH_BUFFER_BIT);
    /* Its long side crosses the whole viewport, and passes between the last pixels. */
    glBegin(GL_TRIANGLES);
    glVertex2f(-1, -1);
    glVertex2f(1, -1);
    glVertex2f(1, 1 + 1.0f / (float)viewport[1]);
    glEnd();
    assert_true(red_at(side - 1, side - 1) == 1);
    assert_true(red_at(side - 2, side - 1) == 0);
}

static void every_draw_buffer_gets_its_own_color(void **state)
{
    int count = get_integer(GL_MAX_DRAW_BUFFERS), last = get_integer(GL_MAX_COLOR_ATTACHMENTS) - 1;
    struct text source = { 0 };
    GLenum buffers[32];

    (void)state;
    bind_float_target(1, 1);
    append(&source, "#version 330\n out vec4 colors[%d]; void main() {", count);
    for (int i = 0; i < count; i++) {
        buffers[i] = GL_COLOR_ATTACHMENT0 + last - i;
        attach_renderbuffer(buffers[i], GL_RGBA32F, 0, 1);
        append(&source, "colors[%d] = vec4(%d);", i, i + 1);
    }
    append(&source, "}");
    glDrawBuffers(count, buffers);
    use_fragment_shader(source.letters);
    cover_surface();
    for (int i = 0; i < count; i++) {
        glReadBuffer(buffers[i]);
        assert_true(red_at(0, 0) == i + 1);
    }
}

static void the_last_dual_source_buffer_blends_with_its_second_color(void **state)
{
    int last = get_integer(GL_MAX_DUAL_SOURCE_DRAW_BUFFERS) - 1;
    struct text source = { 0 };
    GLenum buffers[32] = { GL_NONE };

    (void)state;
    append(&source,
           "#version 330\n layout(location = %d) out vec4 first;"
           "layout(location = %d, index = 1) out vec4 second;"
           "void main() { first = vec4(3); second = vec4(5); }",
           last, last);
    use_fragment_shader(source.letters);
    bind_float_target(1, 1);
    buffers[last] = GL_COLOR_ATTACHMENT0;
    glDrawBuffers(last + 1, buffers);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC1_COLOR, GL_ZERO);
    cover_surface();
    assert_true(red_at(0, 0) == 15);
}

/* Bins for every tile of every layer would take gigabytes. */
static void the_largest_framebuffer_without_images_is_drawn_to_its_corner(void **state)
{
    int width = get_integer(GL_MAX_FRAMEBUFFER_WIDTH),
        height = get_integer(GL_MAX_FRAMEBUFFER_HEIGHT);
    int layers = get_integer(GL_MAX_FRAMEBUFFER_LAYERS);
    int samples = get_integer(GL_MAX_FRAMEBUFFER_SAMPLES);
    struct text geometry = { 0 };
    GLuint framebuffer, query, passed;

    (void)state;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_WIDTH, width);
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_HEIGHT, height);
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_LAYERS, layers);
    glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_SAMPLES, samples);
    append(&geometry,
           "#version 330\n layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
           "void main() { for (int i = 0; i < 3; i++) {"
           "    gl_Position = gl_in[i].gl_Position; gl_Layer = %d; EmitVertex(); } }",
           layers - 1);
    use_program(covering_vertex_source, geometry.letters, white_source);
    glViewport(width - 100, height - 100, 200, 200);
    glGenQueries(1, &query);

    size_t before = mallinfo2().hblkhd;

    glBeginQuery(GL_SAMPLES_PASSED, query);
    cover_surface();
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &passed);
    assert_int_equal(passed, 100 * 100 * samples);
    assert_true(mallinfo2().hblkhd < before + (64 << 20));
}

static void the_furthest_interpolation_offsets_reach_the_next_pixel(void **state)
{
    struct text source = { 0 };
    float lowest = get_float(GL_MIN_FRAGMENT_INTERPOLATION_OFFSET);
    float highest = get_float(GL_MAX_FRAGMENT_INTERPOLATION_OFFSET);
    float step = 1.0f / (float)(1 << get_integer(GL_FRAGMENT_INTERPOLATION_OFFSET_BITS));

    (void)state;
    append(&source,
           "#version 400\n in float x; out vec4 color; void main() { color = vec4("
           "interpolateAtOffset(x, vec2(%.9f)) - interpolateAtOffset(x, vec2(%.9f))); }",
           highest, lowest + step);
    use_program("#version 400\n out float x; void main() { x = (gl_VertexID & 1) * 2;"
                "gl_Position = vec4(x * 2 - 1, (gl_VertexID >> 1) * 4 - 1, 0, 1); }",
                NULL, source.letters);
    bind_float_target(1, 1);
    cover_surface();
    assert_true(red_at(0, 0) == 1 - step);
}

static void draw_last_sample(int samples, const char *source)
{
    assert_int_equal(get_integer(GL_SAMPLES), samples);
    assert_true(samples <= 32 * get_integer(GL_MAX_SAMPLE_MASK_WORDS));
    glEnable(GL_SAMPLE_MASK);
    glSampleMaski((samples - 1) / 32, 1u << (samples - 1) % 32);
    use_fragment_shader(source);
    cover_surface();
    glDisable(GL_SAMPLE_MASK);
}

static void the_last_sample_of_a_renderbuffer_is_resolved(void **state)
{
    int samples = get_integer(GL_MAX_SAMPLES);

    (void)state;
    bind_float_target(1, 1);

    GLuint resolved = get_integer(GL_DRAW_FRAMEBUFFER_BINDING);

    bind_float_target(1, 1);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_R32F, samples, 1);
    draw_last_sample(samples, white_source);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved);
    glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, resolved);
    assert_true(red_at(0, 0) == 1.0f / (float)samples);
}

static void the_last_sample_of_a_texture_is_fetched(void **state)
{
    static const struct {
        GLenum limit, format;
        const char *sampler_type, *source;
    } cases[] = {
        { GL_MAX_COLOR_TEXTURE_SAMPLES, GL_RGBA32F, "sampler2DMS", white_source },
        { GL_MAX_INTEGER_SAMPLES, GL_RGBA32UI, "usampler2DMS",
          "#version 330\n out uvec4 color; void main() { color = uvec4(1); }" },
        { GL_MAX_DEPTH_TEXTURE_SAMPLES, GL_DEPTH32F_STENCIL8, "sampler2DMS",
          "#version 330\n void main() { gl_FragDepth = 1.0; }" },
    };

    (void)state;
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int samples = get_integer(cases[i].limit);
        bool is_depth = cases[i].format == GL_DEPTH32F_STENCIL8;
        struct text last_two = { 0 };
        GLuint texture;

        glCreateTextures(GL_TEXTURE_2D_MULTISAMPLE, 1, &texture);
        glTextureStorage2DMultisample(texture, samples, cases[i].format, 1, 1, GL_TRUE);
        bind_float_target(1, 1);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, is_depth ? 0 : texture, 0);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, is_depth ? texture : 0, 0);
        draw_last_sample(samples, cases[i].source);
        glBindTextureUnit(0, texture);
        append(&last_two,
               "vec4(texelFetch(image, ivec2(0), %d)) - vec4(texelFetch(image, ivec2(0), %d))",
               samples - 1, samples - 2);
        assert_true(evaluate(cases[i].sampler_type, last_two.letters) == 1);
    }
}

/* Distance i cuts off the pixels before column i + 1. */
static void each_clip_distance_cuts(void **state)
{
    int count = get_integer(GL_MAX_CLIP_DISTANCES);
    struct text source = { 0 };

    (void)state;
    append(&source,
           "#version 330\n out float gl_ClipDistance[%d]; void main() {"
           "    gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1);"
           "    for (int i = 0; i < %d; i++) gl_ClipDistance[i] = gl_Position.x * 16.0 + 15.0 - i;"
           "}",
           count, count);
    use_program(source.letters, NULL, white_source);
    for (int i = 0; i < count; i++) {
        bind_float_target(32, 1);
        glEnable(GL_CLIP_DISTANCE0 + i);
        cover_surface();
        assert_true(red_at(i, 0) == 0 && red_at(i + 1, 0) == 1);
    }
}

enum { SIDE = 1024 };

/* The covered pixels in the middle column. */
static int measure_thickness(GLenum mode)
{
    float column[SIDE];
    int count = 0;

    bind_float_target(SIDE, SIDE);
    glBegin(mode);
    glVertex2f(mode == GL_POINTS ? 0.001f : -1, 0.001f);
    glVertex2f(mode == GL_POINTS ? 0.001f : 1, 0.001f);
    glEnd();
    glReadPixels(SIDE / 2, 0, 1, SIDE, GL_RED, GL_FLOAT, column);
    for (int y = 0; y < SIDE; y++)
        count += column[y] > 0;
    return count;
}

static void points_and_lines_are_as_wide_as_their_range(void **state)
{
    float range[2];

    (void)state;
    glGetFloatv(GL_ALIASED_POINT_SIZE_RANGE, range);
    glPointSize(range[1]);
    assert_int_equal(measure_thickness(GL_POINTS), range[1]);
    glGetFloatv(GL_ALIASED_LINE_WIDTH_RANGE, range);
    glLineWidth(range[1]);
    assert_int_equal(measure_thickness(GL_LINES), range[1]);

    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_LINE_SMOOTH);
    glGetFloatv(GL_SMOOTH_POINT_SIZE_RANGE, range);
    glPointSize(range[1]);
    assert_in_range(measure_thickness(GL_POINTS), range[1], range[1] + 2);
    glGetFloatv(GL_SMOOTH_LINE_WIDTH_RANGE, range);
    glLineWidth(range[1]);
    assert_in_range(measure_thickness(GL_LINES), range[1], range[1] + 2);
}

int run_framebuffer_maxima(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(the_largest_viewport_reaches_the_last_pixel),
        core_test(every_draw_buffer_gets_its_own_color),
        core_test(the_last_dual_source_buffer_blends_with_its_second_color),
        core_test(the_largest_framebuffer_without_images_is_drawn_to_its_corner),
        core_test(the_furthest_interpolation_offsets_reach_the_next_pixel),
        core_test(the_last_sample_of_a_renderbuffer_is_resolved),
        core_test(the_last_sample_of_a_texture_is_fetched),
        core_test(each_clip_distance_cuts),
        gl_test(points_and_lines_are_as_wide_as_their_range),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
