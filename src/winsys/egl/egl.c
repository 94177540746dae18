#include "winsys/egl/egl.h"

#include "winsys/egl/debug.h"
#include "winsys/explain.h"
#include "winsys/lookup.h"

static _Thread_local EGLint last_error = EGL_SUCCESS;

static const char *error_name(EGLint error)
{
    static const char *const names[] = {
        "EGL_SUCCESS",       "EGL_NOT_INITIALIZED",     "EGL_BAD_ACCESS",
        "EGL_BAD_ALLOC",     "EGL_BAD_ATTRIBUTE",       "EGL_BAD_CONFIG",
        "EGL_BAD_CONTEXT",   "EGL_BAD_CURRENT_SURFACE", "EGL_BAD_DISPLAY",
        "EGL_BAD_MATCH",     "EGL_BAD_NATIVE_PIXMAP",   "EGL_BAD_NATIVE_WINDOW",
        "EGL_BAD_PARAMETER", "EGL_BAD_SURFACE",
    };

    return error == EGL_BAD_DEVICE_EXT ? "EGL_BAD_DEVICE_EXT" : names[error - EGL_SUCCESS];
}

bool tsr_egl_succeed(void)
{
    last_error = EGL_SUCCESS;
    return true;
}

bool tsr_egl_fail(EGLint error, const char *reason, ...)
{
    va_list arguments;

    va_start(arguments, reason);
    tsr_explain_error(error_name(error), reason, arguments);
    va_end(arguments);
    va_start(arguments, reason);
    tsr_egl_note_error(error, reason, arguments);
    va_end(arguments);
    last_error = error;
    return false;
}

bool tsr_egl_next_attribute(struct tsr_egl_attributes *list)
{
    if (list->narrow && list->narrow[0] != EGL_NONE) {
        list->name = *list->narrow++;
        list->value = *list->narrow++;
        return true;
    }
    if (list->wide && list->wide[0] != EGL_NONE) {
        list->name = *list->wide++;
        list->value = *list->wide++;
        return true;
    }
    return false;
}

bool tsr_egl_refuse_attribute(const struct tsr_egl_attributes *list)
{
    return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "attribute %#lx with value %#lx is not accepted here",
                        (long)list->name, (long)list->value);
}

bool tsr_egl_check_either(const struct tsr_egl_attributes *list, EGLAttrib one, EGLAttrib other)
{
    return list->value == one || list->value == other || tsr_egl_refuse_attribute(list);
}

static tsr_entry_point get_proc_address(const char *name)
{
    tsr_egl_succeed();
    return tsr_proc_address(name);
}

EGLint tsr_egl_last_error(void)
{
    return last_error;
}

EGLint tsr_egl_take_error(void)
{
    EGLint error = last_error;

    last_error = EGL_SUCCESS;
    return error;
}

static const struct tsr_function own_functions[] = {
    { TSR_FUNCTION(eglGetError, tsr_egl_take_error) },
    { TSR_FUNCTION(eglGetProcAddress, get_proc_address) },
    { 0 },
};

tsr_entry_point tsr_egl_find_function(const char *name)
{
    static const struct tsr_function *const tables[] = {
        tsr_egl_config_functions,
        tsr_egl_context_functions,
        tsr_egl_debug_functions,
        tsr_egl_device_functions,
        tsr_egl_display_functions,
        tsr_egl_export_functions,
        tsr_egl_image_functions,
        tsr_egl_import_functions,
        tsr_egl_pbuffer_functions,
        tsr_egl_surface_functions,
        tsr_egl_surface_use_functions,
        tsr_egl_sync_functions,
        own_functions,
        NULL,
    };
    tsr_entry_point function = tsr_find_function(tables, name);

    return function ? tsr_egl_entry_point(name, function) : NULL;
}
