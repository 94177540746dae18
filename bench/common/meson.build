bench_includes = include_directories('..')
bench_rig = declare_dependency(
  link_with: static_library(
    'bench-rig',
    'rig.c',
    'scenery.c',
    include_directories: bench_includes,
    dependencies: tool_common,
  ),
  include_directories: bench_includes,
  dependencies: tool_common,
)
