foreach(part contest date genes hits list number rewrite table solver)
  add_executable(fuzz-${part} ${part}.cpp)
  lcis_configure(fuzz-${part})
  target_include_directories(fuzz-${part} PRIVATE ../support)
  target_link_libraries(fuzz-${part} PRIVATE lcis_io)
  target_compile_options(fuzz-${part} PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz-${part} PRIVATE -fsanitize=fuzzer)
  add_test(NAME fuzz-${part} COMMAND fuzz-${part}
    -seed=1 -runs=$<IF:$<STREQUAL:${part},solver>,300,2000> -max_len=400 -len_control=0 -verbosity=0
    "-dict=${CMAKE_CURRENT_SOURCE_DIR}/words.dict")
endforeach()
