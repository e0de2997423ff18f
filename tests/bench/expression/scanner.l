%option noyywrap never-interactive nounput noinput 8bit
%{
#include "parser.c"

static unsigned fold(const char *text, unsigned factor, unsigned offset)
{
    unsigned value = 0;
    for (; *text; text++) value = factor * value + (unsigned)*text - offset;
    return value;
}
%}
%%
[ \t\n]+          ;
[0-9]+            yylval = fold(yytext, 10, '0'); return NUMBER;
[a-z_][a-z_0-9]*  yylval = fold(yytext, 31, 0); return NAME;
"<="              return LE;
"=="              return EQ;
[-+*&<=();]       return *yytext;
.                 return BAD;
%%
#include "flex.h"
