/* What the calls after `unifront_init` give and refuse. */
#include <math.h>
#include <string.h>

#include "support.h"

static uint8_t snapshot[BUFFER_SIZE];
static unifront_real x[VARIABLES], f[OBJECTIVES], g[CONSTRAINTS], violation;
static uint32_t id;
static size_t number;

static void begin(uint32_t evaluations) {
    unifront_config config = config_of(&unifront_method_uga);
    OK(unifront_init(&optimizer, &config, buffer, BUFFER_SIZE));
    CHECK(advance(evaluations));
}

/* The context of each callback is the number of bytes that are left. */
static bool writer(void *context, const uint8_t *bytes, size_t size) {
    size_t *left = context;
    if (size > *left) return false;
    memcpy(snapshot + number, bytes, size);
    number += size;
    *left -= size;
    return true;
}

static bool reader(void *context, size_t offset, uint8_t *bytes, size_t size) {
    if (offset + size > *(size_t *)context) return false;
    memcpy(bytes, snapshot + offset, size);
    return true;
}

static void every_call_gives(unifront_optimizer *handle, unifront_status status) {
    uint64_t hash;
    CHECK(unifront_set_budget(handle, 1) == status);
    CHECK(unifront_ask(handle, &id, x, VARIABLES) == status);
    CHECK(unifront_tell(handle, 0, f, OBJECTIVES, g, CONSTRAINTS) == status);
    CHECK(unifront_tell_failure(handle, 0) == status);
    CHECK(unifront_remeasure(handle) == status);
    CHECK(unifront_count(handle, UNIFRONT_COUNT_FRONT, &number) == status);
    CHECK(unifront_outstanding(handle, 0, &id, x, VARIABLES) == status);
    CHECK(unifront_front(handle, 0, x, VARIABLES, f, OBJECTIVES, &violation) == status);
    CHECK(unifront_pick(handle, &(unifront_decision){0}, &number) == status);
    CHECK(unifront_digest(handle, &hash) == status);
    CHECK(unifront_save(handle, snapshot, sizeof snapshot) == status);
    CHECK(unifront_save_with(handle, writer, &number) == status);
    CHECK(unifront_restore(handle, snapshot, sizeof snapshot) == status);
    CHECK(unifront_restore_with(handle, reader, &number) == status);
}

static void handles(void) {
    unifront_optimizer other;
    unifront_config config = config_of(&unifront_method_uga);
    every_call_gives(NULL, UNIFRONT_ERROR_NULL);
    every_call_gives((void *)(buffer + 2), UNIFRONT_ERROR_MISALIGNED);
    every_call_gives(&optimizer, UNIFRONT_ERROR_UNINITIALIZED);
    CHECK(last_error_is("the optimiser is not initialised"));
    memset(&other, 0xa5, sizeof other);
    every_call_gives(&other, UNIFRONT_ERROR_UNINITIALIZED);

    begin(0);
    other = optimizer;
    every_call_gives(&other, UNIFRONT_ERROR_UNINITIALIZED);
    OK(unifront_init(&other, &config, buffer, BUFFER_SIZE));
    every_call_gives(&optimizer, UNIFRONT_ERROR_UNINITIALIZED);
    memset(buffer, 0, BUFFER_SIZE);
    every_call_gives(&other, UNIFRONT_ERROR_UNINITIALIZED);
}

static void ask_and_tell(void) {
    begin(0);
    REFUSED(unifront_ask(&optimizer, NULL, x, VARIABLES), UNIFRONT_ERROR_NULL, "`id` is null");
    REFUSED(unifront_ask(&optimizer, &id, NULL, VARIABLES), UNIFRONT_ERROR_NULL, "`values` is null");
    REFUSED(unifront_ask(&optimizer, &id, x, 3), UNIFRONT_ERROR_TOO_SHORT, "`values` needs a length of 4");
    CHECK(unifront_ask(&optimizer, &id, (void *)((char *)x + 1), VARIABLES) == UNIFRONT_ERROR_MISALIGNED);
    OK(unifront_ask(&optimizer, &id, x, VARIABLES));
    REFUSED(unifront_ask(&optimizer, &id, x, VARIABLES), UNIFRONT_ERROR_BUSY,
            "an outstanding candidate must be told first");
    CHECK(id == 0 && x[1] == 0.25);

    REFUSED(unifront_tell(&optimizer, 0, f, 1, g, CONSTRAINTS), UNIFRONT_ERROR_ARGUMENT,
            "`objective_count` must be 2");
    REFUSED(unifront_tell(&optimizer, 0, f, OBJECTIVES, NULL, 0), UNIFRONT_ERROR_ARGUMENT,
            "`constraint_count` must be 3");
    REFUSED(unifront_tell(&optimizer, 0, NULL, OBJECTIVES, g, CONSTRAINTS), UNIFRONT_ERROR_NULL,
            "`objectives` is null");
    REFUSED(unifront_tell_failure(&optimizer, 7), UNIFRONT_ERROR_UNKNOWN_CANDIDATE,
            "candidate 7 was never asked for");
    OK(unifront_tell_failure(&optimizer, 0));
    REFUSED(unifront_tell_failure(&optimizer, 0), UNIFRONT_ERROR_ALREADY_TOLD, "candidate 0 was already told");
    OK(unifront_ask(&optimizer, &id, x, VARIABLES));
    OK(unifront_tell(&optimizer, id, (unifront_real[]){NAN, 0}, OBJECTIVES, g, CONSTRAINTS));
    CHECK(count_of(UNIFRONT_COUNT_FAILED) == 2 && count_of(UNIFRONT_COUNT_FRONT) == 0);

    OK(unifront_set_budget(&optimizer, 10));
    CHECK(!advance(100) && count_of(UNIFRONT_COUNT_EVALUATIONS) == 10);
    CHECK(unifront_count(&optimizer, 99, &number) == UNIFRONT_ERROR_ARGUMENT);
    CHECK(unifront_outstanding(&optimizer, 0, &id, x, VARIABLES) == UNIFRONT_ERROR_ARGUMENT);
    REFUSED(unifront_front(&optimizer, 16, x, VARIABLES, f, OBJECTIVES, &violation),
            UNIFRONT_ERROR_ARGUMENT, "`index` must be below UNIFRONT_COUNT_FRONT");
    CHECK(unifront_front(&optimizer, 0, x, VARIABLES, f, 1, &violation) == UNIFRONT_ERROR_TOO_SHORT);
}

