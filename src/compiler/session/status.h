/* How a compilation or a link ended, in any language. */
#pragma once

enum tsr_compile_status { TSR_COMPILE_OK, TSR_COMPILE_REFUSED, TSR_COMPILE_OUT_OF_MEMORY };
