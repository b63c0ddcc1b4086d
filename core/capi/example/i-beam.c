/* Osyczka's I-beam: the least area and the least deflection, within a limit on stress. */
#include <stdio.h>

#include "unifront.h"

enum { VARIABLES = 4, OBJECTIVES = 2, CONSTRAINTS = 1, FRONT = 32, MEMORY = 48 };

static const unifront_variable variables[VARIABLES] = {
    {.min = 10, .max = 80},  /* height */
    {.min = 10, .max = 50},  /* width */
    {.min = 0.9f, .max = 5}, /* web */
    {.min = 0.9f, .max = 5}, /* flange */
};
static const uint32_t objectives[OBJECTIVES] = {UNIFRONT_MINIMIZE, UNIFRONT_MINIMIZE};
static const unifront_constraint stress = {.relation = UNIFRONT_AT_MOST, .limit = 16};
static const unifront_parameter parameters[] = {{"memory", .number = MEMORY}};
static const unifront_config config = {
    .abi = UNIFRONT_ABI,
    .method = &unifront_method_auto,
    .seed = 1,
    .variables = variables,
    .variable_count = VARIABLES,
    .objectives = objectives,
    .objective_count = OBJECTIVES,
    .constraints = &stress,
    .constraint_count = 1,
    .parameters = parameters,
    .parameter_count = 1,
    .front_size = FRONT,
};

static unifront_optimizer optimizer;
static _Alignas(UNIFRONT_ALIGNMENT) uint8_t
    buffer[UNIFRONT_BUFFER_SIZE(VARIABLES, OBJECTIVES, CONSTRAINTS, FRONT, MEMORY, 1)];

static float cube(float x) { return x * x * x; }

/* On a device, this is a measurement. */
static void evaluate(const float x[VARIABLES], float f[OBJECTIVES], float g[CONSTRAINTS]) {
    float height = x[0], width = x[1], web = x[2], flange = x[3];
    float inner = height - 2 * flange;
    float stiffness =
        web * cube(inner) + 2 * width * flange * (4 * (flange * flange) + 3 * height * inner);
    f[0] = 2 * width * flange + web * inner;
    f[1] = 60000 / stiffness;
    g[0] = 180000 * height / stiffness +
           15000 * width / (inner * cube(web) + 2 * flange * cube(width));
}

/* Prints the cause of an error, and tells whether there was none. */
static bool succeeds(unifront_status status) {
    if (status < 0) {
        char text[100];
        unifront_last_error(&optimizer, text, sizeof text);
        printf("error: %s\n", text);
    }
    return status == UNIFRONT_OK;
}

int main(void) {
    float x[VARIABLES], f[OBJECTIVES], g[CONSTRAINTS], violation;
    uint32_t id;
    if (!succeeds(unifront_init(&optimizer, &config, buffer, sizeof buffer))) return 1;
    unifront_set_budget(&optimizer, 2000);
    while (succeeds(unifront_ask(&optimizer, &id, x, VARIABLES))) {
        evaluate(x, f, g);
        if (!succeeds(unifront_tell(&optimizer, id, f, OBJECTIVES, g, CONSTRAINTS))) return 1;
    }

    const unifront_decision compromise = {.rule = UNIFRONT_RULE_MIN_MAX};
    size_t index;
    if (!succeeds(unifront_pick(&optimizer, &compromise, &index))) return 1;
    unifront_front(&optimizer, index, x, VARIABLES, f, OBJECTIVES, &violation);
    printf("buffer: %lu of %lu bytes\n", (unsigned long)unifront_buffer_size(&config), (unsigned long)sizeof buffer);
    printf("compromise: %.2f %.2f %.2f %.2f, area %.1f, deflection %.4f\n", x[0], x[1], x[2], x[3],
           f[0], f[1]);

    uint64_t digest;
    unifront_digest(&optimizer, &digest);
    printf("digest %016llx\n", (unsigned long long)digest);
    puts("host: unifront run i-beam --precision f32 --seed 1 --evaluations 2000 --front-size 32 --set memory=48");
    return 0;
}
