set(sources bridge.cpp paper_steps.cpp paper_tracebacks.cpp zip.cpp)

if(NOT EMSCRIPTEN)  # Here the sources are only listed, so that the linter finds them.
  add_library(lcis_page OBJECT EXCLUDE_FROM_ALL ${sources})
  lcis_configure(lcis_page COLD)
  target_link_libraries(lcis_page PRIVATE lcis_fmt lcis_zlib)
  return()
endif()

add_executable(lcis_page ${sources} ../src/base/optimizations.cpp)
lcis_configure(lcis_page COLD)
target_link_libraries(lcis_page PRIVATE lcis_arguments lcis_zlib)
target_link_options(lcis_page PRIVATE -O2 --no-entry
  "SHELL:--js-library ${CMAKE_CURRENT_SOURCE_DIR}/bridge.js"
  -sEXPORTED_FUNCTIONS=_run_words -sEXPORTED_RUNTIME_METHODS=FS,HEAPU8,stringToNewUTF8
  -sMODULARIZE -sEXPORT_NAME=createSolver -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=1MB)
set_property(TARGET lcis_page PROPERTY LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/bridge.js")

lcis_notice(Emscripten emscripten "${EMSCRIPTEN_ROOT_PATH}/LICENSE" "${EMSCRIPTEN_ROOT_PATH}/LICENSE")
lcis_notice(musl musl "${EMSCRIPTEN_ROOT_PATH}/LICENSE" "${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT")
