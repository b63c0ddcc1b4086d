#include "support.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

unifront_optimizer optimizer;
_Alignas(UNIFRONT_ALIGNMENT) uint8_t buffer[BUFFER_SIZE];

static const char *last_error(void) {
    static char text[200];
    unifront_last_error(&optimizer, text, sizeof text);
    return text;
}

void check(bool holds, const char *text, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: not true: %s\nlast error: %s\n", file, line, text, last_error());
        _exit(1);
    }
}

bool last_error_is(const char *sentence) { return strcmp(last_error(), sentence) == 0; }

unifront_config config_of(const unifront_method *method) {
    static const unifront_real shunts[] = {0.5, 1, 4};
    static const unifront_variable variables[VARIABLES] = {
        {.min = 0.125, .max = 8, .flags = UNIFRONT_LOG},
        {.min = -1, .max = 1, .start = 0.25, .flags = UNIFRONT_START},
        {.min = 12, .max = 60, .flags = UNIFRONT_INTEGER},
        {.values = shunts, .value_count = LENGTH(shunts)},
    };
    static const uint32_t objectives[OBJECTIVES] = {UNIFRONT_MINIMIZE, UNIFRONT_MAXIMIZE};
    static const unifront_constraint constraints[CONSTRAINTS] = {
        {.relation = UNIFRONT_AT_MOST, .limit = 20},
        {.relation = UNIFRONT_AT_LEAST, .limit = 5},
        {.relation = UNIFRONT_EQUAL_TO, .limit = 0.25, .tolerance = 0.75},
    };
    return (unifront_config){
        .abi = UNIFRONT_ABI,
        .method = method,
        .seed = 1,
        .variables = variables,
        .variable_count = VARIABLES,
        .objectives = objectives,
        .objective_count = OBJECTIVES,
        .constraints = constraints,
        .constraint_count = CONSTRAINTS,
        .front_size = 16,
    };
}

void measure(uint32_t id, const unifront_real values[VARIABLES]) {
    unifront_real gain = values[0], offset = values[1], teeth = values[2], shunt = values[3];
    unifront_real objectives[] = {gain * shunt + offset * offset + teeth, teeth * gain + shunt};
    unifront_real constraints[] = {gain * shunt, teeth * gain, offset};
    OK(unifront_tell(&optimizer, id, objectives, OBJECTIVES, constraints, CONSTRAINTS));
}

bool advance(uint32_t evaluations) {
    for (; evaluations > 0; evaluations--) {
        unifront_real values[VARIABLES];
        uint32_t id;
        unifront_status status = unifront_ask(&optimizer, &id, values, VARIABLES);
        if (status == UNIFRONT_DONE) return false;
        OK(status);
        measure(id, values);
    }
    return true;
}

size_t count_of(uint32_t what) {
    size_t count;
    OK(unifront_count(&optimizer, what, &count));
    return count;
}

uint64_t digest(void) {
    uint64_t digest;
    OK(unifront_digest(&optimizer, &digest));
    return digest;
}
