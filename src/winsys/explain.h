/* The reasons for EGL and GLX errors, which TESSERA_DEBUG=errors prints. */
#pragma once

#include <stdarg.h>

void tsr_explain_error(const char *error_name, const char *format, va_list arguments);
