# The symbols of the other libraries are checked in winsys/ and direct/.
test('public-interface', python, args: ['-B', files('public.py'), codec_library], suite: 'unit')
