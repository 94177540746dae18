# The plain C primitives serve other CPUs, and are tested here as one more level.
tested_levels = vector_levels + {'portable': ['-DTSR_PORTABLE_VECTORS']}

foreach level, arguments : tested_levels
  checks = static_library(
    'vector-checks-' + level,
    'checks.c',
    c_args: arguments,
    include_directories: src_includes,
    dependencies: unit_support,
    build_by_default: false,
  )
  test(
    'util-simd-' + level,
    executable(
      'util-simd-' + level,
      'vector.c',
      link_with: checks,
      dependencies: [core, unit_support],
      build_by_default: false,
    ),
    args: level == 'portable' ? 'baseline' : level,
    suite: 'unit',
  )
endforeach

unit_tests += {'util-level': files('level.c')}
