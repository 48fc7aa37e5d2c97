find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# The stable ABI takes effect in a wheel for Python 3.12 or later.
nanobind_add_module(_native STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS 
  clean.cpp jobs.cpp lists.cpp native.cpp released_sketches.cpp)
lcis_configure(_native)
target_link_libraries(_native PRIVATE lcis_jobs)

if(SKBUILD)
  file(GLOB licence "${NB_DIR}/../nanobind-*.dist-info/licenses/LICENSE" "${NB_DIR}/LICENSE")
  lcis_notice(nanobind nanobind-dev "${NB_DIR}/include/nanobind/nanobind.h" ${licence})
  lcis_notice(robin_map robin-map-dev "${NB_DIR}/ext/robin_map/include/tsl/robin_map.h")
  install(FILES "${lcis_notices}" DESTINATION "${SKBUILD_METADATA_DIR}/licenses")
  install(TARGETS _native LIBRARY DESTINATION lcis)
else()
  if(TARGET nanobind-static)
    set_target_properties(nanobind-static PROPERTIES
      UNITY_BUILD ${LCIS_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
  endif()

  # The build folder gets a whole package, so that PYTHONPATH=build/python finds it.
  set(package "${CMAKE_CURRENT_BINARY_DIR}/lcis")
  set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${package}")
  file(MAKE_DIRECTORY "${package}")
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/lcis" lcis/*.py)
  foreach(module IN LISTS modules)
    file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/lcis/${module}" "${package}/${module}" SYMBOLIC)
  endforeach()
endif()
