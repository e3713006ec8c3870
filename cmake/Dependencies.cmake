# Defines capscale_glpk and capscale_header_libraries for the core to link.

find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
add_library(capscale_glpk INTERFACE)
target_include_directories(capscale_glpk SYSTEM INTERFACE ${GLPK_INCLUDE_DIR})
target_link_libraries(capscale_glpk INTERFACE ${GLPK_LIBRARY})

add_library(capscale_header_libraries INTERFACE)
target_compile_definitions(capscale_header_libraries INTERFACE FMT_HEADER_ONLY)