static size_t picked(unifront_decision decision) {
    OK(unifront_pick(&optimizer, &decision, &number));
    return number;
}

static unifront_status pick(unifront_decision decision) {
    return unifront_pick(&optimizer, &decision, &number);
}

/* Four outstanding candidates get outcomes whose choices can be worked out by hand. */
static void picks(void) {
    static const unifront_real outcomes[4][OBJECTIVES] = {{1, 10}, {2, 70}, {5, 90}, {11, 110}};
    static const unifront_real feasible[] = {0, 5, 0}, second[] = {0, 1}, target[] = {5, 90};
    static const unifront_real cheap[] = {6, INFINITY}, impossible[] = {6, 100};
    unifront_config config = config_of(&unifront_method_uga);
    config.pending = 4;
    OK(unifront_init(&optimizer, &config, buffer, BUFFER_SIZE));
    CHECK(pick((unifront_decision){0}) == UNIFRONT_NO_POINT);
    for (int i = 0; i < 4; i++) OK(unifront_ask(&optimizer, &id, x, VARIABLES));
    CHECK(count_of(UNIFRONT_COUNT_OUTSTANDING) == 4);
    for (id = 4; id-- > 0;) OK(unifront_tell(&optimizer, id, outcomes[id], OBJECTIVES, feasible, CONSTRAINTS));
    OK(unifront_front(&optimizer, 2, x, VARIABLES, f, OBJECTIVES, &violation));
    CHECK(f[0] == 5 && f[1] == 90 && violation == 0);

    CHECK(picked((unifront_decision){.rule = UNIFRONT_RULE_KNEE}) == 1);
    CHECK(picked((unifront_decision){.rule = UNIFRONT_RULE_LP, .p = 2}) == 1);
    CHECK(picked((unifront_decision){.ideal = target, .count = 2}) == 2);
    CHECK(picked((unifront_decision){.rule = UNIFRONT_RULE_WEIGHTED_SUM, .weights = second, .count = 2}) == 3);
    CHECK(picked((unifront_decision){.rule = UNIFRONT_RULE_BEST, .objective = 1, .limits = cheap, .count = 2}) == 2);
    static const unifront_real weights[] = {1, 2};
    CHECK(picked((unifront_decision){.deviation = UNIFRONT_DEVIATION_RANGE, .weights = weights, .count = 2}) == 2);
    CHECK(picked((unifront_decision){.deviation = UNIFRONT_DEVIATION_RELATIVE, .weights = weights, .count = 2}) == 1);
    CHECK(pick((unifront_decision){.limits = impossible, .count = 2}) == UNIFRONT_NO_POINT);

    CHECK(unifront_pick(&optimizer, NULL, &number) == UNIFRONT_ERROR_NULL);
    CHECK(pick((unifront_decision){.rule = 9}) == UNIFRONT_ERROR_ARGUMENT);
    CHECK(pick((unifront_decision){.deviation = 9}) == UNIFRONT_ERROR_ARGUMENT);
    REFUSED(pick((unifront_decision){.limits = cheap}), UNIFRONT_ERROR_ARGUMENT, "`count` must be 2");
    REFUSED(pick((unifront_decision){.rule = UNIFRONT_RULE_WEIGHTED_SUM}), UNIFRONT_ERROR_NULL, "`weights` is null");
    REFUSED(pick((unifront_decision){.rule = UNIFRONT_RULE_LP}), UNIFRONT_ERROR_PARAMETER,
            "`p` must be finite and at least 1");
}

