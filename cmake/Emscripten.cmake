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

# Debian's optimiser needs Debian's acorn, where a Node from elsewhere does not look.
if(CMAKE_CXX_COMPILER MATCHES "^/usr/" AND EXISTS /usr/share/nodejs/acorn)
  set_property(GLOBAL PROPERTY RULE_LAUNCH_LINK
               "\"${CMAKE_COMMAND}\" -E env NODE_PATH=/usr/share/nodejs")
endif()
