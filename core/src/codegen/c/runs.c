/* ---- Runs ---- */

#define AG_IN_SET(set, code) \
    ((code) >= 0 && (code) <= 255 && ((ag_byte_sets + ((set) & ~255))[code] & (set)))
#if WITH_POINTER

/* Whether the input at a place is one of a set of bytes. */
static inline int ag_is_at(PCB_DECL, ${cursor}, int ag_set)
{
    int ag_code;
#if WITH_POINTER_END
    if (ag_at >= (PCB).pointer_end) return 0;
#else
    (void)&(PCB);
#endif
    ag_code = (int)INPUT_CODE(*ag_at);
    return AG_IN_SET(ag_set, ag_code);
}

#define AG_COMES_NEXT(set) ag_is_at(PCB_POINTER, (PCB).pointer, set)

/* Consumes a run that is known to start here. */
static inline void ag_pass_run(PCB_DECL, int ag_set)
{
    ${cursor} = (PCB).pointer;
    do {
#if WITH_POSITIONS
        int ag_code = (int)INPUT_CODE(*ag_at);
        AG_TRACK(ag_code, (PCB).line, (PCB).column);
#endif
    } while (ag_is_at(PCB_POINTER, ++ag_at, ag_set));
    (PCB).pointer = ag_at;
}
#elif WITH_PULL

/* A run reads the code after it, so the buffer is left empty only if GET_INPUT ends the parse. */
#define AG_COMES_NEXT(set) ((PCB).fx && AG_IN_SET(set, AG_CODE(0)))

/* Consumes a run that is known to start here. */
static inline void ag_pass_run(PCB_DECL, int ag_set)
{
    do {
        (PCB).token_number = ($_token_type)ag_classify(AG_CODE(0));
        ag_consume(PCB_POINTER, 1);
    } while (AG_HAVE(0) && AG_COMES_NEXT(ag_set));
}
#endif
#if WITH_REPEATS

/* Shifts an item, and makes the control block what the list's procedure must see. */
static inline void ag_shift_item(PCB_DECL, int ag_top, int ag_left)
{
    (PCB).token_number = ($_token_type)ag_classify(AG_CODE(0));
    ag_get_value(PCB_POINTER, &(PCB).vs[ag_top]);
    ag_consume(PCB_POINTER, 1);
#if WITH_POINTER
    (PCB).la_ptr = (PCB).pointer;
#endif
    (PCB).ssx = ag_top - 1;
    (PCB).sn = (PCB).ss[ag_top - 1];
    (PCB).reduction_token = ($_token_type)ag_left;
}

#if WITH_PULL
#define AG_RUN_GOES_ON ((PCB).sn = ag_state, (PCB).ssx = ag_top, AG_HAVE(0) && AG_COMES_NEXT(ag_set))
#else
#define AG_RUN_GOES_ON AG_COMES_NEXT(ag_set)
#endif

#define AG_REPEAT(rule, left) \
    do { \
        ag_shift_item(PCB_POINTER, ag_top, left); \
        ag_reduce_##rule(PCB_POINTER); \
        if (AG_IS_DIVERTED(left, (PCB).ss[ag_top - 1], ag_top - 1)) return 0; \
    } while (AG_RUN_GOES_ON); \
    return 1

/* Reduces by `list -> list, item` for each byte of a state's run, which is known to start here.
   Returns 0 as soon as the procedure diverts the parse. */
static inline int ag_repeat(PCB_DECL, int ag_state, int ag_top)
{
    int ag_set = ag_states[ag_state].ag_run;
    (PCB).ss[ag_top] = ag_state;
    switch (ag_states[ag_state].ag_repeats) {
${repeat_cases}
    default: return 1;
    }
}
#endif
#if WITH_OPTIONAL_RUNS

/* Takes a state's `item?...`, and returns the action on it. If only the tables can tell whether
   the list is complete, it returns 0 instead, in the state that it has come to. */
static inline int ag_take_optional_run(PCB_DECL, int *ag_state, int *ag_top)
{
    const struct ag_optional_run_entry *ag_run = &ag_optional_runs[ag_states[*ag_state].ag_optional_run];
    if (AG_COMES_NEXT(ag_run->ag_bytes) && *ag_top + 1 < AG_STACK_SIZE) {
        AG_COMMIT();
        (PCB).ss[(*ag_top)++] = *ag_state;
        *ag_state = ag_run->ag_list_state;
#if WITH_PULL
        (PCB).sn = *ag_state;
        (PCB).ssx = *ag_top;
#endif
        ag_pass_run(PCB_POINTER, ag_run->ag_bytes);
        if (!AG_COMES_NEXT(ag_run->ag_ends)) return 0;
        AG_MARK_FIRST(*ag_state, *ag_top);
    } else {
        if (!AG_COMES_NEXT(ag_run->ag_empty_ends)) return 0;
        AG_MARK_FIRST(*ag_state, *ag_top);
#if WITH_BACKTRACK
        ag_preserve(PCB_POINTER, *ag_top);
#endif
        (PCB).ss[(*ag_top)++] = *ag_state;
    }
    (PCB).token_number = ($_token_type)ag_classify(AG_CODE(0));
    return ag_run->ag_then;
}
#endif
