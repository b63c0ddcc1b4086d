# What the boards share: arm-none-eabi-gcc, start-up code, and `printf` through semihosting.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_CXX_COMPILER arm-none-eabi-g++)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
string(APPEND CMAKE_C_FLAGS_INIT " -mthumb -Os")
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT}")
set(CMAKE_EXE_LINKER_FLAGS_INIT "--specs=rdimon.specs -nostartfiles -Wl,-z,noexecstack \
-Wl,--defsym=ram_size=${ram} -T \"${CMAKE_CURRENT_LIST_DIR}/qemu.ld\" \
\"${CMAKE_CURRENT_LIST_DIR}/startup.c\"")
