project(
  'tessera',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'optimization=2', 'debug=false'],
)

cc = meson.get_compiler('c')
python = find_program('python3')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DTESSERA_VERSION="@0@"'.format(meson.project_version()),
  # Every vector level must give the same bits, so the compiler may not fuse on its own.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-fvisibility=hidden',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wvla',
  language: 'c',
)

# A program binary is tied to the build that wrote it by this note.
add_project_link_arguments('-Wl,--build-id', language: 'c')

libm = cc.find_library('m')
threads = dependency('threads')
gl_headers = dependency('gl').partial_dependency(compile_args: true, includes: true)

subdir('src')
subdir('tools')

# Meson cannot write above a sub-folder, and users look for these at the top of the build.
configure_file(
  input: egl_vendor_template,
  output: 'tessera-egl.json',
  configuration: {'folder': driver_folder},
)
tessera_run = executable('tessera-run', run_sources, c_args: run_arguments)
public_includes = include_directories('include')
codec = declare_dependency(
  link_with: shared_library(
    'tessera-codec',
    codec_sources,
    soversion: 0,
    include_directories: public_includes,
    dependencies: core,
    link_args: '-Wl,--gc-sections',
  ),
  include_directories: public_includes,
)

subdir('tests')
subdir('bench')
