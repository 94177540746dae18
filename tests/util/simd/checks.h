/* Tests of the vector vocabulary, at whichever level they are built for. */
#pragma once

int run_vector_checks(void);
