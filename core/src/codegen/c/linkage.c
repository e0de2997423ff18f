/* Compiled as C++, the functions have C++ names, for programs that declare them without the header.
   These give them their C names too, which are the ones that the header declares elsewhere. */
#if defined __cplusplus && defined AG_HAS_CPP_NAMES
namespace ag_$_c_names {
extern "C" {
void init_$(API_PARAMETER) { ::init_$(API_ARGUMENT); }
void $(API_PARAMETER) { ::$(API_ARGUMENT); }
#if WITH_VALUE
#if WITH_STORED_TYPES
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wreturn-type-c-linkage"
#endif
#endif
${value_function} { return ::$_value(API_ARGUMENT); }
#if WITH_STORED_TYPES
#ifdef __clang__
#pragma clang diagnostic pop
#endif
#endif
#endif
#if WITH_CHOICES
int $_change_reduction(API_PARAMETER, $_token_type ag_token) { return ::$_change_reduction(API_ARGUMENT, ag_token); }
#endif
#if WITH_CHOICE_LIST
int $_reduction_choices(API_PARAMETER, int *ag_tokens) { return ::$_reduction_choices(API_ARGUMENT, ag_tokens); }
#endif
#if WITH_GROWTH || WITH_OWNED_VALUES
void $_release(API_PARAMETER) { ::$_release(API_ARGUMENT); }
#endif
#if WITH_COVERAGE
void $_read_counts(void) { ::$_read_counts(); }
void $_write_counts(void) { ::$_write_counts(); }
#endif
}
}
#endif
