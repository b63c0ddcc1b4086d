/* Everything that `unifront_init` refuses. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support.h"

static unifront_config config;

static unifront_status init(void) { return unifront_init(&optimizer, &config, buffer, BUFFER_SIZE); }

/* A good config with one field changed is refused. */
#define REFUSED_WITH(change, status, sentence) \
    (config = config_of(&unifront_method_uga), (change), REFUSED(init(), status, sentence))

static void buffers(void) {
    config = config_of(&unifront_method_uga);
    size_t size = unifront_buffer_size(&config);
    char too_short[60];
    snprintf(too_short, sizeof too_short, "`buffer` needs a length of %lu", (unsigned long)size);
    CHECK(size > 0 && size % UNIFRONT_ALIGNMENT == 0);

    CHECK(unifront_init(NULL, &config, buffer, size) == UNIFRONT_ERROR_NULL);
    CHECK(unifront_init((void *)(buffer + 1), &config, buffer + 800, size) == UNIFRONT_ERROR_MISALIGNED);
    REFUSED(unifront_init(&optimizer, NULL, buffer, size), UNIFRONT_ERROR_NULL, "`config` is null");
    REFUSED(unifront_init(&optimizer, &config, NULL, size), UNIFRONT_ERROR_NULL, "`buffer` is null");
    for (size_t offset = 1; offset < UNIFRONT_ALIGNMENT; offset++) {
        REFUSED(unifront_init(&optimizer, &config, buffer + offset, size),
                UNIFRONT_ERROR_MISALIGNED, "`buffer` must be aligned to 8 bytes");
    }
    REFUSED(unifront_init(&optimizer, &config, buffer, 0), UNIFRONT_ERROR_TOO_SHORT, too_short);
    REFUSED(unifront_init(&optimizer, &config, buffer, size - 1), UNIFRONT_ERROR_TOO_SHORT, too_short);
    /* A caller that missed the status still learns the first cause. */
    REFUSED(unifront_set_budget(&optimizer, 1), UNIFRONT_ERROR_UNINITIALIZED, too_short);
    REFUSED(unifront_init(&optimizer, &config, buffer, size), UNIFRONT_OK, "no error");
}

static void fields(void) {
    const char *abi = "`abi` must be UNIFRONT_ABI, in the library's precision";
    static const uint32_t directions[] = {UNIFRONT_MINIMIZE, 2};
    REFUSED_WITH(config.abi = 0, UNIFRONT_ERROR_ABI, abi);
    REFUSED_WITH(config.abi ^= 32 | 64, UNIFRONT_ERROR_ABI, abi);
    CHECK(unifront_buffer_size(&config) == 0 && unifront_buffer_size(NULL) == 0);
    REFUSED_WITH(config.method = NULL, UNIFRONT_ERROR_NULL, "`method` is null");
    REFUSED_WITH(config.variables = NULL, UNIFRONT_ERROR_NULL, "`variables` is null");
    REFUSED_WITH(config.objectives = NULL, UNIFRONT_ERROR_NULL, "`objectives` is null");
    REFUSED_WITH(config.constraints = NULL, UNIFRONT_ERROR_NULL, "`constraints` is null");
    REFUSED_WITH(config.parameter_count = 1, UNIFRONT_ERROR_NULL, "`parameters` is null");
    REFUSED_WITH(config.variable_count = 0, UNIFRONT_ERROR_ARGUMENT,
                 "`variable_count` must be from 1 to 65535");
    REFUSED_WITH(config.objective_count = 0, UNIFRONT_ERROR_ARGUMENT,
                 "`objective_count` must be from 1 to 65535");
    REFUSED_WITH(config.front_size = 0, UNIFRONT_ERROR_ARGUMENT, "`front_size` must be from 1 to 65535");
    REFUSED_WITH(config.pending = SIZE_MAX, UNIFRONT_ERROR_ARGUMENT, "`pending` must be at most 65535");
    REFUSED_WITH(config.objectives = directions, UNIFRONT_ERROR_ARGUMENT,
                 "`objectives` must be UNIFRONT_MINIMIZE or UNIFRONT_MAXIMIZE");
}

static void refuses_variable(unifront_variable wrong, unifront_status status, const char *sentence) {
    const unifront_variable variables[] = {{.max = 1}, wrong};
    REFUSED_WITH((config.variables = variables, config.variable_count = 2), status, sentence);
}

