cmake_minimum_required(VERSION 3.19)
project(minimal C)

find_package(ssbp 1 REQUIRED)
add_executable(minimal ../../c_examples/minimal.c)
target_link_libraries(minimal PRIVATE ssbp::ssbp)
