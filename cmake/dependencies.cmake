# The libraries that mcssolve links. The installed package finds them through this same file.
find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)

# Takes the first of several pkg-config names, and otherwise says which Debian package is missing.
function(mcssolve_find_module prefix package)
  pkg_search_module(${prefix} QUIET IMPORTED_TARGET GLOBAL ${ARGN})
  if(NOT ${prefix}_FOUND)
    list(JOIN ARGN " or " names)
    message(FATAL_ERROR "mcssolve needs ${names}, which pkg-config does not find. On Debian, install ${package}.")
  endif()
endfunction()
mcssolve_find_module(mcssolve_nauty "libnauty-dev or libnauty2-dev" libnauty nauty)
mcssolve_find_module(mcssolve_gmp libgmp-dev gmpxx)
set(MCSSOLVE_DEPENDENCIES Threads::Threads TBB::tbb fmt::fmt PkgConfig::mcssolve_nauty PkgConfig::mcssolve_gmp)
