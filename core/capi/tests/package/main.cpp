// Schaffer's problem from C++.
#include <stdio.h>

#include "unifront.h"

alignas(UNIFRONT_ALIGNMENT) static uint8_t buffer[UNIFRONT_BUFFER_SIZE(1, 2, 0, 16, 0, 1)];

int main() {
    unifront_variable variable{};
    variable.min = -1000;
    variable.max = 1000;
    const uint32_t directions[] = {UNIFRONT_MINIMIZE, UNIFRONT_MINIMIZE};
    unifront_config config{};
    config.abi = UNIFRONT_ABI;
    config.method = &unifront_method_lean;
    config.seed = 1;
    config.variables = &variable;
    config.variable_count = 1;
    config.objectives = directions;
    config.objective_count = 2;
    config.front_size = 16;

    unifront_optimizer optimizer;
    if (unifront_init(&optimizer, &config, buffer, sizeof buffer) != UNIFRONT_OK) return 1;
    unifront_set_budget(&optimizer, 200);
    uint32_t id;
    for (float x; unifront_ask(&optimizer, &id, &x, 1) == UNIFRONT_OK;) {
        const float objectives[] = {x * x, (x - 2) * (x - 2)};
        unifront_tell(&optimizer, id, objectives, 2, nullptr, 0);
    }
    uint64_t digest;
    unifront_digest(&optimizer, &digest);
    printf("digest %016llx\n", static_cast<unsigned long long>(digest));
    puts("host: unifront run sch --algorithm lean --precision f32 --seed 1 --evaluations 200 --front-size 16");
}
