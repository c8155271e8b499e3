cmake_minimum_required(VERSION 3.22)
project(mcssolve VERSION 0.2.0 DESCRIPTION "Equilibria and symmetries of multi-context systems" LANGUAGES CXX)

option(MCSSOLVE_PROGRAM "Build the command-line program (needs CLI11)" ${PROJECT_IS_TOP_LEVEL})
option(MCSSOLVE_PYTHON "Build the Python module (needs pybind11)" OFF)
option(MCSSOLVE_TESTS "Build the tests (needs GoogleTest)" OFF)
option(MCSSOLVE_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(MCSSOLVE_FUZZERS "Build the fuzz targets (needs Clang)" OFF)
option(MCSSOLVE_UNITY "Compile each folder as one unit" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/folders.cmake)

add_library(mcssolve STATIC)
add_library(mcssolve::mcssolve ALIAS mcssolve)
mcssolve_add_folders(mcssolve src
  base model
  language/source language/draft language/syntax language/ground language/readers language/writers language/generate
  cdcl
  symmetry/group symmetry/detection symmetry/breaking
  engines/team engines/logic engines/portfolio engines/count engines/decompose
  queries/problem queries/strategy queries/equilibria queries/diagnosis queries/why
  front/api)
set_target_properties(mcssolve PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_compile_features(mcssolve PUBLIC cxx_std_20)
target_compile_definitions(mcssolve PRIVATE MCSSOLVE_VERSION="${PROJECT_VERSION}")
target_include_directories(mcssolve
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(mcssolve PRIVATE ${MCSSOLVE_DEPENDENCIES})

# What the program and the Python module both print.
add_library(mcssolve_text STATIC EXCLUDE_FROM_ALL)
mcssolve_add_folders(mcssolve_text src front/text)
set_target_properties(mcssolve_text PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(mcssolve_text PUBLIC src)
target_link_libraries(mcssolve_text PUBLIC mcssolve fmt::fmt)

if(MCSSOLVE_PROGRAM)
  find_package(CLI11 REQUIRED)
  add_executable(mcssolve_program)
  mcssolve_add_folders(mcssolve_program src front/cli)
  # One has all of CLI11 in it, and the other replaces operator new.
  set_source_files_properties(src/front/cli/arguments.cpp src/front/cli/allocation.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  set_target_properties(mcssolve_program PROPERTIES OUTPUT_NAME mcssolve)
  target_link_libraries(mcssolve_program PRIVATE mcssolve_text CLI11::CLI11 Threads::Threads PkgConfig::mcssolve_gmp)
endif()

if(MCSSOLVE_PYTHON)
  add_subdirectory(src/front/python EXCLUDE_FROM_ALL)
endif()

# What tests link to reach below the public API.
add_library(mcssolve_internals INTERFACE)
target_include_directories(mcssolve_internals INTERFACE src)
target_link_libraries(mcssolve_internals INTERFACE mcssolve ${MCSSOLVE_DEPENDENCIES})

if(MCSSOLVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(MCSSOLVE_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
if(MCSSOLVE_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
