# lcis_core is the library with its private symbols in reach, for the command and the tests.
add_library(lcis_objects OBJECT
  api/answers.cpp api/c.cpp api/find.cpp api/order.cpp api/pairwise.cpp api/stream.cpp
  base/context.cpp base/control_group.cpp base/system_${lcis_system}.cpp base/memory.cpp base/parallel.cpp
  engines/columns.cpp engines/dense.cpp engines/dense_kernel.cpp engines/row.cpp
  engines/sparse.cpp engines/staircases.cpp engines/table.cpp engines/threshold.cpp engines/word.cpp
  solve/agreement.cpp solve/answer_graph.cpp solve/bounds.cpp solve/chain.cpp solve/frontier.cpp
  solve/items.cpp solve/many.cpp solve/pair.cpp solve/pass.cpp solve/patience.cpp
  solve/planner.cpp solve/rank.cpp solve/traceback.cpp)
lcis_configure(lcis_objects)
# Highway compiles each of these several times by including it again.
set_source_files_properties(
  engines/dense_kernel.cpp engines/sparse.cpp engines/threshold.cpp engines/word.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The engines lay data out for vectors of a fixed size, so Arm uses NEON rather than SVE.
set(targets "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
target_compile_definitions(lcis_objects PRIVATE LCIS_VERSION="${PROJECT_VERSION}" ${targets})
target_link_libraries(lcis_objects PRIVATE hwy::hwy lcis_multiprecision)

add_library(lcis_core STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:lcis_objects>)
target_compile_definitions(lcis_core INTERFACE ${targets})
target_link_libraries(lcis_core PUBLIC hwy::hwy Threads::Threads)

add_library(lcis $<TARGET_OBJECTS:lcis_objects>)
add_library(lcis::lcis ALIAS lcis)
target_compile_features(lcis PUBLIC cxx_std_20)
target_include_directories(lcis PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lcis PRIVATE hwy::hwy Threads::Threads)
set_target_properties(lcis PROPERTIES VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
if(BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(lcis PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map")
endif()
