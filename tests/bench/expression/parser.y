%{
#include "contestant.h"
int yylex(void);
static void yyerror(const char *message) { (void)message; }
static unsigned variables[256];
%}
%define api.value.type {unsigned}
%token NAME NUMBER LE EQ BAD
%%
program: %empty | program NAME '=' comparison ';' { answer += variables[$2 & 255] = $4; } ;
comparison: sum | sum '<' sum { $$ = $1 < $3; } | sum LE sum { $$ = $1 <= $3; } | sum EQ sum { $$ = $1 == $3; } ;
sum: product | sum '+' product { $$ = $1 + $3; } | sum '-' product { $$ = $1 - $3; } ;
product: factor | product '*' factor { $$ = $1 * $3; } | product '&' factor { $$ = $1 & $3; } ;
factor: NUMBER | NAME { $$ = variables[$1 & 255]; } | '-' factor { $$ = -$2; } | '(' comparison ')' { $$ = $2; } ;
