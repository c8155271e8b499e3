find_package(benchmark REQUIRED)

add_executable(mcssolve_bench suites.cpp)
target_link_libraries(mcssolve_bench PRIVATE mcssolve benchmark::benchmark)

add_executable(mcssolve_paper paper.cpp plot.cpp)
target_link_libraries(mcssolve_paper PRIVATE mcssolve fmt::fmt)
