/* ---- Input ---- */

/* A lookahead that is not there yet, or never will be because the parse was ended. */
#define AG_NO_TOKEN (-1)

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

/* Takes what the program has put in the control block as the next unit of input. */
static inline void ag_append(PCB_DECL)
{
#if WITH_INPUT_VALUES
    (PCB).ag_lab_values[(PCB).fx] = (PCB).input_value;
#endif
#if WITH_CONTEXT
    (PCB).ag_lab_contexts[(PCB).fx] = (PCB).input_context;
#endif
    (PCB).lab[(PCB).fx++] = (PCB).input_code;
}

#if WITH_PULL
/* Reads one more unit, unless GET_INPUT ends the parse instead. */
static inline int ag_fetch(PCB_DECL)
{
    GET_INPUT;
    if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
    ag_append(PCB_POINTER);
    return 1;
}

#define AG_HAVE(i) ((i) < (PCB).fx || ag_fetch(PCB_POINTER))
#else
#define AG_HAVE(i) ((i) < (PCB).fx)
#endif

static inline void ag_consume(PCB_DECL, int ag_count)
{
    int ag_i;
#if WITH_POSITIONS
    for (ag_i = 0; ag_i < ag_count; ag_i++) AG_TRACK(AG_CODE(ag_i), (PCB).line, (PCB).column);
#endif
    (PCB).fx -= ag_count;
    for (ag_i = 0; ag_i < (PCB).fx && ag_i + ag_count < ${buffer_size}; ag_i++) {
        (PCB).lab[ag_i] = (PCB).lab[ag_i + ag_count];
#if WITH_INPUT_VALUES
        (PCB).ag_lab_values[ag_i] = (PCB).ag_lab_values[ag_i + ag_count];
#endif
#if WITH_CONTEXT
        (PCB).ag_lab_contexts[ag_i] = (PCB).ag_lab_contexts[ag_i + ag_count];
#endif
    }
}
#else
/* The unconsumed input code at offset i. */
#if WITH_POINTER_END
#define AG_CODE(i) \
    ((i) < (PCB).pointer_end - (PCB).pointer ? (int)INPUT_CODE((PCB).pointer[i]) : ${eof_code})

/* A grammar may take the end of input more than once, but not for ever. */
#define AG_MAX_OVERRUN 16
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

#if WITH_CLASS_RANGES
static inline int ag_classify(int ag_code)
{
    int ag_low = 0, ag_high = ${class_count};
    while (ag_high - ag_low > 1) {
        int ag_middle = (ag_low + ag_high) / 2;
        if (ag_class_starts[ag_middle] <= ag_code) ag_low = ag_middle;
        else ag_high = ag_middle;
    }
    return ag_code < ag_class_starts[0] ? 0 : ag_classes[ag_low];
}
#else
static inline int ag_classify(int ag_code)
{
#if WITH_RANGE_TEST
    if (ag_code < ${lowest_code} || ag_code > ${highest_code}) return 0;
#endif
    return ag_classes[ag_code${code_offset}];
}
#endif

#if WITH_WORD_SETS
/* Whether a code would run on from a keyword under `distinguish keywords`. */
static inline int ag_in_word_set(int ag_set, int ag_code)
{
    switch (ag_set) {
${word_set_cases}
    default: return 0;
    }
}

#endif
#if WITH_KEYWORDS
/* The longest keyword that a state's tree matches, or else the character token that it is given.
   It reads no further than it must to decide. */
static inline int ag_match_keyword(PCB_DECL, int ag_node, int ag_token, int *ag_length)
{
    int ag_depth = 0;
    for (;;) {
        const struct ag_keyword_node_entry *ag_here = &ag_keyword_nodes[ag_node];
        int ag_edge = ag_here->ag_first_edge, ag_end = ag_edge + ag_here->ag_edge_count, ag_code;
        if (ag_here->ag_keyword && !ag_here->ag_word_set) {
            ag_token = ag_here->ag_keyword;
            *ag_length = ag_depth;
        }
        if (ag_edge == ag_end && !ag_here->ag_word_set) return ag_token;
#if WITH_BUFFER
        if (!AG_HAVE(ag_depth)) return AG_NO_TOKEN;
#endif
        ag_code = AG_CODE(ag_depth);
        ag_code = CONVERT_CASE(ag_code);
#if WITH_WORD_SETS
        if (ag_here->ag_word_set && !ag_in_word_set(ag_here->ag_word_set, ag_code)) {
            ag_token = ag_here->ag_keyword;
            *ag_length = ag_depth;
        }
#endif
        while (ag_edge < ag_end && ag_keyword_codes[ag_edge] < ag_code) ag_edge++;
        if (ag_edge == ag_end || ag_keyword_codes[ag_edge] != ag_code) return ag_token;
        ag_node = ag_keyword_targets[ag_edge];
        ag_depth++;
    }
}

#endif
/* The next token as a state sees it, and how many units of input it takes. */
static inline int ag_lookahead(PCB_DECL, int ag_state, int *ag_length)
{
    int ag_token;
    *ag_length = 1;
#if WITH_BUFFER
    if (!AG_HAVE(0)) return AG_NO_TOKEN;
#endif
#if WITH_POINTER_END
    if ((PCB).ag_overrun >= AG_MAX_OVERRUN) return 0;
#endif
    ag_token = ag_classify(AG_CODE(0));
#if WITH_KEYWORDS
    if (ag_keyword_roots[ag_state])
        return ag_match_keyword(PCB_POINTER, ag_keyword_roots[ag_state], ag_token, ag_length);
#else
    (void)ag_state;
#endif
    return ag_token;
}
#if WITH_RUNS

/* Consumes a whole run of characters that would each leave the parser where it is. */
static inline void ag_skip_run(PCB_DECL, int ag_run)
{
    const unsigned char *ag_members = ag_runs + 256 * (ag_run / 8);
    int ag_bit = 1 << ag_run % 8;
    ${cursor} = (PCB).pointer;
#if WITH_POSITIONS
    int ag_line = (PCB).line, ag_column = (PCB).column;
#endif
#if WITH_POINTER_END
    for (; ag_at < (PCB).pointer_end; ag_at++) {
#else
    for (;; ag_at++) {
#endif
        int ag_code = (int)INPUT_CODE(*ag_at);
        if (ag_code < 0 || ag_code > 255 || !(ag_members[ag_code] & ag_bit)) break;
#if WITH_POSITIONS
        AG_TRACK(ag_code, ag_line, ag_column);
#endif
    }
    (PCB).pointer = ag_at;
#if WITH_POSITIONS
    (PCB).line = ag_line;
    (PCB).column = ag_column;
#endif
}
#endif
