add_executable(lcis_command
  answers.cpp find.cpp inspect.cpp judge.cpp order.cpp pairwise.cpp stream.cpp table.cpp verify.cpp
  arguments.cpp flags.cpp main.cpp output.cpp run.cpp system_${lcis_system}.cpp watch.cpp
  plot/file.cpp plot/order.cpp plot/series.cpp plot/svg.cpp)
target_include_directories(lcis_command PRIVATE .)
lcis_configure(lcis_command)
set_target_properties(lcis_command PROPERTIES OUTPUT_NAME lcis)
target_link_libraries(lcis_command PRIVATE lcis_io CLI11::CLI11)
