/* ---- Input ---- */

/* A lookahead that is not there yet, or never will be because the parse was ended. */
#define AG_NO_TOKEN (-1)
#if WITH_END_WATCH

#define AG_IS_END(code) (${is_end})
#endif
#if WITH_POINTER_END || WITH_END_WATCH

/* A grammar may take the end of input more than once, but not for ever. */
#define AG_MAX_OVERRUN ${max_overrun}
#endif

#if WITH_POSITIONS
#define AG_MAX(a, b) ((a) > (b) ? (a) : (b))
#define AG_LAST_CONTROL AG_MAX(AG_MAX(AG_NEWLINE, AG_RETURN), AG_MAX(AG_FORMFEED, AG_TABCHAR))

/* Moves a position past one input code. */
#define AG_TRACK(code, ag_line, ag_column) do { \
    if ((code) > AG_LAST_CONTROL) ag_column++; \
    else if ((code) == AG_NEWLINE) ag_line++, ag_column = 1; \
    else if ((code) == AG_TABCHAR) ag_column += (TAB_SPACING) - (ag_column - 1) % (TAB_SPACING); \
    else if ((code) != AG_RETURN && (code) != AG_FORMFEED) ag_column++; \
} while (0)

#endif
#if WITH_BUFFER
/* The unconsumed input code at offset i. */
#define AG_CODE(i) ((PCB).lab[i])

static inline void ag_append_code(PCB_DECL, ${code} ag_code)
{
#if WITH_INPUT_VALUES
    (PCB).ag_lab_values[(PCB).fx] = (PCB).input_value;
#endif
#if WITH_CONTEXT
    (PCB).ag_lab_contexts[(PCB).fx] = (PCB).input_context;
#endif
    (PCB).lab[(PCB).fx++] = ag_code;
}

/* Takes what the program has put in the control block as the next unit of input. */
static inline void ag_append(PCB_DECL)
{
#if WITH_UTF8
    int ag_code = (PCB).input_code, ag_width;
    ${code} ag_decoded;
    if ((PCB).ag_byte_count && (ag_code & ~0x3f) != 0x80) {
        ag_append_code(PCB_POINTER, AG_MALFORMED);
        (PCB).ag_byte_count = 0;
    }
    if (ag_code < 0x80 || ag_code > 0xff) {
        ag_append_code(PCB_POINTER, ag_code);
        return;
    }
    (PCB).ag_bytes[(PCB).ag_byte_count++ & 3] = (unsigned char)ag_code;
    ag_decoded = ag_decode((PCB).ag_bytes, (PCB).ag_byte_count, &ag_width);
    /* A valid beginning waits for the rest. A byte that does not fit it is malformed in its turn. */
    if (ag_decoded == AG_MALFORMED && ag_width == (PCB).ag_byte_count
        && (PCB).ag_bytes[0] >= 0xc2 && (PCB).ag_bytes[0] <= 0xf4) return;
    ag_append_code(PCB_POINTER, ag_decoded);
    if (ag_width < (PCB).ag_byte_count) ag_append_code(PCB_POINTER, AG_MALFORMED);
    (PCB).ag_byte_count = 0;
#else
    ag_append_code(PCB_POINTER, (PCB).input_code);
#endif
}

#if WITH_PULL
/* Reads one more unit, unless GET_INPUT ends the parse instead. */
static inline int ag_fetch(PCB_DECL)
{
    int ag_before = (PCB).fx;
    do {
        GET_INPUT;
        if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
        ag_append(PCB_POINTER);
    } while ((PCB).fx == ag_before);
    return 1;
}

#define AG_HAVE(i) ((i) < (PCB).fx || ag_fetch(PCB_POINTER))
#else
#define AG_HAVE(i) ((i) < (PCB).fx)
#endif

static inline void ag_consume(PCB_DECL, int ag_count)
{
#if WITH_POSITIONS || WITH_KEYWORDS || WITH_UTF8
    int ag_i;
#endif
#if WITH_POSITIONS
    for (ag_i = 0; ag_i < ag_count; ag_i++) AG_TRACK(AG_CODE(ag_i), (PCB).line, (PCB).column);
#endif
    (PCB).fx -= ag_count;
#if WITH_KEYWORDS || WITH_UTF8
    /* What has been read ahead moves to the front. The mask keeps this short loop
       from becoming a call of memmove. */
    for (ag_i = 0; ag_i < (PCB).fx; ag_i++) {
        int ag_from = (ag_i + ag_count) & (${buffer_size} - 1);
        (PCB).lab[ag_i] = (PCB).lab[ag_from];
#if WITH_INPUT_VALUES
        (PCB).ag_lab_values[ag_i] = (PCB).ag_lab_values[ag_from];
#endif
#if WITH_CONTEXT
        (PCB).ag_lab_contexts[ag_i] = (PCB).ag_lab_contexts[ag_from];
#endif
    }
#endif
}
#elif WITH_UTF8
/* The unconsumed character at offset i. */
#define AG_CODE(i) ag_character_at(PCB_POINTER, i)

