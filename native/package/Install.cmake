# What `cmake --install` leaves: the program, the library, its CMake package and the licences.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

if(CAPSCALE_PROGRAM)
  install(TARGETS capscale)
endif()
install(TARGETS capscale_library EXPORT capscale INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/capscale TYPE INCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/THIRD_PARTY_NOTICES.txt
        DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/capscale)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/capscale)
install(EXPORT capscale NAMESPACE capscale:: FILE capscale-targets.cmake
        DESTINATION ${package_folder})
# Every later release serves code written for an earlier one.
write_basic_package_version_file(capscale-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(${CMAKE_CURRENT_LIST_DIR}/capscale-config.cmake capscale-config.cmake @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/capscale-config.cmake
        ${CMAKE_CURRENT_BINARY_DIR}/capscale-config-version.cmake DESTINATION ${package_folder})
