#include "util/simd/checks.h"

#include <math.h>
#include <stdlib.h>

#include "support/test.h"
#include "util/half.h"
#include "util/simd/vector.h"

enum { ROUNDS = 4000 };

union operand {
    vf32 f;
    vu64 u64;
    vi32 i32;
    vu32 u32;
    vi16 i16;
    vu16 u16;
    vi8 i8;
    vu8 u8;
};

static union operand random_operand(struct rng *rng)
{
    static const uint32_t edges[] = {
        0,          0x80000000, 0xffffffff, 0x7fffffff, 0x80008000, 0x7f7f7f7f, 0x80808080,
        0x7f800000, 0xff800000, 0x4f000000, 0xcf000000, 0x4f800000, 0x4b000001, 0x4affffff,
        0x3effffff, 0x477ff000, 0x33000000, 0x33000001, 0x387fe000, 0x7f800001, 0x7c01,
    };
    union operand v;

    for (int i = 0; i < TSR_LANES; i++) {
        uint32_t kinds[] = { rng_next(rng), edges[rng_below(rng, TSR_COUNT(edges))],
                             rng_below(rng, 70),
                             tsr_float_to_bits((float)rng_below(rng, 41) / 4 - 5) };

        v.u32[i] = kinds[rng_below(rng, TSR_COUNT(kinds))];
    }
    return v;
}

static double clamp(double value, double low, double high)
{
    return isnan(value) ? 0 : TSR_CLAMP(value, low, high);
}

static int saturate(int value, int low, int high)
{
    return TSR_CLAMP(value, low, high);
}

static int32_t whole_or_lowest(float value)
{
    return value >= -0x1p31f && value < 0x1p31f ? (int32_t)value : INT32_MIN;
}

/* Bit for bit, but any two NaNs are equal. */
static uint64_t comparable_float(float value)
{
    return isnan(value) ? 1 : (uint64_t)tsr_float_to_bits(value) << 1;
}

static uint64_t comparable_integer(uint64_t value)
{
    return value;
}

#define COMPARABLE(value)                                                                          \
    _Generic(value, float : comparable_float, default : comparable_integer)(value)

/* Lane `i` of the vector must be `expected`. */
#define CHECK(vector, expected)                                                                    \
    do {                                                                                           \
        __typeof__(vector) got = (vector);                                                         \
                                                                                                   \
        for (int i = 0; i < (int)COUNT_OF(got); i++)                                               \
            assert_int_equal(COMPARABLE(got[i]), COMPARABLE((__typeof__(got[0]))(expected)));      \
    } while (0)

static void check_floats(union operand a, union operand b)
{
    CHECK(vf32_min(a.f, b.f), a.f[i] < b.f[i] ? a.f[i] : b.f[i]);
    CHECK(vf32_max(a.f, b.f), a.f[i] > b.f[i] ? a.f[i] : b.f[i]);
    CHECK(vf32_clamp(a.f, -1, 2), TSR_CLAMP(a.f[i], -1, 2));
    CHECK(vf32_abs(a.f), fabsf(a.f[i]));
    CHECK(vf32_sqrt(a.f), sqrtf(a.f[i]));
    CHECK(vf32_fma(a.f, b.f, -a.f * b.f), fmaf(a.f[i], b.f[i], -a.f[i] * b.f[i]));
    CHECK(vf32_floor(a.f), floorf(a.f[i]));
    CHECK(vf32_ceil(a.f), ceilf(a.f[i]));
    CHECK(vf32_trunc(a.f), truncf(a.f[i]));
    CHECK(vf32_round(a.f), rintf(a.f[i]));
    CHECK(vf32_splat(a.f[0]), a.f[0]);
    CHECK(vi32_trunc(a.f), whole_or_lowest(a.f[i]));
    CHECK(vi32_trunc(vf32_splat(1e20f)), INT32_MIN);
    CHECK(vi32_round(a.f), whole_or_lowest(rintf(a.f[i])));
    CHECK(vi32_trunc_saturate(a.f), clamp(a.f[i], INT32_MIN, INT32_MAX));
    CHECK(vu32_trunc_saturate(a.f), clamp(a.f[i], 0, UINT32_MAX));
    CHECK(vf32_from_i32(a.i32), a.i32[i]);
    CHECK(vf32_from_u32(a.u32), a.u32[i]);
    CHECK((vu32)vf32_from_half(a.u32), tsr_float_to_bits(tsr_half_to_float(a.u32[i])));
    CHECK(vf32_to_half(a.f), tsr_half_from_float(a.f[i]));
}

