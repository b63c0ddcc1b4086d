# Builds the C library with cargo, as the target unifront::unifront. See docs/c.md.
cmake_minimum_required(VERSION 3.20)

set(UNIFRONT_TARGET "" CACHE STRING "Rust's name of the target; empty for this computer")
set(UNIFRONT_F64 OFF CACHE BOOL "Whether unifront_real is double")
set(UNIFRONT_CARGO cargo CACHE STRING "The program that builds Rust")
set(UNIFRONT_TARGET_DIR "${CMAKE_CURRENT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")

if(CMAKE_CROSSCOMPILING AND NOT UNIFRONT_TARGET)
  message(FATAL_ERROR "Set UNIFRONT_TARGET to Rust's name of your chip, such as thumbv7em-none-eabihf.")
endif()

set(library "${CMAKE_CURRENT_BINARY_DIR}/libunifront_c.a")
set(arguments --manifest-path "${CMAKE_CURRENT_SOURCE_DIR}/Cargo.toml" --profile capi
              --target-dir "${UNIFRONT_TARGET_DIR}")
if(UNIFRONT_TARGET)
  list(APPEND arguments --target ${UNIFRONT_TARGET})
endif()
if(UNIFRONT_F64)
  list(APPEND arguments --features f64)
endif()

# Cargo knows whether there is work to do, so it runs in every build.
add_custom_target(unifront_cargo
  COMMAND "${UNIFRONT_CARGO}" build ${arguments}
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different
          "${UNIFRONT_TARGET_DIR}/${UNIFRONT_TARGET}/capi/libunifront_c.a" "${library}"
  BYPRODUCTS "${library}"
  VERBATIM)

add_library(unifront::unifront STATIC IMPORTED GLOBAL)
add_dependencies(unifront::unifront unifront_cargo)
set_target_properties(unifront::unifront PROPERTIES
  IMPORTED_LOCATION "${library}"
  INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include"
  INTERFACE_COMPILE_DEFINITIONS "$<$<BOOL:${UNIFRONT_F64}>:UNIFRONT_F64>"
  # This drops the methods that the program does not name.
  INTERFACE_LINK_OPTIONS "LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>"
  INTERFACE_LINK_LIBRARIES "$<$<PLATFORM_ID:Linux>:pthread;dl;m>")
