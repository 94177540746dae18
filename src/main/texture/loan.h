/* A texture whose images are on loan from a pbuffer, through eglBindTexImage. */
#pragma once

#include "main/texture/texture.h"

/* If the texture has such images, gives them back and is left with none. It needs no context. */
void tsr_return_loan(struct tsr_texture *texture);
