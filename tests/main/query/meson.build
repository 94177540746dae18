gl_tests += {
  'queries': files('queries.c') + program_helpers,
  'query-statistics': files('statistics.c') + program_helpers,
}
