/* Writes a line to file descriptor 3 after each reduction procedure, for a trace to follow:

       RULE LEFT_SIDE INPUT_HASH VALUE

   INPUT_HASH covers the input that was shifted since the line before. It lets the trace notice a
   program that parses something other than the test input. */

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { RECORDING = 3, LONGEST_VALUE = 120, LONGEST_STRING = 32 };

static char value[LONGEST_VALUE + sizeof "..."];
static size_t value_length;
static int depth;
static uint32_t input_hash;
static int is_refused;

static void add(const char *text)
{
    for (; *text && value_length < LONGEST_VALUE; text++) value[value_length++] = *text;
    if (*text) strcpy(value + value_length, "...");
    else if (value_length < LONGEST_VALUE) value[value_length] = '\0';
}

/* A member of a union may be no pointer at all, and looking at it must not crash the program. */
static int is_readable(const char *address)
{
#ifdef __wasm__
    return (uintptr_t)address / 65536 < __builtin_wasm_memory_size(0);
#else
    return address != NULL;
#endif
}

static void add_string(const char *string)
{
    int at;
    if (!string) {
        add("NULL");
        return;
    }
    add("\"");
    for (at = 0; at < LONGEST_STRING && is_readable(string + at) && string[at]; at++) {
        unsigned char byte = (unsigned char)string[at];
        char piece[sizeof "\\x00"];
        if (byte == '\n') strcpy(piece, "\\n");
        else snprintf(piece, sizeof piece, byte < ' ' ? "\\x%02x" : "%c", byte);
        add(piece);
    }
    add(is_readable(string + at) && !string[at] ? "\"" : "...\"");
}

static void add_scalar(const char *conversion, va_list arguments)
{
    char text[64];
    if (!strcmp(conversion, "%f\n")) {
        snprintf(text, sizeof text, "%g", va_arg(arguments, double));
    } else if (!strcmp(conversion, "%Lf\n")) {
        snprintf(text, sizeof text, "%g", (double)va_arg(arguments, long double));
    } else if (!strcmp(conversion, "%p\n")) {
        void *address = va_arg(arguments, void *);
        snprintf(text, sizeof text, address ? "%p" : "NULL", address);
    } else {
        vsnprintf(text, sizeof text, conversion, arguments);
        text[strcspn(text, "\n")] = '\0';
    }
    add(text);
}

/* Clang calls this as it would printf, once for each line of a listing such as the one on the left.
   The outer struct is only the box, so the description is the text on the right.

       struct ag_box {
         struct point ag_content = {          {x = 1, name = "a"}
           int x = 1
           char * name = "a"
         }
       }
*/
int ag_describe(const char *format, ...)
{
    const char *equals = strchr(format, '=');
    va_list arguments;
    va_start(arguments, format);
    if (equals) {
        const char *name;
        (void)va_arg(arguments, const char *); /* the indentation */
        (void)va_arg(arguments, const char *); /* the type */
        name = va_arg(arguments, const char *);
        if (strchr(format, ':')) (void)va_arg(arguments, size_t); /* a bit-field's width */
        if (depth > 1) {
            add(value[value_length - 1] == '{' ? "" : ", ");
            add(name);
            add(" = ");
        }
        /* After the name of a struct, the value comes in further calls. */
        if (equals[1] && equals[2] == '"') add_string(va_arg(arguments, const char *));
        else if (equals[1] && equals[2] == '*') add("{...}"); /* an array, or a class with private members */
        else if (equals[1]) add_scalar(equals + 2, arguments);
    } else if (strchr(format, '{')) {
        if (++depth > 1) add("{");
    } else if (strchr(format, '}')) {
        if (--depth > 0) add("}");
    }
    va_end(arguments);
    return 0;
}

/* What has been described since the last call. */
const char *ag_take_description(void)
{
    if (!value_length) value[0] = '\0';
    value_length = 0;
    return value;
}

void ag_record_input(long code)
{
    if (code > 0 && code != ${return}) input_hash = input_hash * ${hash_factor} + (uint32_t)code;
}

void ag_record_procedure(int rule, int left)
{
    const char *description = ag_take_description();
    char line[sizeof value + 48];
    int length;
    if (is_refused) return;
    length = snprintf(line, sizeof line, "%d %d %lu %s\n", rule, left, (unsigned long)input_hash, description);
    input_hash = 0;
    is_refused = write(RECORDING, line, (size_t)length) != length;
}
