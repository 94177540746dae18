/*
 * Fits texels with points on a line between two quantized endpoints, which is what all the BC
 * formats store. From a guess along the principal axis, it alternates between choosing each texel's
 * point and solving for the endpoints that suit those choices best.
 */
#pragma once

#include "formats/encode/batch.h"

/* The values that a channel of an endpoint can have. A code's P-bit is its lowest. */
struct grid {
    float lowest, highest; /* codes, without the P-bit */
    float scale, inverse;  /* from a code to its value, before rounding down, and back */
    float limit;           /* BC6H's highest value, which its highest code gives; otherwise 0 */
};

/* Codes of `bits`, and of a P-bit if there is one, that widen to a byte by repetition. */
static inline struct grid byte_grid(unsigned bits, bool has_p_bit)
{
    float codes = (float)(1 << (bits + has_p_bit));

    return (struct grid){ .highest = (float)((1 << bits) - 1),
                          .scale = 256 / codes + 256 / (codes * codes),
                          .inverse = (codes - 1) / 255 };
}

enum p_bits { NO_P_BITS, SHARED_P_BIT, OWN_P_BITS };

/* How long to search: from how many first guesses, and for how many rounds from each. */
struct search {
    int starts, rounds;
};

enum { MOST_STARTS = 12 };

struct line_problem {
    vu32 members;      /* the texels to fit */
    vmask needs_p_set; /* as an opaque block does, if its alpha has P-bits */
    const vf32 *channels[4];
    int channel_count; /* 1 without P-bits, 3, or 4 with them */
    int steps;         /* the number of points less one */
    bool in_64ths;     /* whether the points lie at whole 64ths of the line */
    enum p_bits p_bits;
    struct grid grids[4];
    struct search search;
};

struct line {
    vi32 codes[2][4], p[2];
    vu32 indices[2]; /* a nibble for each texel: from 0 at the first endpoint to `steps` */
    vf32 error;      /* the sum of squares */
};

/* It is 0 outside the members. */
TSR_ALWAYS_INLINE vi32 line_index(const struct line *line, int texel)
{
    return (vi32)(line->indices[texel / 8] >> texel % 8 * 4 & 15);
}

#define tsr_fit_line TSR_FOR_ISA(tsr_fit_line)
void tsr_fit_line(struct line *line, const struct line_problem *problem);
