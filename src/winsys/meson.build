driver_folder = meson.current_build_dir()
egl_vendor_template = files('egl/vendor.json.in')
egl_vendor_file = meson.project_build_root() / 'tessera-egl.json'

# The loaders load us, so only their headers are needed.
winsys_headers = []
foreach name : ['libglvnd', 'egl']
  winsys_headers += dependency(name).partial_dependency(compile_args: true)
endforeach

winsys_arguments = libdrm.found() ? ['-DTSR_HAS_DRM'] : []
vendor_sources = {'EGL': files('egl/vendor.c')}
winsys_sources = files(
  'binding.c',
  'choose.c',
  'config.c',
  'context.c',
  'default_device.c',
  'drawable.c',
  'egl/config.c',
  'egl/context.c',
  'egl/debug.c',
  'egl/device.c',
  'egl/display.c',
  'egl/dma_buf_export.c',
  'egl/dma_buf_import.c',
  'egl/egl.c',
  'egl/glvnd.c',
  'egl/image.c',
  'egl/pbuffer.c',
  'egl/platform.c',
  'egl/platform_device.c',
  'egl/surface.c',
  'egl/surface_use.c',
  'egl/sync.c',
  'explain.c',
  'functions.c',
  'handle.c',
  'hud.c',
  'lookup.c',
  'pace.c',
  'presenter.c',
  'shared_memory.c',
  'socket.c',
  'viewport_watch.c',
)

egl_header_folder = dependency('egl').get_variable('includedir') / 'EGL'
winsys_sources += custom_target(
  input: files(egl_header_folder / 'egl.h', egl_header_folder / 'eglext.h'),
  output: 'egl_entry_points.c',
  command: [python, files('egl/generate_entry_points.py'), '@OUTPUT@', '@INPUT@'],
)

has_x11 = true
foreach name : ['glx', 'glproto', 'x11', 'x11-xcb', 'xcb', 'xcb-shm']
  # Only the headers again: x11/libraries.c opens the libraries on first need.
  package = dependency(name, required: get_option('x11'))
  has_x11 = has_x11 and package.found()
  winsys_headers += package.partial_dependency(compile_args: true)
endforeach

if has_x11
  winsys_arguments += [
    '-DTSR_HAS_X11',
    '-DTSR_VERSION_NUMBERS=' + meson.project_version().replace('.', ','),
  ]
  vendor_sources += {'GLX': files('glx/vendor.c')}
  winsys_sources += files(
    'egl/platform_x11.c',
    'glx/config.c',
    'glx/context.c',
    'glx/display.c',
    'glx/drawable.c',
    'glx/drawable_calls.c',
    'glx/font.c',
    'glx/glvnd.c',
    'glx/glx.c',
    'glx/query.c',
    'glx/screen.c',
    'glx/swap.c',
    'glx/uses.c',
    'x11/connection.c',
    'x11/font.c',
    'x11/image.c',
    'x11/libraries.c',
    'x11/marker.c',
    'x11/presenter.c',
    'x11/visuals.c',
  )
endif

has_wayland = true
# 1.20 has wl_surface.offset. wayland/library.c opens the library on first need.
foreach name, version : {'wayland-client': '>= 1.20', 'wayland-egl-backend': '>= 3'}
  package = dependency(name, version: version, required: get_option('wayland'))
  has_wayland = has_wayland and package.found()
  winsys_headers += package.partial_dependency(compile_args: true)
endforeach

if has_wayland
  winsys_arguments += '-DTSR_HAS_WAYLAND'
  winsys_sources += files(
    'egl/platform_wayland.c',
    'wayland/buffers.c',
    'wayland/connection.c',
    'wayland/library.c',
    'wayland/presenter.c',
  )
endif

# The driver stays loaded once it is: its threads, and the hooks that it leaves in Xlib and at the
# end of the host's threads, must not outlive its code.
driver = shared_library(
  'tessera-driver',
  winsys_sources,
  c_args: winsys_arguments,
  dependencies: [core, winsys_headers],
  link_args: ['-Wl,-z,nodelete'],
  install: true,
  install_dir: private_libdir,
)

# What a program needs in order to run on this build: the files, and the environment.
driver_files = [driver]
foreach api, sources : vendor_sources
  driver_files += shared_library(
    api + '_tessera',
    sources,
    soversion: 0,
    include_directories: src_includes,
    dependencies: winsys_headers,
    link_with: driver,
    install: true,
    install_rpath: '$ORIGIN/tessera',
  )
  # With these links, tessera-run has no need to put a folder of other libraries on the search path.
  soname = 'lib@0@_tessera.so.0'.format(api)
  install_symlink(soname, pointing_to: '..' / soname, install_dir: private_libdir, install_tag: 'runtime')
endforeach

driver_environment = {
  '__EGL_VENDOR_LIBRARY_FILENAMES': egl_vendor_file,
  '__GLX_VENDOR_LIBRARY_NAME': 'tessera',
  'LD_LIBRARY_PATH': driver_folder,
}

# A relative path serves a moved installation too, but libglvnd knows them only since 1.6.
configure_file(
  input: egl_vendor_template,
  output: vendor_file_name,
  configuration: {
    'folder': dependency('libglvnd').version().version_compare('>= 1.6') ? libdir_from_vendors : libdir,
  },
  install_dir: vendor_folder,
  install_tag: 'runtime',
)
