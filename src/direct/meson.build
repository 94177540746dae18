# Our own libGL, libEGL and their kin, for systems without libglvnd.
direct_folder = meson.current_build_dir()

egl_header = files(egl_header_folder / 'egl.h')
glx_xml = files('/usr/share/khronos-api/glx.xml')
stub_sources = {'all_gl': gl_xml, 'egl': egl_header, 'gl': gl_xml, 'gles1': gl_xml, 'gles2': gl_xml}
if has_x11
  stub_sources += {'all_glx': glx_xml, 'glx': glx_xml}
endif

stubs = {}
foreach name, source : stub_sources
  stubs += {
    name: custom_target(
      input: source,
      output: name + '.c',
      command: [python, files('generate_stubs.py'), name, '@INPUT@', '@OUTPUT@'],
      depend_files: files('unregistered.txt'),
    ),
  }
endforeach

# The version in the soname, and what the library exports.
direct_abis = {
  'EGL': [1, stubs['egl']],
  'GL': [1, [stubs['all_gl'], stubs.get('all_glx', [])]],
  'GLESv1_CM': [1, stubs['gles1']],
  'GLESv2': [2, stubs['gles2']],
  'OpenGL': [0, stubs['gl']],
}
if has_x11
  direct_abis += {'GLX': [0, stubs['glx']]}
endif

direct_libraries = {}
direct_files = []
foreach name, abi : direct_abis
  direct_libraries += {
    name: shared_library(
      name,
      ['bind.c', abi[1]],
      soversion: abi[0],
      include_directories: src_includes,
      dependencies: winsys_headers,
      link_with: driver,
      install: true,
      install_dir: direct_libdir,
      install_rpath: '$ORIGIN/..',
    ),
  }
  direct_files += direct_libraries[name]
endforeach

# What a program needs in order to run on them, with nothing that libglvnd could use.
direct_environment = {'LD_LIBRARY_PATH': direct_folder}

tessera_gl_dep = declare_dependency(
  link_with: [direct_libraries['GL'], direct_libraries['EGL'], direct_libraries['GLESv2']],
  dependencies: gl_headers,
)
meson.override_dependency('tessera-gl', tessera_gl_dep)

# libGLX and libOpenGL are subsets of libGL. The run path keeps a program off the system's libraries.
pkgconfig.generate(
  name: 'tessera-gl',
  description: 'OpenGL, OpenGL ES, EGL and GLX on Tessera, without libglvnd',
  libraries: [
    '-L${libdir}/tessera/direct',
    '-Wl,-rpath,${libdir}/tessera/direct',
    '-lGL',
    '-lEGL',
    '-lGLESv2',
  ],
  variables: ['directdir=${libdir}/tessera/direct'],
)
