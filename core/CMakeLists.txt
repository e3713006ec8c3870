file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
# The page's starter replaces these files, so each needs an object file of its own.
set(replaced formats/formats.cpp methods/catalogue.cpp methods/run.cpp)
list(TRANSFORM replaced PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
list(REMOVE_ITEM sources ${replaced})
capscale_batch(sources)
list(APPEND sources ${replaced})
add_library(capscale_core STATIC ${sources})

# A run spends its time in the other folders. These are built for size in WebAssembly, and natively
# with less optimisation, which compiles sooner.
set(cold "changes|evaluation|formats|model|methods|report")
if(EMSCRIPTEN)
  # The page's first screen has a budget, and these two mostly run once.
  string(APPEND cold "|graph|network")
endif()
list(FILTER sources INCLUDE REGEX "/core/(${cold})/")
if(EMSCRIPTEN)
  set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS -Os)
else()
  set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
endif()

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
if(rapidxml_INCLUDE_DIR)
  target_compile_definitions(capscale_core PRIVATE CAPSCALE_HAS_RAPIDXML)
endif()
if(CAPSCALE_HAS_ZLIB)
  target_compile_definitions(capscale_core PRIVATE CAPSCALE_HAS_ZLIB)
endif()
