# What the tools and the benchmarks share. They are GL clients, and include nothing from src/.
tool_includes = include_directories('..')
tool_failure = declare_dependency(
  link_with: static_library('tool-failure', 'failure.c', include_directories: tool_includes),
  include_directories: tool_includes,
)

tool_libraries = [tool_failure, dependency('egl'), dependency('opengl'), dependency('libpng'), libm]
tool_common = declare_dependency(
  link_with: static_library(
    'tool-common',
    files(
      'context.c',
      'file.c',
      'picture.c',
      'png_load.c',
      'png_save.c',
      'radiance_load.c',
      'radiance_save.c',
    ),
    include_directories: tool_includes,
    dependencies: tool_libraries,
  ),
  include_directories: tool_includes,
  dependencies: tool_libraries,
)

# Meson links a program in its own folder. This copies it up, beside the driver's vendor file.
copy_to_build_root = [
  'sh',
  '-c',
  'install -m 755 "$0" "$1" && touch "$2"',
  '@INPUT@',
  meson.project_build_root(),
  '@OUTPUT@',
]
