// The checks that are compiled into a program. WebAssembly has no fault for a null pointer, so
// without them the commonest crash of all would pass in silence.

export const SANITIZERS = "null,array-bounds,integer-divide-by-zero,return,unreachable";

/** The function that the program calls when a check fails, and what to say then. */
export const FAILED_CHECKS: Record<string, string> = {
  __ubsan_handle_type_mismatch_v1_abort: "The program used a null pointer.",
  __ubsan_handle_out_of_bounds_abort: "The program used an index that is outside its array.",
  __ubsan_handle_divrem_overflow_abort: "The program divided by zero.",
  __ubsan_handle_missing_return: "The program came to the end of a function that must return a value.",
  __ubsan_handle_builtin_unreachable: "The program came to a place that is marked as unreachable.",
};
