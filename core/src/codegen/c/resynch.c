/* ---- Automatic recovery ---- */

/* After an error the parse can go on at several places: where it stands, and after each construct
   that is under way, from the innermost out, as if that construct were complete. Input is dropped
   until one of them takes a token. */

/* A stack to try moves on. It is the real one below ag_base, and has its own states from there up. */
struct ag_trial {
    int ag_base, ag_top, ag_state, ag_own[${trial_depth}];
#if WITH_GUARD
    int ag_pushes;
#endif
};

static void ag_start_trial(struct ag_trial *ag_trial, int ag_level, int ag_state)
{
    ag_trial->ag_base = ag_trial->ag_top = ag_level;
    ag_trial->ag_state = ag_state;
#if WITH_GUARD
    ag_trial->ag_pushes = 0;
#endif
}

static int ag_action_after(int ag_state, int ag_rule)
{
    int ag_left = ag_rules[ag_rule].ag_left;
#if WITH_CHOICES
    ag_legal_choices(ag_state, ag_rule, &ag_left, 1);
#endif
    return ag_find(ag_states[ag_state].ag_goto_row, ag_left, 0);
}

/* Pushes a token, and makes the reductions that are then forced. Returns 0 if they complete the goal. */
static int ag_try_push(PCB_DECL, struct ag_trial *ag_trial, int ag_action)
{
    for (;;) {
        if (ag_trial->ag_top < ag_trial->ag_base) ag_trial->ag_base = ag_trial->ag_top;
        if (ag_trial->ag_top - ag_trial->ag_base == ${trial_depth}) return 0;
#if WITH_GUARD
        if (++ag_trial->ag_pushes > ${guard_limit}) return 0;
#endif
        if (AG_KIND(ag_action) == AG_LOOP) return 1;
        ag_trial->ag_own[ag_trial->ag_top++ - ag_trial->ag_base] = ag_trial->ag_state;
        if (AG_KIND(ag_action) == AG_SHIFT) {
            ag_trial->ag_state = AG_ARGUMENT(ag_action);
            ag_action = ag_states[ag_trial->ag_state].ag_default;
            if (ag_states[ag_trial->ag_state].ag_action_row || !ag_rules[AG_ARGUMENT(ag_action)].ag_length) return 1;
        }
        if (AG_ARGUMENT(ag_action) == 0) return 0;
        ag_trial->ag_top -= ag_rules[AG_ARGUMENT(ag_action)].ag_length;
        ag_trial->ag_state = ag_trial->ag_top < ag_trial->ag_base
            ? (PCB).ss[ag_trial->ag_top] : ag_trial->ag_own[ag_trial->ag_top - ag_trial->ag_base];
        ag_action = ag_action_after(ag_trial->ag_state, AG_ARGUMENT(ag_action));
    }
}

/* Whether a place can shift a token, with nothing but null rules before it. */
static int ag_takes(PCB_DECL, $_place_type ag_place, int ag_token, struct ag_trial *ag_trial)
{
    ag_start_trial(ag_trial, ag_place.ag_level, ag_place.ag_state);
    for (;;) {
        const struct ag_state_entry *ag_here = &ag_states[ag_trial->ag_state];
        int ag_action = ag_here->ag_default;
        if (ag_here->ag_action_row) ag_action = ag_find(ag_here->ag_action_row, ag_token, ag_action);
        if (!ag_action) return 0;
        if (AG_KIND(ag_action) != AG_REDUCE) {
            ag_try_push(PCB_POINTER, ag_trial, ag_action);
            return 1;
        }
        if (ag_rules[AG_ARGUMENT(ag_action)].ag_length) return 0;
        if (!ag_try_push(PCB_POINTER, ag_trial, ag_action_after(ag_trial->ag_state, AG_ARGUMENT(ag_action)))) return 0;
    }
}

/* The next place out. After the last, its state is the one in which the outermost construct began. */
static $_place_type ag_outer_place(PCB_DECL, $_place_type ag_place)
{
    $_place_type ag_next = ag_place;
    while (ag_next.ag_level > 0) {
        struct ag_trial ag_trial;
        int ag_token = ag_frame_tokens[ag_next.ag_state], ag_action;
        ag_next.ag_level -= ag_frame_depths[ag_next.ag_state];
        ag_next.ag_state = (PCB).ss[ag_next.ag_level];
        ag_action = ag_find(ag_states[ag_next.ag_state].ag_goto_row, ag_token, 0);
        if (!ag_action) continue;
        ag_start_trial(&ag_trial, ag_next.ag_level, ag_next.ag_state);
        if (!ag_try_push(PCB_POINTER, &ag_trial, ag_action)) break;
        /* A left-recursive construct leads back to a place that has been tried. */
        if (ag_trial.ag_top < ag_place.ag_level) ag_next.ag_turns = 0;
        else if (ag_trial.ag_state == ag_place.ag_state || ++ag_next.ag_turns > ${trial_depth}) continue;
        ag_next.ag_level = ag_trial.ag_top;
        ag_next.ag_state = ag_trial.ag_state;
        return ag_next;
    }
    ag_next.ag_level = -1;
    return ag_next;
}

