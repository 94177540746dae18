src_includes = include_directories('.')

# Each folder adds to these lists. Kernels are built once for every ISA.
core_sources = []
core_headers = []
kernel_sources = []

subdir('util')
subdir('formats')
if has_driver
  subdir('compiler/ir')
  subdir('compiler/fixed')
  subdir('compiler/program')
  subdir('compiler/functions')
  subdir('compiler/session')
  subdir('compiler/glsl')
  subdir('compiler/spirv')
  subdir('drivers')
  subdir('texstore')
  subdir('main')
else
  libdrm_headers = []
endif

# Kernels are most of what a build with sanitizers costs. Forced inlining makes some take twenty
# times as long. __SCE__ has clang's immintrin.h skip the extensions that are not enabled. An ISA
# that this CPU cannot run needs no checks.
if get_option('b_sanitize') != 'none'
  foreach isa, arguments : isas
    isas += {isa: arguments + ['-Dalways_inline=', '-D__SCE__']}
  endforeach
  has_avx512 = 'int main(void) { return !__builtin_cpu_supports("avx512bw"); }'
  if 'avx512' in isas and not get_option('emulate_avx512') and cc.run(has_avx512).returncode() != 0
    plain = cc.get_supported_arguments('-fno-sanitize-coverage=inline-8bit-counters,pc-table')
    isas += {'avx512': isas['avx512'] + plain + ['-fno-sanitize=all', '-O0', '-g0']}
  endif
endif

# Meson would give a subproject its parent's level, and unoptimised kernels are of no use.
optimised = meson.is_subproject() ? ['optimization=2'] : []

kernel_libraries = []
foreach isa, arguments : isas
  kernel_libraries += static_library(
    'kernels-' + isa,
    kernel_sources + core_headers,
    c_args: arguments,
    override_options: optimised,
    include_directories: src_includes,
  )
endforeach

core_library = static_library(
  'core',
  core_sources + core_headers,
  include_directories: [src_includes, include_directories('../include')],
  dependencies: [gl_headers, libdrm_headers, threads],
  override_options: optimised,
)

# Everything below the window systems, for the driver itself and for unit tests.
core = declare_dependency(
  sources: core_headers,
  link_with: [core_library] + kernel_libraries,
  include_directories: src_includes,
  dependencies: [gl_headers, libm, threads, dependency('dl')],
)

subdir('codec')
if has_driver
  subdir('winsys')
  subdir('direct')
endif
