add_library(lcis_io STATIC
  bytes.cpp contest.cpp date.cpp decimal.cpp input.cpp keys.cpp layout.cpp list.cpp number.cpp records.cpp
  sample.cpp strings.cpp table.cpp text.cpp tokens.cpp values.cpp)
lcis_configure(lcis_io)
if(LCIS_BUILD_FUZZERS)
  target_compile_options(lcis_io PRIVATE -fsanitize=fuzzer-no-link)
endif()
target_link_libraries(lcis_io
  PUBLIC lcis_core fmt::fmt Iconv::Iconv
  PRIVATE ZLIB::ZLIB lcis_multiprecision)
