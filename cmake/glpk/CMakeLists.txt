# GLPK for WebAssembly. ../WasmGlpk.cmake builds this project, in the user's cache.
cmake_minimum_required(VERSION 3.20)
project(glpk LANGUAGES C)

set(folders amd api bflib cglib colamd draft env intopt minisat misc npp proxy simplex zlib)
set(includes . mpl ${folders})
list(TRANSFORM includes PREPEND -I${GLPK_SOURCE}/src/)
separate_arguments(flags UNIX_COMMAND "${CMAKE_C_FLAGS}")
list(APPEND flags ${includes} -w -std=gnu11 -ffp-contract=off
     # The simplex method reads the clock at every pivot, and GLPK's fallback works out a date.
     -DHAVE_SYS_TIME_H -DHAVE_GETTIMEOFDAY
     # This keeps the cache's path out of GLPK's messages, and so out of the module.
     -ffile-prefix-map=${GLPK_SOURCE}/src/=)

# Starting emcc takes longer than compiling a file, so one call compiles many.
function(compile_together name level)
  set(built)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source STEM stem)
    list(APPEND built ${PROJECT_BINARY_DIR}/${name}/${stem}.o)
  endforeach()
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${name})
  add_custom_command(OUTPUT ${built} COMMAND ${CMAKE_C_COMPILER} ${flags} ${level} -c ${ARGN}
                     WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/${name} COMMENT "Compiling GLPK: ${name}"
                     VERBATIM)
  set(objects ${objects} ${built} PARENT_SCOPE)
endfunction()

set(hot "/src/((simplex|bflib)/[^/]*|draft/bfd\\.c|misc/fvs\\.c)$")
file(GLOB_RECURSE sources ${GLPK_SOURCE}/src/*.c)
list(FILTER sources INCLUDE REGEX ${hot})
compile_together(hot -O3 ${sources})
foreach(folder IN LISTS folders)
  file(GLOB sources ${GLPK_SOURCE}/src/${folder}/*.c)
  # Also leaves out a program, and the modelling language.
  list(FILTER sources EXCLUDE REGEX "${hot}|/src/(proxy/main|api/mpl)\\.c$")
  if(sources)
    compile_together(${folder} -Os ${sources})
  endif()
endforeach()
add_library(glpk STATIC ${objects})
set_target_properties(glpk PROPERTIES LINKER_LANGUAGE C)

install(TARGETS glpk DESTINATION .)
# The reader of workbooks uses the zlib that GLPK carries.
install(FILES ${GLPK_SOURCE}/src/glpk.h ${GLPK_SOURCE}/src/zlib/zlib.h
        ${GLPK_SOURCE}/src/zlib/zconf.h DESTINATION .)
