#ifndef ${header_guard}
#if WITH_C_LINKAGE
#define AG_OWN_HEADER
#include "${header_path}"
#undef AG_OWN_HEADER
#define AG_HAS_CPP_NAMES
#else
#include "${header_path}"
#endif
#endif
#ifndef ${header_guard}
#error "${header_path} was generated from another version of the grammar"
#endif

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#if WITH_STORED_TYPES
#ifdef __cplusplus
#include <new>
#endif
#endif

#if WITH_REENTRANT
#define PCB (*pcb_pointer)
#define PCB_POINTER pcb_pointer
#define PCB_DECL PCB_TYPE *pcb_pointer
#ifndef PCB_TYPE
/* Not yet a macro, so that a later block can still define it. */
typedef $_pcb_type PCB_TYPE;
#endif
#elif WITH_GLOBAL_PCB
$_pcb_type $_pcb;
#define PCB $_pcb
#endif
#if WITH_CONTEXT
#define CONTEXT       ((PCB).cs[(PCB).ssx])
#define RULE_CONTEXT  (&(PCB).cs[(PCB).ssx])
#define ERROR_CONTEXT ((PCB).cs[(PCB).error_frame_ssx])
#endif
#if WITH_NAMES
#define TOKEN_NAMES $_token_names
#endif
#if WITH_CHOICES
#define CHANGE_REDUCTION(name) $_change_reduction(PCB_POINTER, ${pasted_constant})
#endif
#if WITH_WRAPPERS
#define DELETE_WRAPPERS $_release(PCB_POINTER)
#endif
