file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
# The page's starter replaces these files, so each needs an object file of its own.
set(replaced formats/formats.cpp methods/catalogue.cpp methods/run.cpp)
list(TRANSFORM replaced PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
list(REMOVE_ITEM sources ${replaced})
capscale_batch(sources)
list(APPEND sources ${replaced})
add_library(capscale_core STATIC ${sources})

function(optimise folders option)
  list(FILTER sources INCLUDE REGEX "/core/(${folders})/")
  set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS ${option})
endfunction()

# A run spends most of its time in the bounds. The page has budgets for its size, and natively less
# optimisation compiles sooner. Where two lines match a file, the later one holds.
if(EMSCRIPTEN)
  optimise("heuristics|lp" -O2)
  optimise("cuts|formats|graph|model|network|tree" -Os)
  optimise("changes|evaluation|formats/(programs|sndlib|tables|workbook)|methods|report|study" -Oz)
else()
  optimise("changes|evaluation|formats|methods|model|report|study" $<$<CONFIG:Release>:-O2>)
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
