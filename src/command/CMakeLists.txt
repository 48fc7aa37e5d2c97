# As with src/app, its sources are compiled in the batch of the client that links to it.
add_library(lcis_arguments INTERFACE)
target_sources(lcis_arguments INTERFACE arguments.cpp hints.cpp interpret.cpp reading.cpp)
target_link_libraries(lcis_arguments INTERFACE lcis_app lcis_CLI11)
