# One libFuzzer target for each parser. They need clang, and the library should be built with
#   -DCMAKE_CXX_FLAGS=-fsanitize=fuzzer-no-link,address,undefined
foreach(parser IN ITEMS aspif assumptions dmcs mcsie table text)
  add_executable(${parser}_fuzzer ${parser}_fuzzer.cpp)
  target_include_directories(${parser}_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_options(${parser}_fuzzer PRIVATE -fsanitize=fuzzer)
  target_link_options(${parser}_fuzzer PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${parser}_fuzzer PRIVATE mcssolve_internals)
endforeach()
