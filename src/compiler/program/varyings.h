/*
 * Gives IR locations to the user's varyings on one side of an interface between stages.
 * An explicit location n is always slot n. The rest are packed by component into the other slots.
 */
#pragma once

#include "compiler/program/builder.h"

/* Zeroed while it is empty. Varyings of a vertex and those of a patch each have one. */
struct tsr_varying_space {
    uint8_t claimed[TSR_MAX_GENERIC_VARYINGS]; /* by explicit locations: a mask of components */
    uint8_t packed[TSR_MAX_GENERIC_VARYINGS];
};

/* The slots that a varying of this type takes when its location is explicit. */
static inline unsigned tsr_varying_slots(const struct tsr_data_type *type)
{
    return type->columns * tsr_div_round_up(tsr_column_words(type), 4);
}

/* The IR location of a word of one column of a vertex attribute, counted from component 0. */
static inline unsigned tsr_attribute_location(unsigned attribute, unsigned word)
{
    return 4 * (attribute + (word < 4 ? 0 : TSR_ATTRIBUTE_UPPER_HALF0)) + word % 4;
}

/* A place for varyings to go, and where their IR locations are written, one for each word. */
struct tsr_varying_cursor {
    struct tsr_varying_space *space;
    bool is_per_patch;
    const char *name;         /* for messages */
    uint32_t slot, component; /* the explicit location */
    uint16_t *locations;
};

/* Claims the slots of one value, and moves the cursor past it. Do this before any packing. */
void tsr_claim_varying(struct tsr_program_builder *b, struct tsr_varying_cursor *cursor,
                       const struct tsr_data_type *type);
/* Takes the first run of components that is long enough. */
void tsr_pack_varying(struct tsr_program_builder *b, struct tsr_varying_cursor *cursor,
                      uint32_t words);
