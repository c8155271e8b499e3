cmake_minimum_required(VERSION 3.22)
project(mcssolve VERSION 0.1.0 DESCRIPTION "Equilibria and symmetries of multi-context systems" LANGUAGES CXX)

option(MCSSOLVE_TESTS "Build the tests (needs GoogleTest)" OFF)
option(MCSSOLVE_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)
option(MCSSOLVE_PROGRAM "Build the command-line program (needs CLI11)" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(mcssolve STATIC ${library_sources})
add_library(mcssolve::mcssolve ALIAS mcssolve)
target_compile_features(mcssolve PUBLIC cxx_std_20)
target_compile_definitions(mcssolve PRIVATE MCSSOLVE_VERSION="${PROJECT_VERSION}")
target_include_directories(mcssolve
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(mcssolve PRIVATE ${MCSSOLVE_DEPENDENCIES})

if(MCSSOLVE_PROGRAM)
  find_package(CLI11 REQUIRED)
  file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.cpp)
  add_executable(mcssolve_program ${program_sources})
  set_target_properties(mcssolve_program PROPERTIES OUTPUT_NAME mcssolve)
  target_include_directories(mcssolve_program PRIVATE src)
  target_link_libraries(mcssolve_program PRIVATE mcssolve CLI11::CLI11 fmt::fmt Threads::Threads)
endif()

# What tests and benchmarks link to reach below the public API.
add_library(mcssolve_internals INTERFACE)
target_include_directories(mcssolve_internals INTERFACE src)
target_link_libraries(mcssolve_internals INTERFACE mcssolve ${MCSSOLVE_DEPENDENCIES})

if(MCSSOLVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
