gl_xml = files('/usr/share/khronos-api/gl.xml')
registry_files = files('../legacy/unlisted.txt', 'extensions.txt', 'registry.py', 'tessera.xml')

dispatch = custom_target(
  input: gl_xml,
  output: ['commands.h', 'dispatch.c'],
  command: [python, files('generate_dispatch.py'), '@INPUT@', '@OUTPUT@'],
  depend_files: registry_files,
)

core_headers += dispatch[0]
core_sources += dispatch[1]
core_sources += files(
  'call.c',
  'context.c',
  'convert.c',
  'debug.c',
  'enable.c',
  'error.c',
  'get.c',
  'identity.c',
  'label.c',
  'names.c',
  'object.c',
  'offer.c',
  'registry.c',
  'reset.c',
  'rows.c',
  'sharing.c',
)
