string(REPLACE browser posix converter ${lcis_system})  # Emscripten has iconv.

# What every byte or value goes through.
add_library(lcis_reading OBJECT
  formats/features.cpp formats/gene_ids.cpp formats/genes.cpp formats/hits.cpp formats/loci.cpp
  rewrite.cpp
  read/collector.cpp read/column.cpp read/list.cpp read/selection.cpp read/table.cpp
  text/bytes.cpp text/converter_${converter}.cpp text/letter_case.cpp text/original.cpp
  text/records.cpp text/repeatable_file.cpp text/strings.cpp text/text.cpp text/words.cpp
  values/date.cpp values/decimal.cpp values/duration.cpp values/kernels.cpp values/keys.cpp
  values/kind.cpp values/number.cpp values/sentinels.cpp values/weights.cpp)
lcis_configure(lcis_reading)
target_link_libraries(lcis_reading PUBLIC lcis_fmt lcis_zlib $<TARGET_NAME_IF_EXISTS:Iconv::Iconv>)
target_link_libraries(lcis_reading PRIVATE lcis_hwy)
set_source_files_properties(text/converter_windows.cpp values/kernels.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set(cold columns.cpp contest.cpp input.cpp inputs.cpp message.cpp new_cells.cpp notes.cpp
  formats/json.cpp values/spelling.cpp
  guess/ending.cpp guess/header.cpp guess/list.cpp guess/sample.cpp guess/table.cpp guess/types.cpp)
if(LCIS_BUILD_FUZZERS)
  add_library(lcis_io STATIC ${cold})
  lcis_configure(lcis_io COLD)
  target_link_libraries(lcis_io PRIVATE lcis_reading lcis_nlohmann_json)
  target_compile_options(lcis_reading PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_options(lcis_io PRIVATE -fsanitize=fuzzer-no-link)
else()  # They join the batch of lcis_jobs.
  add_library(lcis_io INTERFACE)
  target_sources(lcis_io INTERFACE ${cold} $<TARGET_OBJECTS:lcis_reading>)
endif()
target_link_libraries(lcis_io INTERFACE lcis_reading lcis_core lcis_nlohmann_json)
