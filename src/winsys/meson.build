driver_folder = meson.current_build_dir()
egl_vendor_template = files('egl/vendor.json.in')
egl_vendor_file = meson.project_build_root() / 'tessera-egl.json'

# What a program needs in order to run on this build: the files, and the environment.
driver_files = []
driver_environment = {
  '__EGL_VENDOR_LIBRARY_FILENAMES': egl_vendor_file,
  '__GLX_VENDOR_LIBRARY_NAME': 'tessera',
  'LD_LIBRARY_PATH': driver_folder,
}
