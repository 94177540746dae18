driver_folder = meson.current_build_dir()
egl_vendor_template = files('egl/vendor.json.in')
egl_vendor_file = meson.project_build_root() / 'tessera-egl.json'

# The loaders load us, so only their headers are needed.
winsys_headers = []
foreach name : ['libglvnd', 'egl']
  winsys_headers += dependency(name).partial_dependency(compile_args: true)
endforeach

winsys_arguments = []
vendor_sources = {'EGL': files('egl/vendor.c')}
winsys_sources = files(
  'binding.c',
  'choose.c',
  'config.c',
  'context.c',
  'drawable.c',
  'egl/config.c',
  'egl/context.c',
  'egl/display.c',
  'egl/egl.c',
  'egl/glvnd.c',
  'egl/image.c',
  'egl/platform.c',
  'egl/surface.c',
  'egl/surface_use.c',
  'egl/sync.c',
  'explain.c',
  'functions.c',
  'handle.c',
  'pace.c',
)

# The driver stays loaded once it is: its threads, and the hooks that it leaves in Xlib and at the
# end of the host's threads, must not outlive its code.
driver = shared_library(
  'tessera-driver',
  winsys_sources,
  c_args: winsys_arguments,
  dependencies: [core, winsys_headers, dependency('dl')],
  link_args: ['-Wl,-z,nodelete'],
  override_options: ['b_lundef=false'],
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
    override_options: ['b_lundef=false'],
  )
endforeach

driver_environment = {
  '__EGL_VENDOR_LIBRARY_FILENAMES': egl_vendor_file,
  '__GLX_VENDOR_LIBRARY_NAME': 'tessera',
  'LD_LIBRARY_PATH': driver_folder,
}