/* Finds the innermost place that takes a token, and returns how many come before it, or -1. */
static int ag_find_place(PCB_DECL, int ag_token, $_place_type *ag_place, struct ag_trial *ag_trial)
{
    int ag_rank = 0;
    for (*ag_place = (PCB).ag_innermost; ag_place->ag_level >= 0; *ag_place = ag_outer_place(PCB_POINTER, *ag_place)) {
        if (ag_takes(PCB_POINTER, *ag_place, ag_token, ag_trial)) return ag_rank;
        ag_rank++;
    }
    return -1;
}

/* Gives up the places that stand on more than this many entries, while those are still there. */
static void ag_keep_places(PCB_DECL, int ag_level)
{
    while ((PCB).ag_innermost.ag_level > ag_level) (PCB).ag_innermost = ag_outer_place(PCB_POINTER, (PCB).ag_innermost);
}

/* An error is an echo of the last one until a shift has confirmed a reduction below the floor. */
#define AG_WOULD_ECHO ((PCB).ag_floor && (PCB).ag_settled_low >= (PCB).ag_floor)

static void ag_note_shift(PCB_DECL)
{
    (PCB).ag_settled_low = (PCB).ag_low;
    (PCB).ag_is_settling = 1;
    (PCB).ag_given = 0;
}

static void ag_note_reduction(PCB_DECL, int ag_rule, int ag_slot)
{
    if (ag_slot < (PCB).ag_low && !(PCB).ag_given) (PCB).ag_low = ag_slot;
    if ((PCB).ag_is_settling) (PCB).ag_settled_low = (PCB).ag_low;
    if (ag_rules[ag_rule].ag_length != 1 || ag_rules[ag_rule].ag_has_code) (PCB).ag_is_settling = 0;
#if WITH_BACKTRACK
    if ((PCB).dsn >= 0) return;
#endif
    if (AG_WOULD_ECHO) ag_keep_places(PCB_POINTER, ag_slot + 1);
}

/* Sets the stack so that the engine can shift ag_given. */
static void ag_resume(PCB_DECL)
{
    $_place_type ag_place;
    struct ag_trial ag_trial;
    ag_find_place(PCB_POINTER, (PCB).ag_given, &ag_place, &ag_trial);
    if (!(PCB).ag_floor || ag_trial.ag_top - 1 < (PCB).ag_floor) (PCB).ag_floor = ag_trial.ag_top - 1;
    ag_keep_places(PCB_POINTER, (PCB).ag_floor < ag_place.ag_level ? (PCB).ag_floor : ag_place.ag_level);
    (PCB).ag_settled_low = (PCB).ag_low = (PCB).ssx = ag_place.ag_level;
    (PCB).sn = ag_place.ag_state;
    (PCB).ag_skipping = 0;
}

/* Drops input until a place takes a token. If the token after that suits a place further in, the
   first is dropped too. Returns 0 if the parse has ended or must wait for input. */
AG_RARE static int ag_skip(PCB_DECL)
{
    for (;;) {
        $_place_type ag_place;
        struct ag_trial ag_trial;
        int ag_rank, ag_length, ag_token = ag_lookahead(PCB_POINTER, ag_states[(PCB).ag_scanner].ag_keywords, &ag_length);
        if (ag_token == AG_NO_TOKEN) return 0;
        ag_rank = ag_find_place(PCB_POINTER, ag_token, &ag_place, &ag_trial);
        if ((PCB).ag_given) {
            if (ag_rank < 0 || ag_rank >= ag_find_place(PCB_POINTER, (PCB).ag_given, &ag_place, &ag_trial)) break;
            ag_rank = 0;
        } else if (ag_gives_up(PCB_POINTER)) {
            return 0;
        }
        if (ag_rank < 0) {
#if WITH_NARRATION
            ag_narrate(PCB_POINTER, (PCB).sn, "drop ", ag_token_labels[ag_classify(AG_CODE(0))]);
#endif
            ag_take(PCB_POINTER, 1);
            continue;
        }
        ag_take(PCB_POINTER, ag_length);
        (PCB).ag_given = ag_token;
        if (ag_rank == 0) break;
    }
    ag_resume(PCB_POINTER);
    return 1;
}

/* Reports a syntax error, and returns whether the parse goes on. */
AG_RARE static int ag_syntax_error(PCB_DECL)
{
    $_place_type ag_place;
    ag_backtrack(PCB_POINTER);
    if (AG_WOULD_ECHO) {
        /* The parse went on too soon, so the search goes on among the same places. */
        ag_pop_to(PCB_POINTER, (PCB).ag_floor);
        (PCB).ag_scanner = (PCB).sn;
    } else {
        ag_report(PCB_POINTER);
        if ((PCB).exit_flag != AG_RUNNING_CODE) return 0;
#if WITH_OWNED_VALUES
        /* No procedure runs from here on, so no value is needed. */
        for (int ag_level = 0; ag_level < (PCB).ssx; ag_level++)
            ag_dispose(AG_WRAPPER_AT(ag_level), &(PCB).vs[ag_level], NULL);
#endif
        ag_place.ag_level = (PCB).ssx;
        ag_place.ag_state = (PCB).sn;
        ag_place.ag_turns = (PCB).ag_floor = 0;
        (PCB).ag_innermost = ag_place;
        while (ag_place.ag_level >= 0) ag_place = ag_outer_place(PCB_POINTER, ag_place);
        (PCB).ag_scanner = ag_place.ag_state;
    }
    (PCB).ag_recovering = (PCB).ag_skipping = 1;
    return 1;
}
