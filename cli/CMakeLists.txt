add_library(lcis_cli OBJECT
  main.cpp memory_watch.cpp plot_file.cpp system_${lcis_system}.cpp terminal.cpp watch.cpp)
target_include_directories(lcis_cli PRIVATE .)
lcis_configure(lcis_cli COLD)
set_source_files_properties(system_windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(lcis_cli PRIVATE lcis_arguments)

# Loading shared libraries is most of a small run. The C library has all of libm that is used.
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc;-Werror" LCIS_CAN_LINK_RUNTIME)
if(MSVC)
  # CMAKE_MSVC_RUNTIME_LIBRARY chooses the runtime.
elseif(WIN32)
  target_link_options(lcis_cli INTERFACE -static)
elseif(LCIS_STATIC_RUNTIME AND LCIS_CAN_LINK_RUNTIME AND NOT LCIS_SANITIZE)
  target_link_options(lcis_cli INTERFACE -static-libstdc++ -static-libgcc LINKER:--gc-sections,--as-needed,-lc)
endif()

add_executable(lcis_command)
set_target_properties(lcis_command PROPERTIES OUTPUT_NAME lcis LINKER_LANGUAGE CXX)
target_sources(lcis_command PRIVATE ../src/base/optimizations.cpp)
lcis_configure(lcis_command COLD)
target_link_libraries(lcis_command PRIVATE lcis_cli)

if(SKBUILD)  # The wheel holds the command.
  install(TARGETS lcis_command DESTINATION "${SKBUILD_SCRIPTS_DIR}")
endif()
