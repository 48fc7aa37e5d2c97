# The compiler settings of the project's own targets. None reaches a target that links to lcis.

if(LCIS_SANITIZE)
  add_compile_options(-fsanitize=${LCIS_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  # Checks on every pointer triple the build's time, and AddressSanitizer sees most of it.
  add_compile_options(-fno-sanitize=null,alignment,vptr,function,object-size,pointer-overflow)
  add_link_options(-fsanitize=${LCIS_SANITIZE})
  add_compile_definitions(LCIS_SANITIZED _GLIBCXX_ASSERTIONS)
  # The same checks as calls and traps, which are much quicker to compile.
  set(lcis_short_checks -fsanitize-trap=undefined -fsanitize-address-outline-instrumentation)
endif()

# Python brings only part of Microsoft's runtime, and keeps it where the command does not look. So a
# wheel has the runtime linked in. Other builds keep the default, which a library's users expect.
if(MSVC AND SKBUILD AND LCIS_STATIC_RUNTIME AND NOT DEFINED CMAKE_MSVC_RUNTIME_LIBRARY)
  set(CMAKE_MSVC_RUNTIME_LIBRARY "MultiThreaded$<$<CONFIG:Debug>:Debug>")
endif()

if(EMSCRIPTEN)
  add_compile_options(-msimd128 -fwasm-exceptions)
  add_link_options(-msimd128 -fwasm-exceptions)
endif()

# For GCC and Clang.
function(lcis_gnu_flags target temperature)
  if(CMAKE_BUILD_TYPE STREQUAL "Release")
    target_compile_options(${target} PRIVATE $<IF:$<STREQUAL:${temperature},COLD>,${LCIS_COLD_FLAGS},-O2>
      $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)  # Or GCC's -O2 vectorizes next to nothing.
  endif()
  # Fused multiply-adds would let the planner's estimates, and so its ties, differ between CPUs.
  # Without errno a square root is one instruction, and the command need not load libm.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -ffp-contract=off -fno-math-errno
    $<$<BOOL:${LCIS_WARNINGS_AS_ERRORS}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND LCIS_UNITY_BUILD)
    # A batch takes a tenth less time if GCC's first gigabyte of garbage is left uncollected.
    target_compile_options(${target} PRIVATE --param=ggc-min-heapsize=1000000)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)  # Fires inside std::string itself.
  endif()
endfunction()

# For Microsoft's compiler, and Clang where it takes the same flags. The sources are UTF-8, and a
# batch has more sections than a plain object file holds. Two warnings are turned off: negating an
# unsigned number is meant (4146), and exported classes may have standard bases (4251, 4275).
function(lcis_microsoft_flags target)
  target_compile_options(${target} PRIVATE /W3 /wd4146 /wd4251 /wd4275
    /utf-8 /bigobj /permissive- /Zc:__cplusplus /EHsc /fp:precise)
  target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS)
endfunction()

# COLD marks code that no value passes through. It is optimized less, which halves its build time.
function(lcis_configure target)
  # With sanitizers, everything around the solvers takes longer to optimize than to run.
  if(LCIS_SANITIZE AND NOT target MATCHES "^lcis_objects$|-test$")
    target_compile_options(${target} PRIVATE -O0)
  endif()
  if(LCIS_SANITIZE MATCHES address AND target MATCHES "-test$")
    target_compile_options(${target} PRIVATE ${lcis_short_checks})
  endif()
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE
    "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/src")
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 20
    CXX_EXTENSIONS OFF
    UNITY_BUILD ${LCIS_UNITY_BUILD}
    UNITY_BUILD_BATCH_SIZE 0
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
  if(NOT EMSCRIPTEN)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
  if(MSVC)
    lcis_microsoft_flags(${target})
  else()
    lcis_gnu_flags(${target} "${ARGN}")
  endif()
  if(WIN32)
    target_compile_definitions(${target} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN)
  endif()
endfunction()