static inline ${code} ag_character_at(PCB_DECL, int ag_offset)
{
    ${cursor} = (PCB).pointer;
    int ag_width;
    ${code} ag_code = ag_character(PCB_POINTER, ag_at, &ag_width);
    while (ag_offset-- > 0) ag_code = ag_character(PCB_POINTER, ag_at += ag_width, &ag_width);
    return ag_code;
}

static inline void ag_consume(PCB_DECL, int ag_count)
{
    while (ag_count-- > 0) {
        int ag_width;
        ${code} ag_code = ag_character(PCB_POINTER, (PCB).pointer, &ag_width);
        (PCB).pointer += ag_width;
#if WITH_POINTER_END
        if (!ag_width) (PCB).ag_overrun++;
#endif
#if WITH_POSITIONS
        if (ag_width) AG_TRACK(ag_code, (PCB).line, (PCB).column);
#else
        (void)ag_code;
#endif
    }
}
#else
/* The unconsumed input code at offset i. */
#if WITH_POINTER_END
#define AG_CODE(i) \
    ((i) < (PCB).pointer_end - (PCB).pointer ? (int)INPUT_CODE((PCB).pointer[i]) : ${eof_code})
#else
#define AG_CODE(i) ((int)INPUT_CODE((PCB).pointer[i]))
#endif

static inline void ag_consume(PCB_DECL, int ag_count)
{
#if WITH_POINTER_END
    if ((PCB).pointer_end - (PCB).pointer < ag_count) {
        ag_count = (int)((PCB).pointer_end - (PCB).pointer);
        (PCB).ag_overrun++;
    }
#endif
#if WITH_POSITIONS
    for (; ag_count > 0; ag_count--, (PCB).pointer++) {
        int ag_code = AG_CODE(0);
        AG_TRACK(ag_code, (PCB).line, (PCB).column);
    }
#else
    (PCB).pointer += ag_count;
#endif
}
#endif

/* Consumes input that is shifted or dropped, and counts the ends in a row. */
#if WITH_END_WATCH
static void ag_take(PCB_DECL, int ag_length)
{
    if (!ag_length) return;
    (PCB).ag_overrun = ag_length == 1 && AG_IS_END(AG_CODE(0)) ? (PCB).ag_overrun + 1 : 0;
#if WITH_STAYING
    /* The end stays where it is, so that nothing behind it is read. */
    if ((PCB).ag_overrun) return;
#endif
    ag_consume(PCB_POINTER, ag_length);
}
#else
#define ag_take ag_consume
#endif

#if WITH_CLASS_RANGES
static inline int ag_classify(${code} ag_code)
{
    int ag_low = 0, ag_high = ${class_count};
    if (ag_code >= 0 && ag_code <= 255) return ag_byte_classes[ag_code];
    while (ag_high - ag_low > 1) {
        int ag_middle = (ag_low + ag_high) / 2;
        if (ag_class_starts[ag_middle] <= ag_code) ag_low = ag_middle;
        else ag_high = ag_middle;
    }
    return ag_code < ag_class_starts[0] ? 0 : ag_classes[ag_low];
}
#else
static inline int ag_classify(${code} ag_code)
{
#if WITH_RANGE_TEST
    if (ag_code < ${lowest_code} || ag_code > ${highest_code}) return 0;
#endif
    return ag_classes[ag_code${code_offset}];
}
#endif

#if WITH_WORD_SETS
/* Whether a code would run on from a keyword under `distinguish keywords`. */
static inline int ag_in_word_set(int ag_set, ${code} ag_code)
{
    switch (ag_set) {
${word_set_cases}
    default: return 0;
    }
}

#endif
#if WITH_KEYWORDS
/* The node of a keyword tree that a byte leads to, or 0. */
static inline int ag_keyword_edge(int ag_node, int ag_byte)
{
    unsigned ag_place = ag_keyword_nodes[ag_node].ag_row + (unsigned)ag_byte;
    return (unsigned)ag_byte <= 255 && ag_keyword_owners[ag_place] == ag_byte ? ag_keyword_edges[ag_place] : 0;
}

