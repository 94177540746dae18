/* The scene: four exhibits on a polished mosaic at sunset, in OpenGL 1.5's fixed function. */
#pragma once

#include "common/failure.h"

/* Makes the textures and draws into the bound framebuffer, whose width over height is `aspect`. */
bool scene_draw(float aspect, struct failure *failure);