static void snapshots(void) {
    begin(50);
    const uint64_t saved = digest();
    size_t size = count_of(UNIFRONT_COUNT_SNAPSHOT_BYTES), left = size - 1;
    CHECK(unifront_save(&optimizer, NULL, size) == UNIFRONT_ERROR_NULL);
    CHECK(unifront_save(&optimizer, snapshot, size - 1) == UNIFRONT_ERROR_TOO_SHORT);
    CHECK(unifront_save_with(&optimizer, NULL, NULL) == UNIFRONT_ERROR_NULL);
    number = 0;
    CHECK(unifront_save_with(&optimizer, writer, &left) == UNIFRONT_ERROR_WRITER);
    number = 0, left = size;
    OK(unifront_save_with(&optimizer, writer, &left));
    CHECK(left == 0);

    begin(5);
    const uint64_t before = digest();
    CHECK(unifront_restore(&optimizer, NULL, 0) == UNIFRONT_ERROR_NULL);
    CHECK(unifront_restore_with(&optimizer, NULL, NULL) == UNIFRONT_ERROR_NULL);
    CHECK(unifront_restore(&optimizer, snapshot, size - 1) == UNIFRONT_ERROR_TOO_SHORT);
    CHECK(unifront_restore_with(&optimizer, reader, &left) == UNIFRONT_ERROR_TOO_SHORT);
    static const struct {
        size_t offset;
        unifront_status status;
    } flips[] = {{0, UNIFRONT_ERROR_NOT_A_SNAPSHOT}, {4, UNIFRONT_ERROR_VERSION}, {99, UNIFRONT_ERROR_DAMAGED}};
    for (size_t i = 0; i < LENGTH(flips); i++) {
        snapshot[flips[i].offset] ^= 2;
        CHECK(unifront_restore(&optimizer, snapshot, size) == flips[i].status);
        snapshot[flips[i].offset] ^= 2;
    }
    CHECK(digest() == before && before != saved);
    OK(unifront_restore_with(&optimizer, reader, &size));
    CHECK(digest() == saved);

    unifront_config config = config_of(&unifront_method_uga);
    config.front_size = 8;
    OK(unifront_init(&optimizer, &config, buffer, BUFFER_SIZE));
    REFUSED(unifront_restore(&optimizer, snapshot, size), UNIFRONT_ERROR_OTHER_RUN,
            "the snapshot has another size: its `front` is 16");
}

static void remeasuring(void) {
    begin(10);
    REFUSED(unifront_remeasure(&optimizer), UNIFRONT_ERROR_UNSUPPORTED, "the method cannot do this");
    unifront_config config = config_of(&unifront_method_lean);
    OK(unifront_init(&optimizer, &config, buffer, BUFFER_SIZE));
    CHECK(advance(100));
    const uint64_t before = digest();
    const size_t points = count_of(UNIFRONT_COUNT_FRONT);
    OK(unifront_remeasure(&optimizer));
    CHECK(count_of(UNIFRONT_COUNT_FRONT) == 0);
    CHECK(advance((uint32_t)points) && digest() == before);
}

static void earlier_results(void) {
    begin(0);
    unifront_real values[] = {8, -1, 20, 4}, objectives[] = {1, 2}, constraints[] = {20, 5, 0.25};
    OK(unifront_tell_earlier_failure(&optimizer, values, VARIABLES));
    CHECK(count_of(UNIFRONT_COUNT_FRONT) == 0);
    OK(unifront_tell_earlier(&optimizer, values, VARIABLES, objectives, 2, constraints, 3));
    CHECK(count_of(UNIFRONT_COUNT_FRONT) == 1 && count_of(UNIFRONT_COUNT_EVALUATIONS) == 0);
    REFUSED(unifront_tell_earlier_failure(&optimizer, values, 3), UNIFRONT_ERROR_ARGUMENT,
            "`value_count` must be 4");
    values[2] = 20.5;
    REFUSED(unifront_tell_earlier(&optimizer, values, VARIABLES, objectives, 2, constraints, 3),
            UNIFRONT_ERROR_ARGUMENT, "variable 2 cannot take this value");
}

static void messages(void) {
    const char *unknown = unifront_status_message(INT32_MIN);
    for (unifront_status status = UNIFRONT_ERROR_UNSUPPORTED; status <= UNIFRONT_NO_POINT; status++) {
        CHECK(strcmp(unifront_status_message(status), unknown) != 0);
    }
    char text[] = "#########";
    CHECK(unifront_last_error(NULL, NULL, 0) == strlen("`optimizer` is null"));
    CHECK(unifront_last_error(NULL, text, 0) > 0 && text[0] == '#');
    CHECK(unifront_last_error(NULL, text, 5) > 5 && memcmp(text, "`opt\0#", 6) == 0);
}

int main(void) {
    handles();
    ask_and_tell();
    picks();
    snapshots();
    remeasuring();
    earlier_results();
    messages();
    return 0;
}
