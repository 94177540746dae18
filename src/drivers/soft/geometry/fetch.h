/* Reads vertex attributes of every type, and never outside their array. */
#pragma once

#include "drivers/soft/geometry/kernels.h"
#include "util/simd/vector.h"

tsr_attribute_fetch_fn TSR_FOR_ISA(tsr_fetch_attribute);
