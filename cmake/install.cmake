# What `cmake --install` gives: both libraries, the headers, and ways to find them.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

option(FASTSTR_SHARED "Build the shared library too" ON)
set(libraries faststr)
if(FASTSTR_SHARED AND NOT EMSCRIPTEN)
  add_library(faststr_shared SHARED ${core_sources})
  faststr_compile_settings(faststr_shared)
  target_compile_definitions(faststr_shared PRIVATE FASTSTR_BUILDING_SHARED)
  set_target_properties(faststr_shared PROPERTIES OUTPUT_NAME faststr EXPORT_NAME shared
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  if(MSVC) # faststr.lib is the static library, and faststr.dll the Lua module
    set_target_properties(faststr_shared PROPERTIES OUTPUT_NAME libfaststr)
  endif()
  list(APPEND libraries faststr_shared)
endif()

install(TARGETS ${libraries} EXPORT faststr INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES src/faststr.h src/faststr_fuzzy.h src/faststr_patterns.h TYPE INCLUDE)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/faststr)
install(EXPORT faststr NAMESPACE faststr:: FILE faststrConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(faststrConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/faststrConfigVersion.cmake DESTINATION ${package_dir})

# Relative to the file itself, so that it holds for `--prefix` and for a tree that is moved.
file(RELATIVE_PATH include_from_pkgconfig
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/faststr.pc.in faststr.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/faststr.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
