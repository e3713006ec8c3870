# GLPK for WebAssembly. ../WasmGlpk.cmake builds this project, in the user's cache.
cmake_minimum_required(VERSION 3.20)
project(glpk LANGUAGES C)

file(GLOB_RECURSE sources ${GLPK_SOURCE}/src/*.c)
# A program, and the modelling language.
list(FILTER sources EXCLUDE REGEX "/src/(proxy/main|api/mpl|mpl/[^/]*)\\.c$")
add_library(glpk STATIC ${sources})

set(folders . amd api bflib cglib colamd draft env intopt minisat misc mpl npp proxy simplex zlib)
list(TRANSFORM folders PREPEND ${GLPK_SOURCE}/src/)
target_include_directories(glpk PRIVATE ${folders})
# The simplex method reads the clock at every pivot, and GLPK's fallback works out a calendar date.
target_compile_definitions(glpk PRIVATE HAVE_SYS_TIME_H HAVE_GETTIMEOFDAY)
# The last option keeps the cache's path out of GLPK's messages, and so out of the module.
target_compile_options(glpk PRIVATE -Os -w -std=gnu11 -ffp-contract=off
                       -ffile-prefix-map=${GLPK_SOURCE}/src/=)

list(FILTER sources INCLUDE REGEX "/src/((simplex|bflib)/[^/]*|draft/bfd\\.c|misc/fvs\\.c)$")
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -O3)

install(TARGETS glpk DESTINATION .)
# The reader of workbooks uses the zlib that GLPK carries.
install(FILES ${GLPK_SOURCE}/src/glpk.h ${GLPK_SOURCE}/src/zlib/zlib.h
        ${GLPK_SOURCE}/src/zlib/zconf.h DESTINATION .)
