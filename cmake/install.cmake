# What `cmake --install` installs, and the Debian package that `cpack` makes of it.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/mcssolve)
install(TARGETS mcssolve EXPORT mcssolve)
install(DIRECTORY include/mcssolve TYPE INCLUDE)
install(EXPORT mcssolve NAMESPACE mcssolve:: FILE targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(mcssolve-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/mcssolve-config.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/mcssolve-config-version.cmake
  DESTINATION ${package_folder})

if(MCSSOLVE_PROGRAM)
  install(TARGETS mcssolve_program)
  install(FILES docs/mcssolve.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES src/front/cli/completion.bash RENAME mcssolve DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES README.md TYPE DOC)
  install(DIRECTORY data docs TYPE DOC PATTERN mcssolve.1 EXCLUDE)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The mcssolve maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "Finds, counts and diagnoses the equilibria of multi-context systems, and\ndetects and breaks their symmetries. Has the program and the C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only programs that embed the library need these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libnauty-dev | libnauty2-dev, libtbb-dev, libfmt-dev, libgmp-dev, pkg-config")
include(CPack)
