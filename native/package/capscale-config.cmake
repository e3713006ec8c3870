# Read by find_package(capscale). Defines capscale::capscale.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(Iconv)
find_package(ZLIB QUIET) # Needed only if capscale was built with it.

find_library(GLPK_LIBRARY glpk)
if(NOT GLPK_LIBRARY)
  set(capscale_FOUND FALSE)
  set(capscale_NOT_FOUND_MESSAGE "capscale needs GLPK (Debian: libglpk-dev), or GLPK_LIBRARY set.")
  return()
endif()
if(NOT TARGET capscale::glpk)
  add_library(capscale::glpk UNKNOWN IMPORTED)
  set_target_properties(capscale::glpk PROPERTIES IMPORTED_LOCATION "${GLPK_LIBRARY}")
endif()

set(capscale_WRITES_WORKBOOKS @CAPSCALE_HAS_XLSXWRITER@)
if(capscale_WRITES_WORKBOOKS AND NOT TARGET capscale::xlsxwriter)
  find_library(XLSXWRITER_LIBRARY xlsxwriter)
  if(NOT XLSXWRITER_LIBRARY)
    set(capscale_FOUND FALSE)
    set(capscale_NOT_FOUND_MESSAGE
        "This capscale needs libxlsxwriter (Debian: libxlsxwriter-dev), or XLSXWRITER_LIBRARY set.")
    return()
  endif()
  add_library(capscale::xlsxwriter UNKNOWN IMPORTED)
  set_target_properties(capscale::xlsxwriter PROPERTIES IMPORTED_LOCATION "${XLSXWRITER_LIBRARY}")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/capscale-targets.cmake")
