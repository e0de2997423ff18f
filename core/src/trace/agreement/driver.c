/* Takes the place of a grammar's own C. It parses each input on standard input, given as a count
   and that many codes, and prints what the parser does. The DRIVER_ macros come before it. */

static DRIVER_UNIT driver_codes[1 << 16];
static int driver_read;

#if DRIVER_ERROR_TRACE
static void driver_copy_error_trace(void) {
  FILE *file = fopen("test.etr", "r");
  int code;
  fputs("file ", stdout);
  while ((code = getc(file)) != EOF) putchar(code == '\n' ? '|' : code);
  putchar('\n');
  fclose(file);
}
#else
#define driver_copy_error_trace() ((void)0)
#endif

#define GET_INPUT (PCB.input_code = driver_codes[driver_read++])
#define SYNTAX_ERROR \
  (printf("error %d:%d %s\n", PCB.line, PCB.column, PCB.error_message), driver_copy_error_trace())
#define PARSER_STACK_OVERFLOW
#define REDUCTION_TOKEN_ERROR
#define READ_COUNTS
#define WRITE_COUNTS

int main(void) {
  int count, index, code;
  while (scanf("%d", &count) == 1) {
    for (index = 0; index < count && scanf("%d", &code) == 1; index++) driver_codes[index] = code;
    for (; index < count + 1000; index++) driver_codes[index] = DRIVER_END;
    driver_read = 0;
#if DRIVER_EVENTS
    init_test();
    while (!PCB.exit_flag) {
      GET_INPUT;
      test();
    }
#else
#if DRIVER_POINTER
    PCB.pointer = driver_codes;
#if DRIVER_LENGTH
    PCB.pointer_end = driver_codes + count;
#endif
#endif
    test();
#endif
    printf("exit %d\n", PCB.exit_flag);
  }
#if DRIVER_COVERAGE
  test_write_counts();
#endif
  return 0;
}
