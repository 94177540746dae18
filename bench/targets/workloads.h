/* What the probe can measure. Each workload takes one argument, and needs a current context. */
#pragma once

#include "common/rig.h"

typedef bool workload_fn(const char *argument, double *result, struct failure *failure);

/* These give frames a second. */

/* 10,000 small draws. The argument names the state that changes between them. */
workload_fn measure_draws;
/* Blended, textured layers on a frame with so many pixels. */
workload_fn measure_pixels;
/* A mesh of so many triangles, which covers the frame. */
workload_fn measure_triangles;
/* So many textures, each on a small quadrilateral. */
workload_fn measure_textures;
/* Layers that decode to three times the brick cache. The argument is a KTX file of their blocks. */
workload_fn measure_layers;

/* The MiB of resident memory, beyond their blocks, that such textures add once they are drawn. */
workload_fn measure_memory;
