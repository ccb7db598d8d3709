/* Text files for the examples: lines of words, where a word that starts with # begins a comment. */
#ifndef TEXT_H
#define TEXT_H

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "check.h"

#define BLANKS " \t"

/* Holds the whole file, so its words stay valid until `bytes` is freed. */
struct text {
    const char *path;
    char *bytes;
    size_t size;
    char *next_word, *next_line;
    size_t line;
};

static inline struct text read_text(const char *path) {
    struct text text = {.path = path};
    FILE *file = fopen(path, "rb");
    if (!file)
        fail("%s: %s", path, strerror(errno));
    for (size_t room = 4096; !feof(file); room *= 2) {
        text.bytes = resize(text.bytes, room + 1, 1);
        text.size += fread(text.bytes + text.size, 1, room - text.size, file);
        if (ferror(file))
            fail("%s: %s", path, strerror(errno));
    }
    fclose(file);
    text.bytes[text.size] = '\0';
    if (text.size == 0)
        fail("%s: the file is empty", path);
    if (strlen(text.bytes) < text.size)
        fail("%s: the file is binary or UTF-16; save it as plain UTF-8 text", path);
    const int has_byte_order_mark = strncmp(text.bytes, "\xEF\xBB\xBF", 3) == 0;
    text.next_line = text.bytes + (has_byte_order_mark ? 3 : 0);
    text.next_word = text.bytes + text.size;
    return text;
}

/* As fail, naming the file and the line. */
static inline void fail_at(const struct text *text, const char *format, ...) {
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fail("%s:%zu: %s", text->path, text->line, message);
}

static inline int has_word(struct text *text) {
    text->next_word += strspn(text->next_word, BLANKS);
    return *text->next_word != '\0' && *text->next_word != '#';
}

/* Moves to the next line that has a word. Returns 0 if there is none. */
static inline int next_line(struct text *text) {
    while (*text->next_line) {
        char *end = text->next_line + strcspn(text->next_line, "\r\n");
        text->next_word = text->next_line;
        text->next_line = end + (strncmp(end, "\r\n", 2) == 0 ? 2 : *end != '\0');
        text->line++;
        *end = '\0';
        if (has_word(text))
            return 1;
    }
    return 0;
}

/* The line's next word. `what` names it, for when it is missing. */
static inline const char *read_word(struct text *text, const char *what) {
    if (!has_word(text))
        fail_at(text, "%s is missing (words are separated by spaces or tabs)", what);
    const char *word = text->next_word;
    text->next_word += strcspn(word, BLANKS);
    if (*text->next_word)
        *text->next_word++ = '\0';
    return word;
}

/* For formats in which line breaks mean nothing: moves on to a line that has a word left. */
static inline struct text *any_line(struct text *text) {
    if (!has_word(text) && !next_line(text))
        fail_at(text, "the file ends too soon");
    return text;
}

static inline void end_line(struct text *text) {
    if (has_word(text))
        fail_at(text, "\"%s\" is one word too many", read_word(text, "a word"));
}

static inline uint64_t read_integer(struct text *text, const char *what, uint64_t least,
                                    uint64_t most) {
    const char *word = read_word(text, what);
    errno = 0;
    const uintmax_t value = strtoumax(word, NULL, 10);
    if (word[strspn(word, "0123456789")] || errno || value < least || value > most)
        fail_at(text, "%s is \"%s\", not a whole number from %" PRIu64 " to %" PRIu64, what, word,
                least, most);
    return value;
}

static inline double read_double(struct text *text, const char *what) {
    const char *word = read_word(text, what);
    char *end;
    errno = 0;
    const double value = strtod(word, &end);
    if (*end || (errno && (isinf(value) || value == 0)))
        fail_at(text, "%s is \"%s\", not a number such as 1200, 0.5 or 1e9", what, word);
    const int is_whole = word[strspn(word, "+-0123456789")] == '\0';
    if (is_whole && strtoumax(word + strspn(word, "+-"), NULL, 10) > UINT64_C(1) << 53)
        fail_at(text, "%s is %s, but a double may round a whole number past 2^53", what, word);
    return value;
}

/* These two read an argument of the program, which `what` names. */
static inline uint64_t count_argument(const char *word, const char *what) {
    char *end;
    const long long count = strtoll(word, &end, 10);
    if (*end || count < 1)
        fail("%s is \"%s\", not a whole number above 0", what, word);
    return (uint64_t)count;
}

static inline double amount_argument(const char *word, const char *what) {
    char *end;
    const double amount = strtod(word, &end);
    if (*end || !(amount > 0 && isfinite(amount)))
        fail("%s is \"%s\", not a number above 0", what, word);
    return amount;
}

/* Prints the fewest digits that read back as the same double. */
static inline void print_double(int columns, double value) {
    char digits[32];
    int precision = 15;
    do
        snprintf(digits, sizeof digits, "%.*g", precision, value);
    while (strtod(digits, NULL) != value && precision++ < 17);
    printf("%*s", columns, digits);
}

#endif
