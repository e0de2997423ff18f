#include "parser.c"

static const unsigned char *cursor;

int yylex(void)
{
    const unsigned char *YYCURSOR = cursor, *YYMARKER;
    int token;
    for (;;) {
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        [ \t\n\r]+ { continue; }
        ["] ([^\x00-\x1f"\\] | [\\] ["\\/bfnrt] | [\\] "u" [0-9a-fA-F]{4})* ["] { token = STRING; break; }
        "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)? { token = NUMBER; break; }
        "true"     { token = TRUE; break; }
        "false"    { token = FALSE; break; }
        "null"     { token = NUL; break; }
        [[\]{}:,]  { token = YYCURSOR[-1]; break; }
        "\x00"     { token = 0; break; }
        *          { token = BAD; break; }
    */
    }
    cursor = YYCURSOR;
    return token;
}

int parse(char *text, size_t length)
{
    (void)length;
    cursor = (unsigned char *)text;
    return !yyparse();
}
