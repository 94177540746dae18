# What a program needs in order to run on this build: the files, and the environment.
driver_files = []
driver_environment = {}
