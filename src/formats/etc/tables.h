/* The tables that define ETC2 and EAC. Each row has 16 bytes, so that a shuffle can search it. */
#pragma once

#include <stdint.h>

/* The small and the large modifier of each table. Indices 0 and 1 add them, 2 and 3 subtract. */
static const uint8_t tsr_etc_modifiers[2][16] = {
    { 2, 5, 9, 13, 18, 24, 33, 47 },
    { 8, 17, 29, 42, 60, 80, 106, 183 },
};

/* Of the T and H modes. */
static const uint8_t tsr_etc_distances[16] = { 3, 6, 11, 16, 23, 32, 41, 64 };

/* The modifiers of the indices 4 to 7 in each table. Those of 0 to 3 are their complements. */
static const uint8_t tsr_eac_modifiers[4][16] = {
    { 2, 2, 1, 1, 2, 2, 3, 2, 1, 1, 1, 1, 2, 0, 3, 2 },
    { 5, 6, 4, 3, 5, 6, 6, 4, 5, 4, 3, 4, 3, 1, 5, 4 },
    { 8, 9, 7, 5, 7, 8, 7, 7, 7, 7, 7, 6, 6, 2, 7, 6 },
    { 14, 12, 12, 12, 11, 10, 10, 10, 9, 9, 9, 9, 9, 9, 8, 8 },
};

static inline int tsr_eac_modifier(unsigned table, unsigned index)
{
    int positive = tsr_eac_modifiers[index % 4][table];

    return index < 4 ? -1 - positive : positive;
}