static void check_integers(union operand a, union operand b)
{
    CHECK(vi32_min(a.i32, b.i32), TSR_MIN(a.i32[i], b.i32[i]));
    CHECK(vi32_max(a.i32, b.i32), TSR_MAX(a.i32[i], b.i32[i]));
    CHECK(vu32_min(a.u32, b.u32), TSR_MIN(a.u32[i], b.u32[i]));
    CHECK(vu32_max(a.u32, b.u32), TSR_MAX(a.u32[i], b.u32[i]));
    CHECK(vi16_min(a.i16, b.i16), TSR_MIN(a.i16[i], b.i16[i]));
    CHECK(vi16_max(a.i16, b.i16), TSR_MAX(a.i16[i], b.i16[i]));
    CHECK(vu16_min(a.u16, b.u16), TSR_MIN(a.u16[i], b.u16[i]));
    CHECK(vu8_max(a.u8, b.u8), TSR_MAX(a.u8[i], b.u8[i]));
    CHECK(vi32_abs(a.i32), labs(a.i32[i]));
    CHECK(vi16_abs(a.i16), abs(a.i16[i]));
    CHECK(vu32_shift_left(a.u32, b.u32), (uint64_t)a.u32[i] << TSR_MIN(b.u32[i], 32));
    CHECK(vu32_shift_right(a.u32, b.u32), (uint64_t)a.u32[i] >> TSR_MIN(b.u32[i], 32));
    CHECK(vi32_shift_right(a.i32, b.u32), (int64_t)a.i32[i] >> TSR_MIN(b.u32[i], 32));
    CHECK(vu64_shift_left(a.u64, b.u64 >> 32),
          b.u32[2 * i + 1] < 64 ? a.u64[i] << b.u32[2 * i + 1] : 0);
    CHECK(vu64_shift_right(a.u64, b.u64 >> 32),
          b.u32[2 * i + 1] < 64 ? a.u64[i] >> b.u32[2 * i + 1] : 0);
    CHECK(vu32_swap_bytes(a.u32), __builtin_bswap32(a.u32[i]));
}

static void check_arithmetic(union operand a, union operand b)
{
    CHECK(vu8_add_saturate(a.u8, b.u8), saturate(a.u8[i] + b.u8[i], 0, 255));
    CHECK(vu8_sub_saturate(a.u8, b.u8), saturate(a.u8[i] - b.u8[i], 0, 255));
    CHECK(vu16_add_saturate(a.u16, b.u16), saturate(a.u16[i] + b.u16[i], 0, 65535));
    CHECK(vu16_sub_saturate(a.u16, b.u16), saturate(a.u16[i] - b.u16[i], 0, 65535));
    CHECK(vi16_add_saturate(a.i16, b.i16), saturate(a.i16[i] + b.i16[i], -32768, 32767));
    CHECK(vu16_average(a.u16, b.u16), (a.u16[i] + b.u16[i] + 1) >> 1);
    CHECK(vu16_mulhi(a.u16, b.u16), (int64_t)a.u16[i] * b.u16[i] >> 16);
    CHECK(vi16_mulhi(a.i16, b.i16), a.i16[i] * b.i16[i] >> 16);
    CHECK(vi16_mulhrs(a.i16, b.i16), (a.i16[i] * b.i16[i] + 0x4000) >> 15);
    CHECK(vi16_madd(a.i16, b.i16),
          (int64_t)a.i16[2 * i] * b.i16[2 * i] + a.i16[2 * i + 1] * b.i16[2 * i + 1]);
    CHECK(vu8_madd(a.u8, b.i8),
          saturate(a.u8[2 * i] * b.i8[2 * i] + a.u8[2 * i + 1] * b.i8[2 * i + 1], -32768, 32767));
}

/* Lane `i` of a result that takes `count` lanes from each quad of `a`, and then of `b`. */
#define PACKED(member, count)                                                                      \
    (i / (count) % 2 ? b : a).member[i / (2 * (count)) * (count) + i % (count)]
/* Lane `i` of an interleaving with `count` lanes in a quad. */
#define ZIPPED(member, count, high)                                                                \
    (i % 2 ? b : a).member[i / (count) * (count) + (i % (count) + (high) * (count)) / 2]

static void check_shuffles(union operand a, union operand b)
{
    vu32 rows[4] = { a.u32, b.u32, ~a.u32, ~b.u32 };

    CHECK(vi16_pack(a.i32, b.i32), saturate(PACKED(i32, 4), -32768, 32767));
    CHECK(vu16_pack(a.i32, b.i32), saturate(PACKED(i32, 4), 0, 65535));
    CHECK(vu8_pack(a.i16, b.i16), saturate(PACKED(i16, 8), 0, 255));
    CHECK(vu8_zip_low(a.u8, b.u8), ZIPPED(u8, 16, 0));
    CHECK(vu8_zip_high(a.u8, b.u8), ZIPPED(u8, 16, 1));
    CHECK(vu16_zip_low(a.u16, b.u16), ZIPPED(u16, 8, 0));
    CHECK(vu16_zip_high(a.u16, b.u16), ZIPPED(u16, 8, 1));
    CHECK(vu32_zip_low(a.u32, b.u32), ZIPPED(u32, 4, 0));
    CHECK(vu32_zip_high(a.u32, b.u32), ZIPPED(u32, 4, 1));
    CHECK(vu64_zip_low(a.u64, b.u64), ZIPPED(u64, 2, 0));
    CHECK(vu64_zip_high(a.u64, b.u64), ZIPPED(u64, 2, 1));
    CHECK(vu8_shuffle(a.u8, b.u8 & 0x8f), b.i8[i] < 0 ? 0 : a.u8[i / 16 * 16 + b.u8[i] % 16]);
    CHECK(vu32_permute(a.u32, b.u32), a.u32[b.u32[i] % TSR_LANES]);
    CHECK(TSR_QUAD_SHUFFLE(a.u32, 1, 0, 3, 2), a.u32[i ^ 1]);
    CHECK(TSR_QUAD_SHUFFLE2(a.u32, b.u32, 1, 0, 3, 2), (i & 2 ? b : a).u32[i ^ 1]);
    vu32_transpose(rows);
    for (int row = 0; row < 4; row++)
        CHECK(rows[row], (i % 2 ? b : a).u32[i / 4 * 4 + row] ^ (i & 2 ? ~0u : 0));
}

