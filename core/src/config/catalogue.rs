//! Every configuration parameter, with its kind, its default and its meaning.

/// What a parameter holds, and what it holds when nothing sets it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Switch(bool),
    Integer {
        default: i32,
        least: i32,
        most: i32,
    },
    String(&'static str),
    /// A token name or a C identifier.
    Name(&'static str),
    /// One of some words, of which the first is the default.
    Choice(&'static [&'static str]),
    CType(&'static str),
    /// A setting of the DOS screen: it takes any value and does nothing.
    Obsolete,
}

const ON: Kind = Kind::Switch(true);
const OFF: Kind = Kind::Switch(false);

const fn integer(default: i32, least: i32, most: i32) -> Kind {
    Kind::Integer { default, least, most }
}

macro_rules! catalogue {
    ($($variant:ident, $name:literal, $kind:expr, $meaning:literal;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Parameter {
            $(#[doc = $meaning] $variant,)*
        }

        impl Parameter {
            pub(crate) const ALL: &[Parameter] = &[$(Parameter::$variant,)*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Parameter::$variant => $name,)* }
            }

            pub(crate) fn kind(self) -> Kind {
                use Kind::*;
                match self { $(Parameter::$variant => $kind,)* }
            }

            pub(crate) fn meaning(self) -> &'static str {
                match self { $(Parameter::$variant => $meaning,)* }
            }
        }
    };
}

impl Parameter {
    /// Parameter names ignore case.
    pub(crate) fn named(name: &str) -> Option<Parameter> {
        Self::ALL.iter().copied().find(|parameter| parameter.name().eq_ignore_ascii_case(name))
    }
}

