/* Steps, words, safe limits and max_change. Prints the digest of `auto` on rules.toml. */
#include <stdio.h>
#include <string.h>

#include "support.h"

static unifront_variable variables[] = {
    {.max = 48, .start = 12, .flags = UNIFRONT_START},
    {.max = 10, .start = 1, .flags = UNIFRONT_START},
    {.max = 2, .flags = UNIFRONT_INTEGER | UNIFRONT_UNORDERED | UNIFRONT_START},
};
static const uint32_t directions[] = {UNIFRONT_MINIMIZE, UNIFRONT_MAXIMIZE};
static const unifront_constraint power = {.relation = UNIFRONT_AT_MOST, .limit = 90};
static const unifront_parameter memory = {"memory", .number = 16};
static unifront_config config = {
    .abi = UNIFRONT_ABI, .method = &unifront_method_auto, .seed = 1, .front_size = 8,
    .variables = variables, .variable_count = 3, .objectives = directions, .objective_count = 2,
    .constraints = &power, .constraint_count = 1, .parameters = &memory, .parameter_count = 1,
};

static unifront_real watts(void *calls, size_t constraint, const unifront_real *values) {
    *(size_t *)calls += 1 + constraint;
    return values[0] * values[1];
}

static size_t calls;
static uint32_t flags = UNIFRONT_SAFE | UNIFRONT_KNOWN;
static const unifront_real steps[] = {0, 0.1, 0}, max_changes[] = {3, 0, 0};
static unifront_rules rules = {steps, max_changes, &flags, watts, &calls};

static unifront_status init(void) {
    return unifront_init_with(&optimizer, &config, &rules, buffer, BUFFER_SIZE);
}

/* Gives the status that ended the run. */
static unifront_status run(uint32_t budget) {
    unifront_real values[3], volts = 12;
    unifront_status status;
    uint32_t id;
    OK(unifront_set_budget(&optimizer, budget));
    while ((status = unifront_ask(&optimizer, &id, values, 3)) == UNIFRONT_OK) {
        unifront_real pull = values[0] * values[1];
        unifront_real objectives[] = {values[1] * values[1] + values[0] + (values[2] == 1), pull};
        CHECK(values[0] - volts <= 3 && volts - values[0] <= 3);
        CHECK(pull <= 90 || !(flags & UNIFRONT_KNOWN));
        volts = values[0];
        /* Readings scatter where the limit is measured. */
        if (!(flags & UNIFRONT_KNOWN)) objectives[0] += id % 2;
        OK(unifront_tell(&optimizer, id, objectives, 2, &pull, 1));
    }
    return status;
}

static void known(void) {
    size_t size = unifront_buffer_size_with(&config, &rules);
    CHECK(size <= UNIFRONT_BUFFER_SIZE(3, 2, 1, 8, 16, 1) + UNIFRONT_RULES_SIZE(3, 1));
    CHECK(size <= unifront_buffer_size(&config) + UNIFRONT_RULES_SIZE(3, 1));
    memset(buffer, 0xa5, size + 8);
    OK(unifront_init_with(&optimizer, &config, &rules, buffer, size));
    OK(unifront_think(&optimizer));
    CHECK(run(300) == UNIFRONT_DONE && calls >= 300 && buffer[size] == 0xa5);
    printf("%016llx\n", (unsigned long long)digest());

    variables[1].start = 8;
    REFUSED(init(), UNIFRONT_ERROR_UNSAFE, "the start is beyond safe constraint 0");
    variables[1].start = 1;
}

static void refusals(void) {
    REFUSED(unifront_init_with(&optimizer, &config, NULL, buffer, BUFFER_SIZE), UNIFRONT_ERROR_NULL,
            "`rules` is null");
    flags = 4;
    REFUSED(init(), UNIFRONT_ERROR_ARGUMENT, "`constraint_flags` must be UNIFRONT_SAFE and UNIFRONT_KNOWN");
    flags = UNIFRONT_SAFE;
    REFUSED(init(), UNIFRONT_ERROR_ARGUMENT, "`known` must be null unless a constraint has UNIFRONT_KNOWN");
    rules.known = NULL;
    REFUSED(init(), UNIFRONT_ERROR_UNSUPPORTED,
            "constraint 0 is safe and measured, which only `bayes` can keep to");
    flags = UNIFRONT_KNOWN;
    REFUSED(init(), UNIFRONT_ERROR_NULL, "`known` is null");
    CHECK(unifront_buffer_size_with(&config, &rules) == 0);
}

static void measured(void) {
    unifront_real deviations[2];
    config.method = &unifront_method_bayes;
    flags = UNIFRONT_SAFE;
    OK(init());
    CHECK(run(6) == UNIFRONT_DONE);
    OK(unifront_front_uncertainty(&optimizer, 0, deviations, 2));
    CHECK(deviations[0] > 0.1 && deviations[1] < deviations[0]);
    OK(unifront_set_budget(&optimizer, 7));
    CHECK(unifront_think(&optimizer) == UNIFRONT_THINKING);
    while (unifront_think(&optimizer) == UNIFRONT_THINKING) {}

    variables[1].start = 9;
    OK(init());
    REFUSED(run(9), UNIFRONT_ERROR_UNSAFE, "the start is beyond safe constraint 0");
}

int main(void) {
    known();
    refusals();
    measured();
    return 0;
}
