%{
#include "contestant.h"
int yylex(void);
static void yyerror(const char *message) { (void)message; }
%}
%token STRING NUMBER TRUE FALSE NUL BAD
%%
value: object { answer++; } | array { answer++; } | STRING { answer++; } | NUMBER { answer++; }
     | TRUE { answer++; } | FALSE { answer++; } | NUL { answer++; } ;
object: '{' '}' | '{' members '}' ;
members: member | members ',' member ;
member: STRING ':' value ;
array: '[' ']' | '[' elements ']' ;
elements: value | elements ',' value ;
