/* Runs the problem of a header that `unifront generate` wrote from a file named `tuned`, as C or as C++. */
#include <stdio.h>

#include "tuned.h"

static unifront_optimizer optimizer;
static uint64_t buffer[TUNED_BUFFER_SIZE(16, 0, 1) / sizeof(uint64_t) + 1];
static unifront_config config;

int main(void) {
    config.method = &unifront_method_lean;
    config.seed = 1;
    config.front_size = 16;
    if (tuned_buffer_size(&config) > TUNED_BUFFER_SIZE(16, 0, 1)) return 1;
    if (tuned_init(&optimizer, &config, buffer, sizeof buffer) != UNIFRONT_OK) return 1;
    unifront_set_budget(&optimizer, 1000);
    unifront_real x[TUNED_VARIABLES], f[TUNED_OBJECTIVES], g[TUNED_CONSTRAINTS + 1];
    for (uint32_t id; unifront_ask(&optimizer, &id, x, TUNED_VARIABLES) == UNIFRONT_OK;) {
        tuned_evaluate(x, f, g);
        unifront_tell(&optimizer, id, f, TUNED_OBJECTIVES, g, TUNED_CONSTRAINTS);
    }
    uint64_t digest;
    unifront_digest(&optimizer, &digest);
    printf("%016llx\n", (unsigned long long)digest);
    return 0;
}