static void check_masks(union operand a, union operand b)
{
    vmask mask = a.i32 < b.i32;
    uint32_t bits = 0;
    int32_t lowest = INT32_MAX, highest = INT32_MIN;

    for (int i = 0; i < TSR_LANES; i++) {
        bits |= (uint32_t)(a.i32[i] < b.i32[i]) << i;
        highest = TSR_MAX(highest, a.i32[i]);
        lowest = TSR_MIN(lowest, a.i32[i]);
    }
    assert_int_equal(vmask_bits(mask), bits);
    assert_int_equal(vmask_any(mask), bits != 0);
    assert_true(vmask_all(vmask_first(TSR_LANES)) && !vmask_all(vmask_first(TSR_LANES - 1)));
    assert_int_equal(vi32_reduce_max(a.i32), highest);
    assert_int_equal(vi32_reduce_min(a.i32), lowest);
    CHECK(vmask_from_bits(bits), mask[i]);
    CHECK(vi32_select(mask, a.i32, b.i32), TSR_MIN(a.i32[i], b.i32[i]));
}

static void check_memory(union operand a, union operand b)
{
    uint32_t words[4 * TSR_LANES], copy[4 * TSR_LANES];
    vmask mask = b.i32 < 0;
    vi32 lanes = (vi32)(b.u32 % TSR_LANES);
    vu32 fields[4];
    union operand stored = b;

    CHECK(vu32_load_u8(&a), a.u8[i]);
    CHECK(vu32_load_u16(&a), a.u16[i]);
    CHECK(vu32_load_partial(&a, 3), i < 3 ? a.u32[i] : 0);
    CHECK(vu8_load_repeated(&a), a.u8[i % 16]);
    CHECK(vu8_load_quads(&a, 5), a.u8[i / 16 * 5 + i % 16]);
    CHECK(vu32_gather((const char *)&a + 8, lanes * 4 - 8), a.u32[lanes[i]]);
    CHECK(vu32_gather_masked(&a, (lanes * 4) | (~mask & 1 << 30), mask), a.u32[lanes[i]] & mask[i]);
    vu32_store_u8(&stored, a.u32);
    CHECK(stored.u8, i < TSR_LANES ? a.u32[i] : b.u8[i]);
    vu32_store_u16(&stored, a.u32);
    CHECK(stored.u16, i < TSR_LANES ? a.u32[i] : b.u16[i]);

    vu32_store_quad_pairs(words, a.u32, b.u32);
    vu32_store_quad_pairs(words + 2 * TSR_LANES, ~a.u32, ~b.u32);
    for (int i = 0; i < 2 * TSR_LANES; i++)
        assert_int_equal(words[i], PACKED(u32, 4));
    vu32_load_records(fields, words);
    for (int field = 0; field < 4; field++)
        CHECK(fields[field], words[4 * i + field]);
    vu32_store_records(copy, fields);
    assert_memory_equal(copy, words, sizeof words);
}

static void check_half_pairs(union operand a)
{
    const uint8_t *at[TSR_VECTOR_QUADS];
    vf32 pair[2];

    for (int quad = 0; quad < TSR_VECTOR_QUADS; quad++)
        at[quad] = (const uint8_t *)&a + 6 * quad;
    vf32_load_half_pairs(at, &pair[0], &pair[1]);
    for (int n = 0; n < 2; n++)
        CHECK((vu32)pair[n],
              tsr_float_to_bits(tsr_half_to_float(a.u16[i / 4 * 3 + 4 * n + i % 4])));
}

static void operations_mean_what_they_say(void **state)
{
    struct rng rng = rng_seeded(1);

    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        union operand a = random_operand(&rng), b = random_operand(&rng);

        check_floats(a, b);
        check_integers(a, b);
        check_arithmetic(a, b);
        check_shuffles(a, b);
        check_masks(a, b);
        check_memory(a, b);
        check_half_pairs(a);
    }
}

int run_vector_checks(void)
{
    const struct CMUnitTest tests[] = { cmocka_unit_test(operations_mean_what_they_say) };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
