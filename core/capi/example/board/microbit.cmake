# A toolchain file for QEMU's microbit, a Cortex-M0.
set(UNIFRONT_TARGET thumbv6m-none-eabi CACHE STRING "")
set(CMAKE_C_FLAGS_INIT "-mcpu=cortex-m0")
set(ram 16K)
include("${CMAKE_CURRENT_LIST_DIR}/qemu.cmake")
