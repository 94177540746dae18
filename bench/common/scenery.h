/* The pieces that benchmarks build their frames of. */
#pragma once

#include "common/rig.h"

enum { FRAME_WIDTH = 1280, FRAME_HEIGHT = 720 };

/* A new, bound texture of noise, with mipmaps. 0 if memory runs out. */
GLuint scenery_noise_texture(int side);

void scenery_load_buffer(GLenum target, size_t size, const void *data);

/* Makes the arrays a strip of four vertices, with positions and texture coordinates from 0 to 1. */
void scenery_use_square(void);
void scenery_draw_square(void);

/* Index `i` of a list of triangles, two to a cell, over a grid of so many columns of cells. */
unsigned scenery_grid_index(unsigned i, unsigned columns);

/* Shows the positions from 0 to these, on the whole frame. */
void scenery_set_extent(int columns, int rows);

/* Frames a second, each a clear and then `draw`. Fails if the row at the bottom comes out blank. */
bool scenery_time(void (*draw)(const void *data), const void *data, double *rate,
                  struct failure *failure);
