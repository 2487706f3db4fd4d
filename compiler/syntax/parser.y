/* The grammar. Its actions only build the tree; vfd(5) says what the tree means. */

%require "3.6"
%define api.pure full
%define api.location.type {struct location}
%define parse.error custom
%define parse.lac full
%locations
%param {void *scanner}
%parse-param {struct parser *parser}
%expect 0

%code requires {
#include "compiler/syntax/parse.h"
}

%code provides {
int yylex(YYSTYPE *value, YYLTYPE *location, void *scanner);
}

%code {
#include "compiler/base/budget.h"

#include <string.h>

/* One level of nesting, such as an `else if`, takes fewer than ten entries of the stack. */
#define YYMAXDEPTH (10 * NESTING_LIMIT)
#define YYLLOC_DEFAULT(result, parts, count)                                        \
    ((result) = (count) ? location_span(YYRHSLOC(parts, 1), YYRHSLOC(parts, count)) \
                        : YYRHSLOC(parts, 0))

#define NODE(at, ...)               new_node(parser, at, (struct node){__VA_ARGS__})
#define UNARY(at, kind, a)          NODE(at, NODE_UNARY, OPERATOR_##kind, .left = (a))
#define BINARY(at, a, kind, b)      NODE(at, NODE_BINARY, OPERATOR_##kind, .left = (a), .right = (b))
#define NO_NODES                    ((struct node_list){0})

static void yyerror(YYLTYPE *location, void *scanner, struct parser *parser, const char *message);
}

%union {
    struct node *node;
    struct node_list list;
    const char *name;
    enum node_kind kind;
    enum operator_kind operator_kind;
}

%token <name> TOKEN_NAME "a name"
%token <node> TOKEN_LITERAL "a value"
%token <operator_kind> TOKEN_ASSIGN "an assignment" TOKEN_STEP "'++' or '--'"
%token TOKEN_BLOB "blob" TOKEN_BREAK "break" TOKEN_CASE "case" TOKEN_CONST "const"
%token TOKEN_CONTINUE "continue" TOKEN_DEF "def" TOKEN_DEFAULT "default" TOKEN_ELSE "else"
%token TOKEN_EXTERN "extern" TOKEN_FONT "font" TOKEN_FOR "for" TOKEN_GLYPH "glyph" TOKEN_IF "if"
%token TOKEN_IMAGE "image" TOKEN_IN "in" TOKEN_INCLUDE "include" TOKEN_LOOP "loop"
%token TOKEN_MACRO "macro" TOKEN_PROGRAM "program" TOKEN_RETURN "return" TOKEN_SETTING "setting"
%token TOKEN_SWITCH "switch" TOKEN_TARGET "target" TOKEN_VAR "var" TOKEN_WHILE "while"
%token TOKEN_TRANSLATION "translation"
%token TOKEN_RANGE ".." TOKEN_SHIFT_LEFT "<<" TOKEN_SHIFT_RIGHT ">>" TOKEN_LESS_EQUAL "<="
%token TOKEN_GREATER_EQUAL ">=" TOKEN_EQUAL "==" TOKEN_NOT_EQUAL "!=" TOKEN_AND "&&" TOKEN_OR "||"

%type <node> statement declaration block simple optional_simple variable call place
%type <node> expression optional_expression options argument element parameter
%type <list> statements arguments some_arguments elements some_elements parameters some_parameters
%type <kind> asset_kind extern_kind

%precedence WITHOUT_ELSE
%precedence "else"
%right '?' ':'
%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!="
%left '<' "<=" '>' ">="
%left "<<" ">>"
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX
%precedence BARE_NAME
%precedence '(' '[' '.'

%%

file: statements                                { parser->statements = $1.first; };

statements:
    %empty                                      { $$ = NO_NODES; }
  | statements statement                        { $$ = list_add($1, $2); }
  | statements error ';'                        { $$ = $1; yyerrok; }
  | statements error block                      { $$ = $1; };

