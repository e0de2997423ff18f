/* ---- The interface ---- */

#if WITH_REENTRANT
#define AG_ENTER PCB_DECL = (PCB_TYPE *)ag_pcb

#endif
#if WITH_GROWTH || WITH_OWNED_VALUES
/* Empties the stack, but keeps the value of an accepted goal, which moves to the first slot. */
static void ag_clear(PCB_DECL)
{
    int ag_result = (PCB).ssx;
    ag_pop_to(PCB_POINTER, 0);
    if ((PCB).exit_flag == AG_SUCCESS_CODE) {
#if WITH_GROWTH
        $_vs_type *ag_to = (PCB).ag_first_vs;
#else
        $_vs_type *ag_to = (PCB).vs;
#endif
        if (ag_to != &(PCB).vs[ag_result]) {
            *ag_to = (PCB).vs[ag_result];
#if WITH_OWNED_GOAL
            if ((PCB).ag_holds_value) ag_dispose(ag_rule_wrappers[0], &(PCB).vs[ag_result], ag_to);
#endif
        }
    }
#if WITH_GROWTH
    ag_use_first_stacks(PCB_POINTER, 1);
#endif
}

void $_release(API_PARAMETER)
{
#if WITH_REENTRANT
    AG_ENTER;
#endif
    ag_clear(PCB_POINTER);
#if WITH_OWNED_GOAL
    if ((PCB).ag_holds_value) ag_dispose(ag_rule_wrappers[0], &AG_SLOT(0), NULL);
    (PCB).ag_holds_value = 0;
#endif
}

#endif
#if WITH_WRAPPERS
namespace {
/* Destroys the wrapped values when an exception ends the parse. */
struct ag_unwinder {
    $_pcb_type *ag_pcb;
    ~ag_unwinder() { if (ag_pcb) $_release(API_ARGUMENT); }
};
}

#endif
static void ag_advance(PCB_DECL)
{
#if WITH_WRAPPERS
    ag_unwinder ag_guard = { &(PCB) };
    ag_parse(PCB_POINTER);
    ag_guard.ag_pcb = NULL;
#else
    ag_parse(PCB_POINTER);
#endif
#if WITH_STAYING
    if ((PCB).exit_flag == AG_SUCCESS_CODE && (PCB).ag_overrun) {
        if (AG_IS_END(AG_CODE(0))) ag_consume(PCB_POINTER, 1);
        (PCB).ag_overrun = 0;
    }
#endif
#if WITH_POINTER
    (PCB).la_ptr = (PCB).pointer;
#endif
#if WITH_GROWTH || WITH_OWNED_VALUES
    if ((PCB).exit_flag != AG_RUNNING_CODE) ag_clear(PCB_POINTER);
#endif
}

#if WITH_EVENTS
#if WITH_RUNS || WITH_KEYWORDS
/* Takes a unit of input that only lengthens a run or a keyword, as most do, without the engine. */
static inline int ag_absorb(PCB_DECL)
{
    int ag_code = (PCB).input_code;
#if WITH_KEYWORDS
    int ag_node = (PCB).ag_waiting_node;
#endif
#if WITH_UTF8
    if (ag_code < 0 || ag_code > 127 || (PCB).ag_byte_count) return 0;
#else
    if (ag_code < 0 || ag_code > 255) return 0;
#endif
    if (!(PCB).fx && AG_MAY_HURRY) {
        (PCB).token_number = ($_token_type)ag_classify(ag_code);
#if WITH_RUNS
        if (AG_IN_SET(ag_states[(PCB).sn].ag_run, ag_code)) {
#if WITH_POSITIONS
            AG_TRACK(ag_code, (PCB).line, (PCB).column);
#endif
            AG_COMMIT();
            return 1;
        }
#endif
#if WITH_KEYWORDS
        ag_node = ag_states[(PCB).sn].ag_keywords;
#endif
    }
#if WITH_KEYWORDS
    if (ag_node && !ag_keyword_nodes[ag_node].ag_keyword && (ag_node = ag_keyword_step(ag_node, ag_code)) != 0
        && AG_LOOKS_ON(ag_node)) {
        (PCB).ag_waiting_node = ag_node;
        ag_append_code(PCB_POINTER, ag_code);
        return 1;
    }
#endif
    return 0;
}

#endif
static void ag_take_event(PCB_DECL)
{
    /* A program that clears exit_flag and goes on may have left no room. */
    if ((PCB).ssx >= AG_STACK_SIZE || (PCB).fx >= ${buffer_limit}) {
        (PCB).exit_flag = AG_STACK_ERROR_CODE;
        return;
    }
#if WITH_KEYWORDS && WITH_UTF8
    /* This byte may not add just one character. */
    if ((PCB).ag_byte_count || (PCB).input_code >= 0x80) (PCB).ag_waiting_node = 0;
#endif
#if WITH_KEYWORDS
    if (!(PCB).fx) (PCB).ag_waiting_node = 0;
#endif
    ag_append(PCB_POINTER);
    ag_advance(PCB_POINTER);
}

