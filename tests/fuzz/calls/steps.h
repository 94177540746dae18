/* Runs of calls that random ones would take long to get right, such as making a whole texture. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { STEP_COUNT = 13, OBJECTS = 4 };

/* Makes the names from 1 to OBJECTS of each kind, and fills and binds some buffers. */
void make_objects(void);
/* With client memory if `may_upload`. */
void take_step(unsigned step, const uint8_t *choices, bool may_upload);
