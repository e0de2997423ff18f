/* ---- Syntax errors ---- */

#if WITH_DIAGNOSIS
#define AG_SAY(format, name) \
    (snprintf((PCB).ag_msg, sizeof (PCB).ag_msg, format, name) < 0 ? (void)((PCB).ag_msg[0] = 0) : (void)0)

static void ag_diagnose(PCB_DECL)
{
    int ag_state = (PCB).sn, ag_token = (int)(PCB).token_number;
    ${code} ag_code = AG_CODE(0);
#if WITH_POINTER_END || WITH_END_WATCH
    /* An end that has been taken too often is still called by its name. */
    if (!ag_token) ag_token = ag_classify(ag_code);
#endif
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
/* Finds the innermost named token that is under way, or else 0. */
static void ag_find_frame(PCB_DECL)
{
    int ag_level = (PCB).ssx, ag_token = 0;
    while (ag_level > 0 && !ag_token) {
        int ag_state = AG_STATE_AT(ag_level);
        ag_token = ag_frame_tokens[ag_state];
        ag_level -= ag_frame_depths[ag_state];
    }
    (PCB).error_frame_token = ($_token_type)ag_token;
    (PCB).error_frame_ssx = ag_level;
}

#endif
#if WITH_ERROR_TRACE
static void ag_write_trace(PCB_DECL)
{
    int ag_level;
    FILE *ag_file = fopen(AG_TRACE_FILE_NAME, "w");
    if (!ag_file) return;
    fprintf(ag_file, "${error_trace_tag} ${file_version}\ngrammar ${fingerprint}\nstates");
    for (ag_level = 0; ag_level <= (PCB).ssx; ag_level++) fprintf(ag_file, " %d", AG_STATE_AT(ag_level));
    fprintf(ag_file, "\nlookahead %d\n", (int)(PCB).token_number);
    fprintf(ag_file, "position %d %d\n", (PCB).line, (PCB).column);
    fclose(ag_file);
}

#endif
#if WITH_ERROR_TOKEN
#define AG_ERROR_ACTION(state) ag_find(ag_states[state].ag_action_row, ${error_token}, 0)

#endif
/* Goes back to the state that first saw the bad token. */
static void ag_backtrack(PCB_DECL)
{
#if WITH_BACKTRACK
    int ag_state = (PCB).dsn, ag_length;
    (PCB).dsn = -1;
#if WITH_ERROR_TOKEN
    if (ag_state < 0 || AG_ERROR_ACTION((PCB).sn)) return;
#else
    if (ag_state < 0) return;
#endif
    ag_undo(PCB_POINTER);
    (PCB).sn = ag_state;
    (PCB).token_number = ($_token_type)ag_lookahead(PCB_POINTER, ag_states[ag_state].ag_keywords, &ag_length);
#else
    (void)&(PCB);
#endif
}

static void ag_report(PCB_DECL)
{
#if WITH_DIAGNOSIS
    ag_diagnose(PCB_POINTER);
#else
    strcpy((PCB).ag_msg, "${undiagnosed}");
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
/* Ends the parse if recovery has come to the end of the input. */
static int ag_gives_up(PCB_DECL)
{
    ${code} ag_code = AG_CODE(0);
#if WITH_POINTER_END
    if ((PCB).pointer >= (PCB).pointer_end || (${stops_recovery})) {
#else
    if (${stops_recovery}) {
#endif
        (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
        return 1;
    }
    return 0;
}

/* Short cuts neither note the first shift after an error nor hold back procedures. */
#define AG_IS_CALM (!(PCB).ag_recovering)
#else
#define AG_IS_CALM 1
#endif
#if WITH_RECORDING
/* Only the engine's own shifts are recorded. */
#define AG_MAY_HURRY 0
#elif WITH_END_WATCH
#define AG_MAY_HURRY (AG_IS_CALM && AG_KNOWS_KEYWORD_STARTS && !(PCB).ag_overrun)
#else
#define AG_MAY_HURRY (AG_IS_CALM && AG_KNOWS_KEYWORD_STARTS)
#endif

/* Whether the procedure of a rule that began in a slot has emptied the stack, to start the grammar again. */
#define AG_RESTARTS(rule, start) \
    ((start) > 0 && (PCB).ssx == 0 && (PCB).sn == 0 && (int)(PCB).reduction_token == ag_rules[rule].ag_left)

AG_RARE static void ag_reduction_error(PCB_DECL)
{
    (PCB).exit_flag = AG_REDUCTION_ERROR_CODE;
    REDUCTION_TOKEN_ERROR;
}
#if WITH_CALLS || WITH_REPEATS

/* Whether a procedure has ended the parse, chosen another left side or rewritten the stack. */
#define AG_IS_DIVERTED(left, state, top) ((PCB).exit_flag != AG_RUNNING_CODE \
    || (PCB).reduction_token != ($_token_type)(left) || (PCB).sn != (state) || (PCB).ssx != (top))

/* The action to go on with then, or 0 if the parse has ended or starts again. */
AG_RARE static int ag_change_course(PCB_DECL, int ag_rule, int ag_start)
{
    int ag_left = (int)(PCB).reduction_token, ag_action = 0;
    AG_COMMIT();
    if ((PCB).exit_flag == AG_RUNNING_CODE && ag_left >= 0 && ag_left < ${token_count})
        ag_action = ag_find(ag_states[(PCB).sn].ag_goto_row, ag_left, 0);
    if (ag_action) {
        (PCB).ss[(PCB).ssx++] = (PCB).sn;
        return ag_action;
    }
#if WITH_OWNED_VALUES
    AG_DISCARD(ag_rule);
#endif
    if ((PCB).exit_flag == AG_RUNNING_CODE && !AG_RESTARTS(ag_rule, ag_start)) ag_reduction_error(PCB_POINTER);
    return 0;
}
#endif
