find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_executable(mcssolve_tests)
mcssolve_add_folders(mcssolve_tests . support base model cdcl portfolio group ground readers symmetry count solve api)
target_sources(mcssolve_tests PRIVATE ${PROJECT_SOURCE_DIR}/src/front/python/native/gmp_memory.cpp)
target_include_directories(mcssolve_tests PRIVATE .)
target_compile_definitions(mcssolve_tests PRIVATE MCSSOLVE_DATA="${PROJECT_SOURCE_DIR}/data")
target_link_libraries(mcssolve_tests PRIVATE mcssolve_internals GTest::gtest_main GTest::gmock)

# GCC 12 takes the constructor of std::stop_source for a read of an uninitialised value.
target_compile_options(mcssolve_tests PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

include(GoogleTest)
gtest_discover_tests(mcssolve_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)

foreach(script IN ITEMS cli/program cli/terminal cli/docs release/answers)
  string(REPLACE / . name ${script})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}_test.py
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT MCSSOLVE=$<TARGET_FILE:mcssolve_program> TIMEOUT 600)
endforeach()

# What each release promised. The files below release/COMMIT are never edited.
add_custom_target(mcssolve_releases)
foreach(release IN ITEMS 57a072b db31c05)
  set(program mcssolve_release_${release})
  add_executable(${program} release/${release}/api.cpp)
  target_link_libraries(${program} PRIVATE mcssolve)
  target_compile_options(${program} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  add_test(NAME release.api.${release} COMMAND ${program} ${CMAKE_CURRENT_SOURCE_DIR}/release/${release})
  add_dependencies(mcssolve_releases ${program})
endforeach()

# The programs in the manual are compiled as they stand there; cli.docs runs them.
set(library_page ${PROJECT_SOURCE_DIR}/docs/library.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${library_page})
file(READ ${library_page} rest)
add_custom_target(mcssolve_doc_examples ALL)
set(number 0)
while(rest MATCHES "```cpp\n([^`]*)```(.*)")
  set(rest "${CMAKE_MATCH_2}")
  math(EXPR number "${number} + 1")
  file(GENERATE OUTPUT doc_example_${number}.cpp CONTENT "${CMAKE_MATCH_1}")
  add_executable(doc_example_${number} ${CMAKE_CURRENT_BINARY_DIR}/doc_example_${number}.cpp)
  target_link_libraries(doc_example_${number} PRIVATE mcssolve)
  add_dependencies(mcssolve_doc_examples doc_example_${number})
endwhile()
set_property(TEST cli.docs APPEND PROPERTY ENVIRONMENT MCSSOLVE_DOC_EXAMPLES=${CMAKE_CURRENT_BINARY_DIR})

# So that the linter sees the outside project too.
add_library(mcssolve_embedding_source OBJECT EXCLUDE_FROM_ALL embedding/main.cpp)
target_link_libraries(mcssolve_embedding_source PRIVATE mcssolve)
