/* What a small program does all day: upload, compile, draw, check the picture, delete. */
#pragma once

#include "main/program/programs.h"

/* Large enough for several tiles, so that the workers take part. */
enum { TARGET_SIZE = 192 };

/* A compatibility context without a surface, made current on this thread. */
EGLContext enter_new_context(EGLContext share);
void leave_context(void);

/* Binds a new framebuffer of RGBA8, which has the only reference to its renderbuffer. */
GLuint bind_new_target(int width, int height);

/* Fills level 0 of the bound texture with DXT1 blocks of one colour, which comes from the seed. */
void upload_solid_blocks(int size, unsigned seed);
/* That colour, as 0xRRGGBBAA. */
uint32_t solid_color(unsigned seed);

/* Uses a new program that shows texture unit 0. Each seed gives another text. */
GLuint use_texture_program(unsigned seed);

/* One whole round into a bound target of TARGET_SIZE. It leaves no object behind. */
void stream_round(unsigned seed);
