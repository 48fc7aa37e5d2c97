foreach(parser contest date list number table)
  add_executable(fuzz-${parser} ${parser}.cpp)
  lcis_configure(fuzz-${parser})
  target_link_libraries(fuzz-${parser} PRIVATE lcis_io)
  target_compile_options(fuzz-${parser} PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz-${parser} PRIVATE -fsanitize=fuzzer)
  add_test(NAME fuzz-${parser} COMMAND fuzz-${parser}
    -seed=1 -runs=4000 -max_len=400 -len_control=0 -verbosity=0
    "-dict=${CMAKE_CURRENT_SOURCE_DIR}/words.dict")
endforeach()
