cmake_minimum_required(VERSION 3.20)
project(i-beam C)

# The folder core/capi of a checkout of unifront.
add_subdirectory(.. unifront)

add_executable(i-beam i-beam.c)
target_link_libraries(i-beam PRIVATE unifront::unifront)
# Without fused multiply-adds, the formulas give the same bits on every target.
target_compile_options(i-beam PRIVATE -ffp-contract=off)
