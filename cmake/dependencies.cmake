# The libraries that mcssolve links. The installed package finds them through this same file.
find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(mcssolve_nauty REQUIRED QUIET IMPORTED_TARGET GLOBAL nauty)
pkg_check_modules(mcssolve_gmp REQUIRED QUIET IMPORTED_TARGET GLOBAL gmpxx)
set(MCSSOLVE_DEPENDENCIES Threads::Threads TBB::tbb fmt::fmt PkgConfig::mcssolve_nauty PkgConfig::mcssolve_gmp)
