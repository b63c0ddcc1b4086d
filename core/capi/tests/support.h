/* What the tests share: checks, a problem, and a buffer. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include "unifront.h"

#define LENGTH(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == UNIFRONT_OK)
/* The call gives the status, and the optimiser's last error is then the sentence. */
#define REFUSED(call, status, sentence) (CHECK((call) == (status)), CHECK(last_error_is(sentence)))

enum { VARIABLES = 4, OBJECTIVES = 2, CONSTRAINTS = 3, BUFFER_SIZE = 400000 };

extern unifront_optimizer optimizer;
extern _Alignas(UNIFRONT_ALIGNMENT) uint8_t buffer[BUFFER_SIZE];

/* Ends the program with status 1 unless `holds`. */
void check(bool holds, const char *text, const char *file, int line);
bool last_error_is(const char *sentence);

/* The problem of problem.toml, with seed 1 and a front of 16. */
unifront_config config_of(const unifront_method *method);
/* Evaluates a candidate, and tells its outcome. */
void measure(uint32_t id, const unifront_real values[VARIABLES]);
/* Asks and tells this often; false if the run ended first. */
bool advance(uint32_t evaluations);
size_t count_of(uint32_t what);
uint64_t digest(void);

#endif
