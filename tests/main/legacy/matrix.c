/* Matrix arithmetic. */
#include "main/legacy/fixed/matrix.h"
#include "support/test.h"

/* The heavy diagonal keeps it far from singular. */
static struct tsr_matrix random_matrix(struct rng *rng)
{
    struct tsr_matrix matrix;

    for (int i = 0; i < 16; i++)
        matrix.m[i] = rng_float(rng, -1, 1) + 5 * tsr_identity.m[i];
    return matrix;
}

static void an_inverse_undoes_its_matrix(void **state)
{
    struct rng rng = rng_seeded(1);

    (void)state;
    for (int round = 0; round < 100; round++) {
        struct tsr_matrix matrix = random_matrix(&rng), inverse = tsr_matrix_inverse(&matrix);
        struct tsr_matrix product = tsr_matrix_product(&matrix, &inverse);

        for (int i = 0; i < 16; i++)
            assert_float_equal(product.m[i], tsr_identity.m[i], 1e-5);
    }
}

static void the_normal_matrix_is_the_inverse_transpose(void **state)
{
    struct rng rng = rng_seeded(2);
    struct tsr_matrix matrix = random_matrix(&rng), inverse;
    float normal[9];

    (void)state;
    matrix.m[3] = matrix.m[7] = matrix.m[11] = 0;
    inverse = tsr_matrix_inverse(&matrix);
    tsr_normal_matrix(normal, &matrix);
    for (int i = 0; i < 9; i++)
        assert_float_equal(normal[i], inverse.m[i % 3 * 4 + i / 3], 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_inverse_undoes_its_matrix),
        cmocka_unit_test(the_normal_matrix_is_the_inverse_transpose),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
