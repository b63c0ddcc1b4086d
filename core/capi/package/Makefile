# Builds the example for one of QEMU's boards, and `make run` runs it. It needs no Rust.
# For a real board, take your vendor's start-up code and linker script in place of board/.
BOARD = mps2-an386

# The folder of ../lib must match the core and the float ABI.
ifeq ($(BOARD),mps2-an386)
  TARGET = thumbv7em-none-eabihf
  CORE = -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16
  RAM = 4M
else ifeq ($(BOARD),lm3s6965evb)
  TARGET = thumbv7m-none-eabi
  CORE = -mcpu=cortex-m3
  RAM = 64K
else ifeq ($(BOARD),microbit)
  TARGET = thumbv6m-none-eabi
  CORE = -mcpu=cortex-m0
  RAM = 16K
else
  $(error BOARD must be mps2-an386, lm3s6965evb or microbit)
endif

CC = arm-none-eabi-gcc
# Without fused multiply-adds, the formulas give the same bits on every target.
CFLAGS = $(CORE) -mthumb -Os -Wall -Wextra -ffp-contract=off -I../include
# --gc-sections drops the methods that the program does not name.
LDFLAGS = -Wl,--gc-sections -Wl,-z,noexecstack --specs=rdimon.specs -nostartfiles \
  -Wl,--defsym=ram_size=$(RAM) -T board/qemu.ld

i-beam-$(BOARD).elf: i-beam.c board/startup.c ../lib/$(TARGET)/libunifront_c.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lm -o $@

run: i-beam-$(BOARD).elf
	qemu-system-arm -M $(BOARD) -nographic -monitor none -serial none -semihosting -kernel $<

clean:
	rm -f *.elf

.PHONY: run clean
