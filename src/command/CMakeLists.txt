# The parser is compiled in the batch of the client that links to it. The rest is in lcis_jobs.
add_library(lcis_arguments INTERFACE)
target_sources(lcis_arguments INTERFACE arguments.cpp describe.cpp hints.cpp)
target_link_libraries(lcis_arguments INTERFACE lcis_jobs lcis_CLI11)
