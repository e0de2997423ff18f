%option noyywrap never-interactive nounput noinput 8bit
%{
#include "parser.c"
%}
%%
[ \t\n]+          ;
select            return K_SELECT;
from              return K_FROM;
insert            return K_INSERT;
into              return K_INTO;
values            return K_VALUES;
update            return K_UPDATE;
set               return K_SET;
delete            return K_DELETE;
create            return K_CREATE;
table             return K_TABLE;
unique            return K_UNIQUE;
index             return K_INDEX;
on                return K_ON;
drop              return K_DROP;
if                return K_IF;
exists            return K_EXISTS;
begin             return K_BEGIN;
transaction       return K_TRANSACTION;
commit            return K_COMMIT;
rollback          return K_ROLLBACK;
all               return K_ALL;
distinct          return K_DISTINCT;
join              return K_JOIN;
inner             return K_INNER;
left              return K_LEFT;
outer             return K_OUTER;
right             return K_RIGHT;
where             return K_WHERE;
group             return K_GROUP;
by                return K_BY;
having            return K_HAVING;
order             return K_ORDER;
limit             return K_LIMIT;
asc               return K_ASC;
desc              return K_DESC;
or                return K_OR;
and               return K_AND;
not               return K_NOT;
is                return K_IS;
null              return K_NULL;
like              return K_LIKE;
in                return K_IN;
true              return K_TRUE;
false             return K_FALSE;
primary           return K_PRIMARY;
key               return K_KEY;
default           return K_DEFAULT;
integer           return K_INTEGER;
boolean           return K_BOOLEAN;
varchar           return K_VARCHAR;
timestamp         return K_TIMESTAMP;
[0-9]+            return NUMBER;
[a-z_][a-z_0-9]*  return NAME;
[(),=;]           return *yytext;
.                 return BAD;
%%
#include "flex.h"
