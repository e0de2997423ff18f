/* A main for a grammar that has none. It parses standard input, and prints the goal's value. */

#if WITH_PULL
static int ag_next_code(void);
#define AG_DEFAULT_INPUT ag_next_code()
#endif
#include "${parser_path}"

static unsigned char *ag_text, *ag_text_at, *ag_text_end;

static void ag_read_text(void)
{
    size_t ag_length = 0, ag_room = 0;
    do {
        ag_room = 2 * ag_room + 4096;
        ag_text = (unsigned char *)realloc(ag_text, ag_room + 1);
        if (!ag_text) abort();
        ag_length += fread(ag_text + ag_length, 1, ag_room - ag_length, stdin);
    } while (ag_length == ag_room);
    ag_text_at = ag_text;
    ag_text_end = ag_text + ag_length;
    *ag_text_end = 0;
}

#if WITH_TOKEN_NAMES
/* The grammar has an outside scanner, so its input is a list of these names, or of numbers. */
static const struct { const char *ag_name; int ag_code; } ag_named_codes[] = {
${named_codes}
};

#define AG_SEPARATORS " ,\t\r\n"

static int ag_has_input(void)
{
    if (!ag_text) ag_read_text();
    ag_text_at += strspn((char *)ag_text_at, AG_SEPARATORS);
    return ag_text_at < ag_text_end;
}

static int ag_next_code(void)
{
    char *ag_word, *ag_after;
    size_t ag_i;
    int ag_code;
    if (!ag_has_input()) return ${end_code};
    ag_word = (char *)ag_text_at;
    ag_code = (int)strtol(ag_word, &ag_after, 10);
    for (ag_i = 0; ag_i < sizeof ag_named_codes / sizeof *ag_named_codes; ag_i++) {
        size_t ag_length = strlen(ag_named_codes[ag_i].ag_name);
        if (!strncmp(ag_word, ag_named_codes[ag_i].ag_name, ag_length) && ag_word + ag_length >= ag_after
            && strchr(AG_SEPARATORS, ag_word[ag_length])) {
            ag_code = ag_named_codes[ag_i].ag_code;
            ag_after = ag_word + ag_length;
        }
    }
    if (ag_after == ag_word || !strchr(AG_SEPARATORS, *ag_after)) {
        fprintf(stderr, "No terminal token is called %.*s\n", (int)strcspn(ag_word, AG_SEPARATORS), ag_word);
        exit(EXIT_FAILURE);
    }
    ag_text_at = (unsigned char *)ag_after;
    return ag_code;
}
#else
static int ag_has_input(void)
{
    if (!ag_text) ag_read_text();
    return ag_text_at < ag_text_end;
}

static int ag_next_code(void)
{
    return ag_has_input() ? *ag_text_at++ : ${end_code};
}
#endif

#if WITH_POINTER
/* Gives the parser all the input as an array of whatever integers it points to, and then the end. */
static void ag_point_at_input(PCB_DECL)
{
    size_t ag_size = sizeof *(PCB).pointer, ag_count = 0;
    unsigned char *ag_items;
    if (ag_size > sizeof(int)) {
        fputs("This parser's pointer type is no pointer to characters or codes, so it needs a main of its own.\n", stderr);
        exit(EXIT_FAILURE);
    }
    ag_read_text();
    ag_items = (unsigned char *)calloc((size_t)(ag_text_end - ag_text) + 2, ag_size);
    if (!ag_items) abort();
    for (int ag_is_last = 0; !ag_is_last; ag_count++) {
        int ag_code;
        ag_is_last = !ag_has_input();
        ag_code = ag_next_code();
        /* The low bytes come first. */
        memcpy(ag_items + ag_count * ag_size, &ag_code, ag_size);
    }
    (PCB).pointer = (__typeof__((PCB).pointer))(void *)ag_items;
#if WITH_POINTER_END
    (PCB).pointer_end = (PCB).pointer + (ag_count - 1);
#endif
}

#endif
int main(void)
{
#if WITH_REENTRANT
    static PCB_TYPE ag_block;
    PCB_DECL = &ag_block;
    $_pcb_type *ag_pcb = ($_pcb_type *)pcb_pointer;
#endif
#if WITH_POINTER
    ag_point_at_input(PCB_POINTER);
#endif
#if WITH_EVENTS
    READ_COUNTS;
    init_$(API_ARGUMENT);
    while ((PCB).exit_flag == AG_RUNNING_CODE) {
        (PCB).input_code = ag_next_code();
        $(API_ARGUMENT);
    }
    WRITE_COUNTS;
#else
#if !WITH_AUTO_INIT
    init_$(API_ARGUMENT);
#endif
    $(API_ARGUMENT);
#endif
    if ((PCB).exit_flag != AG_SUCCESS_CODE) return EXIT_FAILURE;
#if WITH_VALUE
    __typeof__($_value(API_ARGUMENT)) ag_goal = $_value(API_ARGUMENT);
    AG_DESCRIBE(ag_goal);
    puts(ag_take_description());
#endif
    return EXIT_SUCCESS;
}
