#if WITH_ERROR_TOKEN
/* ---- Recovery by the error token ---- */

/* Drops one unit of input. At the end of the input that ends the parse instead. */
static int ag_drop(PCB_DECL)
{
    if (ag_gives_up(PCB_POINTER)) return 0;
#if WITH_NARRATION
    ag_narrate(PCB_POINTER, (PCB).sn, "drop ", ag_token_labels[ag_classify(AG_CODE(0))]);
#endif
    ag_take(PCB_POINTER, 1);
    return 1;
}

/* Drops input until a token fits. Returns 0 if the parse has ended or must wait for input. */
AG_RARE static int ag_skip(PCB_DECL)
{
    do {
        int ag_length, ag_token = ag_lookahead(PCB_POINTER, ag_states[(PCB).sn].ag_keywords, &ag_length);
        if (ag_token == AG_NO_TOKEN) return 0;
        if (ag_find(ag_states[(PCB).sn].ag_action_row, ag_token, 0)) {
            (PCB).ag_skipping = 0;
            return 1;
        }
    } while (ag_drop(PCB_POINTER));
    return 0;
}

/* Reports a syntax error, and returns whether the parse goes on. */
AG_RARE static int ag_syntax_error(PCB_DECL)
{
    int ag_level;
    ag_backtrack(PCB_POINTER);
    /* With no shift since the last error, only dropping input can move the parse on. */
    if ((PCB).ag_recovering) ag_drop(PCB_POINTER);
    else ag_report(PCB_POINTER);
    if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
    (PCB).ag_recovering = (PCB).ag_skipping = 1;
    for (ag_level = (PCB).ssx; ag_level >= 0; ag_level--) {
        if (AG_ERROR_ACTION(AG_STATE_AT(ag_level))) {
            ag_pop_to(PCB_POINTER, ag_level);
            return 1;
        }
    }
    (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
    return 0;
}
#else
/* Reports a syntax error, and returns whether the parse goes on. */
AG_RARE static int ag_syntax_error(PCB_DECL)
{
    ag_backtrack(PCB_POINTER);
    (PCB).exit_flag = AG_SYNTAX_ERROR_CODE;
    ag_report(PCB_POINTER);
#if WITH_BUFFER
    /* The report may have started a new parse. */
    if ((PCB).fx > 0) ag_consume(PCB_POINTER, 1);
#else
    ag_consume(PCB_POINTER, 1);
#endif
    return (PCB).exit_flag == AG_RUNNING_CODE;
}
#endif
