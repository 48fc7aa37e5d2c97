# Its sources are compiled in the batch of the client that links to it, which takes a third of the
# time that a batch of their own would.
add_library(lcis_app INTERFACE)
target_sources(lcis_app INTERFACE
  answers.cpp blocks.cpp clean.cpp find.cpp inspect.cpp judge.cpp moves.cpp order.cpp pairwise.cpp
  synteny.cpp table.cpp verify.cpp
  output.cpp run.cpp stream.cpp subsequence.cpp
  genomes/picture.cpp genomes/placed_hits.cpp
  items/advice.cpp items/lists.cpp items/names.cpp items/report.cpp
  readings/advice.cpp readings/rules.cpp readings/table.cpp)
target_link_libraries(lcis_app INTERFACE lcis_io lcis_plot)
