/* ---- The states, as code ---- */

/* ag_sprint parses for as long as all goes well. Whatever else happens (an error, a full stack,
   the end of the input) it leaves to the tables, which take a turn and then call it again. */

#if WITH_POINTER
#if WITH_POSITIONS
#define AG_STORE_INPUT() ((PCB).la_ptr = (PCB).pointer = ag_at, (PCB).line = ag_line, (PCB).column = ag_column)
#define AG_LOAD_INPUT() (ag_at = (PCB).pointer, ag_line = (PCB).line, ag_column = (PCB).column)
#define AG_PASS(code) do { AG_TRACK(code, ag_line, ag_column); ag_at += AG_WIDTH(code); } while (0)
#define AG_PASS_TEXT(lowest_code, count, width) ((lowest_code) > AG_LAST_CONTROL \
    ? (void)(ag_column += (count), ag_at += (width)) \
    : (void)(AG_STORE_INPUT(), ag_consume(PCB_POINTER, count), AG_LOAD_INPUT()))
#else
#define AG_STORE_INPUT() ((PCB).la_ptr = (PCB).pointer = ag_at)
#define AG_LOAD_INPUT() (ag_at = (PCB).pointer)
#define AG_PASS(code) (ag_at += AG_WIDTH(code))
#define AG_PASS_TEXT(lowest_code, count, width) (ag_at += (width))
#endif
#define AG_PEEK(i) ((int)INPUT_CODE(ag_at[i]))
#if WITH_UTF8
#define AG_NEXT_CODE() ag_character(PCB_POINTER, ag_at, &ag_length)
#define AG_WIDTH(code) ((code) < 0x80 ? 1 : (code) < 0x800 ? 2 : (code) < 0x10000 ? 3 : 4)
#else
#define AG_NEXT_CODE() AG_PEEK(0)
#define AG_WIDTH(code) 1
#endif
#if WITH_POINTER_END
#define AG_HAS_ROOM(count) ((PCB).pointer_end - ag_at >= (count))
#define AG_READ(state) \
    if (!AG_HAS_ROOM(${buffer_size})) AG_LEAVE(state, 0); \
    ag_token = ag_classify(ag_code = AG_NEXT_CODE())
#else
#define AG_HAS_ROOM(count) 1
#define AG_READ(state) ag_token = ag_classify(ag_code = AG_NEXT_CODE())
#endif
#if WITH_RUNS
#define AG_RUN(set, commit) \
    while (AG_HAS_ROOM(1) && (ag_code = AG_PEEK(0), AG_IN_SET(set, ag_code))) { \
        AG_PASS(ag_code); \
        commit; \
    }
#endif
#else
#define AG_STORE_INPUT() ((void)0)
#define AG_LOAD_INPUT() ((void)0)
#define AG_PASS(code) ag_consume(PCB_POINTER, 1)
#if WITH_PULL
#define AG_READ(state) \
    if (!(PCB).fx && (AG_STORE(state), !ag_fetch(PCB_POINTER))) return 0; \
    ag_token = ag_classify(ag_code = AG_CODE(0))
#else
#define AG_READ(state) \
    if (!(PCB).fx) AG_LEAVE(state, AG_WAIT); \
    ag_token = ag_classify(ag_code = AG_CODE(0))
#endif
#endif

#if WITH_KEYWORDS && WITH_BUFFER || WITH_KEYWORDS && WITH_UTF8
#define AG_MATCH(state) \
    AG_STORE(state); \
    if ((ag_token = ag_match_keyword(PCB_POINTER, ag_states[state].ag_keywords, ag_token, &ag_length)) == AG_NO_TOKEN) { \
        ag_token = (int)(PCB).token_number; \
        AG_LEAVE(state, AG_WAIT); \
    }
#endif

#if WITH_OVERLOOKING
/* A state that has overlooked keywords leaves their tree in ag_token, negated. */
#define AG_TOKEN (ag_token < 0 ? (ag_token = ag_true_token(PCB_POINTER, -ag_token)) : ag_token)
#else
#define AG_TOKEN ag_token
#endif

/* Makes the control block true, for the user's code or for the tables. */
#define AG_STORE(state) \
    ((PCB).sn = (state), (PCB).ssx = ag_top, AG_STORE_INPUT(), (PCB).token_number = ($_token_type)AG_TOKEN)
#define AG_LEAVE(state, action) do { ag_state = (state); ag_action = (action); goto ag_leave; } while (0)
#define AG_PUSH(state) if (++ag_top >= AG_STACK_SIZE) AG_LEAVE(state, (state) << 2 | AG_SHIFT)

/* Not an action: the input that is needed is not there yet. */
#define AG_WAIT (-1)

/* Backtracking returns to the first state that is marked after a commit. Most marks are soon
   committed again, so they stay in locals, where the compiler can drop them. */
#if WITH_BACKTRACK
#define AG_MARK(state) if (ag_marked < 0) ag_marked = 2 * (state), ag_marked_top = ag_top
/* The low bit says that the control block has the mark's height. */
#define AG_STORE_MARK() if (!(ag_marked & 1)) ag_marked++, (PCB).btsx = (PCB).dssx = ag_marked_top
#define AG_PRESERVE() \
    if (ag_marked >= 0 && ag_top < ag_marked_top) { \
        AG_STORE_MARK(); \
        ag_preserve(PCB_POINTER, ag_top); \
    }
#else
#define AG_MARK(state) (void)0
#endif

/* Runs a rule's procedure, which can see the control block and change it. */
#define AG_CALL(rule, left) \
    AG_STORE(ag_state = (PCB).ss[ag_top]); \
    (PCB).reduction_token = ($_token_type)(left); \
    ag_reduce_##rule(PCB_POINTER); \
    if (AG_IS_DIVERTED(left, ag_state, ag_top)) return ag_change_course(PCB_POINTER, rule, ag_top); \
    AG_LOAD_INPUT()

/* Runs a procedure that names nothing but its parameters. */
#define AG_COMPUTE(rule, left) \
    ((PCB).ssx = ag_top, (PCB).reduction_token = ($_token_type)(left), ag_reduce_##rule(PCB_POINTER))
#if WITH_CONTEXT

#define AG_FILL_CONTEXT(state) \
    AG_STORE(state); \
    if (!ag_get_context(PCB_POINTER)) return 0; \
    AG_LOAD_INPUT()
#endif

${keyword_functions}
/* Returns an action that is under way, for the tables to finish, or else 0. */
static int ag_sprint(PCB_DECL)
{
    int ag_top = (PCB).ssx, ag_state, ag_action, ag_token = (int)(PCB).token_number;
    ${code} ag_code = 0;
#if WITH_BACKTRACK
    int ag_marked = 2 * (PCB).dsn + 1, ag_marked_top = ag_marked < 0 ? 0 : (PCB).dssx;
#endif
#if WITH_POINTER
    ${cursor} = (PCB).pointer;
#if WITH_POSITIONS
    int ag_line = (PCB).line, ag_column = (PCB).column;
#endif
#endif
#if WITH_KEYWORDS && WITH_BUFFER || WITH_UTF8
    int ag_length = 0;
    (void)ag_length;
#endif
    (void)ag_code;
${direct_states}
ag_leave:
    AG_STORE(ag_state);
#if WITH_BACKTRACK
    AG_STORE_MARK();
    (PCB).dsn = ag_marked < 0 ? -1 : ag_marked / 2;
#endif
    return ag_action;
}
