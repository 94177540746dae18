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

tessera_tex = custom_target(
  input: executable(
    'tessera-tex',
    files('arguments.c', 'commands/decode.c', 'commands/info.c', 'decoder.c', 'main.c'),
    link_with: tex_readers,
    dependencies: tool_common,
  ),
  output: 'tessera-tex.copied',
  command: copy_to_build_root,
  build_by_default: true,
)
