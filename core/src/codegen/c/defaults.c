/* ---- Defaults, for the macros that the program has not defined ---- */

#if WITH_REENTRANT
#ifndef PCB_TYPE
#define PCB_TYPE $_pcb_type
#endif
#endif
#if WITH_PULL
#if WITH_RECORDING
#if !defined GET_INPUT && defined AG_DEFAULT_INPUT
#define GET_INPUT ((PCB).input_code = AG_DEFAULT_INPUT)
#endif
#endif
#ifndef GET_INPUT
#define GET_INPUT ((PCB).input_code = getchar())
#endif
#endif
#if WITH_POINTER
#ifndef INPUT_CODE
#if WITH_CHAR_POINTER
#define INPUT_CODE(item) ((unsigned char)(item))
#else
#define INPUT_CODE(item) (item)
#endif
#endif
#endif
#if WITH_CONTEXT
#ifndef GET_CONTEXT
#define GET_CONTEXT (CONTEXT = (PCB).input_context)
#endif
#endif
#if WITH_KEYWORDS
#ifdef CONVERT_CASE
/* Any character may now begin a keyword, which the parser's short cuts do not allow for. */
#define AG_KNOWS_KEYWORD_STARTS 0
#else
#define AG_KNOWS_KEYWORD_STARTS 1
#if WITH_LATIN_1_FOLDING
#define CONVERT_CASE(c) \
    (((c) >= 'a' && (c) <= 'z') || ((c) >= 0xe0 && (c) <= 0xfe && (c) != 0xf7) ? (c) - 0x20 : (c))
#elif WITH_ASCII_FOLDING
#define CONVERT_CASE(c) ((c) >= 'a' && (c) <= 'z' ? (c) - 0x20 : (c))
#else
#define CONVERT_CASE(c) (c)
#endif
#endif
#else
#define AG_KNOWS_KEYWORD_STARTS 1
#endif
#if WITH_POSITIONS
#define AG_COMPLAIN(before, text) \
    fprintf(stderr, before "%s, line %d, column %d\n", text, (PCB).line, (PCB).column)
#else
#define AG_COMPLAIN(before, text) fprintf(stderr, before "%s\n", text)
#endif
#ifndef SYNTAX_ERROR
#define SYNTAX_ERROR AG_COMPLAIN("", (PCB).error_message)
#endif
#ifndef PARSER_STACK_OVERFLOW
#define PARSER_STACK_OVERFLOW AG_COMPLAIN("\n", "Parser stack overflow")
#endif
#ifndef REDUCTION_TOKEN_ERROR
#define REDUCTION_TOKEN_ERROR AG_COMPLAIN("\n", "Reduction token error")
#endif
#if WITH_DIAGNOSIS
#ifndef MISSING_FORMAT
#define MISSING_FORMAT "${missing} %s"
#endif
#ifndef UNEXPECTED_FORMAT
#define UNEXPECTED_FORMAT "${unexpected} %s"
#endif
#ifndef UNNAMED_TOKEN
#define UNNAMED_TOKEN "${unnamed_token}"
#endif
#endif
#if WITH_NARRATION
#ifndef NARRATING
#define NARRATING 1
#endif
#endif
#ifndef FIRST_LINE
#define FIRST_LINE 1
#endif
#ifndef FIRST_COLUMN
#define FIRST_COLUMN 1
#endif
#if WITH_POSITIONS
#ifndef TAB_SPACING
#define TAB_SPACING ${tab_spacing}
#endif
#ifndef AG_NEWLINE
#define AG_NEWLINE ${newline}
#endif
#ifndef AG_RETURN
#define AG_RETURN ${return}
#endif
#ifndef AG_FORMFEED
#define AG_FORMFEED ${form_feed}
#endif
#ifndef AG_TABCHAR
#define AG_TABCHAR ${tab}
#endif
#endif
#ifndef NULL_VALUE_INITIALIZER
#define NULL_VALUE_INITIALIZER = { 0 }
#endif
#if WITH_ERROR_TRACE
#ifndef AG_TRACE_FILE_NAME
#define AG_TRACE_FILE_NAME ${trace_file}
#endif
#endif
#if WITH_COVERAGE
#ifndef AG_COVERAGE_FILE_NAME
#define AG_COVERAGE_FILE_NAME ${coverage_file}
#endif
#ifndef READ_COUNTS
#define READ_COUNTS $_read_counts()
#endif
#ifndef WRITE_COUNTS
#define WRITE_COUNTS $_write_counts()
#endif
#else
#ifndef READ_COUNTS
#define READ_COUNTS
#endif
#ifndef WRITE_COUNTS
#define WRITE_COUNTS
#endif
#endif

/* Keeps the code for errors out of the engine's loop, which needs the registers. */
#ifdef __GNUC__
#define AG_RARE __attribute__((__cold__, __noinline__))
#else
#define AG_RARE
#endif

/* Element i of the rule being reduced. */
#define AG_SLOT(i) ((PCB).vs[(PCB).ssx + (i)])
#if WITH_STORED_TYPES

#ifdef __cplusplus
#define AG_GET(type, storage) (*static_cast<type *>(static_cast<void *>(&(storage))))
#define AG_PUT(type, storage, value) (::new (static_cast<void *>(&(storage))) type(value))
#else
#define AG_GET(type, storage) (storage)
#define AG_PUT(type, storage, value) ((storage) = (value))
#endif
#endif
#if WITH_WRAPPERS
#define AG_MOVE(type, value) static_cast<type &&>(value)
#define AG_DESTROY(type, storage) AG_GET(type, storage).~type()
#endif