#endif
void init_$(API_PARAMETER)
{
#if WITH_REENTRANT
    AG_ENTER;
#endif
#if WITH_OWNED_GOAL
#if WITH_GLOBAL_PCB
    if ((PCB).ag_holds_value) $_release();
#endif
    (PCB).ag_holds_value = 0;
#endif
#if WITH_GROWTH
    ag_use_first_stacks(PCB_POINTER, 0);
#endif
    (PCB).exit_flag = AG_RUNNING_CODE;
    (PCB).line = FIRST_LINE;
    (PCB).column = FIRST_COLUMN;
    (PCB).ss[0] = (PCB).sn = (PCB).ssx = 0;
    (PCB).token_number = ($_token_type)0;
#if WITH_BUFFER
    (PCB).fx = 0;
#endif
#if WITH_BUFFER && WITH_UTF8
    (PCB).ag_byte_count = 0;
#endif
#if WITH_EVENTS && WITH_KEYWORDS
    (PCB).ag_waiting_node = 0;
#endif
#if WITH_POINTER
    (PCB).la_ptr = (PCB).pointer;
#endif
#if WITH_POINTER_END || WITH_END_WATCH
    (PCB).ag_overrun = 0;
#endif
#if WITH_RECOVERY
    (PCB).ag_recovering = (PCB).ag_skipping = 0;
#endif
#if WITH_RESYNCH
    (PCB).ag_given = (PCB).ag_floor = (PCB).ag_low = (PCB).ag_settled_low = (PCB).ag_is_settling = 0;
#endif
#if WITH_GUARD
    (PCB).ag_lowest = (PCB).ag_cycles = 0;
#endif
    AG_COMMIT();
#if WITH_EVENTS
    ag_advance(PCB_POINTER);
#endif
}

void $(API_PARAMETER)
{
#if WITH_REENTRANT
    AG_ENTER;
#endif
#if WITH_EVENTS
    if ((PCB).exit_flag != AG_RUNNING_CODE) return;
#if WITH_RUNS || WITH_KEYWORDS
    if (ag_absorb(PCB_POINTER)) return;
#endif
    ag_take_event(PCB_POINTER);
#else
#if WITH_AUTO_INIT
    init_$(API_ARGUMENT);
#else
    /* The parse goes on from where it stopped, which a full stack does not allow. */
    if ((PCB).ssx >= AG_STACK_SIZE) return;
    (PCB).exit_flag = AG_RUNNING_CODE;
#endif
    READ_COUNTS;
    ag_advance(PCB_POINTER);
    WRITE_COUNTS;
#endif
}
#if WITH_VALUE

${value_function}
{
#if WITH_REENTRANT
    AG_ENTER;
#endif
#if WITH_WRAPPED_GOAL
    /* The caller takes the value over, so it can be had once. */
    if (!(PCB).ag_holds_value) return ${goal_type}();
    ${goal_type} ag_value(AG_MOVE(${goal_type}, ${goal_value}));
    $_release(API_ARGUMENT);
    return ag_value;
#else
#if WITH_OWNED_GOAL
    /* From now on the value is the caller's to destroy. */
    (PCB).ag_holds_value = 0;
#endif
    return ${goal_value};
#endif
}
#endif
#if WITH_CHOICES

int $_change_reduction(API_PARAMETER, $_token_type ag_token)
{
#if WITH_REENTRANT
    AG_ENTER;
#endif
    if (!ag_find(ag_states[(PCB).sn].ag_goto_row, (int)ag_token, 0)) return 0;
    (PCB).reduction_token = ag_token;
    return 1;
}
#endif
#if WITH_CHOICE_LIST

int $_reduction_choices(API_PARAMETER, int *ag_tokens)
{
#if WITH_REENTRANT
    AG_ENTER;
#endif
    int ag_count = ag_legal_choices((PCB).sn, (PCB).ag_rule, ag_tokens, ${token_count});
    if (ag_count == 0) ag_tokens[ag_count++] = ag_rules[(PCB).ag_rule].ag_left;
    return ag_count;
}
#endif
#if WITH_MAIN

int main(void)
{
#if WITH_REENTRANT
    static $_pcb_type ag_block;
    $_pcb_type *ag_pcb = &ag_block;
    AG_ENTER;
#endif
#if !WITH_AUTO_INIT
    init_$(API_ARGUMENT);
#endif
    $(API_ARGUMENT);
    return (PCB).exit_flag == AG_SUCCESS_CODE ? EXIT_SUCCESS : EXIT_FAILURE;
}
#endif
