/* The vector types of the ISA being built. Include util/simd/vector.h instead. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "util/macros.h"
#include "util/simd/isa.h"

/* TSR_EACH_QUAD(f, ...) lists f(0, ...), f(1, ...) and so on, once for each 128 bits. */
#if defined(TSR_ISA_AVX512)
#define TSR_LANES 16
#define TSR_FOR_ISA(name) name##_avx512
#define TSR_EACH_QUAD(f, ...)                                                                      \
    f(0, __VA_ARGS__), f(1, __VA_ARGS__), f(2, __VA_ARGS__), f(3, __VA_ARGS__)
#elif defined(TSR_ISA_AVX2)
#define TSR_LANES 8
#define TSR_FOR_ISA(name) name##_avx2
#define TSR_EACH_QUAD(f, ...) f(0, __VA_ARGS__), f(1, __VA_ARGS__)
#else
#define TSR_LANES 4
#define TSR_FOR_ISA(name) name##_baseline
#define TSR_EACH_QUAD(f, ...) f(0, __VA_ARGS__)
#endif

enum { TSR_VECTOR_BYTES = TSR_LANES * 4, TSR_VECTOR_QUADS = TSR_LANES / 4 };

typedef float vf32 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef double vf64 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef int64_t vi64 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef uint64_t vu64 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef int32_t vi32 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef uint32_t vu32 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef int16_t vi16 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef uint16_t vu16 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef int8_t vi8 __attribute__((vector_size(TSR_VECTOR_BYTES)));
typedef uint8_t vu8 __attribute__((vector_size(TSR_VECTOR_BYTES)));

/* Each 32-bit lane is all ones or all zeros, as the comparison operators make it. */
typedef vi32 vmask;
