# system/ gives the core files, a clock and threads. library/ and cli/ are its two public faces.
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)

option(CAPSCALE_PROGRAM "Build the capscale program, which needs CLI11" ${CAPSCALE_TOP_LEVEL})
option(CAPSCALE_INSTALL "Have cmake --install install capscale" ${CAPSCALE_TOP_LEVEL})

function(capscale_native_settings target)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE $<TARGET_PROPERTY:capscale_core,COMPILE_OPTIONS>)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:capscale_core>)
endfunction()

# Writes templates.inc, with the name and the bytes of each workbook, for cli/templates.cpp.
function(capscale_embed_templates target)
  file(GLOB workbooks CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/templates/*.xlsx)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${workbooks})
  set(entries "")
  foreach(workbook IN LISTS workbooks)
    cmake_path(GET workbook STEM name)
    file(SIZE ${workbook} size)
    file(READ ${workbook} digits HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes ${digits})
    string(APPEND entries "{\"${name}\", {\"${bytes}\", ${size}}},\n")
  endforeach()
  file(CONFIGURE OUTPUT embedded/templates.inc CONTENT "@entries@" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()

# The core's objects are in this archive too, so that an installation has one library.
capscale_sources(sources system/*.cpp library/*.cpp)
set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
add_library(capscale_library STATIC ${sources} $<TARGET_OBJECTS:capscale_core>)
add_library(capscale::capscale ALIAS capscale_library)
set_target_properties(capscale_library PROPERTIES OUTPUT_NAME capscale EXPORT_NAME capscale)
capscale_native_settings(capscale_library)
target_compile_features(capscale_library INTERFACE cxx_std_17)
target_include_directories(capscale_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(capscale_library PRIVATE Threads::Threads Iconv::Iconv
                      $<INSTALL_INTERFACE:capscale::glpk>)
if(CAPSCALE_HAS_XLSXWRITER)
  target_compile_definitions(capscale_library PRIVATE CAPSCALE_HAS_XLSXWRITER)
  target_include_directories(capscale_library SYSTEM PRIVATE ${XLSXWRITER_INCLUDE_DIR})
  target_link_libraries(capscale_library PRIVATE $<BUILD_INTERFACE:${XLSXWRITER_LIBRARY}>
                        $<INSTALL_INTERFACE:capscale::xlsxwriter>)
endif()
if(CAPSCALE_HAS_ZLIB)
  target_link_libraries(capscale_library PRIVATE $<INSTALL_INTERFACE:ZLIB::ZLIB>)
endif()

if(CAPSCALE_PROGRAM)
  find_package(CLI11 2 REQUIRED)
  capscale_sources(sources cli/*.cpp)
  add_library(capscale_cli OBJECT ${sources})
  capscale_native_settings(capscale_cli)
  target_link_libraries(capscale_cli PRIVATE capscale_library CLI11::CLI11)
  capscale_embed_templates(capscale_cli)
  # It runs for microseconds, and optimising CLI11 would take most of the program's build time.
  set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS -O0)
  # The linker keeps the first copy of each template, so the core's optimised ones must come first.
  add_executable(capscale $<TARGET_OBJECTS:capscale_core> $<TARGET_OBJECTS:capscale_cli>)
  set_target_properties(capscale PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(capscale PRIVATE capscale_library CLI11::CLI11)
endif()

if(CAPSCALE_INSTALL)
  include(package/Install.cmake)
endif()

if(CAPSCALE_PYTHON)
  add_subdirectory(python)
endif()
