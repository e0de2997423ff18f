/* ---- The engine ---- */

/* The state and the stack's height live in locals. These put them where other code can see them. */
#if WITH_OVERLOOKING
#define AG_SAVE() ((PCB).sn = ag_state, (PCB).ssx = ag_top, (PCB).la_ptr = (PCB).pointer, ag_overlooked \
    ? (void)((PCB).token_number = ($_token_type)ag_true_token(PCB_POINTER, ag_overlooked), ag_overlooked = 0) : (void)0)
#elif WITH_POINTER
#define AG_SAVE() ((PCB).sn = ag_state, (PCB).ssx = ag_top, (PCB).la_ptr = (PCB).pointer)
#else
#define AG_SAVE() ((PCB).sn = ag_state, (PCB).ssx = ag_top)
#endif
#define AG_LOAD() (ag_state = (PCB).sn, ag_top = (PCB).ssx)

#define AG_KEYWORDS_OF(entry) (AG_KNOWS_KEYWORD_STARTS ? (entry)->ag_deciding_keywords : (entry)->ag_keywords)

/* Runs a rule's code with its first element in slot ssx. Returns whether the parse goes on. */
static inline int ag_apply(PCB_DECL, int ag_rule)
{
    int ag_left = ag_rules[ag_rule].ag_left;
#if WITH_CHOICES
    ag_legal_choices((PCB).sn, ag_rule, &ag_left, 1);
#endif
#if WITH_CHOICE_LIST
    (PCB).ag_rule = ag_rule;
#endif
    (PCB).reduction_token = ($_token_type)ag_left;
#if WITH_RESYNCH
    if ((PCB).ag_recovering) {
        if (ag_rule != 0) return 1;
        /* No procedure has made the goal's value. */
        AG_SLOT(0) = ag_null_value;
        (PCB).exit_flag = AG_SUCCESS_CODE;
        return 0;
    }
#endif
    switch (ag_rule) {
    case 0:
#if WITH_OWNED_GOAL
        (PCB).ag_holds_value = 1;
#endif
        (PCB).exit_flag = AG_SUCCESS_CODE;
        return 0;
#if WITH_RULE_GROUPS
    default: ag_rule_groups[ag_rule / ${group_size}](PCB_POINTER, ag_rule); break;
#else
${rule_cases}
    default: break;
#endif
    }
    if ((PCB).exit_flag == AG_RUNNING_CODE) return 1;
#if WITH_OWNED_VALUES
    AG_DISCARD(ag_rule);
#endif
    return 0;
}

