#include "main/legacy/fixed/matrix.h"

#include <math.h>
#include <string.h>

const struct tsr_matrix tsr_identity = { { [0] = 1, [5] = 1, [10] = 1, [15] = 1 } };

bool tsr_is_identity(const struct tsr_matrix *matrix)
{
    for (int i = 0; i < 16; i++) {
        if (matrix->m[i] != tsr_identity.m[i])
            return false;
    }
    return true;
}

struct tsr_matrix tsr_matrix_product(const struct tsr_matrix *a, const struct tsr_matrix *b)
{
    struct tsr_matrix product;

    for (int column = 0; column < 16; column += 4) {
        const float *weights = &b->m[column];

        for (int row = 0; row < 4; row++)
            product.m[column + row] = a->m[row] * weights[0] + a->m[4 + row] * weights[1] +
                                      a->m[8 + row] * weights[2] + a->m[12 + row] * weights[3];
    }
    return product;
}

struct tsr_matrix tsr_matrix_transpose(const struct tsr_matrix *matrix)
{
    struct tsr_matrix transpose;

    for (int i = 0; i < 16; i++)
        transpose.m[i] = matrix->m[i % 4 * 4 + i / 4];
    return transpose;
}

/* The determinant of two rows and two columns. */
static double minor2(const float *m, int row0, int row1, int column0, int column1)
{
    return (double)m[4 * column0 + row0] * m[4 * column1 + row1] -
           (double)m[4 * column1 + row0] * m[4 * column0 + row1];
}

static double cofactor(const float *m, int row, int column)
{
    static const uint8_t others[4][3] = { { 1, 2, 3 }, { 0, 2, 3 }, { 0, 1, 3 }, { 0, 1, 2 } };
    const uint8_t *r = others[row], *c = others[column];
    double minor3 = m[4 * c[0] + r[0]] * minor2(m, r[1], r[2], c[1], c[2]) -
                    m[4 * c[1] + r[0]] * minor2(m, r[1], r[2], c[0], c[2]) +
                    m[4 * c[2] + r[0]] * minor2(m, r[1], r[2], c[0], c[1]);

    return (row + column) % 2 ? -minor3 : minor3;
}

struct tsr_matrix tsr_matrix_inverse(const struct tsr_matrix *matrix)
{
    double adjugate[16], determinant = 0;
    struct tsr_matrix inverse;

    for (int i = 0; i < 16; i++)
        adjugate[i] = cofactor(matrix->m, i / 4, i % 4);
    for (int column = 0; column < 4; column++)
        determinant += matrix->m[4 * column] * adjugate[column];
    if (determinant == 0)
        return tsr_identity;
    for (int i = 0; i < 16; i++)
        inverse.m[i] = (float)(adjugate[i] / determinant);
    return inverse;
}

static void affine_normal_matrix(float result[9], const struct tsr_matrix *matrix)
{
    double cofactors[9], determinant = 0;

    for (int column = 0; column < 3; column++) {
        for (int row = 0; row < 3; row++)
            cofactors[3 * column + row] =
                minor2(matrix->m, (row + 1) % 3, (row + 2) % 3, (column + 1) % 3, (column + 2) % 3);
    }
    for (int row = 0; row < 3; row++)
        determinant += matrix->m[row] * cofactors[row];
    /* Without an inverse, the cofactors still point where the normals of a flattened model do. */
    for (int i = 0; i < 9; i++)
        result[i] = (float)(determinant != 0 ? cofactors[i] / determinant : cofactors[i]);
}

void tsr_normal_matrix(float result[9], const struct tsr_matrix *matrix)
{
    struct tsr_matrix inverse;

    if (matrix->m[3] == 0 && matrix->m[7] == 0 && matrix->m[11] == 0) {
        affine_normal_matrix(result, matrix);
        return;
    }
    inverse = tsr_matrix_inverse(matrix);
    for (int i = 0; i < 9; i++)
        result[i] = inverse.m[i % 3 * 4 + i / 3];
}

void tsr_transform_vector(float *result, const struct tsr_matrix *matrix, const float *vector,
                          int size)
{
    float sums[4] = { 0 };

    for (int column = 0; column < size; column++) {
        for (int row = 0; row < size; row++)
            sums[row] += matrix->m[4 * column + row] * vector[column];
    }
    memcpy(result, sums, size * sizeof *sums);
}

void tsr_transform_plane(float result[4], const struct tsr_matrix *matrix, const float plane[4])
{
    struct tsr_matrix inverse = tsr_matrix_inverse(matrix);
    struct tsr_matrix inverse_transpose = tsr_matrix_transpose(&inverse);

    tsr_transform_vector(result, &inverse_transpose, plane, 4);
}

void tsr_normalize(float vector[3])
{
    double x = vector[0], y = vector[1], z = vector[2], length = sqrt(x * x + y * y + z * z);

    for (int i = 0; i < 3 && length > 0; i++)
        vector[i] = (float)(vector[i] / length);
}
