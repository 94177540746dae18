/* EGL_KHR_debug: labels, and the messages that go to the program's callback. */
#pragma once

#include <stdarg.h>

#include "winsys/egl/egl.h"

/* The object whose label goes with a command's message. */
struct tsr_egl_subject {
    EGLenum type; /* EGL_OBJECT_*_KHR, or EGL_NONE */
    EGLDisplay display;
    EGLObjectKHR object;
};

/* A running command. It posts at most one message, when it ends and holds no lock. */
struct tsr_egl_command {
    const char *name;
    struct tsr_egl_subject subject;
    EGLint message_type; /* EGL_DEBUG_MSG_*_KHR, or 0 while there is nothing to say */
    EGLint error;
    char message[200];
};

void tsr_egl_begin(struct tsr_egl_command *command, const char *name,
                   struct tsr_egl_subject subject);
void tsr_egl_end(void);

/* Both replace the message of the running command. */
void tsr_egl_note_error(EGLint error, const char *reason, va_list arguments) TSR_PRINTF(2, 0);
/* For a warning or for information. */
void tsr_egl_note(EGLint type, const char *text, ...) TSR_PRINTF(2, 3);

/* The current context or draw surface, for the commands that name neither. */
struct tsr_egl_subject tsr_egl_current_subject(EGLenum type);

void tsr_egl_forget_thread_label(void);

/* eglDebugMessageControlKHR, for a list that is known to name message types alone. */
EGLint tsr_egl_set_callback(EGLDEBUGPROCKHR callback, const EGLAttrib *attributes);

/* Generated. Returns the entry point that runs `function` as the command `name`, or else NULL. */
tsr_entry_point tsr_egl_entry_point(const char *name, tsr_entry_point function);
