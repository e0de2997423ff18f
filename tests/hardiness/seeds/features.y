%{
int yylex(void); /* } */
%}
%union { int number; char *text; }
%token <number> NUMBER 300 "number"
%token IF "if" ELSE
%type <number> sum
%left '+' '-'
%right '^'
%nonassoc '<'
%precedence NEGATIVE
%start lines
%expect 1
%define api.pure full
%%
lines: %empty | lines line ;
line: sum '\n' { show($1, "}"); } | error '\n' | "if" { open(); } line | IF line ELSE line ;
sum[total]: NUMBER | sum[a] '+' sum | sum '^' sum | sum '<' sum | '-' sum %prec NEGATIVE // a sign
%%
int main(void) { return yyparse(); }
