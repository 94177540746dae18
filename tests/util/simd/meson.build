# The plain C primitives serve other CPUs, and are tested here as one more ISA.
tested_isas = isas + {'portable': ['-DTSR_PORTABLE_VECTORS']}

foreach isa, arguments : tested_isas
  checks = static_library(
    'vector-checks-' + isa,
    'checks.c',
    c_args: arguments,
    include_directories: src_includes,
    dependencies: unit_support,
    build_by_default: false,
  )
  test(
    'util-simd-' + isa,
    executable(
      'util-simd-' + isa,
      'vector.c',
      link_with: checks,
      dependencies: [core, unit_support],
      build_by_default: false,
    ),
    args: isa == 'portable' ? 'baseline' : isa,
    suite: 'unit',
  )
endforeach

unit_tests += {'util-isa': files('isa.c')}
