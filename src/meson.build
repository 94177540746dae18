src_includes = include_directories('.')

# Each folder adds to these lists. Kernels are built once for every vector level.
core_sources = []
core_headers = []
kernel_sources = []

subdir('util')
subdir('formats')
subdir('compiler/ir')
subdir('compiler/fixed')
subdir('compiler/glsl')
subdir('drivers')
subdir('texstore')
subdir('main')

kernel_libraries = []
foreach level, arguments : vector_levels
  kernel_libraries += static_library(
    'kernels-' + level,
    kernel_sources + core_headers,
    c_args: arguments,
    include_directories: src_includes,
  )
endforeach

core_library = static_library(
  'core',
  core_sources + core_headers,
  include_directories: src_includes,
  dependencies: [gl_headers, threads],
)

# Everything below the window systems, for the driver itself and for unit tests.
core = declare_dependency(
  sources: core_headers,
  link_with: [core_library] + kernel_libraries,
  include_directories: src_includes,
  dependencies: [gl_headers, libm, threads],
)

subdir('codec')
subdir('winsys')
