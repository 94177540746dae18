/* Swap intervals. Images are not shown in step with a display's retrace, so a clock stands in. */
#pragma once

#include "winsys/presenter.h"

/* Sleeps until `interval` frame periods have passed since the last swap that it paced. */
void tsr_pace_by_clock(struct tsr_presenter *presenter, int interval);
