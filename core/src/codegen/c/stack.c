/* ---- The stack ---- */

/* An action is one of these kinds, with an argument. Zero is no action: an error. */
enum {
    AG_SHIFT,        /* push the token, and enter that state */
    AG_SHIFT_REDUCE, /* push the token, and reduce by that rule at once */
    AG_REDUCE,       /* reduce by that rule, and look at the token again */
    AG_LOOP          /* consume the token and stay, as `list -> list, item` would */
};
#define AG_KIND(action) ((action) & 3)
#define AG_ARGUMENT(action) ((int)((unsigned)(action) >> 2))

/* The action for a token in a row of ag_actions, if the row lists one. */
static inline int ag_find(int ag_row, int ag_token, int ag_otherwise)
{
    unsigned ag_place = (unsigned)(ag_row + ag_token);
    return ag_owners[ag_place] == ag_token ? ag_actions[ag_place] : ag_otherwise;
}

static const $_vs_type ag_null_value NULL_VALUE_INITIALIZER;

/* The arrays have one slot more than this, so slot ssx always exists. */
#if WITH_GROWTH
#define AG_STACK_SIZE ((PCB).ag_stack_size)
#else
#define AG_STACK_SIZE ${stack_size}
#endif

/* The state in which the token at a level was seen, or the current state at the top. */
#define AG_STATE_AT(level) ((level) == (PCB).ssx ? (PCB).sn : (PCB).ss[level])

#if WITH_OWNED_VALUES
/* Destroys a wrapped value. If there is a destination, the value is moved there first. */
static void ag_dispose(int ag_wrapper, $_vs_type *ag_from, $_vs_type *ag_to)
{
    switch (ag_wrapper) {
${dispose_cases}
    default: (void)ag_from, (void)ag_to; break;
    }
}

/* The wrapper of the value at a level, which the state above it tells. */
#if WITH_RESYNCH
#define AG_WRAPPER_AT(level) ((PCB).ag_recovering ? 0 : ag_state_wrappers[AG_STATE_AT((level) + 1)])
#else
#define AG_WRAPPER_AT(level) ag_state_wrappers[AG_STATE_AT((level) + 1)]
#endif

#endif
#if WITH_RECOVERY || WITH_OWNED_VALUES || WITH_GROWTH
static void ag_pop_to(PCB_DECL, int ag_level)
{
    while ((PCB).ssx > ag_level) {
#if WITH_OWNED_VALUES
        ag_dispose(AG_WRAPPER_AT((PCB).ssx - 1), &AG_SLOT(-1), NULL);
#endif
        (PCB).sn = (PCB).ss[--(PCB).ssx];
    }
}

#endif
#if WITH_GROWTH
/* Frees the stacks if they are on the heap, and goes back to those inside the control block. */
static void ag_use_first_stacks(PCB_DECL, int ag_may_free)
{
    if (ag_may_free && (PCB).ag_stack_size != ${stack_size}) {
        free((PCB).ss);
        free((PCB).vs);
#if WITH_CONTEXT
        free((PCB).cs);
#endif
#if WITH_BACKTRACK
        free((PCB).ag_saved);
#endif
    }
    (PCB).ag_stack_size = ${stack_size};
    (PCB).ss = (PCB).ag_first_ss;
    (PCB).vs = (PCB).ag_first_vs;
#if WITH_CONTEXT
    (PCB).cs = (PCB).ag_first_cs;
#endif
#if WITH_BACKTRACK
    (PCB).ag_saved = (PCB).ag_first_saved;
#endif
}

/* A larger copy of a stack, unless memory has run out. */
static void *ag_enlarged(const void *ag_old, size_t ag_entry_size, int ag_used, int ag_size)
{
    void *ag_new = calloc((size_t)ag_size + 1, ag_entry_size);
    return ag_new ? memcpy(ag_new, ag_old, (size_t)ag_used * ag_entry_size) : NULL;
}

#ifdef __cplusplus
template <class ag_entry> static void ag_assign(ag_entry *&ag_stack, void *ag_memory)
{
    ag_stack = static_cast<ag_entry *>(ag_memory);
}
#define AG_ASSIGN(stack, memory) ag_assign(stack, memory)
#else
#define AG_ASSIGN(stack, memory) (stack = memory)
#endif

