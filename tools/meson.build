# The program's code as a library for tools/train. It is not installed.
shared_module('engine', 'train/engine.c', dependencies: jobs_dep, build_by_default: false)
