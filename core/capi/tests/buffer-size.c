/* UNIFRONT_BUFFER_SIZE is enough at the corners and in the middle of its range. */
#include <stdio.h>

#include "support.h"

enum { MOST = 1000 };

static unifront_variable variables[MOST];
static uint32_t objectives[MOST];
static unifront_constraint constraints[MOST];

#define FOR_EACH(size, ...) \
    for (const size_t *size = (const size_t[]){__VA_ARGS__, SIZE_MAX}; *size != SIZE_MAX; size++)

static void is_enough(unifront_config config, size_t memory) {
    const unifront_parameter parameter = {"memory", .number = (unifront_real)memory};
    config.method = memory > 0 ? &unifront_method_auto : &unifront_method_lean;
    config.parameters = &parameter;
    config.parameter_count = memory > 0;
    size_t needed = unifront_buffer_size(&config);
    size_t bound = UNIFRONT_BUFFER_SIZE(config.variable_count, config.objective_count,
                                        config.constraint_count, config.front_size, memory, config.pending);
    if (needed > bound) {
        fprintf(stderr, "%lu bytes are needed, and the macro gives %lu\n", (unsigned long)needed,
                (unsigned long)bound);
    }
    CHECK(needed > 0 && needed <= bound);
}

int main(void) {
    unifront_config config = {
        .abi = UNIFRONT_ABI, .variables = variables, .objectives = objectives, .constraints = constraints};
    FOR_EACH(n, 1, 2, 7, MOST) FOR_EACH(m, 1, 3, MOST) FOR_EACH(c, 0, 3, MOST) {
        config.variable_count = *n;
        config.objective_count = *m;
        config.constraint_count = *c;
        FOR_EACH(front, 1, 33, 10000) FOR_EACH(memory, 0, 16, 10000) FOR_EACH(pending, 1, 5, 10000) {
            config.front_size = *front;
            config.pending = *pending;
            is_enough(config, *memory);
        }
    }
    return 0;
}
