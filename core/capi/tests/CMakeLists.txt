# The C tests, which tests/checks/c builds and runs.
cmake_minimum_required(VERSION 3.20)
project(unifront-tests C)
add_subdirectory(.. unifront)

set(CMAKE_C_STANDARD 11)
add_compile_options(-Wall -Wextra -Wpedantic -Werror -ffp-contract=off)

# One line METHOD(name) for each method of the header.
file(STRINGS ../include/unifront.h methods REGEX "^extern .* unifront_method_")
string(REGEX MATCHALL "unifront_method_[a-z0-9_]+" methods "${methods}")
list(TRANSFORM methods REPLACE "unifront_method_(.*)" "METHOD(\\1)\n")
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/methods.inc" ${methods})
include_directories("${CMAKE_CURRENT_BINARY_DIR}")

foreach(test buffer-size config-errors call-errors flash methods rules serial)
  add_executable(${test} ${test}.c support.c)
  target_link_libraries(${test} PRIVATE unifront::unifront)
endforeach()
