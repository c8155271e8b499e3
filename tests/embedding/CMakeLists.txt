# A project of someone else's. It fetches mcssolve if MCSSOLVE_GIT is set, and else finds it installed.
cmake_minimum_required(VERSION 3.22)
project(embedding LANGUAGES CXX)

if(MCSSOLVE_GIT)
  include(FetchContent)
  FetchContent_Declare(mcssolve GIT_REPOSITORY ${MCSSOLVE_GIT} GIT_TAG HEAD)
  FetchContent_MakeAvailable(mcssolve)
else()
  find_package(mcssolve 0.1 REQUIRED)
endif()

add_executable(embedding main.cpp)
target_link_libraries(embedding PRIVATE mcssolve::mcssolve)

enable_testing()
add_test(NAME embedding COMMAND embedding)
set_tests_properties(embedding PROPERTIES PASS_REGULAR_EXPRESSION "^guess: {[ab]}  check: {seen}\n2 in all\n$")
