%{
#include "contestant.h"
int yylex(void);
static void yyerror(const char *message) { (void)message; }
%}
%token NAME NUMBER BAD
%token K_SELECT K_FROM K_INSERT K_INTO K_VALUES K_UPDATE K_SET K_DELETE K_CREATE K_TABLE K_UNIQUE
%token K_INDEX K_ON K_DROP K_IF K_EXISTS K_BEGIN K_TRANSACTION K_COMMIT K_ROLLBACK K_ALL
%token K_DISTINCT K_JOIN K_INNER K_LEFT K_OUTER K_RIGHT K_WHERE K_GROUP K_BY K_HAVING K_ORDER
%token K_LIMIT K_ASC K_DESC K_OR K_AND K_NOT K_IS K_NULL K_LIKE K_IN K_TRUE K_FALSE K_PRIMARY
%token K_KEY K_DEFAULT K_INTEGER K_BOOLEAN K_VARCHAR K_TIMESTAMP
%%
script: %empty | script statement ';' { answer++; } ;
statement:
    K_SELECT quantifier names K_FROM source filter grouping ordering
  | K_INSERT K_INTO NAME K_VALUES '(' operands ')'
  | K_UPDATE NAME K_SET NAME '=' operand filter
  | K_DELETE K_FROM NAME filter
  | K_CREATE K_TABLE NAME '(' columns ')'
  | K_CREATE K_UNIQUE K_INDEX NAME K_ON NAME '(' names ')'
  | K_DROP K_TABLE K_IF K_EXISTS NAME
  | K_BEGIN K_TRANSACTION
  | K_COMMIT
  | K_ROLLBACK ;
quantifier:
    %empty
  | K_ALL
  | K_DISTINCT ;
names:
    NAME
  | names ',' NAME ;
source:
    NAME
  | source join_kind K_JOIN NAME K_ON condition ;
join_kind:
    K_INNER
  | K_LEFT K_OUTER
  | K_RIGHT K_OUTER ;
filter:
    %empty
  | K_WHERE condition ;
grouping:
    %empty
  | K_GROUP K_BY names K_HAVING condition ;
ordering:
    %empty
  | K_ORDER K_BY NAME direction K_LIMIT NUMBER ;
direction:
    K_ASC
  | K_DESC ;
condition:
    conjunction
  | condition K_OR conjunction ;
conjunction:
    test { answer++; }
  | conjunction K_AND test { answer++; } ;
test:
    K_NOT test
  | operand '=' operand
  | operand K_IS K_NULL
  | operand K_IS K_NOT K_NULL
  | operand K_LIKE operand
  | operand K_IN '(' operands ')' ;
operands:
    operand
  | operands ',' operand ;
operand:
    NAME
  | NUMBER
  | K_TRUE
  | K_FALSE ;
columns:
    column
  | columns ',' column ;
column:
    NAME type
  | column K_NOT K_NULL
  | column K_PRIMARY K_KEY
  | column K_DEFAULT operand ;
type:
    K_INTEGER
  | K_BOOLEAN
  | K_VARCHAR '(' NUMBER ')'
  | K_TIMESTAMP ;
