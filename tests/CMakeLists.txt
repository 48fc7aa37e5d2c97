function(lcis_test name)
  add_executable(${name} ${ARGN} support/choice.cpp)
  lcis_configure(${name} COLD)
  target_include_directories(${name} PRIVATE support)
  target_link_libraries(${name} PRIVATE lcis_core GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

lcis_test(core-test
  core/answers_test.cpp core/api_test.cpp core/blocks_test.cpp core/control_group_test.cpp
  core/engines_test.cpp core/many_test.cpp core/order_test.cpp core/paper_test.cpp
  core/batch_test.cpp core/clean_test.cpp core/moves_test.cpp core/stream_test.cpp
  core/journal_test.cpp core/short_lines_test.cpp core/synteny_test.cpp core/ties_test.cpp
  core/meter_test.cpp core/optimizations_test.cpp core/synteny_api_test.cpp ../src/io/values/kernels.cpp)
set_source_files_properties(../src/io/values/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(core-test PRIVATE lcis_hwy)
if(NOT LCIS_SANITIZE MATCHES address)  # ThreadSanitizer also finds their uses of freed memory.
  lcis_test(threads-test core/threads_test.cpp)
endif()
# A sanitizer brings its own operator new.
if(NOT LCIS_SANITIZE)
  lcis_test(space-test core/space_test.cpp)

  lcis_test(mixed-numbers-test core/mixed_numbers_test.cpp)
  # Apple's and Microsoft's long double has 53 bits, and a flag imitates that. With libc++ the flag
  # also changes the layout of Options, so that only a program that links nothing may have it.
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-mlong-double-64 LCIS_HAS_SHORT_LONG_DOUBLE)
  if(LCIS_HAS_SHORT_LONG_DOUBLE)
    add_executable(short-long-double-test core/short_long_double_test.cpp)
    lcis_configure(short-long-double-test COLD)
    target_compile_options(short-long-double-test PRIVATE -mlong-double-64)
    add_test(NAME short-long-double-test COMMAND short-long-double-test)
    add_dependencies(mixed-numbers-test short-long-double-test)  # A preset cannot name it, since some compilers lack it.

    check_cxx_source_compiles("#include <functional>
      static_assert(alignof(std::function<void()>) < alignof(long double));
      int main() {}" LCIS_LAYOUT_IGNORES_LONG_DOUBLE)
    if(LCIS_LAYOUT_IGNORES_LONG_DOUBLE)
      target_compile_options(mixed-numbers-test PRIVATE -mlong-double-64)
    endif()
  endif()

  enable_language(C)
  foreach(language c cpp)
    add_executable(released-${language} compatibility/program.${language})
    target_link_libraries(released-${language} PRIVATE lcis::lcis)
    target_compile_options(released-${language} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O1>)
    add_test(NAME released-${language} COMMAND released-${language})
  endforeach()
endif()
