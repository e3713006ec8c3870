# Defines capscale_glpk and capscale_header_libraries for the core to link.

if(EMSCRIPTEN)
  include(${CMAKE_CURRENT_LIST_DIR}/Emscripten.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/WasmGlpk.cmake)
  capscale_wasm_glpk(GLPK_INCLUDE_DIR)
  set(GLPK_LIBRARY ${GLPK_INCLUDE_DIR}/libglpk.a)
else()
  find_path(GLPK_INCLUDE_DIR glpk.h)
  find_library(GLPK_LIBRARY glpk)
  if(NOT GLPK_INCLUDE_DIR OR NOT GLPK_LIBRARY)
    message(FATAL_ERROR "GLPK 5.0 is missing. On Debian it is the package libglpk-dev.")
  endif()
endif()
add_library(capscale_glpk INTERFACE)
target_include_directories(capscale_glpk SYSTEM INTERFACE ${GLPK_INCLUDE_DIR})
target_link_libraries(capscale_glpk INTERFACE ${GLPK_LIBRARY})

# Without zlib, the reader of workbooks says what it lacks. For WebAssembly, it is part of GLPK.
set(CAPSCALE_HAS_ZLIB ${EMSCRIPTEN})
if(NOT EMSCRIPTEN)
  find_package(ZLIB)
  if(ZLIB_FOUND)
    set(CAPSCALE_HAS_ZLIB ON)
    target_link_libraries(capscale_glpk INTERFACE ${ZLIB_LIBRARIES})
  else()
    message(WARNING "Workbooks will not be read: zlib is missing. On Debian it is in zlib1g-dev.")
  endif()
endif()

# Without libxlsxwriter, a study's workbook is left out, with a notice. The page has its own writer.
option(CAPSCALE_XLSXWRITER "Write workbooks with libxlsxwriter, if it is there" ON)
set(CAPSCALE_HAS_XLSXWRITER OFF)
if(CAPSCALE_XLSXWRITER AND NOT EMSCRIPTEN)
  find_path(XLSXWRITER_INCLUDE_DIR xlsxwriter.h)
  find_library(XLSXWRITER_LIBRARY xlsxwriter)
  if(XLSXWRITER_INCLUDE_DIR AND XLSXWRITER_LIBRARY AND ZLIB_FOUND)
    set(CAPSCALE_HAS_XLSXWRITER ON)
  else()
    message(WARNING "Workbooks will not be written: libxlsxwriter or zlib is missing. On Debian "
                    "they are in libxlsxwriter-dev and zlib1g-dev.")
  endif()
endif()

add_library(capscale_header_libraries INTERFACE)
target_compile_definitions(capscale_header_libraries INTERFACE FMT_HEADER_ONLY)

# Each library is reached through a folder of links, since the system's include folder also holds
# a C library that is not Emscripten's.
set(capscale_links ${PROJECT_BINARY_DIR}/header-libraries)
file(MAKE_DIRECTORY ${capscale_links})
target_include_directories(capscale_header_libraries SYSTEM
                           INTERFACE $<BUILD_INTERFACE:${capscale_links}>)

function(capscale_find_header_library folder header package)
  find_path(${folder}_INCLUDE_DIR ${folder}/${header} NO_CMAKE_FIND_ROOT_PATH
            PATHS /usr/local/include /opt/homebrew/include /usr/include)
  if(NOT ${folder}_INCLUDE_DIR)
    message(FATAL_ERROR "${folder}/${header} is missing. On Debian it is in ${package}.")
  endif()
  file(CREATE_LINK ${${folder}_INCLUDE_DIR}/${folder} ${capscale_links}/${folder} SYMBOLIC)
endfunction()

capscale_find_header_library(nlohmann json.hpp nlohmann-json3-dev)
capscale_find_header_library(fast_float fast_float.h libfast-float-dev)
capscale_find_header_library(fmt format.h libfmt-dev)

# Without it, the readers of XML say what they lack and all else works.
find_path(rapidxml_INCLUDE_DIR rapidxml/rapidxml.hpp NO_CMAKE_FIND_ROOT_PATH
          PATHS /usr/local/include /opt/homebrew/include /usr/include)
if(rapidxml_INCLUDE_DIR)
  capscale_find_header_library(rapidxml rapidxml.hpp librapidxml-dev)
else()
  message(WARNING "XML will not be read: RapidXML is missing. On Debian it is in librapidxml-dev.")
endif()

# zlib's folder too may hold headers that are not our C library's, such as another iconv.h.
foreach(header zlib.h zconf.h)
  if(ZLIB_FOUND AND EXISTS ${ZLIB_INCLUDE_DIR}/${header})
    file(CREATE_LINK ${ZLIB_INCLUDE_DIR}/${header} ${capscale_links}/${header} SYMBOLIC)
  endif()
endforeach()
