/* The tokens of the language. The text is well-formed UTF-8, and its lines end in '\n'. */

%option reentrant bison-bridge bison-locations extra-type="struct parser *"
%option noyywrap nounput noinput never-interactive nounistd nodefault 8bit

%{
#include "compiler/syntax/parser.h"

/* Positions are tracked here and nowhere else. */
#define YY_USER_ACTION                                                                 \
    *yylloc = (struct location){yyextra->source, yyextra->offset, (uint32_t)yyleng};   \
    yyextra->offset += (uint32_t)yyleng;                                               \
    yyextra->latest = *yylloc;

#define YY_DECL static int next_token(YYSTYPE *yylval_param, YYLTYPE *yylloc_param, yyscan_t yyscanner)

#define LITERAL(read)     (yylval->node = read(yyextra), TOKEN_LITERAL)
#define ASSIGN(kind)      (yylval->operator_kind = OPERATOR_##kind, TOKEN_ASSIGN)
#define REFUSE(message)   (diagnose(yyextra->diagnostics, SEVERITY_ERROR, *yylloc, message), YYerror)
%}

NAME        [A-Za-z_][A-Za-z0-9_]*
WIDE        [\xC0-\xFF][\x80-\xBF]*
CURLY_QUOTE \xE2\x80[\x9C-\x9F]
ODD_SPACE   \xC2\xA0|\xE2\x80[\x80-\x8F\xAF]|\xE3\x80\x80|\xEF\xBB\xBF

%%

[ \t\n\f]+                      |
"//".*                          |
"/*"([^*]|\*+[^*/])*\*+"/"      /* skipped */
"/*"([^*]|\*+[^*/])*\**         { yylloc->size = 2; return REFUSE("this comment has no end"); }

"blob"      return TOKEN_BLOB;
"break"     return TOKEN_BREAK;
"case"      return TOKEN_CASE;
"const"     return TOKEN_CONST;
"continue"  return TOKEN_CONTINUE;
"def"       return TOKEN_DEF;
"default"   return TOKEN_DEFAULT;
"else"      return TOKEN_ELSE;
"extern"    return TOKEN_EXTERN;
"font"      return TOKEN_FONT;
"for"       return TOKEN_FOR;
"glyph"     return TOKEN_GLYPH;
"if"        return TOKEN_IF;
"image"     return TOKEN_IMAGE;
"in"        return TOKEN_IN;
"include"   return TOKEN_INCLUDE;
"loop"      return TOKEN_LOOP;
"macro"     return TOKEN_MACRO;
"program"   return TOKEN_PROGRAM;
"return"    return TOKEN_RETURN;
"setting"   return TOKEN_SETTING;
"switch"    return TOKEN_SWITCH;
"target"    return TOKEN_TARGET;
"var"       return TOKEN_VAR;
"while"     return TOKEN_WHILE;

    /* This word is not reserved: anywhere else it is a name. */
"translation"/[ \t\n]+{NAME}[ \t\n]*"="     return TOKEN_TRANSLATION;

{NAME}                          { yylval->name = token_text(yyextra); return TOKEN_NAME; }
[0-9]+(\.[0-9]+)?[A-Za-z0-9_]*  return LITERAL(read_number);
#[A-Za-z0-9]*                   return LITERAL(read_color);
x\"[^"]*\"                      return LITERAL(read_bytes);
\"([^"\\\n]|\\.)*\"             return LITERAL(read_string);
'([^'\\\n]|\\.)*'               return LITERAL(read_character);
\"([^"\\\n]|\\.)*{CURLY_QUOTE}  return REFUSE("this string ends in a curly quote, not a straight one");
\"                              return REFUSE("this string has no closing quote on its line");

".."    return TOKEN_RANGE;
"<<"    return TOKEN_SHIFT_LEFT;
">>"    return TOKEN_SHIFT_RIGHT;
"<="    return TOKEN_LESS_EQUAL;
">="    return TOKEN_GREATER_EQUAL;
"=="    return TOKEN_EQUAL;
"!="    return TOKEN_NOT_EQUAL;
"&&"    return TOKEN_AND;
"||"    return TOKEN_OR;
"++"    { yylval->operator_kind = OPERATOR_ADD; return TOKEN_STEP; }
"--"    { yylval->operator_kind = OPERATOR_SUBTRACT; return TOKEN_STEP; }
"+="    return ASSIGN(ADD);
"-="    return ASSIGN(SUBTRACT);
"*="    return ASSIGN(MULTIPLY);
"/="    return ASSIGN(DIVIDE);
"%="    return ASSIGN(REMAINDER);
"&="    return ASSIGN(BIT_AND);
"|="    return ASSIGN(BIT_OR);
"^="    return ASSIGN(BIT_XOR);
"<<="   return ASSIGN(SHIFT_LEFT);
">>="   return ASSIGN(SHIFT_RIGHT);

[-+*/%&|^~!<>=?:;,.(){}[\]]     return yytext[0];

{ODD_SPACE}                     report_stray_character(yyextra);
{WIDE}|.                        { report_stray_character(yyextra); return YYerror; }

<<EOF>>                         { *yylloc = yyextra->previous; return YYEOF; }

%%

/* Wraps the scanner to enforce the limits, and to keep the previous token: a missing ';' is reported
 * at the end of that one. */
int yylex(YYSTYPE *value, YYLTYPE *location, void *scanner)
{
    struct parser *parser = yyget_extra(scanner);
    parser->previous = parser->latest;
    if (!parser->has_given_up && parser->arena->total > TREE_SIZE_LIMIT) {
        diagnose(parser->diagnostics, SEVERITY_ERROR, parser->latest,
                 "the source is too long: parsed, it takes more than %d MB", TREE_SIZE_LIMIT >> 20);
        parser->has_given_up = true;
    }
    parser->has_given_up |= parser->diagnostics->errors > DIAGNOSTIC_ERROR_LIMIT;
    if (parser->has_given_up)
        return YYEOF;
    return next_token(value, location, scanner);
}

struct node *parse_source(const struct source *source, struct arena *arena,
                          struct diagnostics *diagnostics)
{
    struct parser parser = {source, arena, diagnostics, .latest = {source}};
    yyscan_t scanner;
    if (yylex_init_extra(&parser, &scanner) != 0) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "out of memory");
        return NULL;
    }
    yy_scan_bytes((const char *)source->text.data, (int)source->text.size, scanner);
    yyparse(scanner, &parser);
    yylex_destroy(scanner);
    return parser.has_given_up ? NULL : parser.statements;
}
