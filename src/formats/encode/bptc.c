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

TSR_ALWAYS_INLINE vf32 moment_of(const struct row_moments *rows, unsigned set, int m)
{
    return (rows->sets[0][set & 15][m] + rows->sets[1][set >> 4 & 15][m]) +
           (rows->sets[2][set >> 8 & 15][m] + rows->sets[3][set >> 12][m]);
}

/*
 * The energy that a line leaves. That along the line is near the scatter's Frobenius norm, and a
 * little of it remains, because a line has few points.
 */
TSR_ALWAYS_INLINE vf32 residue(const vf32 sums[MOMENTS], unsigned set)
{
    vf32 energy = { 0 }, squares[2] = { 0 };
    float per_texel = 1.0f / (float)__builtin_popcount(set);

    TSR_UNROLL
    for (int m = 0; m < 6; m++) {
        vf32 scatter = sums[3 + m] - sums[factors[m][0]] * per_texel * sums[factors[m][1]];

        if (m < 3)
            energy += scatter;
        squares[m / 3] += square(scatter);
    }
    return energy - 0.99f * vf32_sqrt(squares[0] + squares[1] + squares[1]);
}

/* The first subset has the moments that the others leave. */
TSR_ALWAYS_INLINE vf32 score_partition(const struct row_moments *rows, const vf32 totals[MOMENTS],
                                       const struct tsr_bptc_partition *partition, int subsets)
{
    vf32 rest[MOMENTS], score = { 0 };

    TSR_UNROLL
    for (int m = 0; m < MOMENTS; m++)
        rest[m] = totals[m];
    for (int s = 1; s < subsets; s++) {
        vf32 sums[MOMENTS];

        TSR_UNROLL
        for (int m = 0; m < MOMENTS; m++) {
            sums[m] = moment_of(rows, partition->members[s], m);
            rest[m] -= sums[m];
        }
        score += residue(sums, partition->members[s]);
    }
    return score + residue(rest, partition->members[0]);
}

void tsr_rank_partitions(vi32 *ranked, int count, const struct texels *texels, int subsets,
                         int partitions)
{
    struct row_moments rows;
    vf32 scores[MOST_RANKED], totals[MOMENTS];

    measure_rows(&rows, texels);
    for (int m = 0; m < MOMENTS; m++)
        totals[m] = moment_of(&rows, ALL_TEXELS, m);
    for (int i = 0; i < count; i++) {
        scores[i] = vf32_splat(NO_FIT);
        ranked[i] = vi32_splat(0);
    }
    for (int number = 0; number < partitions; number++) {
        const struct tsr_bptc_partition *partition =
            &tsr_bptc_partitions[tsr_bptc_partition_row(subsets, number)];
        vi32 candidate = vi32_splat(number);
        vf32 score = subsets == 2 ? score_partition(&rows, totals, partition, 2)
                                  : score_partition(&rows, totals, partition, 3);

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
        for (int i = 0; i < 2; i++)
            block->indices[0][i] |= line.indices[i];
        block->error += line.error;
    }
}

/* From 16 nibbles to 16 fields of `bits`. */
static uint64_t squeeze(uint64_t fields, unsigned bits)
{
    static const uint64_t low_halves[] = { 0x0f0f0f0f0f0f0f0f, 0x00ff00ff00ff00ff,
                                           0x0000ffff0000ffff, 0x00000000ffffffff };

    TSR_UNROLL
    for (unsigned step = 0; step < 4; step++)
        fields = (fields & low_halves[step]) | (fields & ~low_halves[step]) >> ((4 - bits) << step);
    return fields;
}

/* They are zeros. Halving all that lies above one closes the gap, and moves the later anchors. */
static uint64_t drop_anchor_bits(uint64_t indices, const struct tsr_bptc_partition *partition,
                                 int subsets, unsigned bits)
{
    for (int s = subsets - 1; s >= 0; s--) {
        unsigned anchor = partition->anchor[s],
                 moved = s == 1 && subsets == 3 && partition->anchor[2] < anchor;

        indices -= (indices & UINT64_MAX << ((anchor + 1) * bits - 1 - moved)) >> 1;
    }
    return indices;
}

void tsr_extract_lane(struct bptc_lane *out, const struct bptc_block *block, int lane, int subsets,
                      const int index_bits[2])
{
    int sets = index_bits[1] ? 2 : 1, swaps[2][3] = { 0 };

    out->partition = &tsr_bptc_partitions[tsr_bptc_partition_row(subsets, block->partition[lane])];
    for (int set = 0; set < sets; set++) {
        uint64_t nibbles = block->indices[set][0][lane] | (uint64_t)block->indices[set][1][lane]
                                                              << 32;
        unsigned highest = (1 << index_bits[set]) - 1;

        for (int s = 0; s < subsets; s++) {
            swaps[set][s] = nibbles >> (4 * out->partition->anchor[s] + index_bits[set] - 1) & 1;
            nibbles ^= out->partition->nibbles[s] * highest * swaps[set][s];
        }
        out->indices[set] = drop_anchor_bits(squeeze(nibbles, index_bits[set]), out->partition,
                                             subsets, index_bits[set]);
    }
    for (int e = 0; e < 2 * subsets; e++) {
        out->p[e] = block->p[e ^ swaps[0][e / 2]][lane];
        TSR_UNROLL
        for (int c = 0; c < 4; c++)
            out->codes[e][c] = block->codes[e ^ swaps[c == 3 ? sets - 1 : 0][e / 2]][c][lane];
    }
}
