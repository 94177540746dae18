gl_tests += {'queries': files('queries.c') + program_helpers}
