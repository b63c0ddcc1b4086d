# A toolchain file for QEMU's mps2-an386, a Cortex-M4F.
set(UNIFRONT_TARGET thumbv7em-none-eabihf CACHE STRING "")
set(CMAKE_C_FLAGS_INIT "-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16")
set(ram 4M)
include("${CMAKE_CURRENT_LIST_DIR}/qemu.cmake")
