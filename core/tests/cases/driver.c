/* The default driver: parses standard input, prints the goal's value if it has one, and
   exits with the exit flag. The runner puts the parser and the DRIVER_ macros above this. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if DRIVER_REENTRANT
static test_pcb_type driver_pcb;
#define DRIVER_ARGUMENT &driver_pcb
#else
#define driver_pcb test_pcb
#define DRIVER_ARGUMENT
#endif

#if DRIVER_POINTER

/* A copy with no spare byte, so that ASan sees any read past the end of the input. */
static unsigned char *driver_text;

static void driver_parse(void) {
  static unsigned char driver_buffer[1 << 22];
  size_t driver_length = fread(driver_buffer, 1, sizeof driver_buffer, stdin);
  driver_text = (unsigned char *) malloc(driver_length);
  if (driver_text == NULL || !feof(stdin)) abort();
  memcpy(driver_text, driver_buffer, driver_length);
  driver_pcb.pointer = driver_text;
#if DRIVER_LENGTH
  driver_pcb.pointer_end = driver_text + driver_length;
#endif
  test(DRIVER_ARGUMENT);
  free(driver_text);
}

#elif DRIVER_EVENTS

static void driver_parse(void) {
  int driver_code = 0;
  init_test(DRIVER_ARGUMENT);
  while (driver_pcb.exit_flag == AG_RUNNING_CODE && driver_code != EOF) {
    driver_pcb.input_code = driver_code = getchar();
    test(DRIVER_ARGUMENT);
  }
}

#else

static void driver_parse(void) {
  test(DRIVER_ARGUMENT);
}

#endif

int main(void) {
#ifdef __cplusplus
  try {
    driver_parse();
  } catch (int driver_status) {
    return driver_status;
  }
#else
  driver_parse();
#endif
#if DRIVER_VALUE
  if (driver_pcb.exit_flag == AG_SUCCESS_CODE) {
    printf("%.15g\n", (double) test_value(DRIVER_ARGUMENT));
  }
#endif
  return (int) driver_pcb.exit_flag;
}