catalogue! {
    AcceptAtEof, "accept at eof", OFF, "The goal is accepted only if the end-of-file token comes next.";
    AllowMacros, "allow macros", ON, "A reduction procedure that is one expression may be written as a macro.";
    AutoInit, "auto init", ON, "Each call of the parser starts a new parse, unless the parser is event driven.";
    AutoResynch, "auto resynch", OFF, "After a syntax error the parser finds its footing and looks for more errors.";
    Backtrack, "backtrack", ON, "A syntax error is described from the state where the bad token was first seen.";
    CaseSensitive, "case sensitive", ON, "Keywords and character sets tell capital letters from small ones.";
    ConstData, "const data", ON, "The parser's tables are declared `const`.";
    ContextType, "context type", CType(""), "The parser keeps a value of this type for each token on its stack.";
    CoverageFileName, "coverage file name", String("#.nrc"), "The file in which `rule coverage` keeps its counts.";
    DeclarePcb, "declare pcb", ON, "The parser file defines a control block, and `PCB` refers to it.";
    DefaultInputType, "default input type", CType("int"), "The type of the value of a terminal token.";
    DefaultReductions, "default reductions", ON, "A state with one possible reduction makes it whatever comes next.";
    DefaultTokenType, "default token type", CType("void"), "The type of a nonterminal token that is given none.";
    DiagnoseErrors, "diagnose errors", ON, "A syntax error's message says what is missing or unexpected.";
    DirectCode, "direct code", ON, "States are written as code, which is faster than tables; unless this is set, large grammars get tables.";
    DistinguishLexemes, "distinguish lexemes", OFF, "A lexeme takes all the input it can, so two in a row need a separator.";
    DropUnreachableStates, "drop unreachable states", OFF, "States that precedence cuts off are left out, with their conflicts.";
    EnumConstantName, "enum constant name", String("$_%_token"), "How token constants are named: `$` is the parser and `%` the token.";
    EofToken, "eof token", Name("eof"), "The token that marks the end of the input.";
    ErrorFrame, "error frame", OFF, "A syntax error also records the construct that it interrupts.";
    ErrorToken, "error token", Name("error"), "The token that stands for bad input in rules that recover from it.";
    ErrorTrace, "error trace", OFF, "The parser saves its stack to an `.etr` file at a syntax error.";
    EscapeBackslashes, "escape backslashes", OFF, "Each backslash in the path of a `#line` directive is written twice.";
    EventDriven, "event driven", OFF, "The program calls the parser once for each unit of input.";
    ExpectedConflicts, "expected conflicts", integer(0, 0, i32::MAX), "Just so many conflicts draw no warning.";
    FarTables, "far tables", OFF, "Served 16-bit compilers, and has no effect.";
    GrammarToken, "grammar token", Name("grammar"), "The token that the whole input must match.";
    GrowStacks, "grow stacks", OFF, "The parser's stacks grow on the heap, up to `parser stack limit`.";
    HeaderFileName, "header file name", String("#.h"), "The name of the header: `#` is the syntax file's base name.";
    InputValues, "input values", OFF, "A terminal token's value comes from `PCB.input_value`, not from its code.";
    IsoLatin1, "iso latin 1", ON, "When case is ignored, it is ignored in the accented letters of Latin-1 too.";
    LineNumbers, "line numbers", OFF, "`#line` directives send the C compiler's messages to the syntax file.";
    LineNumbersPath, "line numbers path", String(""), "The path that `#line` directives give for the syntax file.";
    LinesAndColumns, "lines and columns", ON, "The parser tracks its place in `PCB.line` and `PCB.column`.";
    LrMethod, "lr method", Choice(&["lalr", "lr0", "slr", "lr1"]), "How the tables are built: `lr0`, `slr`, `lalr` or `lr1`.";
    MainProgram, "main program", ON, "A grammar with no embedded C that reads standard input is given a `main`.";
    MaxConflicts, "max conflicts", integer(50, 0, i32::MAX), "The most conflicts that are listed one by one.";
    NarrateSteps, "narrate steps", OFF, "The parser writes a line to standard error for each step that it takes.";
    NearFunctions, "near functions", OFF, "Served 16-bit compilers, and has no effect.";
    NestComments, "nest comments", OFF, "From here on a `/* */` comment may hold another, in embedded C too.";
    NoCr, "no cr", OFF, "Asks for files without carriage returns, which is how they are always written.";
    OldStyle, "old style", OFF, "Served compilers older than ANSI C, and has no effect.";
    ParserFileName, "parser file name", String("#.c"), "The name of the parser file: `#` is the syntax file's base name.";
    ParserName, "parser name", Name("#"), "The name of the parse function, which also begins the parser's other names.";
    ParserStackAlignment, "parser stack alignment", CType("long"), "The value stack is aligned at least as strictly as this type.";
    ParserStackLimit, "parser stack limit", integer(100_000, 1, 1_000_000_000), "The depth at which stacks that grow overflow.";
    ParserStackSize, "parser stack size", integer(128, 1, 10_000_000), "The least depth of the parser's stacks.";
    PointerInput, "pointer input", OFF, "The parser reads from memory, starting at `PCB.pointer`.";
    PointerLength, "pointer length", OFF, "Pointer input stops at `PCB.pointer_end`.";
    PointerType, "pointer type", CType("unsigned char *"), "The type of `PCB.pointer`.";
    ReductionChoices, "reduction choices", OFF, "The parser has a function that lists the tokens a rule may now reduce to.";
    ReentrantParser, "reentrant parser", OFF, "The parser's functions are handed a control block, and none is global.";
    RuleCoverage, "rule coverage", OFF, "The parser counts how often it uses each rule.";
    SkipBlanks, "skip blanks", OFF, "White space that no rule uses is passed over before each terminal.";
    TabSpacing, "tab spacing", integer(8, 1, 1000), "The distance between tab stops when columns are counted.";
    TestFileBinary, "test file binary", OFF, "A traced input keeps its bytes as they are, carriage returns included.";
    TestFileMask, "test file mask", String("*.*"), "Chose the files that were offered as input for a trace, and has no effect.";
    TestRange, "test range", ON, "The parser checks that an input code is within its tables before it looks it up.";
    TokenNames, "token names", OFF, "The table of token names is written even when no message needs it.";
    TraditionalEngine, "traditional engine", OFF, "The parser takes no short cuts: it only shifts, reduces, accepts or fails.";
    Utf8Input, "utf8 input", OFF, "The input is UTF-8, and sets and keywords range over Unicode code points.";
    YaccPrecedence, "yacc precedence", OFF, "A rule has the precedence of its last terminal, even if that has none.";

    BottomMargin, "bottom margin", Obsolete, "Laid out printed pages under DOS, and has no effect.";
    BrightBackground, "bright background", Obsolete, "Set up the screen under DOS, and has no effect.";
    CompileCommand, "compile command", Obsolete, "Started a compiler under DOS, and has no effect.";
    EditCommand, "edit command", Obsolete, "Started an editor under DOS, and has no effect.";
    EnableMouse, "enable mouse", Obsolete, "Turned on the mouse under DOS, and has no effect.";
    LineLength, "line length", Obsolete, "Laid out printed pages under DOS, and has no effect.";
    PageLength, "page length", Obsolete, "Laid out printed pages under DOS, and has no effect.";
    PrintFileName, "print file name", Obsolete, "Chose a printer under DOS, and has no effect.";
    QuickReference, "quick reference", Obsolete, "Set up the screen under DOS, and has no effect.";
    TopMargin, "top margin", Obsolete, "Laid out printed pages under DOS, and has no effect.";
    VideoMode, "video mode", Obsolete, "Set up the screen under DOS, and has no effect.";
}
