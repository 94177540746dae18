#include "winsys/egl/debug.h"

#include <stdio.h>

#include "util/mutex.h"
#include "winsys/binding.h"
#include "winsys/egl/display.h"

#define TYPE_BIT(type) (1u << ((type)-EGL_DEBUG_MSG_CRITICAL_KHR))

enum { DEFAULT_TYPES = TYPE_BIT(EGL_DEBUG_MSG_CRITICAL_KHR) | TYPE_BIT(EGL_DEBUG_MSG_ERROR_KHR) };

struct output {
    EGLDEBUGPROCKHR callback;
    unsigned types;
};

static struct output output = { NULL, DEFAULT_TYPES };
static struct tsr_mutex output_lock;

static _Thread_local struct tsr_egl_command *running;
static _Thread_local EGLLabelKHR thread_label;

static struct output present_output(void)
{
    tsr_mutex_lock(&output_lock);
    struct output copy = output;
    tsr_mutex_unlock(&output_lock);
    return copy;
}

static bool is_message_type(EGLAttrib name)
{
    return name >= EGL_DEBUG_MSG_CRITICAL_KHR && name <= EGL_DEBUG_MSG_INFO_KHR;
}

/* Labels */

/* A new reference to a context, surface, image or sync; NULL if the subject is none of those. */
static struct tsr_handle *find_object(struct tsr_egl_subject subject)
{
    static const EGLenum types[] = {
        [TSR_EGL_CONTEXT] = EGL_OBJECT_CONTEXT_KHR,
        [TSR_EGL_SURFACE] = EGL_OBJECT_SURFACE_KHR,
        [TSR_EGL_IMAGE] = EGL_OBJECT_IMAGE_KHR,
        [TSR_EGL_SYNC] = EGL_OBJECT_SYNC_KHR,
    };

    for (enum tsr_handle_kind kind = 0; subject.display && kind < TSR_COUNT(types); kind++) {
        if (types[kind] == subject.type)
            return tsr_handle_find(kind, subject.display, (uintptr_t)subject.object);
    }
    return NULL;
}

static EGLLabelKHR label_of(struct tsr_egl_subject subject)
{
    if (subject.type == EGL_OBJECT_THREAD_KHR)
        return thread_label;
    if (subject.type == EGL_OBJECT_DISPLAY_KHR) {
        const struct tsr_egl_display *display = tsr_egl_find_display(subject.display);

        return display ? display->label : NULL;
    }

    struct tsr_handle *object = find_object(subject);
    EGLLabelKHR label = object ? object->label : NULL;

    tsr_handle_unref(object);
    return label;
}

static bool label_display(struct tsr_egl_subject subject, EGLLabelKHR label)
{
    struct tsr_egl_display *display = tsr_egl_any_display(subject.display);

    if (!display)
        return false;
    if (subject.object != display)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the object is not the display");
    display->label = label;
    return true;
}

static bool set_label(struct tsr_egl_subject subject, EGLLabelKHR label)
{
    if (subject.type == EGL_OBJECT_THREAD_KHR) {
        thread_label = label;
        return true;
    }
    if (subject.type == EGL_OBJECT_DISPLAY_KHR)
        return label_display(subject, label);
    if (!tsr_egl_display(subject.display))
        return false;

    struct tsr_handle *object = find_object(subject);

    if (!object)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "%p is no object of type %#x on this display",
                            subject.object, subject.type);
    object->label = label;
    tsr_handle_unref(object);
    return true;
}

static EGLint label_object(EGLDisplay display, EGLenum type, EGLObjectKHR object, EGLLabelKHR label)
{
    if (set_label((struct tsr_egl_subject){ type, display, object }, label))
        tsr_egl_succeed();
    return tsr_egl_last_error();
}

void tsr_egl_forget_thread_label(void)
{
    thread_label = NULL;
}

struct tsr_egl_subject tsr_egl_current_subject(EGLenum type)
{
    struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);
    void *object = type == EGL_OBJECT_CONTEXT_KHR ? (void *)context : tsr_binding()->draw;

    return (struct tsr_egl_subject){ type, context ? context->handle.display : NULL, object };
}

/* Messages */

void tsr_egl_begin(struct tsr_egl_command *command, const char *name,
                   struct tsr_egl_subject subject)
{
    command->name = name;
    command->subject = subject;
    command->message_type = 0;
    running = command;
}

void tsr_egl_end(void)
{
    const struct tsr_egl_command *command = running;

    running = NULL;
    if (!command || !command->message_type)
        return;

    struct output to = present_output();

    if (to.callback && to.types & TYPE_BIT(command->message_type))
        to.callback(command->error, command->name, command->message_type, thread_label,
                    label_of(command->subject), command->message);
}

TSR_PRINTF(3, 0) static void note(EGLint type, EGLint error, const char *text, va_list arguments)
{
    if (!running)
        return;
    running->message_type = type;
    running->error = error;
    vsnprintf(running->message, sizeof running->message, text, arguments);
}

void tsr_egl_note_error(EGLint error, const char *reason, va_list arguments)
{
    bool is_critical = error == EGL_BAD_ALLOC || error == EGL_CONTEXT_LOST;

    note(is_critical ? EGL_DEBUG_MSG_CRITICAL_KHR : EGL_DEBUG_MSG_ERROR_KHR, error, reason,
         arguments);
}

void tsr_egl_note(EGLint type, const char *text, ...)
{
    va_list arguments;

    va_start(arguments, text);
    note(type, EGL_SUCCESS, text, arguments);
    va_end(arguments);
}

EGLint tsr_egl_set_callback(EGLDEBUGPROCKHR callback, const EGLAttrib *attributes)
{
    struct tsr_egl_attributes list = { .wide = attributes };

    tsr_mutex_lock(&output_lock);
    output.callback = callback;
    while (tsr_egl_next_attribute(&list)) {
        unsigned bit = TYPE_BIT(list.name);

        output.types = list.value ? output.types | bit : output.types & ~bit;
    }
    if (!callback)
        output.types = DEFAULT_TYPES;
    tsr_mutex_unlock(&output_lock);
    tsr_egl_succeed();
    return EGL_SUCCESS;
}

static EGLint control_messages(EGLDEBUGPROCKHR callback, const EGLAttrib *attributes)
{
    struct tsr_egl_attributes list = { .wide = attributes };

    while (tsr_egl_next_attribute(&list)) {
        if (!(is_message_type(list.name) ? tsr_egl_check_either(&list, EGL_TRUE, EGL_FALSE)
                                         : tsr_egl_refuse_attribute(&list)))
            return EGL_BAD_ATTRIBUTE;
    }
    return tsr_egl_set_callback(callback, attributes);
}

static EGLBoolean query_debug(EGLint name, EGLAttrib *value)
{
    struct output to = present_output();

    if (name != EGL_DEBUG_CALLBACK_KHR && !is_message_type(name))
        return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "debug output has no attribute %#x", name);
    if (!value)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the value is NULL");
    *value =
        name == EGL_DEBUG_CALLBACK_KHR ? (EGLAttrib)to.callback : (to.types & TYPE_BIT(name)) != 0;
    return tsr_egl_succeed();
}

const struct tsr_function tsr_egl_debug_functions[] = {
    { TSR_FUNCTION(eglDebugMessageControlKHR, control_messages) },
    { TSR_FUNCTION(eglLabelObjectKHR, label_object) },
    { TSR_FUNCTION(eglQueryDebugKHR, query_debug) },
    { 0 },
};
