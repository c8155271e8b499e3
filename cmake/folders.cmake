# Adds all sources below some folders to a target. With MCSSOLVE_UNITY each folder is compiled as one unit, which
# takes a third of the time; so names in anonymous namespaces must differ within a folder.
function(mcssolve_add_folders target parent)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${parent}/${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    string(REPLACE / _ group ${folder})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${MCSSOLVE_UNITY} UNITY_BUILD_MODE GROUP
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
endfunction()
