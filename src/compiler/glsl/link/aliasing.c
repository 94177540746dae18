/* Variables that share a location by their components must be of one kind. */
#include "compiler/glsl/link/linker.h"

/* Signed and unsigned integers are one numerical type. */
static enum base_type numerical_type(const struct type *type)
{
    return type->base == BASE_UINT ? BASE_INT : type->base;
}

void tsr_glsl_share_location(struct linker *linker, struct location_user *user,
                             const struct merged *variable, const struct type *type)
{
    const qualifier_set heeded = QUALIFIER_FLAT | QUALIFIER_NOPERSPECTIVE | QUALIFIERS_AUXILIARY;
    const struct merged *other = user->variable;
    qualifier_set differences =
        other ? (other->qualifiers.flags ^ variable->qualifiers.flags) & heeded : 0;

    if (differences || (other && user->numerical_type != numerical_type(type)))
        tsr_session_fail(linker->session, "'%s' and '%s' share a location, but differ in %s",
                         tsr_glsl_declaration(other)->name, tsr_glsl_declaration(variable)->name,
                         differences ? tsr_session_format(linker->session, "'%s'",
                                                          tsr_glsl_qualifier_name(differences))
                                     : "their numerical type");
    *user = (struct location_user){ variable, numerical_type(type) };
}