block:
    '{' statements '}'                          { $$ = NODE(@1, NODE_BLOCK, .body = $2.first); }
  | '{' statements error '}'                    { $$ = NODE(@1, NODE_BLOCK, .body = $2.first); };

statement:
    declaration
  | block
  | simple ';'
  | ';'                                         { $$ = NODE(@1, NODE_BLOCK); }
  | "if" '(' expression ')' statement %prec WITHOUT_ELSE
                                                { $$ = NODE(@1, NODE_IF, .condition = $3, .left = $5); }
  | "if" '(' expression ')' statement "else" statement
                                                { $$ = NODE(@1, NODE_IF, .condition = $3, .left = $5, .right = $7); }
  | "for" TOKEN_NAME "in" expression ".." expression block
                                                { $$ = NODE(@2, NODE_FOR_IN, .name = $2, .left = $4, .right = $6, .body = $7); }
  | "for" TOKEN_NAME "in" expression block      { $$ = NODE(@2, NODE_FOR_IN, .name = $2, .left = $4, .body = $5); }
  | "for" '(' optional_simple ';' optional_expression ';' optional_simple ')' statement
                                                { $$ = NODE(@1, NODE_LOOP, .left = $3, .condition = $5, .right = $7, .body = $9); }
  | "while" '(' expression ')' statement        { $$ = NODE(@1, NODE_LOOP, .condition = $3, .body = $5); }
  | "loop" block                                { $$ = NODE(@1, NODE_LOOP, .body = $2); }
  | "switch" '(' expression ')' block           { $$ = NODE(@1, NODE_SWITCH, .condition = $3, .body = $5->body); }
  | "case" expression ':'                       { $$ = NODE(@1, NODE_CASE, .left = $2); }
  | "default" ':'                               { $$ = NODE(@1, NODE_CASE); }
  | "break" ';'                                 { $$ = NODE(@1, NODE_BREAK); }
  | "continue" ';'                              { $$ = NODE(@1, NODE_CONTINUE); }
  | "return" optional_expression ';'            { $$ = NODE(@1, NODE_RETURN, .left = $2); };

declaration:
    "target" expression options ';'             { $$ = new_declaration(parser, NODE_TARGET, @1, NULL, $2, $3); }
  | "include" expression ';'                    { $$ = NODE(@1, NODE_INCLUDE, .left = as_file_name(parser, $2)); }
  | asset_kind TOKEN_NAME '=' expression options ';'
                                                { $$ = new_declaration(parser, $1, @2, $2, $4, $5); }
  | "program" TOKEN_NAME '=' expression options ';'
                                                { $$ = new_declaration(parser, NODE_PROGRAM, @2, $2, $4, $5); }
  | "program" TOKEN_NAME options block          { $$ = NODE(@2, NODE_PROGRAM, .name = $2, .list = $3, .body = $4->body); }
  | "macro" TOKEN_NAME options block            { $$ = NODE(@2, NODE_MACRO, .name = $2, .list = $3, .body = $4->body); }
  | "setting" TOKEN_NAME '=' expression ';'     { $$ = NODE(@2, NODE_SETTING, .name = $2, .left = $4); }
  | "const" TOKEN_NAME '=' expression ';'       { $$ = NODE(@2, NODE_CONST, .name = $2, .left = $4); }
  | "def" TOKEN_NAME '(' parameters ')' block   { $$ = NODE(@2, NODE_DEF, .name = $2, .list = $4.first, .body = $6->body); }
  | "extern" extern_kind TOKEN_NAME options ';' { $$ = NODE(@1, NODE_EXTERN, .left = NODE(@3, $2, .name = $3, .list = $4)); }
  | "extern" variable ';'                       { $$ = NODE(@1, NODE_EXTERN, .left = $2); };

asset_kind:
    "image"                                     { $$ = NODE_IMAGE; }
  | "blob"                                      { $$ = NODE_BLOB; }
  | "translation"                               { $$ = NODE_TRANSLATION; }
  | "font"                                      { $$ = NODE_FONT; }
  | "glyph"                                     { $$ = NODE_GLYPH; };

