#include "compiler/program/varyings.h"

_Static_assert(TSR_MAX_PATCH_VARYINGS == TSR_MAX_GENERIC_VARYINGS, "both spaces have one size");

static void emit(struct tsr_varying_cursor *cursor, unsigned word)
{
    *cursor->locations++ =
        4 * (cursor->is_per_patch ? TSR_VARYING_PATCH0 : TSR_VARYING_GENERIC0) + word;
}

static void claim_word(struct tsr_program_builder *b, struct tsr_varying_cursor *cursor,
                       uint64_t word)
{
    if (word >= TSR_MAX_VARYING_COMPONENTS)
        tsr_fail_link(b, "'%s' reaches beyond the last location, which is %d", cursor->name,
                      TSR_MAX_GENERIC_VARYINGS - 1);
    if (cursor->space->claimed[word / 4] >> word % 4 & 1)
        tsr_fail_link(b, "'%s' shares location %u with another varying", cursor->name,
                      (unsigned)word / 4);
    cursor->space->claimed[word / 4] |= 1u << word % 4;
    emit(cursor, word);
}

void tsr_claim_varying(struct tsr_program_builder *b, struct tsr_varying_cursor *cursor,
                       const struct tsr_data_type *type)
{
    for (unsigned column = 0; column < type->columns; column++) {
        for (unsigned word = 0; word < tsr_column_words(type); word++)
            claim_word(b, cursor, 4 * (uint64_t)cursor->slot + cursor->component + word);
        cursor->slot += tsr_varying_slots(type) / type->columns;
    }
}

void tsr_pack_varying(struct tsr_program_builder *b, struct tsr_varying_cursor *cursor,
                      uint32_t words)
{
    struct tsr_varying_space *space = cursor->space;
    uint32_t first = 0;

    for (uint32_t at = 0; at - first < words; at++) {
        tsr_check_link_limit(b, at + 1, "the components that a stage hands on",
                             TSR_MAX_VARYING_COMPONENTS);
        if (space->claimed[at / 4] || (space->packed[at / 4] >> at % 4 & 1))
            first = at + 1;
    }
    for (uint32_t at = first; at - first < words; at++) {
        space->packed[at / 4] |= 1u << at % 4;
        emit(cursor, at);
    }
}
