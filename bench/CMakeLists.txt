add_executable(lcis-bench baselines.cpp features.cpp kernels.cpp main.cpp pairs.cpp)
lcis_configure(lcis-bench)
target_include_directories(lcis-bench PRIVATE ../tests/support)
target_link_libraries(lcis-bench PRIVATE lcis_core benchmark::benchmark)
