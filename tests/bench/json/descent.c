/* JSON by recursive descent. Each function returns the place after what it read, or NULL. */
#include <ctype.h>
#include <string.h>

#include "contestant.h"

typedef const unsigned char *place;

static place space(place at)
{
    while (*at == ' ' || *at == '\n' || *at == '\t' || *at == '\r') at++;
    return at;
}

static place digits(place at)
{
    place start = at;
    while (*at >= '0' && *at <= '9') at++;
    return at == start ? NULL : at;
}

static place number(place at)
{
    at += *at == '-';
    if (!(at = *at == '0' ? at + 1 : digits(at))) return NULL;
    if (*at == '.' && !(at = digits(at + 1))) return NULL;
    return *at == 'e' || *at == 'E' ? digits(at + 1 + (at[1] == '+' || at[1] == '-')) : at;
}

static place string(place at)
{
    if (*at++ != '"') return NULL;
    for (; *at != '"'; at++) {
        if (*at < ' ') return NULL;
        if (*at != '\\') continue;
        if (*++at == 'u') {
            for (int i = 0; i < 4; i++) if (!isxdigit(*++at)) return NULL;
        } else if (!*at || !strchr("\"\\/bfnrt", *at)) {
            return NULL;
        }
    }
    return at + 1;
}

static place word(place at, const char *expected)
{
    for (; *expected; expected++) if (*at++ != *expected) return NULL;
    return at;
}

static place value(place at);

static place container(place at, int closer)
{
    if (*(at = space(at + 1)) == closer) return at + 1;
    for (;; at = space(at + 1)) {
        if (closer == '}') {
            if (!(at = string(at)) || *(at = space(at)) != ':') return NULL;
            at = space(at + 1);
        }
        if (!(at = value(at))) return NULL;
        if (*(at = space(at)) != ',') return *at == closer ? at + 1 : NULL;
    }
}

static place value(place at)
{
    answer++;
    switch (*at) {
    case '{': return container(at, '}');
    case '[': return container(at, ']');
    case '"': return string(at);
    case 't': return word(at, "true");
    case 'f': return word(at, "false");
    case 'n': return word(at, "null");
    default: return number(at);
    }
}

int parse(char *text, size_t length)
{
    place end = value(space((place)text));
    return end && space(end) == (place)text + length;
}
