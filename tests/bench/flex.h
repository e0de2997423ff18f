/* Makes a contestant of a Flex scanner with a Bison parser. The scanner includes it last. */
int parse(char *text, size_t length)
{
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    int failed = yyparse();
    yy_delete_buffer(buffer);
    return !failed;
}
