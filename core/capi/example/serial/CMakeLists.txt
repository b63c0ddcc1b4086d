cmake_minimum_required(VERSION 3.20)
project(serial C)

add_subdirectory(../.. unifront)

add_executable(serial main.c)
target_link_libraries(serial PRIVATE unifront::unifront)
target_compile_options(serial PRIVATE -Wall -Wextra -Werror -ffp-contract=off)
