/* A small context on Tessera for the fuzzers that go through GL. */
#pragma once

#include "support/gl.h"

enum context_kind { COMPATIBILITY_CONTEXT, CORE_CONTEXT, ES_CONTEXT, ES1_CONTEXT, CONTEXT_KINDS };

/* Ends the context that is current, if any, and opens a new one. */
void renew_context(enum context_kind kind);

/* Repeatable random bytes, followed by gigabytes of zeros: enough for any tame call to read. */
const uint8_t *noise(void);
/* As much room for calls to write to. */
uint8_t *sink(void);

/* Gives the texture that is bound to `target` storage full of noise, for `levels` levels. */
void fill_texture(GLenum target, GLenum internal_format, GLsizei side, GLsizei levels);
/* The size of a compressed image, which wraps as a careless program's would. 0 if it is plain. */
GLsizei compressed_size(GLenum internal_format, uint32_t width, uint32_t height, uint32_t depth);

/* Compiles and attaches a shader. A negative length reads up to the NUL. */
bool attach_source(GLuint program, GLenum stage, const char *source, GLint length);
