# The readers need no GL context, so a fuzzer can link them alone.
tex_readers = static_library(
  'tex-readers',
  files(
    'containers/astc.c',
    'containers/container.c',
    'containers/dds.c',
    'containers/ktx.c',
    'containers/ktx2.c',
    'containers/ktx_metadata.c',
    'containers/pkm.c',
    'format.c',
    'texture.c',
  ),
  dependencies: [tool_common, dependency('libzstd')],
)

tex_sources = files(
  'arguments.c',
  'commands/compare.c',
  'commands/decode.c',
  'commands/encode.c',
  'commands/info.c',
  'commands/show.c',
  'commands/upload.c',
  'commands/view.c',
  'decoder.c',
  'device_copy.c',
  'difference.c',
  'encode/coding.c',
  'encode/encoder.c',
  'encode/mipmap.c',
  'encode/writers.c',
  'json.c',
  'loading.c',
  'main.c',
)

# Without these libraries, the commands that need them say so.
astcenc = cc.find_library('astcenc', required: false)
if astcenc.found() and add_languages('cpp', native: false, required: false)
  tex_sources += files('encode/astc.cpp')
else
  tex_sources += files('encode/no_astc.c')
endif
tex_x11 = dependency('x11', required: get_option('x11'))
tex_sources += files(tex_x11.found() ? 'window.c' : 'no_window.c')
tex_sources += files(libdrm.found() ? 'screen.c' : 'no_screen.c')

# Once installed, it takes Tessera's own libEGL, and so needs no libglvnd. The absolute path serves
# where there is no /proc to give $ORIGIN.
tex_program = executable(
  'tessera-tex',
  tex_sources,
  include_directories: include_directories('../../include'),
  link_with: tex_readers,
  dependencies: [tool_common, astcenc, tex_x11, libdrm, threads],
  install: true,
  install_rpath: '$ORIGIN/@0@/tessera/direct:@1@'.format(libdir_from_bindir, prefix / direct_libdir),
  install_tag: 'tools',
)
installed_tools += tex_program
tessera_tex = custom_target(
  input: tex_program,
  output: 'tessera-tex.copied',
  command: copy_to_build_root,
  build_by_default: true,
)
