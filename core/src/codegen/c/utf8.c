/* ---- UTF-8 ---- */

/* The code of a malformed sequence. It lies outside every set, so it is a syntax error. */
#define AG_MALFORMED 0x7fffffff

/* Decodes the character that the bytes start with, and gives its width. A malformed sequence is as
   wide as its longest valid beginning, and one that is cut short is as wide as what there is. */
static inline ${code} ag_decode(const unsigned char *ag_bytes, int ag_available, int *ag_width)
{
    ${code} ag_code = ag_bytes[0];
    int ag_rest, ag_low = 0x80, ag_high = 0xbf;
    *ag_width = 1;
    if (ag_code < 0x80) return ag_code;
    if (ag_code < 0xc2 || ag_code > 0xf4) return AG_MALFORMED;
    /* The second byte rules out overlong forms, surrogates, and codes past U+10FFFF. */
    if (ag_code == 0xe0) ag_low = 0xa0;
    if (ag_code == 0xed) ag_high = 0x9f;
    if (ag_code == 0xf0) ag_low = 0x90;
    if (ag_code == 0xf4) ag_high = 0x8f;
    ag_rest = ag_code < 0xe0 ? 1 : ag_code < 0xf0 ? 2 : 3;
    for (ag_code &= 0x3f >> ag_rest; ag_rest > 0; ag_rest--, ag_low = 0x80, ag_high = 0xbf) {
        if (*ag_width == ag_available || ag_bytes[*ag_width] < ag_low || ag_bytes[*ag_width] > ag_high)
            return AG_MALFORMED;
        ag_code = ag_code << 6 | (ag_bytes[(*ag_width)++] & 0x3f);
    }
    return ag_code;
}
#if WITH_POINTER

/* The character at a place in the input. No sequence can run past a NUL. */
static inline ${code} ag_character(PCB_DECL, ${cursor}, int *ag_width)
{
    int ag_available = 4;
#if WITH_POINTER_END
    *ag_width = 0;
    if (ag_at >= (PCB).pointer_end) return ${eof_code};
    if ((PCB).pointer_end - ag_at < 4) ag_available = (int)((PCB).pointer_end - ag_at);
#else
    (void)&(PCB);
#endif
    return ag_decode((const unsigned char *)ag_at, ag_available, ag_width);
}
#endif
