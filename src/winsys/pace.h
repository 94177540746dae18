/* Swap intervals. Images are not shown in step with a display's retrace, so a clock stands in. */
#pragma once

#include <stdint.h>

/* Sleeps until `interval` frame periods have passed since `*last_swap_time`, and updates that. */
void tsr_pace_swap(int64_t *last_swap_time, int interval);
