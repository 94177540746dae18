#include "winsys/glx/glx.h"

#include "winsys/explain.h"

#define NAME(error) [error] = #error
#define GLX_NAME(error) [TSR_GLX_ERROR(error)] = #error

static const char *const error_names[] = {
    NAME(BadAccess),
    NAME(BadAlloc),
    NAME(BadFont),
    NAME(BadMatch),
    NAME(BadPixmap),
    NAME(BadValue),
    NAME(BadWindow),
    GLX_NAME(GLXBadContext),
    GLX_NAME(GLXBadContextState),
    GLX_NAME(GLXBadDrawable),
    GLX_NAME(GLXBadFBConfig),
    GLX_NAME(GLXBadPbuffer),
    GLX_NAME(GLXBadPixmap),
    GLX_NAME(GLXBadProfileARB),
    GLX_NAME(GLXBadWindow),
};

static void send_error(struct tsr_glx_call call, int error, XID resource)
{
    int opcode, first_event, first_error;

    /* A round trip, so the errors of earlier requests come first. */
    if (!tsr_x11_load_xlib() || !tsr_x11.XQueryExtension(call.display, GLX_EXTENSION_NAME, &opcode,
                                                         &first_event, &first_error))
        return;
    LockDisplay(call.display);

    xError event = {
        .type = X_Error,
        .errorCode = error < FirstExtensionError ? error : first_error + error - TSR_GLX_ERROR(0),
        .sequenceNumber = LastKnownRequestProcessed(call.display),
        .resourceID = resource,
        .minorCode = call.request,
        .majorCode = opcode,
    };

    tsr_x11._XError(call.display, &event);
    UnlockDisplay(call.display);
}

bool tsr_glx_fail(struct tsr_glx_call call, int error, XID resource, const char *reason, ...)
{
    va_list arguments;

    va_start(arguments, reason);
    tsr_explain_error(error_names[error], reason, arguments);
    va_end(arguments);
    if (call.display)
        send_error(call, error, resource);
    return false;
}

tsr_entry_point tsr_glx_find_function(const char *name)
{
    static const struct tsr_function *const tables[] = {
        tsr_glx_config_functions,
        tsr_glx_context_functions,
        tsr_glx_drawable_functions,
        tsr_glx_font_functions,
        tsr_glx_query_functions,
        tsr_glx_swap_functions,
        NULL,
    };

    return tsr_find_function(tables, name);
}
