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

/* A std::string, or any class like it, is described by its text. */
template <class ag_type>
static auto ag_describe_text(const ag_type &ag_value, int) -> decltype(static_cast<const char *>(ag_value.c_str()), 0)
{
    return !ag_describe("%s%s %s = \"%s\"\n", "", "", "", ag_value.c_str());
}
template <class ag_type>
static int ag_describe_text(const ag_type &, long) { return 0; }
#else
#define ag_describe_text(ag_value, ag_rank) 0
#endif

/* Clang can print any struct, and so any value that is the one member of a struct. */
#ifndef AG_DESCRIBE
#define AG_DESCRIBE(ag_value) do { \
    struct ag_box { __typeof__(ag_value) ag_content; }; \
    if (ag_describe_text(ag_value, 0)) break; \
    __builtin_dump_struct((const struct ag_box *)(const void *)&(ag_value), ag_describe); \
} while (0)
#endif
