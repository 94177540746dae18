/* The numbering of work groups, for every ISA and up to the largest dispatch. */
#include "drivers/soft/compute/grid.h"
#include "support/test.h"

static void check_bundle(const struct tsr_bundle *bundle, uint64_t number, enum tsr_isa isa)
{
    static union tsr_register registers[4];
    const uint32_t *counts = bundle->group_counts;
    const uint32_t ports[TSR_SYSTEM_COUNT] = { [TSR_SYSTEM_GROUP_X] = 1, 2, 3 };
    unsigned size = bundle->shape->group_invocations;

    TSR_PICK_ISA(tsr_compute_kernels, isa)->identify(bundle, 0, ports, registers);
    for (unsigned lane = 0; lane < bundle->group_count * size; lane++) {
        uint64_t x = registers[1].u[lane], y = registers[2].u[lane], z = registers[3].u[lane];

        assert_true(x < counts[0] && y < counts[1] && z < counts[2]);
        assert_int_equal((z * counts[1] + y) * counts[0] + x, number + lane / size);
    }
}

/* Walks over the end of the last plane but one. */
static void check_grid(const struct tsr_bundle_shape *shape, uint32_t width, uint32_t height)
{
    struct tsr_bundle bundle = {
        shape, { width, height, TSR_MAX_GROUPS_YZ }, { 0 }, shape->group_count
    };
    uint64_t number = (uint64_t)width * height * (TSR_MAX_GROUPS_YZ - 1) - 4 * shape->group_count;

    number -= (uint64_t)width * height > 1000 ? 7 : 1000;
    tsr_locate_group(bundle.group_counts, number, bundle.first_group);
    for (int i = 0; i < 6; i++, number += bundle.group_count) {
        for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++)
            check_bundle(&bundle, number, isa);
        tsr_advance_group(bundle.group_counts, bundle.group_count, bundle.first_group);
    }
}

static void small_groups_fill_a_batch_in_the_order_of_their_numbers(void **state)
{
    static const unsigned sides[][3] = { { 1, 1, 128 }, { 3, 1, 42 }, { 8, 8, 2 }, { 9, 9, 1 } };
    static struct tsr_bundle_shape shape;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        tsr_shape_bundles(&shape,
                          &(struct tsr_ir_layout){ .group_size = { sides[i][0], sides[i][1], 1 } });
        assert_int_equal(shape.group_count, sides[i][2]);
        check_grid(&shape, TSR_MAX_GROUPS_X, TSR_MAX_GROUPS_YZ);
        check_grid(&shape, 1, 1);
        check_grid(&shape, 5, 3);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_groups_fill_a_batch_in_the_order_of_their_numbers),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
