/* The C twin of the program that firmware-example/measure weighs: the example without its printing.
 * With EMPTY defined, it is the program that flash is compared with. */
#define main example
#include "../example/i-beam.c"
#undef main

int main(void) {
    uint64_t digest = 0;
#ifndef EMPTY
    float x[VARIABLES], f[OBJECTIVES], g[CONSTRAINTS];
    uint32_t id;
    if (unifront_init(&optimizer, &config, buffer, sizeof buffer) != UNIFRONT_OK) return 1;
    unifront_set_budget(&optimizer, 2000);
    while (unifront_ask(&optimizer, &id, x, VARIABLES) == UNIFRONT_OK) {
        evaluate(x, f, g);
        if (unifront_tell(&optimizer, id, f, OBJECTIVES, g, CONSTRAINTS) != UNIFRONT_OK) return 1;
    }
    unifront_digest(&optimizer, &digest);
#endif
    return digest == 0;
}
