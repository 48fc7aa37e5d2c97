add_library(lcis_io STATIC
  bytes.cpp date.cpp decimal.cpp input.cpp keys.cpp layout.cpp list.cpp number.cpp records.cpp
  sample.cpp strings.cpp table.cpp text.cpp tokens.cpp values.cpp)
lcis_configure(lcis_io)
target_link_libraries(lcis_io
  PUBLIC lcis_core fmt::fmt Iconv::Iconv
  PRIVATE ZLIB::ZLIB lcis_multiprecision)
