/* ---- Syntax errors ---- */

#if WITH_DIAGNOSIS
#define AG_SAY(format, name) \
    (snprintf((PCB).ag_msg, sizeof (PCB).ag_msg, format, name) < 0 ? (void)((PCB).ag_msg[0] = 0) : (void)0)

static void ag_diagnose(PCB_DECL, int ag_state)
{
    int ag_token = (int)(PCB).token_number, ag_code = AG_CODE(0);
    if (ag_missing[ag_state]) {
        AG_SAY(MISSING_FORMAT, TOKEN_NAMES[ag_missing[ag_state]]);
    } else if (ag_token && *TOKEN_NAMES[ag_token]) {
        AG_SAY(UNEXPECTED_FORMAT, TOKEN_NAMES[ag_token]);
    } else if (ag_code >= ' ' && ag_code <= '~' && ag_code != '\\') {
        char ag_quoted[] = "' '";
        ag_quoted[1] = (char)ag_code;
        AG_SAY(UNEXPECTED_FORMAT, ag_quoted);
    } else {
        AG_SAY(UNEXPECTED_FORMAT, UNNAMED_TOKEN);
    }
}

#endif
#if WITH_ERROR_FRAME
/* Finds the innermost named token that is under way, or else the goal. */
static void ag_find_frame(PCB_DECL)
{
    int ag_level = (PCB).ssx, ag_token = 0;
    while (ag_level > 0 && !ag_token) {
        int ag_state = AG_STATE_AT(ag_level);
        ag_token = ag_frame_tokens[ag_state];
        ag_level -= ag_frame_depths[ag_state];
    }
    (PCB).error_frame_token = ($_token_type)(ag_token ? ag_token : ${goal_token});
    (PCB).error_frame_ssx = ag_level;
}

#endif
#if WITH_ERROR_TRACE
static void ag_write_trace(PCB_DECL)
{
    int ag_level;
    FILE *ag_file = fopen(AG_TRACE_FILE_NAME, "w");
    if (!ag_file) return;
    fprintf(ag_file, "arsmagna-error-trace 1\ngrammar ${fingerprint}\nstates");
    for (ag_level = 0; ag_level <= (PCB).ssx; ag_level++) fprintf(ag_file, " %d", AG_STATE_AT(ag_level));
    fprintf(ag_file, "\nlookahead %d\n", (int)(PCB).token_number);
    fprintf(ag_file, "position %d %d\n", (PCB).line, (PCB).column);
    fclose(ag_file);
}

#endif
#if WITH_ERROR_TOKEN
#define AG_ERROR_ACTION(state) ag_find(ag_states[state].ag_action_row, ${error_token}, 0)

#endif
/* Goes back to the state that first saw the bad token, and returns it. */
static int ag_backtrack(PCB_DECL)
{
#if WITH_BACKTRACK
    int ag_state = (PCB).dsn, ag_length;
    (PCB).dsn = -1;
#if WITH_ERROR_TOKEN
    if (ag_state < 0 || AG_ERROR_ACTION((PCB).sn)) return (PCB).sn;
#else
    if (ag_state < 0) return (PCB).sn;
#endif
#if WITH_UNDO
    ag_undo(PCB_POINTER);
    (PCB).sn = ag_state;
#endif
    (PCB).token_number = ($_token_type)ag_lookahead(PCB_POINTER, ag_states[ag_state].ag_keywords, &ag_length);
    return ag_state;
#else
    return (PCB).sn;
#endif
}

static void ag_report(PCB_DECL, int ag_state)
{
#if WITH_DIAGNOSIS
    ag_diagnose(PCB_POINTER, ag_state);
#else
    (void)ag_state;
    strcpy((PCB).ag_msg, "Syntax Error");
#endif
    (PCB).error_message = (PCB).ag_msg;
#if WITH_ERROR_FRAME
    ag_find_frame(PCB_POINTER);
#endif
#if WITH_ERROR_TRACE
    ag_write_trace(PCB_POINTER);
#endif
    SYNTAX_ERROR;
}