static inline int ag_keyword_step(int ag_node, ${code} ag_code)
{
    ag_code = CONVERT_CASE(ag_code);
#if WITH_UTF8
    if (ag_code == AG_MALFORMED) return 0;
    if (ag_code >= 0x80) {
        int ag_rest = ag_code < 0x800 ? 1 : ag_code < 0x10000 ? 2 : 3;
        ag_node = ag_keyword_edge(ag_node, (int)((0xff80 >> ag_rest & 0xff) | ag_code >> 6 * ag_rest));
        while (ag_rest-- > 0) ag_node = ag_keyword_edge(ag_node, 0x80 | (int)(ag_code >> 6 * ag_rest & 0x3f));
        return ag_node;
    }
#endif
    return ag_keyword_edge(ag_node, (int)ag_code);
}

/* Whether the code after a node's can make a difference. */
#define AG_LOOKS_ON(node) (ag_keyword_nodes[node].ag_row != 0)

/* The longest keyword that a state's tree matches, or else the character token that it is given.
   It reads no further than it must to decide. */
static inline int ag_match_keyword(PCB_DECL, int ag_node, int ag_token, int *ag_length)
{
    int ag_depth = 1, ag_found = 0;
#if WITH_EVENTS
    if ((PCB).ag_waiting_node) ag_node = (PCB).ag_waiting_node, ag_depth = (PCB).fx - 1;
    else ag_node = ag_keyword_step(ag_node, AG_CODE(0));
    (PCB).ag_waiting_node = 0;
#else
    ag_node = ag_keyword_step(ag_node, AG_CODE(0));
#endif
    for (; ag_node; ag_depth++) {
        ${code} ag_code;
        int ag_keyword = ag_keyword_nodes[ag_node].ag_keyword;
        if (!AG_LOOKS_ON(ag_node)) {
            *ag_length = ag_depth;
            return ag_keyword;
        }
#if WITH_EVENTS
        if (!AG_HAVE(ag_depth)) {
            /* The search can go on from here, if it has nothing else to remember. */
#if WITH_RECOVERY
            if (!ag_found && !(PCB).ag_skipping) (PCB).ag_waiting_node = ag_node;
#else
            if (!ag_found) (PCB).ag_waiting_node = ag_node;
#endif
            return AG_NO_TOKEN;
        }
#elif WITH_PULL
        if (!AG_HAVE(ag_depth)) return AG_NO_TOKEN;
#endif
        ag_code = AG_CODE(ag_depth);
#if WITH_WORD_SETS
        if (ag_keyword && !ag_in_word_set(ag_keyword_nodes[ag_node].ag_word_set, CONVERT_CASE(ag_code))) {
#else
        if (ag_keyword) {
#endif
            ag_found = ag_keyword;
            *ag_length = ag_depth;
        }
        ag_node = ag_keyword_step(ag_node, ag_code);
    }
    return ag_found ? ag_found : ag_token;
}

#endif
/* The next token, which may be one of a tree's keywords, and how many units of input it takes. */
static inline int ag_lookahead(PCB_DECL, int ag_tree, int *ag_length)
{
    int ag_token;
    *ag_length = 1;
#if WITH_BUFFER
    if (!AG_HAVE(0)) return AG_NO_TOKEN;
#endif
#if WITH_BLANKS
    for (;;) {
        ${code} ag_code = AG_CODE(0);
        if ((ag_code != ' ' && (ag_code < '\t' || ag_code > '\r')) || ag_classify(ag_code)) break;
        ag_take(PCB_POINTER, 1);
#if WITH_BUFFER
        if (!AG_HAVE(0)) return AG_NO_TOKEN;
#endif
    }
#endif
#if WITH_POINTER_END
    if ((PCB).ag_overrun >= AG_MAX_OVERRUN) return 0;
#elif WITH_END_WATCH
    if ((PCB).ag_overrun >= AG_MAX_OVERRUN && AG_IS_END(AG_CODE(0))) return 0;
#endif
    ag_token = ag_classify(AG_CODE(0));
#if WITH_KEYWORDS
    if (ag_tree && ag_keyword_step(ag_tree, AG_CODE(0))) {
#if WITH_BUFFER
        (PCB).token_number = ($_token_type)ag_token;
#endif
        return ag_match_keyword(PCB_POINTER, ag_tree, ag_token, ag_length);
    }
#else
    (void)ag_tree;
#endif
    return ag_token;
}
#if WITH_OVERLOOKING

/* A state that reduces alike on a keyword and on its first character does not look for the keyword.
   This looks after all, when the user's code is about to see the lookahead. */
static int ag_true_token(PCB_DECL, int ag_tree)
{
    int ag_length;
    return ag_lookahead(PCB_POINTER, ag_tree, &ag_length);
}
#endif
