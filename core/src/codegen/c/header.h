#if WITH_UTF8
#include <stdint.h>

#endif
/* The values of PCB.exit_flag. */
#ifndef AG_RUNNING_CODE
#define AG_RUNNING_CODE         0
#define AG_SUCCESS_CODE         1
#define AG_SYNTAX_ERROR_CODE    2
#define AG_REDUCTION_ERROR_CODE 3
#define AG_STACK_ERROR_CODE     4
#define AG_SEMANTIC_ERROR_CODE  5
#endif

typedef enum {
${token_constants}
} $_token_type;

#if WITH_STORED_TYPES
/* A C++ union cannot hold a type that has a constructor, so there it holds room for one. */
#ifndef AG_STORAGE
#if !defined __cplusplus
#define AG_STORAGE(type, name) type name
#elif __cplusplus >= 201103L || (defined _MSC_VER && _MSC_VER >= 1900)
#define AG_STORAGE(type, name) alignas(type) unsigned char name[sizeof(type)]
#elif defined __GNUC__
#define AG_STORAGE(type, name) unsigned char name[sizeof(type)] __attribute__((__aligned__(__alignof__(type))))
#else
#define AG_STORAGE(type, name) union { unsigned char ag_bytes[sizeof(type)]; long double ag_number; void *ag_pointer; } name
#endif
#endif

${type_names}

#endif
/* The value of any token. */
typedef union {
${value_members}
} $_vs_type;

#if WITH_RESYNCH
/* Where a parse can go on after an error: a state on the stack's first ag_level entries, or nowhere at -1. */
typedef struct { int ag_level, ag_state, ag_turns; } $_place_type;

#endif
/* The control block: the whole state of one parse. */
typedef struct $_pcb_struct {
    int exit_flag;
    char *error_message;
    int line, column;                /* of the first character not yet consumed */
    $_token_type token_number;       /* the lookahead */
    $_token_type reduction_token;    /* the left side of the rule being reduced */
    $_token_type error_frame_token;  /* the construct that an error interrupted */
    int error_frame_ssx;

    int input_code;
    ${input_value};
#if WITH_CONTEXT
    ${input_context};
#endif
#if WITH_POINTER
    ${pointer};
    ${la_ptr};
#if WITH_POINTER_END
    ${pointer_end};
#endif
#endif
#if WITH_BUFFER
    ${code} lab[${buffer_size}];  /* input that is read but not yet consumed */
    int fx;  /* how much of it there is */
#if WITH_UTF8
    unsigned char ag_bytes[4];  /* the beginning of a character */
    int ag_byte_count;
#endif
#if WITH_INPUT_VALUES
    ${buffered_values};
#endif
#if WITH_CONTEXT
    ${buffered_contexts};
#endif
#endif

    /* The stack has ssx tokens. Token i was seen in state ss[i], and has the value vs[i]. */
    int sn, ssx;
#if WITH_GROWTH
    int *ss;
    $_vs_type *vs;
#if WITH_CONTEXT
    ${context_pointer};
#endif
    int ag_stack_size;
    int ag_first_ss[${stack_slots}];
    $_vs_type ag_first_vs[${stack_slots}];
#if WITH_CONTEXT
    ${first_contexts};
#endif
#else
    int ss[${stack_slots}];
    $_vs_type vs[${stack_slots}];
#if WITH_CONTEXT
    ${contexts};
#endif
#endif

    /* The rest is the parser's own. */
#if WITH_POINTER_END || WITH_END_WATCH
    int ag_overrun;  /* how often in a row the end of the input has been taken */
#endif
#if WITH_BACKTRACK
    int dsn;  /* the state that first saw the lookahead, or -1 */
    int dssx;  /* the stack's height at that moment */
    int btsx;  /* the entries from here up to dssx are in ag_saved */
    struct $_saved_entry {
        int ag_state;
        $_vs_type ag_value;
#if WITH_CONTEXT
        ${saved_context};
#endif
#if WITH_GROWTH
    } *ag_saved, ag_first_saved[${stack_slots}];
#else
    } ag_saved[${stack_slots}];
#endif
#endif
#if WITH_EVENTS && WITH_KEYWORDS
    int ag_waiting_node;  /* how far the input so far goes into a keyword */
#endif
#if WITH_RECOVERY
    int ag_skipping;  /* input is being dropped after an error */
#endif
#if WITH_ERROR_TOKEN
    int ag_recovering;  /* nothing has been shifted since the last error */
#elif WITH_RESYNCH
    int ag_recovering;  /* there has been an error */
    int ag_scanner;  /* the state whose keywords are looked for while input is dropped */
    int ag_given;  /* the token to go on with, which is already consumed, or 0 */
    int ag_floor;  /* the slot where the parse went on */
    int ag_low, ag_settled_low;  /* the lowest slot reduced to since: by now, and by the last shift */
    int ag_is_settling;  /* the last shift has yet to complete its rule */
    $_place_type ag_innermost;
#endif
#if WITH_GUARD
    int ag_lowest, ag_cycles;
#endif
#if WITH_CHOICE_LIST
    int ag_rule;
#endif
#if WITH_OWNED_GOAL
    int ag_holds_value;
#endif
    char ag_msg[${message_size}];
#if WITH_PCB_MEMBERS

${pcb_members}
#endif
} $_pcb_type;

#if WITH_CONTEXT
#ifndef PCONTEXT
#define PCONTEXT(pcb)       ((pcb).cs[(pcb).ssx])
#define PRULE_CONTEXT(pcb)  (&(pcb).cs[(pcb).ssx])
#define PERROR_CONTEXT(pcb) ((pcb).cs[(pcb).error_frame_ssx])
#endif

#endif
#if WITH_INPUT_VALUES
#ifndef INPUT_VALUE
#define INPUT_VALUE(type) (*(type *)(void *)&(PCB).input_value)
#endif

#endif
#if WITH_C_LINKAGE
#ifdef __cplusplus
extern "C" {
#endif

#endif
#if WITH_GLOBAL_PCB
extern $_pcb_type $_pcb;
#endif
#if WITH_NAMES
extern const char *${const}$_token_names[${token_count}];
#endif

#if WITH_C_LINKAGE
#if defined __cplusplus && defined AG_OWN_HEADER
}
extern "C++" {
#endif
#endif
void init_$(API_PARAMETER);
void $(API_PARAMETER);
#if WITH_VALUE
#if WITH_C_LINKAGE && WITH_STORED_TYPES
#if defined __cplusplus && defined __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wreturn-type-c-linkage"
${value_function};
#pragma clang diagnostic pop
#else
${value_function};
#endif
#else
${value_function};
#endif
#endif
#if WITH_CHOICES
int $_change_reduction(API_PARAMETER, $_token_type ag_token);
#endif
#if WITH_CHOICE_LIST
int $_reduction_choices(API_PARAMETER, int *ag_tokens);
#endif
#if WITH_GROWTH || WITH_OWNED_VALUES
/* Frees what an unfinished parse still holds. A parse that ends does this itself. */
void $_release(API_PARAMETER);
#endif
#if WITH_COVERAGE
void $_read_counts(void);
void $_write_counts(void);
#endif
#if WITH_C_LINKAGE

#ifdef __cplusplus
}
#endif
#endif
