# Makes the archive that users link from the one that cargo built:
#
#   cmake -DFROM=FILE -DTO=FILE [-DAR=PROGRAM] -P archive.cmake
#
# Cargo adds Rust's own memcpy, sinf, soft floats and so on, which a linker would take in place of
# the program's. The library itself is one object that defines only `unifront_` names, so keep that.
cmake_minimum_required(VERSION 3.20)
if(NOT AR)
  set(AR ar)
endif()
get_filename_component(FROM "${FROM}" ABSOLUTE)
get_filename_component(TO "${TO}" ABSOLUTE)
set(work "${TO}.parts")
file(REMOVE_RECURSE "${work}")
file(MAKE_DIRECTORY "${work}")

execute_process(COMMAND "${AR}" t "${FROM}" OUTPUT_VARIABLE members COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "unifront_c[-.][^\r\n]*\\.o" members "${members}")
list(LENGTH members count)
if(NOT count EQUAL 1)
  message(FATAL_ERROR "${FROM} has ${count} objects of the library. Build it with --profile capi.")
endif()
execute_process(COMMAND "${AR}" x "${FROM}" ${members} WORKING_DIRECTORY "${work}"
                COMMAND_ERROR_IS_FATAL ANY)
file(RENAME "${work}/${members}" "${work}/unifront.o")
execute_process(COMMAND "${AR}" rcs clean.a unifront.o WORKING_DIRECTORY "${work}"
                COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${work}/clean.a" "${TO}"
                COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE_RECURSE "${work}")
