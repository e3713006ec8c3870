# The flags of the WebAssembly build, and every workaround for an old Emscripten.

# WebAssembly's own exceptions cost nothing until thrown; the JavaScript kind routes every call
# that might throw through a trampoline. GLPK's error hook needs the matching longjmp.
set(CAPSCALE_WASM_FLAGS -fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
if(CAPSCALE_SIMD)
  list(PREPEND CAPSCALE_WASM_FLAGS -msimd128)
endif()
add_compile_options(${CAPSCALE_WASM_FLAGS})
add_link_options(${CAPSCALE_WASM_FLAGS})

if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
  add_link_options(-sTOTAL_STACK=2MB)
else()
  add_link_options(-sSTACK_SIZE=2MB)
endif()

# The test for leaks counts Embind's handles, which an old Emscripten exports unasked.
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 4)
  add_link_options(-sEXPORTED_RUNTIME_METHODS=count_emval_handles)
endif()

# Debian's optimiser needs Debian's acorn, where a Node from elsewhere does not look.
if(CMAKE_CXX_COMPILER MATCHES "^/usr/" AND EXISTS /usr/share/nodejs/acorn)
  set_property(GLOBAL PROPERTY RULE_LAUNCH_LINK
               "\"${CMAKE_COMMAND}\" -E env NODE_PATH=/usr/share/nodejs")
endif()

# conda-forge pairs Emscripten 4 with a Binaryen that lacks the options it passes from -O2 on. The
# objects are still optimised, but the module comes out larger.
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 4)
  execute_process(COMMAND ${EMSCRIPTEN_ROOT_PATH}/em-config BINARYEN_ROOT
                  OUTPUT_VARIABLE binaryen OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND ${binaryen}/bin/wasm-opt --help OUTPUT_VARIABLE options ERROR_QUIET)
  if(options AND NOT options MATCHES "--no-stack-ir")
    message(STATUS "Binaryen is too old for this Emscripten: linking without it")
    add_link_options(-O1 -Wno-version-check)
  endif()
endif()
