/* ---- Recording: the functions are in the recorder's own file ---- */

#ifdef __cplusplus
extern "C" {
#endif
int ag_describe(const char *ag_format, ...);
const char *ag_take_description(void);
void ag_record_input(long ag_code);
void ag_record_procedure(int ag_rule, int ag_left);
#ifdef __cplusplus
}
#endif

/* Clang can print any struct, and so any value that is the one member of a struct. */
#ifndef AG_DESCRIBE
#define AG_DESCRIBE(ag_value) do { \
    struct ag_box { __typeof__(ag_value) ag_content; }; \
    __builtin_dump_struct((const struct ag_box *)(const void *)&(ag_value), ag_describe); \
} while (0)
#endif
