add_executable(lcis-bench baselines.cpp features.cpp kernels.cpp main.cpp pairs.cpp)
lcis_configure(lcis-bench)
target_include_directories(lcis-bench PRIVATE ../tests/support)
target_link_libraries(lcis-bench PRIVATE lcis_core benchmark::benchmark)

# These two bring their own is_on, with which they switch optimizations off.
add_executable(lcis-gains gain_cases.cpp gains.cpp)
lcis_configure(lcis-gains COLD)
target_include_directories(lcis-gains PRIVATE ../tests/support)
target_link_libraries(lcis-gains PRIVATE lcis_core)

# tests/command/test_fast_paths.py uses this one too.
add_executable(lcis-switchable switched_off.cpp)
lcis_configure(lcis-switchable COLD)
target_link_libraries(lcis-switchable PRIVATE lcis_cli)
