# `cmake --install`, and the .deb.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/lcis")
get_target_property(lcis_type lcis TYPE)

install(TARGETS lcis EXPORT lcis-targets)
install(DIRECTORY include/lcis TYPE INCLUDE)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}" RENAME copyright)
install(FILES "${lcis_notices}" DESTINATION "${CMAKE_INSTALL_DOCDIR}")

install(EXPORT lcis-targets NAMESPACE lcis:: DESTINATION "${package_dir}")
configure_package_config_file(packaging/lcis-config.cmake.in lcis-config.cmake
  INSTALL_DESTINATION "${package_dir}")
write_basic_package_version_file(lcis-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/lcis-config.cmake" "${PROJECT_BINARY_DIR}/lcis-config-version.cmake"
  DESTINATION "${package_dir}")

# Paths are relative to the .pc file, so that `cmake --install --prefix` works.
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
if(lcis_type STREQUAL "STATIC_LIBRARY")
  set(pc_libs " -lstdc++ -lm -pthread")
endif()
configure_file(packaging/lcis.pc.in lcis.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/lcis.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(LCIS_BUILD_COMMAND)
  install(TARGETS lcis_command)
  install(FILES packaging/lcis.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES packaging/lcis.bash RENAME lcis
    DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
  install(FILES packaging/lcis.zsh RENAME _lcis DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions")
  install(FILES packaging/lcis.fish DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The lcis authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ${BUILD_SHARED_LIBS})
  include(CPack)
endif()