static int ag_grow(PCB_DECL)
{
    int ag_used = AG_STACK_SIZE, ag_i, ag_ok = 1;
    int ag_size = ag_used > ${stack_limit} / 2 ? ${stack_limit} : 2 * ag_used;
    void *ag_new[4] = { NULL, NULL, NULL, NULL };
    if (ag_size <= ag_used) return 0;
    ag_ok &= (ag_new[0] = ag_enlarged((PCB).ss, sizeof *(PCB).ss, ag_used, ag_size)) != NULL;
    ag_ok &= (ag_new[1] = ag_enlarged((PCB).vs, sizeof *(PCB).vs, ag_used, ag_size)) != NULL;
#if WITH_CONTEXT
    ag_ok &= (ag_new[2] = ag_enlarged((PCB).cs, sizeof *(PCB).cs, ag_used, ag_size)) != NULL;
#endif
#if WITH_BACKTRACK
    ag_ok &= (ag_new[3] = ag_enlarged((PCB).ag_saved, sizeof *(PCB).ag_saved, ag_used, ag_size)) != NULL;
#endif
    if (!ag_ok) {
        for (ag_i = 0; ag_i < 4; ag_i++) free(ag_new[ag_i]);
        return 0;
    }
#if WITH_WRAPPERS
    for (ag_i = 0; ag_i < ag_used; ag_i++)
        ag_dispose(AG_WRAPPER_AT(ag_i), &(PCB).vs[ag_i], static_cast<$_vs_type *>(ag_new[1]) + ag_i);
#endif
    ag_use_first_stacks(PCB_POINTER, 1);
    (PCB).ag_stack_size = ag_size;
    AG_ASSIGN((PCB).ss, ag_new[0]);
    AG_ASSIGN((PCB).vs, ag_new[1]);
#if WITH_CONTEXT
    AG_ASSIGN((PCB).cs, ag_new[2]);
#endif
#if WITH_BACKTRACK
    AG_ASSIGN((PCB).ag_saved, ag_new[3]);
#endif
    return 1;
}

#endif
/* Called when the stack is full. Returns whether the parse can go on. */
AG_RARE static int ag_overflow(PCB_DECL)
{
#if WITH_GROWTH
    if (ag_grow(PCB_POINTER)) return 1;
#endif
    (PCB).exit_flag = AG_STACK_ERROR_CODE;
    PARSER_STACK_OVERFLOW;
    return 0;
}

#if WITH_CONTEXT
/* Fills in the context of slot ssx. Returns whether the parse goes on. */
static int ag_get_context(PCB_DECL)
{
#if WITH_BUFFER
    /* Looking for a keyword may have read past the token. */
    ${latest_context} = (PCB).input_context;
    if ((PCB).fx > 1) (PCB).input_context = (PCB).ag_lab_contexts[0];
    GET_CONTEXT;
    if ((PCB).fx > 1) (PCB).input_context = ag_latest;
#else
    GET_CONTEXT;
#endif
    return (PCB).exit_flag == AG_RUNNING_CODE;
}

#endif
/* Gives a slot the value of the next unit of input. */
static inline void ag_get_value(PCB_DECL, $_vs_type *ag_slot)
{
    ${store_input_value}
}

#if WITH_BACKTRACK
/* A null rule is about to overwrite a slot: keeps what backtracking would need to put back. */
static inline void ag_preserve(PCB_DECL, int ag_level)
{
    while ((PCB).btsx > ag_level) {
        int ag_i = --(PCB).btsx;
        (PCB).ag_saved[ag_i].ag_state = (PCB).ss[ag_i];
        (PCB).ag_saved[ag_i].ag_value = (PCB).vs[ag_i];
#if WITH_CONTEXT
        (PCB).ag_saved[ag_i].ag_context = (PCB).cs[ag_i];
#endif
    }
}

/* Undoes the reductions made on the current lookahead, back to the last that ran a procedure. */
static void ag_undo(PCB_DECL)
{
    for (; (PCB).btsx < (PCB).dssx; (PCB).btsx++) {
        int ag_i = (PCB).btsx;
        (PCB).ss[ag_i] = (PCB).ag_saved[ag_i].ag_state;
        (PCB).vs[ag_i] = (PCB).ag_saved[ag_i].ag_value;
#if WITH_CONTEXT
        (PCB).cs[ag_i] = (PCB).ag_saved[ag_i].ag_context;
#endif
    }
    (PCB).ssx = (PCB).dssx;
}

#endif
#if WITH_CHOICES
/* Writes out the left sides of a rule that are legal in a state, up to a number. */
static int ag_legal_choices(int ag_state, int ag_rule, int *ag_tokens, int ag_most)
{
    int ag_count = 0, ag_i;
    for (ag_i = ag_choice_starts[ag_rule]; ag_i < ag_choice_starts[ag_rule + 1] && ag_count < ag_most; ag_i++)
        if (ag_find(ag_states[ag_state].ag_goto_row, ag_choices[ag_i], 0)) ag_tokens[ag_count++] = ag_choices[ag_i];
    return ag_count;
}

#endif
/* Makes what the parser has done so far final: backtracking stops here. */
#if WITH_BACKTRACK
#define AG_COMMIT() ((PCB).dsn = -1)
#else
#define AG_COMMIT() ((void)0)
#endif

/* A state is reducing on the lookahead. Backtracking returns to the first that does. */
#if WITH_BACKTRACK
#define AG_MARK_FIRST(state, top) ((PCB).dsn < 0 ? (void)((PCB).dsn = (state), (PCB).btsx = (PCB).dssx = (top)) : (void)0)
#else
#define AG_MARK_FIRST(state, top) ((void)0)
#endif

#if WITH_OWNED_VALUES
/* Destroys the result of a rule that never got onto the stack. */
#if WITH_RESYNCH
#define AG_DISCARD(rule) ag_dispose((PCB).ag_recovering ? 0 : ag_rule_wrappers[rule], &AG_SLOT(0), NULL)
#else
#define AG_DISCARD(rule) ag_dispose(ag_rule_wrappers[rule], &AG_SLOT(0), NULL)
#endif

#endif
