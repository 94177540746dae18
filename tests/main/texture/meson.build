foreach name : ['compressed_errors', 'compressed_modes', 'compressed_uploads', 'copies', 'encoding', 'objects', 'uploads']
  gl_tests += {'texture-' + name.replace('_', '-'): files(name + '.c', 'helpers.c')}
endforeach
