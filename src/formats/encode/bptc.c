#include "formats/encode/bptc.h"

/* Of a set of texels: the sums of red, green and blue, and of their six products. */
enum { MOMENTS = 9 };
static const uint8_t factors[6][2] = { { 0, 0 }, { 1, 1 }, { 2, 2 }, { 0, 1 }, { 0, 2 }, { 1, 2 } };

/* The moments of every set within each row, which add up to those of any set. */
struct row_moments {
    vf32 sets[4][16][MOMENTS];
};

/* Relative to the first texel, which keeps the products of large values precise. */
static void measure_rows(struct row_moments *rows, const struct texels *texels)
{
    for (int i = 0; i < 16; i++) {
        vf32(*sets)[MOMENTS] = rows->sets[i / 4];
        vf32 own[MOMENTS];

        TSR_UNROLL
        for (int m = 0; m < MOMENTS; m++) {
            own[m] = m < 3 ? texels->channels[m][i] - texels->channels[m][0]
                           : own[factors[m - 3][0]] * own[factors[m - 3][1]];
            sets[0][m] = vf32_splat(0);
        }
        for (int bit = 1 << i % 4, rest = 0; rest < bit; rest++) {
            TSR_UNROLL
            for (int m = 0; m < MOMENTS; m++)
                sets[bit + rest][m] = sets[rest][m] + own[m];
        }
    }
}

/*
 * The energy that a line leaves. That along the line is near the scatter's Frobenius norm, and a
 * little of it remains, because a line has few points.
 */
TSR_ALWAYS_INLINE vf32 residue(const struct row_moments *rows, unsigned set)
{
    vf32 sums[MOMENTS], energy = { 0 }, squares[2] = { 0 };
    float per_texel = 1.0f / (float)__builtin_popcount(set);

    TSR_UNROLL
    for (int m = 0; m < MOMENTS; m++)
        sums[m] = (rows->sets[0][set & 15][m] + rows->sets[1][set >> 4 & 15][m]) +
                  (rows->sets[2][set >> 8 & 15][m] + rows->sets[3][set >> 12][m]);
    TSR_UNROLL
    for (int m = 0; m < 6; m++) {
        vf32 scatter = sums[3 + m] - sums[factors[m][0]] * per_texel * sums[factors[m][1]];

        if (m < 3)
            energy += scatter;
        squares[m / 3] += square(scatter);
    }
    return energy - 0.99f * vf32_sqrt(squares[0] + squares[1] + squares[1]);
}

void tsr_rank_partitions(vi32 *ranked, int count, const struct texels *texels, int subsets,
                         int partitions)
{
    struct row_moments rows;
    vf32 scores[MOST_RANKED];

    measure_rows(&rows, texels);
    for (int i = 0; i < count; i++) {
        scores[i] = vf32_splat(NO_FIT);
        ranked[i] = vi32_splat(0);
    }
    for (int number = 0; number < partitions; number++) {
        const struct tsr_bptc_partition *partition =
            &tsr_bptc_partitions[tsr_bptc_partition_row(subsets, number)];
        vi32 candidate = vi32_splat(number);
        vf32 score = { 0 };

        for (int s = 0; s < subsets; s++)
            score += residue(&rows, partition->members[s]);
        for (int i = 0; i < count; i++) {
            vf32 worse = vf32_max(score, scores[i]);
            vmask better = improves(&scores[i], score);
            vi32 displaced = vi32_select(better, ranked[i], candidate);

            ranked[i] = vi32_select(better, candidate, ranked[i]);
            candidate = displaced;
            score = worse;
        }
    }
}

void tsr_fit_subsets(struct bptc_block *block, struct line_problem *problem, int mode, int subsets,
                     vi32 partition)
{
    const struct tsr_bptc_partition *first =
        &tsr_bptc_partitions[tsr_bptc_partition_row(subsets, 0)];

    clear_vectors(block, sizeof *block);
    block->mode = vi32_splat(mode);
    block->partition = partition;
    for (int s = 0; s < subsets; s++) {
        struct line line;

        for (int lane = 0; lane < TSR_LANES; lane++)
            problem->members[lane] = first[block->partition[lane]].members[s];
        tsr_fit_line(&line, problem);
        memcpy(block->codes + 2 * s, line.codes, sizeof line.codes);
        memcpy(block->p + 2 * s, line.p, sizeof line.p);
        for (int i = 0; i < 16; i++)
            block->indices[0][i] |= line.indices[i];
        block->error += line.error;
    }
}

void tsr_extract_lane(struct bptc_lane *out, const struct bptc_block *block, int lane, int subsets,
                      const int index_bits[2])
{
    int sets = index_bits[1] ? 2 : 1, swaps[2][3] = { 0 };

    out->partition = &tsr_bptc_partitions[tsr_bptc_partition_row(subsets, block->partition[lane])];
    for (int set = 0; set < sets; set++) {
        int highest = (1 << index_bits[set]) - 1;

        for (int s = 0; s < subsets; s++)
            swaps[set][s] = block->indices[set][out->partition->anchor[s]][lane] > highest / 2;
        for (int i = 0; i < 16; i++)
            out->indices[set][i] =
                block->indices[set][i][lane] ^ (highest & -swaps[set][out->partition->subset[i]]);
    }
    for (int e = 0; e < 2 * subsets; e++) {
        out->p[e] = block->p[e ^ swaps[0][e / 2]][lane];
        TSR_UNROLL
        for (int c = 0; c < 4; c++)
            out->codes[e][c] = block->codes[e ^ swaps[c == 3 ? sets - 1 : 0][e / 2]][c][lane];
    }
}
