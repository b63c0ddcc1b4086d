/* The board's end of the serial line: what it sends, and each call that it refuses. */
#include <string.h>

#include "support.h"

static unifront_serial serial;
static char sent[200];
static bool is_broken;

static bool send(void *context, const uint8_t *bytes, size_t size) {
    strncat(context, (const char *)bytes, size);
    return !is_broken;
}

static bool has_sent(const char *text) {
    bool is_same = strcmp(sent, text) == 0;
    sent[0] = '\0';
    return is_same;
}

static void request(void) {
    const char *line = "{\"id\": 7, \"variables\": {\"x\": 0.25, \"on\": true, \"core\": \"iron\"}}";
    uint32_t id = 0;
    while (*line) CHECK(!unifront_serial_receive(&serial, (uint8_t)*line++, NULL));
    CHECK(unifront_serial_receive(&serial, '\n', &id) && id == 7);
}

int main(void) {
    const char *const words[] = {"air", "iron"}, *const no_name[] = {NULL};
    unifront_real values[2];
    size_t index;
    CHECK(!unifront_serial_receive(NULL, '\n', NULL));
    CHECK(unifront_serial_fail(&serial, "") == UNIFRONT_ERROR_UNINITIALIZED);
    CHECK(unifront_serial_init(NULL, send, sent) == UNIFRONT_ERROR_NULL);
    CHECK(unifront_serial_init(&serial, NULL, sent) == UNIFRONT_ERROR_NULL);
    OK(unifront_serial_init(&serial, send, sent));
    CHECK(has_sent("\n{\"ready\": true}\n"));
    CHECK(unifront_serial_number(&serial, "x", values) == UNIFRONT_ERROR_ALREADY_TOLD);

    request();
    OK(unifront_serial_number(&serial, "x", &values[0]));
    OK(unifront_serial_number(&serial, "on", &values[1]));
    OK(unifront_serial_choice(&serial, "core", words, 2, &index));
    CHECK(index == 1);
    CHECK(unifront_serial_reply(&serial, no_name, values, 1) == UNIFRONT_ERROR_NULL);
    OK(unifront_serial_reply(&serial, words, values, 2));
    CHECK(unifront_serial_fail(&serial, "") == UNIFRONT_ERROR_ALREADY_TOLD);
    CHECK(has_sent("\n{\"id\": 7, \"outputs\": {\"air\": 2.5e-1, \"iron\": 1e0}}\n"));

    request();
    CHECK(unifront_serial_choice(&serial, "core", words, 1, &index) == UNIFRONT_ERROR_VARIABLE);
    CHECK(strstr(sent, "\"error\": \"the variable `core` has a value") != NULL);

    request();
    is_broken = true;
    CHECK(unifront_serial_fail(&serial, "too hot") == UNIFRONT_ERROR_WRITER);
    return 0;
}
