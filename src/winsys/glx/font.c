/* glXUseXFont: a display list for each glyph of an X font. */
#include "winsys/x11/font.h"

#include "winsys/binding.h"
#include "winsys/glx/context.h"
#include "winsys/glx/display.h"

/* The state that glBitmap obeys, and the values that suit our bitmaps. */
static const GLint unpack_modes[][2] = {
    { GL_UNPACK_LSB_FIRST, GL_FALSE }, { GL_UNPACK_ROW_LENGTH, 0 }, { GL_UNPACK_SKIP_ROWS, 0 },
    { GL_UNPACK_SKIP_PIXELS, 0 },      { GL_UNPACK_ALIGNMENT, 1 },
};

struct unpack_state {
    GLint modes[TSR_COUNT(unpack_modes)], buffer;
};

/* Saved by hand, since the program may have filled the client attribute stack. */
static struct unpack_state take_over_unpacking(void)
{
    struct unpack_state saved = { 0 };

    for (size_t i = 0; i < TSR_COUNT(unpack_modes); i++) {
        TSR_GL(glGetIntegerv)(unpack_modes[i][0], &saved.modes[i]);
        TSR_GL(glPixelStorei)(unpack_modes[i][0], unpack_modes[i][1]);
    }
    TSR_GL(glGetIntegerv)(GL_PIXEL_UNPACK_BUFFER_BINDING, &saved.buffer);
    TSR_GL(glBindBuffer)(GL_PIXEL_UNPACK_BUFFER, 0);
    return saved;
}

static void restore_unpacking(const struct unpack_state *saved)
{
    for (size_t i = 0; i < TSR_COUNT(unpack_modes); i++)
        TSR_GL(glPixelStorei)(unpack_modes[i][0], saved->modes[i]);
    TSR_GL(glBindBuffer)(GL_PIXEL_UNPACK_BUFFER, saved->buffer);
}

static bool make_list(const struct tsr_x11_connection *connection, const struct tsr_x11_font *font,
                      int64_t code, GLuint list)
{
    struct tsr_x11_glyph glyph;
    Display *locked = tsr_x11_begin_requests(connection);
    bool is_rendered = tsr_x11_render_glyph(font, code, &glyph);

    tsr_x11_end_requests(locked);
    if (!is_rendered)
        return false;
    TSR_GL(glNewList)(list, GL_COMPILE);
    if (glyph.bits || glyph.advance) {
        __typeof__(&glBitmap) bitmap = TSR_GL(glBitmap);

        bitmap(glyph.width, glyph.height, -glyph.left, glyph.descent, glyph.advance, 0, glyph.bits);
    }
    TSR_GL(glEndList)();
    free(glyph.bits);
    return true;
}

static bool make_lists(const struct tsr_x11_connection *connection, const struct tsr_x11_font *font,
                       int first, int count, int first_list)
{
    struct unpack_state saved = take_over_unpacking();
    bool made = true;

    for (int i = 0; i < count && made; i++)
        made = make_list(connection, font, (int64_t)first + i, (GLuint)first_list + i);
    restore_unpacking(&saved);
    return made;
}

static bool open_font(const struct tsr_x11_connection *connection, int screen, Font id,
                      struct tsr_x11_font *font)
{
    Display *locked = tsr_x11_begin_requests(connection);
    bool exists = tsr_x11_open_font(connection->xcb, screen, id, font);

    tsr_x11_end_requests(locked);
    return exists;
}

static void use_x_font(Font id, int first, int count, int first_list)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_GLX_CONTEXT);
    struct tsr_glx_call call = { .display = tsr_glx_current_display(), .request = X_GLXUseXFont };
    const struct tsr_x11_connection *connection = tsr_glx_connection(call.display);
    struct tsr_x11_font font;

    if (!context || !connection)
        return;
    if (tsr_glx_legacy_state(GL_LIST_INDEX, -1) != 0) {
        tsr_glx_fail(call, TSR_GLX_ERROR(GLXBadContextState), None,
                     "the context is compiling a display list, or has none");
    } else if (!open_font(connection, context->screen, id, &font)) {
        tsr_glx_fail(call, BadFont, id, "%#lx is not a font", id);
    } else {
        bool made = make_lists(connection, &font, first, count, first_list);
        Display *locked = tsr_x11_begin_requests(connection);

        tsr_x11_close_font(&font);
        tsr_x11_end_requests(locked);
        if (!made)
            tsr_glx_fail(call, BadAlloc, id, "there is no memory for a glyph");
    }
}

const struct tsr_function tsr_glx_font_functions[] = {
    { TSR_FUNCTION(glXUseXFont, use_x_font) },
    { 0 },
};
