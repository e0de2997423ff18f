/* Takes the place of a grammar's own C. It parses each input on standard input, given as a count
   and that many codes, and logs what the parser does and what the control block shows meanwhile.
   An empty line ends each log. The DRIVER_ settings come before it. */

#include <sys/mman.h>
#include <sys/resource.h>

#ifndef DRIVER_MASK
#define DRIVER_MASK 0
#endif

/* C's nearest thing to a derived class. Only if PCB has this type does DRIVER_PCB compile. */
struct driver_block { union { struct test_pcb_struct; test_pcb_type base; }; };
#if DRIVER_DERIVES
#define DRIVER_PCB (&PCB.base)
#else
#define DRIVER_PCB (&PCB)
#endif

#define DRIVER_RULE(rule, length, value) driver_rule(DRIVER_PCB, rule, length, value)

static DRIVER_UNIT *driver_items;
static int driver_count, driver_reads, driver_rules, driver_errors, driver_contexts, driver_hooks;

static unsigned driver_hash(const int *numbers, int count) {
  unsigned hash = 0;
  while (count-- > 0) hash = hash * 31 + (unsigned)*numbers++;
  return hash;
}

/* Ends a line of the log. The trace knows nothing of what follows the bar. */
static void driver_show(const char *kind, test_pcb_type *pcb) {
  int pointer = 0, context = 0;
#if DRIVER_POINTER
  pointer = (int)(pcb->pointer - driver_items);
#endif
#if DRIVER_CONTEXT
  context = pcb->input_context;
#endif
  printf("%s sn %d ssx %d ss %u at %d:%d pointer %d token %d | left %d frame %d %d input %d %d\n",
         kind, pcb->sn, pcb->ssx, driver_hash(pcb->ss, pcb->ssx), pcb->line, pcb->column, pointer,
         pcb->token_number, pcb->reduction_token, pcb->error_frame_token, pcb->error_frame_ssx,
         driver_reads, context);
}

static int driver_has_more(test_pcb_type *pcb) {
#if DRIVER_POINTER
  return pcb->pointer < driver_items + driver_count;
#else
  return driver_reads <= driver_count;
#endif
}

/* An input's length picks one kind of meddling at most, at the third chance for it. */
enum { DRIVER_RESTART, DRIVER_MOVE, DRIVER_STOP_RULE, DRIVER_STOP_READ, DRIVER_STOP_CONTEXT, DRIVER_KINDS = 8 };

static int driver_meddles(int kind, int chance) {
  return DRIVER_MEDDLES && chance == 3 && driver_count % DRIVER_KINDS == kind && puts("meddle") >= 0;
}

static void driver_get_input(test_pcb_type *pcb) {
  driver_show("read", pcb);
  pcb->input_code = driver_items[driver_reads++] ^ DRIVER_MASK;
  pcb->input_value = pcb->input_code + DRIVER_VALUE_OFFSET;
#if DRIVER_CONTEXT
  pcb->input_context = driver_reads;
#endif
  if (driver_meddles(DRIVER_STOP_READ, driver_reads)) pcb->exit_flag = AG_SEMANTIC_ERROR_CODE;
}

static int driver_context(test_pcb_type *pcb) {
  driver_show("context", pcb);
  if (driver_meddles(DRIVER_STOP_CONTEXT, ++driver_contexts)) pcb->exit_flag = AG_SEMANTIC_ERROR_CODE;
  return driver_contexts;
}

static int driver_rule(test_pcb_type *pcb, int rule, int length, int value) {
  unsigned contexts = 0;
#if DRIVER_CONTEXT
  contexts = driver_hash(pcb->cs, pcb->ssx + (length ? length : 1));
#endif
  printf("rule %d value %d left %d cs %u", rule, value, pcb->reduction_token, contexts);
  driver_show("", pcb);
  driver_rules++;
  if (driver_meddles(DRIVER_RESTART, driver_rules)) pcb->ssx = pcb->sn = 0;
  if (driver_meddles(DRIVER_STOP_RULE, driver_rules)) pcb->exit_flag = AG_SEMANTIC_ERROR_CODE;
  if (driver_meddles(DRIVER_MOVE, driver_rules)) {
    pcb->line += 100;
#if DRIVER_POINTER
    if (driver_has_more(pcb)) pcb->pointer++;
#endif
  }
  return value;
}

static void driver_error(test_pcb_type *pcb) {
  unsigned contexts = 0;
#if DRIVER_CONTEXT
  contexts = driver_hash(pcb->cs, pcb->ssx);
#endif
  printf("error %s cs %u", pcb->error_message, contexts);
  driver_show("", pcb);
#if DRIVER_ERROR_TRACE
  {
    FILE *file = fopen(DRIVER_TRACE_FILE, "r");
    int code;
    fputs("file ", stdout);
    while ((code = getc(file)) != EOF) putchar(code == '\n' ? '|' : code);
    putchar('\n');
    fclose(file);
  }
#endif
}

static int driver_resumes(test_pcb_type *pcb) {
  return ++driver_errors <= 3 && driver_has_more(pcb) && puts("meddle") >= 0;
}

#if DRIVER_REENTRANT
#define DRIVER_ARGUMENT DRIVER_PCB
#else
#define DRIVER_ARGUMENT
#endif

/* The input ends where memory does, so one read too many ends the program in every input mode. */
int main(void) {
  enum { ROOM = 1 << 16 };
  char *memory = mmap(NULL, 2 * ROOM, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  struct rlimit longest_log = { 1 << 27, 1 << 27 };
  int index, code;
#if DRIVER_REENTRANT
  static struct driver_block block;
  PCB_DECL = (void *)&block;
#endif
  if (memory == MAP_FAILED || mprotect(memory + ROOM, ROOM, PROT_NONE)) return 1;
  setrlimit(RLIMIT_FSIZE, &longest_log);
  while (scanf("%d", &driver_count) == 1) {
    driver_items = (DRIVER_UNIT *)(memory + ROOM) - driver_count - DRIVER_ENDS;
    for (index = 0; index < driver_count + DRIVER_ENDS; index++) {
      if (index >= driver_count || scanf("%d", &code) != 1) code = DRIVER_END;
      driver_items[index] = code ^ DRIVER_MASK;
    }
    driver_reads = driver_rules = driver_errors = driver_contexts = driver_hooks = 0;
#if DRIVER_EVENTS
    init_test(DRIVER_ARGUMENT);
    while (!PCB.exit_flag) {
      GET_INPUT;
      test(DRIVER_ARGUMENT);
    }
#else
#if DRIVER_POINTER
    PCB.pointer = driver_items;
#if DRIVER_LENGTH
    PCB.pointer_end = driver_items + driver_count;
#endif
#endif
    test(DRIVER_ARGUMENT);
#endif
    printf("exit %d hooks %d value %d", PCB.exit_flag, driver_hooks,
           DRIVER_HAS_VALUE && PCB.exit_flag == AG_SUCCESS_CODE ? test_value(DRIVER_ARGUMENT) : 0);
    driver_show("", DRIVER_PCB);
    putchar('\n');
    fflush(stdout);
  }
#if DRIVER_COVERAGE
  test_write_counts();
#endif
  return 0;
}