extern_kind:
    "image"                                     { $$ = NODE_IMAGE; }
  | "blob"                                      { $$ = NODE_BLOB; }
  | "macro"                                     { $$ = NODE_MACRO; }
  | "program"                                   { $$ = NODE_PROGRAM; };

options:
    %empty                                      { $$ = NULL; }
  | '(' arguments ')'                           { $$ = $2.first; };

simple:
    call
  | variable
  | place '=' expression                        { $$ = NODE(@$, NODE_ASSIGN, .left = $1, .right = $3); }
  | place TOKEN_ASSIGN expression               { $$ = NODE(@$, NODE_ASSIGN, $2, .left = $1, .right = $3); }
  | place TOKEN_STEP                            { $$ = NODE(@$, NODE_ASSIGN, $2, .left = $1, .right = NODE(@2, NODE_NUMBER, .number = 1)); }
  | TOKEN_STEP place                            { $$ = NODE(@$, NODE_ASSIGN, $1, .left = $2, .right = NODE(@1, NODE_NUMBER, .number = 1)); };

variable:
    "var" TOKEN_NAME                            { $$ = NODE(@2, NODE_VAR, .name = $2); }
  | "var" TOKEN_NAME '=' expression options     { $$ = NODE(@2, NODE_VAR, .name = $2, .left = $4, .list = $5); }
  | "var" TOKEN_NAME '[' ']' '=' expression     { $$ = NODE(@2, NODE_VAR, .name = $2, .left = $6); }
  | "var" TOKEN_NAME '[' expression ']'         { $$ = NODE(@2, NODE_VAR, .name = $2, .right = $4); }
  | "var" TOKEN_NAME '[' expression ']' '=' expression
                                                { $$ = NODE(@2, NODE_VAR, .name = $2, .right = $4, .left = $7); };

place:
    TOKEN_NAME                                  { $$ = NODE(@1, NODE_NAME, .name = $1); }
  | TOKEN_NAME '[' expression ']'               { $$ = NODE(@$, NODE_INDEX, .left = NODE(@1, NODE_NAME, .name = $1), .right = $3); };

optional_simple:        %empty { $$ = NULL; } | simple;
optional_expression:    %empty { $$ = NULL; } | expression;

expression:
    TOKEN_LITERAL
  | call
  | TOKEN_NAME %prec BARE_NAME                  { $$ = NODE(@1, NODE_NAME, .name = $1); }
  | '(' expression ')'                          { $$ = $2; }
  | '[' elements ']'                            { $$ = NODE(@$, NODE_LIST, .list = $2.first); }
  | expression '[' expression ']'               { $$ = NODE(@$, NODE_INDEX, .left = $1, .right = $3); }
  | expression '.' TOKEN_NAME                   { $$ = NODE(@$, NODE_MEMBER, .left = $1, .name = $3); }
  | '+' expression %prec PREFIX                 { $$ = $2; }
  | '-' expression %prec PREFIX                 { $$ = UNARY(@$, NEGATE, $2); }
  | '!' expression %prec PREFIX                 { $$ = UNARY(@$, NOT, $2); }
  | '~' expression %prec PREFIX                 { $$ = UNARY(@$, COMPLEMENT, $2); }
  | expression '*' expression                   { $$ = BINARY(@$, $1, MULTIPLY, $3); }
  | expression '/' expression                   { $$ = BINARY(@$, $1, DIVIDE, $3); }
  | expression '%' expression                   { $$ = BINARY(@$, $1, REMAINDER, $3); }
  | expression '+' expression                   { $$ = BINARY(@$, $1, ADD, $3); }
  | expression '-' expression                   { $$ = BINARY(@$, $1, SUBTRACT, $3); }
  | expression "<<" expression                  { $$ = BINARY(@$, $1, SHIFT_LEFT, $3); }
  | expression ">>" expression                  { $$ = BINARY(@$, $1, SHIFT_RIGHT, $3); }
  | expression '<' expression                   { $$ = BINARY(@$, $1, LESS, $3); }
  | expression "<=" expression                  { $$ = BINARY(@$, $1, LESS_EQUAL, $3); }
  | expression '>' expression                   { $$ = BINARY(@$, $1, GREATER, $3); }
  | expression ">=" expression                  { $$ = BINARY(@$, $1, GREATER_EQUAL, $3); }
  | expression "==" expression                  { $$ = BINARY(@$, $1, EQUAL, $3); }
  | expression "!=" expression                  { $$ = BINARY(@$, $1, NOT_EQUAL, $3); }
  | expression '&' expression                   { $$ = BINARY(@$, $1, BIT_AND, $3); }
  | expression '^' expression                   { $$ = BINARY(@$, $1, BIT_XOR, $3); }
  | expression '|' expression                   { $$ = BINARY(@$, $1, BIT_OR, $3); }
  | expression "&&" expression                  { $$ = BINARY(@$, $1, AND, $3); }
  | expression "||" expression                  { $$ = BINARY(@$, $1, OR, $3); }
  | expression '?' expression ':' expression    { $$ = NODE(@$, NODE_CONDITIONAL, .condition = $1, .left = $3, .right = $5); };

