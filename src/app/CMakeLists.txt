# The jobs, compiled once for all clients. The options that describe them, and the parts of reading
# that no value goes through, join this batch, where they take a third of the time.
add_library(lcis_jobs STATIC
  answers.cpp blocks.cpp clean.cpp find.cpp inspect.cpp judge.cpp meter.cpp moves.cpp order.cpp
  pairwise.cpp suggest.cpp synteny.cpp table.cpp verify.cpp
  drawing.cpp file_job.cpp output.cpp series.cpp stream.cpp subsequence.cpp
  genomes/depth.cpp genomes/export.cpp genomes/formats.cpp genomes/picture.cpp
  genomes/placed_hits.cpp
  items/advice.cpp items/files.cpp items/lists.cpp items/names.cpp items/picture.cpp items/report.cpp
  meters/choose.cpp meters/headlines.cpp meters/picture.cpp meters/report.cpp meters/solve.cpp
  readings/advice.cpp readings/file.cpp readings/picture.cpp readings/rules.cpp readings/table.cpp
  ../command/interpret.cpp ../command/options.cpp ../command/reading.cpp)
lcis_configure(lcis_jobs COLD)
target_link_libraries(lcis_jobs PUBLIC lcis_plot PRIVATE lcis_io)
