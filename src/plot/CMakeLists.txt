add_library(lcis_plot STATIC
  axis.cpp chains.cpp dots.cpp labels.cpp readings.cpp ribbons.cpp ruler.cpp series.cpp slopes.cpp svg.cpp)
lcis_configure(lcis_plot COLD)
target_link_libraries(lcis_plot PUBLIC lcis_fmt lcis_core)
