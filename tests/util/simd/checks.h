/* Tests of the vector vocabulary, for whichever ISA they are built for. */
#pragma once

int run_vector_checks(void);
