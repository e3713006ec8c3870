# Compiles GLPK from its checked source to WebAssembly: once for each compiler and set of flags, in
# a cache that all of the user's checkouts share.

set(glpk_sha256 4a1013eebb50f728fc601bdd833b0b2870333c3b3e5a816eeba921d95bec6f15)

function(capscale_cache_folder result)
  if(NOT "$ENV{CAPSCALE_CACHE}" STREQUAL "")
    set(${result} "$ENV{CAPSCALE_CACHE}" PARENT_SCOPE)
  elseif(NOT "$ENV{XDG_CACHE_HOME}" STREQUAL "")
    set(${result} "$ENV{XDG_CACHE_HOME}/capscale" PARENT_SCOPE)
  else()
    set(${result} "$ENV{HOME}/.cache/capscale" PARENT_SCOPE)
  endif()
endfunction()

function(capscale_glpk_tarball cache result)
  set(tarball "$ENV{CAPSCALE_GLPK_TARBALL}")
  if(NOT tarball)
    set(tarball ${cache}/glpk-5.0.tar.gz)
    if(NOT EXISTS ${tarball})
      message(STATUS "Downloading the source of GLPK 5.0")
      execute_process(COMMAND bash ${PROJECT_SOURCE_DIR}/scripts/fetch-glpk.sh ${tarball})
    endif()
  endif()
  if(NOT EXISTS ${tarball})
    message(FATAL_ERROR "GLPK's source is missing. Get glpk-5.0.tar.gz from a GNU mirror, and set "
                        "CAPSCALE_GLPK_TARBALL to its absolute path.")
  endif()
  file(SHA256 ${tarball} found)
  if(NOT found STREQUAL glpk_sha256)
    message(FATAL_ERROR "${tarball} is not GLPK 5.0: its SHA-256 is ${found}, not ${glpk_sha256}. "
                        "Remove or replace it.")
  endif()
  set(${result} ${tarball} PARENT_SCOPE)
endfunction()

# Sets `result` to a folder that holds libglpk.a and glpk.h.
function(capscale_wasm_glpk result)
  capscale_cache_folder(cache)
  set(recipe ${PROJECT_SOURCE_DIR}/cmake/glpk)
  list(JOIN CAPSCALE_WASM_FLAGS " " flags)
  file(READ ${recipe}/CMakeLists.txt recipe_text)
  string(SHA256 key "${glpk_sha256} ${flags} ${recipe_text}")
  string(SUBSTRING ${key} 0 12 key)
  set(folder ${cache}/glpk-emscripten-${EMSCRIPTEN_VERSION}-${key})
  set(${result} ${folder} PARENT_SCOPE)
  # Configure again when the recipe changes or the cache is cleared.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${recipe}/CMakeLists.txt
               ${folder}/glpk.h)

  file(LOCK ${cache}/glpk.lock GUARD FUNCTION)
  if(EXISTS ${folder}/libglpk.a AND EXISTS ${folder}/glpk.h)
    return()
  endif()
  capscale_glpk_tarball(${cache} tarball)
  message(STATUS "Compiling GLPK to WebAssembly, once, into ${folder}")
  set(work ${folder}-work)
  file(REMOVE_RECURSE ${work} ${folder})
  file(ARCHIVE_EXTRACT INPUT ${tarball} DESTINATION ${work})
  cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
  execute_process(
    COMMAND ${CMAKE_COMMAND} -S ${recipe} -B ${work}/build -G ${CMAKE_GENERATOR}
            -DCMAKE_TOOLCHAIN_FILE=${CMAKE_TOOLCHAIN_FILE} -DCMAKE_C_FLAGS=${flags}
            -DCMAKE_BUILD_TYPE=None -DGLPK_SOURCE=${work}/glpk-5.0
    OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND ${CMAKE_COMMAND} --build ${work}/build --parallel ${cores}
                  COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND ${CMAKE_COMMAND} --install ${work}/build --prefix ${work}/installed
                  OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  file(RENAME ${work}/installed ${folder})
  file(REMOVE_RECURSE ${work})
endfunction()