call: TOKEN_NAME '(' arguments ')'              { $$ = NODE(@1, NODE_CALL, .name = $1, .list = $3.first); };

argument:
    element
  | TOKEN_NAME ':' expression                   { $$ = NODE(@1, NODE_ARGUMENT, .name = $1, .left = $3); }
  | "font" ':' expression                       { $$ = NODE(@1, NODE_ARGUMENT, .name = "font", .left = $3); };

element: expression                             { $$ = NODE(@1, NODE_ARGUMENT, .left = $1); };

parameter:
    TOKEN_NAME                                  { $$ = NODE(@1, NODE_ARGUMENT, .name = $1); }
  | TOKEN_NAME '=' expression                   { $$ = NODE(@1, NODE_ARGUMENT, .name = $1, .left = $3); };

arguments:          %empty { $$ = NO_NODES; } | some_arguments | some_arguments ',';
elements:           %empty { $$ = NO_NODES; } | some_elements | some_elements ',';
parameters:         %empty { $$ = NO_NODES; } | some_parameters;

some_arguments:     argument  { $$ = list_add(NO_NODES, $1); } | some_arguments ',' argument   { $$ = list_add($1, $3); };
some_elements:      element   { $$ = list_add(NO_NODES, $1); } | some_elements ',' element     { $$ = list_add($1, $3); };
some_parameters:    parameter { $$ = list_add(NO_NODES, $1); } | some_parameters ',' parameter { $$ = list_add($1, $3); };

%%

/* Bison calls this only when its stack is full. */
static void yyerror(YYLTYPE *location, void *scanner, struct parser *parser, const char *message)
{
    diagnose(parser->diagnostics, SEVERITY_ERROR, *location,
             "this is nested more than %d deep", NESTING_LIMIT);
}

/* Of the tokens that the grammar expects next, names the one that was most likely left out. */
static const char *likeliest_token(const yypcontext_t *context)
{
    static const char *const candidates[][2] = {
        {"if", "a statement"}, {"a value", "a value"}, {"a name", "a name"}, {"')'", "')'"},
        {"']'", "']'"},        {"';'", "';'"},         {"'{'", "'{'"},       {"'('", "'('"},
        {"'='", "'='"},        {"':'", "':'"},         {"in", "'in'"},
    };
    yysymbol_kind_t expected[YYNTOKENS];
    const int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        for (int j = 0; j < count; j++) {
            if (strcmp(yysymbol_name(expected[j]), candidates[i][0]) == 0)
                return candidates[i][1];
        }
    }
    return "'image', 'blob', 'macro', 'program' or 'var'";
}

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, struct parser *parser)
{
    report_syntax_error(parser, likeliest_token(context), yypcontext_token(context) == YYSYMBOL_YYEOF);
    return 0;
}
