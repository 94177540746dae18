# The top-level meson.build links these, so that the program lies at the top of the build folder.
run_sources = files('main.c')
run_arguments = [
  '-DLIBRARY_FOLDER="@0@"'.format(driver_folder),
  '-DEGL_VENDOR_FILE="@0@"'.format(egl_vendor_file),
  '-DHAS_GLX=@0@'.format(has_x11.to_int()),
]
