file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(test_native ${sources} ${PROJECT_SOURCE_DIR}/native/cli/harmless_text.cpp)
target_include_directories(test_native PRIVATE ${PROJECT_SOURCE_DIR}/native)
target_compile_definitions(test_native PRIVATE CAPSCALE_PROGRAM_FOLDER="$<TARGET_FILE_DIR:capscale>")
target_link_libraries(test_native PRIVATE test_support capscale_library)
add_dependencies(test_native capscale)
add_test(NAME native COMMAND test_native)

if(CAPSCALE_INSTALL)
  add_test(NAME package COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(package PROPERTIES LABELS package
                       ENVIRONMENT "CMAKE=${CMAKE_COMMAND};CXX=${CMAKE_CXX_COMPILER}")
endif()
