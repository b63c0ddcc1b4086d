# A project that uses a bundle, which tests/checks/c-bundle builds and runs.
cmake_minimum_required(VERSION 3.20)
project(package C CXX)
find_package(unifront REQUIRED)

add_compile_options(-Wall -Werror -ffp-contract=off)
add_executable(from-c ../../example/i-beam.c)
add_executable(from-cpp main.cpp)
target_link_libraries(from-c PRIVATE unifront::unifront)
target_link_libraries(from-cpp PRIVATE unifront::unifront)
# It needs nothing of the C++ library, which a cross compiler may come without.
target_compile_options(from-cpp PRIVATE -fno-exceptions)
set_target_properties(from-cpp PROPERTIES LINKER_LANGUAGE C)
set(CMAKE_CXX_IMPLICIT_LINK_LIBRARIES "")