/* Parses until the parse ends or, if it is event driven, the input runs out. */
static void ag_parse(PCB_DECL)
{
    int ag_state = (PCB).sn, ag_top = (PCB).ssx;
#if WITH_OVERLOOKING
    int ag_overlooked = 0;  /* the tree of keywords that token_number has yet to be checked against */
#endif
    for (;;) {
        const struct ag_state_entry *ag_here;
        int ag_action, ag_token = 0, ag_length = 0;

#if WITH_DIRECT
        if (AG_MAY_HURRY) {
            AG_SAVE();
            ag_action = ag_sprint(PCB_POINTER);
            if (ag_action == AG_WAIT || (PCB).exit_flag != AG_RUNNING_CODE) return;
            AG_LOAD();
            if (ag_action) goto ag_reduce;
        }

#endif
#if WITH_RESYNCH
        if ((PCB).ag_skipping) {
            if (!ag_skip(PCB_POINTER)) return;
            AG_LOAD();
        }
#endif
        ag_here = &ag_states[ag_state];
        ag_action = ag_here->ag_default;

        /* A state that has only its default does not look at the input. */
#if WITH_RESYNCH
        if (ag_here->ag_action_row) (PCB).ag_is_settling = 0;
        if (ag_here->ag_action_row && (PCB).ag_given) {
            (PCB).token_number = ($_token_type)(PCB).ag_given;
            ag_action = ag_find(ag_here->ag_action_row, (PCB).ag_given, ag_action);
        } else
#endif
        if (ag_here->ag_action_row) {
#if WITH_ERROR_TOKEN
            if ((PCB).ag_skipping) {
                AG_SAVE();
                if (!ag_skip(PCB_POINTER)) return;
            }
#endif
#if WITH_BUFFER
            AG_SAVE();
            if (!AG_HAVE(0)) return;
#endif
#if WITH_OVERLOOKING
            ag_overlooked = 0;
#endif
#if WITH_RUNS && !WITH_EVENTS
            if (ag_here->ag_run && AG_MAY_HURRY && AG_COMES_NEXT(ag_here->ag_run)) {
                AG_COMMIT();
                if (!ag_here->ag_repeats) ag_pass_run(PCB_POINTER, ag_here->ag_run);
#if WITH_REPEATS
                else if (!ag_repeat(PCB_POINTER, ag_state, ag_top)) {
                    ag_action = ag_change_course(PCB_POINTER, ag_here->ag_repeats, ag_top - 1);
                    if ((PCB).exit_flag != AG_RUNNING_CODE) return;
                    AG_LOAD();
                    if (ag_action) goto ag_reduce;
                    continue;
                }
#endif
            }
#if WITH_OPTIONAL_RUNS
            if (ag_here->ag_optional_run && AG_MAY_HURRY) {
                ag_action = ag_take_optional_run(PCB_POINTER, &ag_state, &ag_top);
                ag_here = &ag_states[ag_state];
#if WITH_OVERLOOKING
                if (ag_action) ag_overlooked = ag_here->ag_keywords;
#endif
                if (ag_action) goto ag_reduce;
            }
#endif
#if WITH_PULL
            if (!(PCB).fx) return;
#endif
#endif
            ag_token = ag_lookahead(PCB_POINTER, AG_KEYWORDS_OF(ag_here), &ag_length);
#if WITH_BUFFER
            if (ag_token == AG_NO_TOKEN) return;
#endif
            (PCB).token_number = ($_token_type)ag_token;
            ag_action = ag_find(ag_here->ag_action_row, ag_token, ag_here->ag_default);
        }

        if (!ag_action) {
            AG_SAVE();
#if WITH_NARRATION
            ag_narrate(PCB_POINTER, ag_state, "error on ", ag_token_labels[(PCB).token_number]);
#endif
            if (!ag_syntax_error(PCB_POINTER)) return;
            AG_LOAD();
#if WITH_ERROR_TOKEN
            ag_action = AG_ERROR_ACTION(ag_state);
            ag_length = 0;
#else
            continue;
#endif
        }

        if (AG_KIND(ag_action) == AG_REDUCE) {
            if (ag_length) AG_MARK_FIRST(ag_state, ag_top);
#if WITH_OVERLOOKING
            if (ag_length && ag_here->ag_deciding_keywords != ag_here->ag_keywords) ag_overlooked = ag_here->ag_keywords;
#endif
        } else {
            AG_COMMIT();
#if WITH_NARRATION && WITH_ERROR_TOKEN
            ag_narrate(PCB_POINTER, ag_state, "shift ", ag_token_labels[ag_length ? ag_token : ${error_token}]);
#elif WITH_NARRATION
            ag_narrate(PCB_POINTER, ag_state, "shift ", ag_token_labels[(PCB).token_number]);
#endif
#if WITH_RECORDING
            if (ag_length) ag_record_input((long)AG_CODE(0));
#endif
#if WITH_ERROR_TOKEN && WITH_FINAL_END
            if (ag_length && !AG_IS_END(AG_CODE(0))) (PCB).ag_recovering = 0;
#elif WITH_ERROR_TOKEN
            if (ag_length) (PCB).ag_recovering = 0;
#elif WITH_RESYNCH
            if ((PCB).ag_recovering) ag_note_shift(PCB_POINTER);
#endif
#if WITH_GUARD
            (PCB).ag_lowest = ag_top + 1;
            (PCB).ag_cycles = 0;
#endif
#if WITH_LOOPS
            if (AG_KIND(ag_action) == AG_LOOP) {
                ag_take(PCB_POINTER, ag_length);
                continue;
            }
#endif
#if WITH_CONTEXT
            AG_SAVE();
            if (!ag_get_context(PCB_POINTER)) return;
#endif
#if WITH_RESYNCH
            if (ag_length) ag_get_value(PCB_POINTER, &(PCB).vs[ag_top]);
#else
            ag_get_value(PCB_POINTER, &(PCB).vs[ag_top]);
#endif
            (PCB).ss[ag_top++] = ag_state;
            ag_take(PCB_POINTER, ag_length);
        }

#if WITH_DIRECT || WITH_REPEATS || WITH_OPTIONAL_RUNS
    ag_reduce:
#endif
        /* Reduces until a token enters a state. The action on a left side may itself be a reduction. */
        while (AG_KIND(ag_action) != AG_SHIFT) {
            int ag_rule = AG_ARGUMENT(ag_action), ag_left = ag_rules[ag_rule].ag_left, ag_start = 0;
#if WITH_NARRATION
            ag_narrate(PCB_POINTER, ag_state, ag_rule ? "reduce " : "accept", ag_rule_texts[ag_rule]);
#endif
            if (ag_rules[ag_rule].ag_length) {
                ag_top -= ag_rules[ag_rule].ag_length;
                ag_state = (PCB).ss[ag_top];
            } else {
#if WITH_BACKTRACK
                if ((PCB).dsn >= 0) ag_preserve(PCB_POINTER, ag_top);
#endif
                (PCB).ss[ag_top] = ag_state;
                (PCB).vs[ag_top] = ag_null_value;
#if WITH_CONTEXT
                AG_SAVE();
                if (!ag_get_context(PCB_POINTER)) return;
#endif
            }
#if WITH_RESYNCH
            if ((PCB).ag_recovering) ag_note_reduction(PCB_POINTER, ag_rule, ag_top);
#endif
#if WITH_COVERAGE
            ag_new_counts[ag_rule]++;
#endif
            if (ag_rules[ag_rule].ag_has_code) {
                AG_SAVE();
#if WITH_RESYNCH
                if (!(PCB).ag_recovering) AG_COMMIT();
#else
                AG_COMMIT();
#endif
                ag_start = ag_top;
                if (!ag_apply(PCB_POINTER, ag_rule)) return;
                AG_LOAD();
                ag_left = (int)(PCB).reduction_token;
                if (ag_left < 0 || ag_left >= ${token_count}) ag_left = 0;
            }
            ag_action = ag_find(ag_states[ag_state].ag_goto_row, ag_left, 0);
#if WITH_GUARD
            if (ag_top < (PCB).ag_lowest) (PCB).ag_lowest = ag_top, (PCB).ag_cycles = 0;
            if (ag_cyclic_rules[ag_rule] && ++(PCB).ag_cycles > ${guard_limit}) ag_action = 0;
#endif
            if (!ag_action) {
                AG_SAVE();
#if WITH_OWNED_VALUES
                AG_DISCARD(ag_rule);
#endif
                if (AG_RESTARTS(ag_rule, ag_start)) break;
                ag_reduction_error(PCB_POINTER);
                return;
            }
            (PCB).ss[ag_top++] = ag_state;
        }

        ag_state = AG_ARGUMENT(ag_action);
        if (ag_top >= AG_STACK_SIZE) {
            AG_SAVE();
            if (!ag_overflow(PCB_POINTER)) return;
        }
    }
}
