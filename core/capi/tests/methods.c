/* Runs every method in a buffer of exactly its size, and again with a restore in the middle.
 * Prints a line for each: the digest, the method, and the flags of `unifront run` for its parameters. */
#include <stdio.h>
#include <string.h>

#include "support.h"

enum { STRAY = 0xa5 };

static uint32_t evaluations = 700;
static uint8_t snapshot[BUFFER_SIZE];

/* The desktop knows these formulas too, and its search makes use of them. */
static unifront_real known(void *context, size_t constraint, const unifront_real *values) {
    (void)context;
    return (unifront_real[]){values[0] * values[3], values[2] * values[0], values[1]}[constraint];
}

static const uint32_t all_known[CONSTRAINTS] = {UNIFRONT_KNOWN, UNIFRONT_KNOWN, UNIFRONT_KNOWN};
static const unifront_rules rules = {.constraint_flags = all_known, .known = known};

static void begin(const unifront_config *config, size_t size) {
    memset(buffer, STRAY, BUFFER_SIZE);
    OK(unifront_init_with(&optimizer, config, &rules, buffer, size));
    OK(unifront_set_budget(&optimizer, evaluations));
}

static void run(unifront_config config, const char *name, const char *flags) {
    size_t size = unifront_buffer_size_with(&config, &rules);
    CHECK(size < BUFFER_SIZE);
    begin(&config, size);
    advance(evaluations);
    const uint64_t unbroken = digest();
    for (size_t i = size; i < BUFFER_SIZE; i++) CHECK(buffer[i] == STRAY);

    unifront_real values[VARIABLES];
    uint32_t id;
    begin(&config, size);
    CHECK(advance(evaluations / 3));
    OK(unifront_ask(&optimizer, &id, values, VARIABLES));
    OK(unifront_save(&optimizer, snapshot, sizeof snapshot));
    config.seed++;
    begin(&config, size);
    OK(unifront_restore(&optimizer, snapshot, sizeof snapshot));
    memset(values, 0, sizeof values);
    OK(unifront_outstanding(&optimizer, 0, &id, values, VARIABLES));
    measure(id, values);
    CHECK(!advance(evaluations));
    CHECK(digest() == unbroken);

    printf("%016llx %s --evaluations %u %s\n", (unsigned long long)unbroken, name,
           (unsigned)evaluations, flags);
}

#define RUN_WITH(name, flags, ...)                                    \
    do {                                                              \
        const unifront_parameter parameters[] = {__VA_ARGS__};        \
        unifront_config config = config_of(&unifront_method_##name);  \
        config.parameters = parameters;                               \
        config.parameter_count = LENGTH(parameters);                  \
        run(config, #name, flags);                                    \
    } while (0)

int main(void) {
#define METHOD(name) \
    if (strcmp(#name, "bayes") != 0) run(config_of(&unifront_method_##name), #name, "");
#include "methods.inc"

    /* Each kind of parameter. */
    RUN_WITH(uga, "--set population=20 --set mutation=0.25", {"population", .number = 20},
             {"mutation", .number = 0.25});
    RUN_WITH(auto, "--set noisy=true", {"noisy", .number = true});
    RUN_WITH(epsilon, "--set order=exhaustive", {"order", .word = "exhaustive"});
    RUN_WITH(linear, "--set weights=3,1",
             {"weights", .numbers = (const unifront_real[]){3, 1}, .count = 2});
    RUN_WITH(epsilon, "--set intervals=9",
             {"intervals", .integers = (const uint32_t[]){9}, .count = 1});

    /* Each of its trials takes long, and these overfill its memory. */
    evaluations = 30;
    RUN_WITH(bayes, "--set memory=16", {"memory", .number = 16});
    return 0;
}
