add_library(lcis_plot INTERFACE)
target_sources(lcis_plot INTERFACE
  axis.cpp chains.cpp readings.cpp ruler.cpp series.cpp slopes.cpp svg.cpp)
target_link_libraries(lcis_plot INTERFACE lcis_fmt lcis_core)
