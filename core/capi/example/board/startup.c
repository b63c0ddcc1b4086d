/* Start-up code for QEMU's boards. On a real board, the vendor's takes its place. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

extern char data_start[], data_end[], data_source[], bss_start[], bss_end[], stack_top[];
void initialise_monitor_handles(void);
int main(void);

void reset(void) {
#ifdef __ARM_FP
    volatile uint32_t *const coprocessor_access = (uint32_t *)0xe000ed88;
    *coprocessor_access |= 0xfu << 20;
    __asm volatile("dsb; isb");
#endif
    memcpy(data_start, data_source, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    initialise_monitor_handles();
    int status = main();
    fflush(stdout);
    _exit(status);
}

static void fault(void) {
    static const char message[] = "hard fault\n";
    write(STDERR_FILENO, message, sizeof message - 1);
    _exit(1);
}

__attribute__((section(".vectors"), used)) static const struct {
    char *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