#if WITH_RECOVERY
/* Drops one unit of input. At the end of the input that ends the parse instead. */
static int ag_drop(PCB_DECL)
{
    int ag_token = ag_classify(AG_CODE(0));
#if WITH_POINTER_END
    if ((PCB).pointer >= (PCB).pointer_end || ${is_eof}) {
#else
    if (${is_eof}) {
#endif
        (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
        return 0;
    }
    ag_consume(PCB_POINTER, 1);
    return 1;
}

/* An error this few shifts after the last is taken for an echo of it, and not reported. */
#define AG_QUIET_SHIFTS ${quiet_shifts}
#if WITH_RESYNCH
/* Any state on the stack may take the next token. */
#define AG_DEEPEST_FIT 0
#else
/* Only the state after the error token may take the next token. */
#define AG_DEEPEST_FIT ((PCB).ssx)
#endif

/* Drops input until a token fits. Returns 0 if the parse has ended or must wait for input. */
AG_RARE static int ag_skip(PCB_DECL)
{
    do {
        int ag_level;
        for (ag_level = (PCB).ssx; ag_level >= AG_DEEPEST_FIT; ag_level--) {
            int ag_state = AG_STATE_AT(ag_level), ag_length;
            int ag_token = ag_lookahead(PCB_POINTER, ag_states[ag_state].ag_keywords, &ag_length);
            if (ag_token == AG_NO_TOKEN) return 0;
            if (ag_find(ag_states[ag_state].ag_action_row, ag_token, 0)) {
                ag_pop_to(PCB_POINTER, ag_level);
                (PCB).ag_skipping = 0;
                return 1;
            }
        }
    } while (ag_drop(PCB_POINTER));
    return 0;
}

#define AG_IS_CALM ((PCB).ag_progress >= AG_QUIET_SHIFTS)
#else
#define AG_IS_CALM 1
#endif

/* Short cuts neither count the shifts after an error nor hold back procedures. */
#if WITH_RESYNCH
#define AG_MAY_HURRY (!(PCB).ag_failed)
#else
#define AG_MAY_HURRY AG_IS_CALM
#endif

/* Reports a syntax error, and returns whether the parse goes on. */
AG_RARE static int ag_syntax_error(PCB_DECL)
{
    int ag_state = ag_backtrack(PCB_POINTER);
#if WITH_RECOVERY
#if WITH_ERROR_TOKEN || WITH_WRAPPERS
    int ag_level;
#endif
    /* With no shift since the last error, only dropping input can move the parse on. */
    if (AG_IS_CALM) ag_report(PCB_POINTER, ag_state);
    else if ((PCB).ag_progress == 0) ag_drop(PCB_POINTER);
    if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
    (PCB).ag_progress = 0;
    (PCB).ag_skipping = 1;
#if WITH_ERROR_TOKEN
    for (ag_level = (PCB).ssx; ag_level >= 0; ag_level--) {
        if (AG_ERROR_ACTION(AG_STATE_AT(ag_level))) {
            ag_pop_to(PCB_POINTER, ag_level);
            return 1;
        }
    }
    (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
    return 0;
#else
#if WITH_WRAPPERS
    /* No procedure runs from here on, so no value is needed. */
    for (ag_level = 0; ag_level < (PCB).ssx; ag_level++)
        ag_dispose(AG_WRAPPER_AT(ag_level), &(PCB).vs[ag_level], NULL);
#endif
    (PCB).ag_failed = 1;
    return 1;
#endif
#else
    (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
    ag_report(PCB_POINTER, ag_state);
#if WITH_BUFFER
    /* The report may have started a new parse. */
    if ((PCB).fx > 0) ag_consume(PCB_POINTER, 1);
#else
    ag_consume(PCB_POINTER, 1);
#endif
    return (PCB).exit_flag == AG_RUNNING_CODE;
#endif
}

AG_RARE static void ag_reduction_error(PCB_DECL)
{
    (PCB).exit_flag = AG_REDUCTION_ERROR_CODE;
    REDUCTION_TOKEN_ERROR;
}
#if WITH_CALLS || WITH_REPEATS

/* After a procedure that ended the parse or changed its left side: the action to go on with. */
static int ag_change_course(PCB_DECL, int ag_rule)
{
    int ag_left = (int)(PCB).reduction_token, ag_action = 0;
    AG_COMMIT();
    if ((PCB).exit_flag == AG_RUNNING_CODE && ag_left >= 0 && ag_left < ${token_count})
        ag_action = ag_find(ag_states[(PCB).sn].ag_goto_row, ag_left, 0);
    if (ag_action) {
        (PCB).ssx++;
        return ag_action;
    }
#if WITH_WRAPPERS
    AG_DISCARD(ag_rule);
#else
    (void)ag_rule;
#endif
    if ((PCB).exit_flag == AG_RUNNING_CODE) ag_reduction_error(PCB_POINTER);
    return 0;
}
#endif