static void variables(void) {
    static const unifront_real values[] = {1, 2, 2};
    const unifront_status status = UNIFRONT_ERROR_VARIABLE;
    refuses_variable((unifront_variable){.min = 2, .max = 1}, status, "variable 1: min is above max");
    refuses_variable((unifront_variable){.max = NAN}, status,
                     "variable 1: its bounds, values, start, step and max_change must be finite");
    refuses_variable((unifront_variable){.max = 1, .flags = 16}, status, "variable 1: it has an unknown flag");
    refuses_variable((unifront_variable){.max = 1, .start = 0.5}, status,
                     "variable 1: `start` needs the flag UNIFRONT_START");
    refuses_variable((unifront_variable){.values = values}, status,
                     "variable 1: its list of values is empty");
    refuses_variable((unifront_variable){.values = values, .value_count = 3}, status,
                     "variable 1: its list holds a value twice");
    refuses_variable((unifront_variable){.max = 1, .values = values, .value_count = 2}, status,
                     "variable 1: a list takes no `min`, `max` or UNIFRONT_INTEGER");
    refuses_variable((unifront_variable){.value_count = 2}, UNIFRONT_ERROR_NULL, "`values` is null");
    refuses_variable((unifront_variable){.values = values, .value_count = SIZE_MAX},
                     UNIFRONT_ERROR_ARGUMENT, "`values` must be of a length that fits in memory");
}

static void refuses_constraint(unifront_constraint wrong, const char *sentence) {
    REFUSED_WITH((config.constraints = &wrong, config.constraint_count = 1),
                 UNIFRONT_ERROR_CONSTRAINT, sentence);
}

static void constraints(void) {
    refuses_constraint((unifront_constraint){.relation = 3}, "constraint 0: its relation is unknown");
    refuses_constraint((unifront_constraint){.tolerance = 1},
                       "constraint 0: only UNIFRONT_EQUAL_TO takes a tolerance");
    refuses_constraint((unifront_constraint){.limit = INFINITY},
                       "constraint 0: its limit must be finite, and its tolerance finite and not negative");
}

static void refuses_parameter(unifront_parameter wrong, unifront_status status, const char *sentence) {
    const unifront_parameter parameters[] = {{"population", .number = 40}, wrong};
    REFUSED_WITH((config.parameters = parameters, config.parameter_count = 2), status, sentence);
}

static void parameters(void) {
    const unifront_status status = UNIFRONT_ERROR_PARAMETER;
    const char *unknown = "parameter 1: the method has none of that name";
    const char *whole = "`generations` must be a whole number";
    refuses_parameter((unifront_parameter){"colour", .number = 1}, status, unknown);
    refuses_parameter((unifront_parameter){NULL, .number = 1}, status, unknown);
    refuses_parameter((unifront_parameter){"\xff", .number = 1}, status, unknown);
    refuses_parameter((unifront_parameter){"generations", .number = 2.5}, status, whole);
    refuses_parameter((unifront_parameter){"generations", .number = -1}, status, whole);
    refuses_parameter((unifront_parameter){"generations", .number = NAN}, status, whole);
    refuses_parameter((unifront_parameter){"generations", .word = "5"}, status, whole);
    refuses_parameter((unifront_parameter){"mutation", .number = 2}, status,
                      "`mutation` must be a number from 0 to 1");
    refuses_parameter((unifront_parameter){"memory", .number = 50}, UNIFRONT_ERROR_CAPACITY,
                      "`memory` must be at least 76");
}

static void the_config_is_copied(void) {
    unifront_real listed[] = {3, 4}, value;
    unifront_variable variable = {.values = listed, .value_count = 2, .start = 4, .flags = UNIFRONT_START};
    uint32_t id;
    config = config_of(&unifront_method_uga);
    config.variables = &variable;
    config.variable_count = 1;
    OK(init());
    memset(listed, 0, sizeof listed);
    memset(&variable, 0, sizeof variable);
    memset(&config, 0, sizeof config);
    OK(unifront_ask(&optimizer, &id, &value, 1));
    CHECK(value == 4);
}

int main(void) {
    buffers();
    fields();
    variables();
    constraints();
    parameters();
    the_config_is_copied();
    return 0;
}
