# Where an installation puts its files. docs/install.md shows the result.
private_libdir = get_option('libdir') / 'tessera'
direct_libdir = private_libdir / 'direct'
doc_folder = get_option('datadir') / 'doc/tessera'
vendor_folder = get_option('datadir') / 'glvnd/egl_vendor.d'
# Programs name this file to select the driver. Where libglvnd merely finds it, egl/vendor.c declines.
vendor_file_name = '90_tessera.json'

# The files find one another by relative paths, so that they work wherever they are unpacked.
relative_path = [python, '-c', 'import os, sys; print(os.path.relpath(*sys.argv[1:]), end="")']
prefix = get_option('prefix')
libdir = prefix / get_option('libdir')
bindir = prefix / get_option('bindir')
libdir_from_bindir = run_command(relative_path, libdir, bindir, check: true).stdout()
vendors_from_bindir = run_command(relative_path, prefix / vendor_folder, bindir, check: true).stdout()
libdir_from_vendors = run_command(relative_path, libdir, prefix / vendor_folder, check: true).stdout()
