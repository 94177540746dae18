foreach name : ['compressed_errors', 'compressed_modes', 'compressed_uploads', 'copies', 'objects', 'uploads']
  gl_tests += {'texture-' + name.replace('_', '-'): files(name + '.c', 'helpers.c')}
endforeach
