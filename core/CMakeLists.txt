file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(capscale_core STATIC ${sources})
target_include_directories(capscale_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_compile_definitions(capscale_core PRIVATE CAPSCALE_VERSION="${PROJECT_VERSION}")
# No contraction: every platform must round alike.
target_compile_options(capscale_core PRIVATE -Wall -Wextra -Wshadow -Wno-psabi
                       -Wno-missing-field-initializers "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-stringop-overread>" -ffp-contract=off)
target_link_libraries(capscale_core PUBLIC capscale_glpk capscale_header_libraries)
if(NOT CAPSCALE_SIMD)
  target_compile_definitions(capscale_core PUBLIC CAPSCALE_NO_SIMD)
  target_compile_options(capscale_core PRIVATE -fno-tree-vectorize -fno-tree-slp-vectorize)
endif()
