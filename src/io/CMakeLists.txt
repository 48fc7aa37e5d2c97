add_library(lcis_io STATIC
  contest.cpp input.cpp inputs.cpp notes.cpp
  guess/ending.cpp guess/header.cpp guess/list.cpp guess/sample.cpp guess/table.cpp guess/words.cpp
  read/collector.cpp read/column.cpp read/json.cpp read/list.cpp read/selection.cpp read/table.cpp
  text/bytes.cpp text/records.cpp text/strings.cpp text/text.cpp
  values/date.cpp values/decimal.cpp values/keys.cpp values/kind.cpp values/number.cpp)
lcis_configure(lcis_io)
if(LCIS_BUILD_FUZZERS)
  target_compile_options(lcis_io PRIVATE -fsanitize=fuzzer-no-link)
endif()
target_link_libraries(lcis_io
  PUBLIC lcis_core fmt::fmt Iconv::Iconv
  PRIVATE ZLIB::ZLIB lcis_multiprecision nlohmann_json::nlohmann_json)
