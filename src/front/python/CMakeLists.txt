# The Python package, put together in the build folder as python/mcssolve. wheel_backend.py packs it from there.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)

# pybind11 is only headers. The backend knows which versions suit this Python.
find_path(system_headers pybind11/pybind11.h NO_CACHE)
execute_process(
  COMMAND ${Python_EXECUTABLE} -B -c "import runpy, sys; print(runpy.run_path(sys.argv[1])['pybind11_headers'](sys.argv[2]))"
    ${CMAKE_CURRENT_SOURCE_DIR}/wheel_backend.py ${system_headers}
  OUTPUT_VARIABLE pybind11_headers OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_VARIABLE complaint)
if(NOT pybind11_headers)
  message(FATAL_ERROR "${complaint}")
endif()

set(package ${PROJECT_BINARY_DIR}/python/mcssolve)
Python_add_library(mcssolve_python MODULE WITH_SOABI)
mcssolve_add_folders(mcssolve_python . native)
# The empty expression keeps a generator from adding a folder for each configuration.
set_target_properties(mcssolve_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}$<0:> CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(mcssolve_python SYSTEM PRIVATE ${pybind11_headers})
target_link_libraries(mcssolve_python PRIVATE mcssolve_text Threads::Threads PkgConfig::mcssolve_gmp)
# GCC 12 takes the constructor of std::stop_source for a read of an uninitialised value.
target_compile_options(mcssolve_python PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

file(GLOB scripts CONFIGURE_DEPENDS mcssolve/*.py mcssolve/*.pyi mcssolve/py.typed)
add_custom_target(mcssolve_python_scripts
  COMMAND ${CMAKE_COMMAND} -E make_directory ${package}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${scripts} ${package} VERBATIM)
add_dependencies(mcssolve_python mcssolve_python_scripts)
