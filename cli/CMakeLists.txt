add_executable(lcis_command
  answers.cpp arguments.cpp find.cpp flags.cpp inspect.cpp judge.cpp main.cpp matrix.cpp order.cpp
  order_plot.cpp output.cpp plot.cpp plot_file.cpp run.cpp stream.cpp svg.cpp verify.cpp watch.cpp)
lcis_configure(lcis_command)
set_target_properties(lcis_command PROPERTIES OUTPUT_NAME lcis)
target_link_libraries(lcis_command PRIVATE lcis_io CLI11::CLI11)
