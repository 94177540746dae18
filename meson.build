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
  # Such a build checks its own work, and stops at a fault.
  '-DTSR_IS_DEBUG_BUILD=@0@'.format((get_option('debug') or get_option('b_sanitize') != 'none').to_int()),
  # Every ISA must give the same bits, so the compiler may not fuse on its own.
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
pkgconfig = import('pkgconfig')
public_includes = include_directories('include')

# Another project gets the codec library alone, unless it asks for the driver.
has_driver = get_option('driver').enabled() or (get_option('driver').auto() and not meson.is_subproject())
gl_headers = []
if has_driver
  gl_headers = dependency('gl').partial_dependency(compile_args: true, includes: true)
endif

subdir('packaging')
subdir('src')

# Meson cannot write above a sub-folder. Users look at the top of the build for the codec library,
# and for the vendor file and tessera-run below.
codec_library = shared_library(
  'tessera-codec',
  codec_sources,
  soversion: 0,
  include_directories: public_includes,
  dependencies: core,
  link_args: '-Wl,--gc-sections',
  install: true,
)
tessera_codec_dep = declare_dependency(link_with: codec_library, include_directories: public_includes)
meson.override_dependency('tessera-codec', tessera_codec_dep)
install_subdir('include/tessera', install_dir: get_option('includedir'), install_tag: 'devel')
# Outside /usr the dynamic linker would not find the library by itself.
pkgconfig.generate(
  name: 'tessera-codec',
  description: 'Decoders and encoders of compressed textures',
  libraries: ['-L${libdir}', '-ltessera-codec'] + (prefix == '/usr' ? [] : ['-Wl,-rpath,${libdir}']),
)

if not has_driver or meson.is_subproject()
  subdir_done()
endif

subdir('tools')
subdir('examples')
subdir('docs')

configure_file(
  input: egl_vendor_template,
  output: 'tessera-egl.json',
  configuration: {'folder': driver_folder},
)
tessera_run = executable('tessera-run', c_args: run_arguments['built'], dependencies: run_common)

# What a program needs to run on this build, without the tests.
alias_target('driver', driver_files, direct_files, tessera_run)

cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('tests')
endif
if get_option('benchmarks').allowed()
  subdir('bench')
endif
