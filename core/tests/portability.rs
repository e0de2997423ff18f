//! Generated parsers in the company of other languages, older compilers and smaller machines.

use std::fs;
use std::process::Command;

use arsmagna_core::{Encoding, SourceFile, analyze};
use tempfile::TempDir;

const WARNINGS: &str = "-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror";

/// A folder with the parser `p`, made from a grammar.
struct Project(TempDir);

impl Project {
    fn new(grammar: &str) -> Self {
        let analysis = analyze(SourceFile::new("p.syn", grammar, Encoding::Utf8), &[]);
        assert_eq!(analysis.diagnostics(), []);
        let (built, folder) = (analysis.build().unwrap(), tempfile::tempdir().unwrap());
        for file in [built.header, built.parser] {
            fs::write(folder.path().join(file.name), file.bytes).unwrap();
        }
        Self(folder)
    }

    fn with(self, name: &str, text: &str) -> Self {
        fs::write(self.0.path().join(name), text).unwrap();
        self
    }

    /// Runs a command that must succeed, and returns what it printed.
    fn run(&self, command: &str) -> String {
        let shell = Command::new("sh").args(["-c", command]).current_dir(&self.0).output().unwrap();
        assert!(shell.status.success(), "{command}\n{}", String::from_utf8_lossy(&shell.stderr));
        String::from_utf8(shell.stdout).unwrap()
    }
}

/// It has every function that a header can declare.
const PAIR: &str = "{\n#include \"pair.h\"\n}
[pointer input\npointer type = const char *\ngrow stacks\nrule coverage\nreduction choices]
eof = 0
(pair) grammar -> '0-9':a, '0-9':b, eof = { pair both; both.a = a - '0'; both.b = b - '0'; return both; }
";
const PAIR_TYPE: &str = "typedef struct { long double a; int b; } pair;\n";

#[test]
fn cpp_calls_a_parser_that_was_compiled_in_either_language() {
    let main = "#include <stdio.h>\n#include \"pair.h\"\nOPEN\n#include \"p.h\"\nCLOSE
        int main() {
            int choices[4];
            p_read_counts(); init_p(); p_release();
            p_pcb.pointer = \"42\"; p(); p_write_counts();
            if (p_pcb.exit_flag != AG_SUCCESS_CODE)
                return p_reduction_choices(choices) + p_change_reduction(p_eof_token);
            printf(\"%d %s\", p_value().b, p_token_names[p_eof_token]);
        }\n";
    let project = Project::new(PAIR).with("pair.h", PAIR_TYPE).with("main.cpp", main);
    for parser in ["gcc -std=c99", "g++ -x c++", "clang++ -x c++", "g++ -x c++ -std=c++98"] {
        project.run(&format!("{parser} -Wall -Werror -c p.c"));
        for brackets in ["-DOPEN= -DCLOSE=", "'-DOPEN=extern \"C\" {' '-DCLOSE=}'"] {
            assert_eq!(project.run(&format!("g++ {brackets} main.cpp p.o && ./a.out")), "2 eof");
        }
    }
}

#[test]
fn cpp_that_declares_the_parser_itself_links_with_one_compiled_as_cpp() {
    let main = "void p(void);\nint p_value(void);\nint main() { p(); return p_value() != 'x'; }\n";
    for (settings, file) in [("", "p.c"), ("parser file name = \"#.cpp\"", "p.cpp")] {
        let grammar = format!("[~main program\n{settings}]\n(int) grammar -> 'a-z'\n");
        let project = Project::new(&grammar).with("main.cpp", main);
        project.run(&format!("g++ {WARNINGS} -x c++ {file} main.cpp && echo x | ./a.out"));
    }
}

#[test]
fn a_class_can_be_the_value_of_a_parser_in_a_c_file() {
    let grammar = "{\n#include <string>\n}\n(std::string) grammar -> 'a' = std::string();\n";
    let main =
        "#include <string>\n#include \"p.h\"\nint main() { return (int)p_value().size(); }\n";
    Project::new(grammar)
        .with("main.cpp", main)
        .run(&format!("clang++ {WARNINGS} -x c++ p.c main.cpp"));
}

#[test]
fn values_are_aligned_whatever_the_compiler_calls_its_standard() {
    let check = "#include \"pair.h\"\n#include \"p.h\"
        typedef char is_aligned[__alignof__(p_vs_type) == __alignof__(pair) ? 1 : -1];\n";
    let project = Project::new(PAIR).with("pair.h", PAIR_TYPE).with("check.cpp", check);
    for compiler in [
        "g++ -std=c++98",
        "clang++ -std=c++98 -U__GNUC__",
        "clang++ -std=c++17 -U__GNUC__ -U__cplusplus -D__cplusplus=199711L -D_MSC_VER=1930",
    ] {
        project.run(&format!("{compiler} -w -fsyntax-only check.cpp"));
    }
}

#[test]
fn a_grammar_without_a_context_leaves_the_names_of_windows_alone() {
    let windows =
        "typedef struct { int flags; } CONTEXT, *PCONTEXT;\nPCONTEXT(*lookup)(CONTEXT *);\n";
    Project::new("grammar -> 'a'\n{\n#include <windows.h>\n}\n")
        .with("windows.h", windows)
        .run(&format!("gcc {WARNINGS} -I. -fsyntax-only p.c"));
}

/// Any code that is narrowed to an `int` could become -1, and `-Wconversion` finds each such place.
#[test]
fn no_code_point_is_narrowed_where_int_has_16_bits() {
    let library = "#include <stddef.h>\nextern void *stderr;\nint getchar(void);
        int fprintf(void *, const char *, ...);\nint snprintf(char *, size_t, const char *, ...);\n";
    let modes = ["", "pointer input", "pointer input\npointer length", "event driven"];
    for (mode, more) in
        modes.iter().flat_map(|mode| [(mode, "auto resynch"), (mode, "skip blanks")])
    {
        let end = if *mode == "pointer input" { 0 } else { -1 };
        let grammar = format!(
            "[utf8 input\n~main program\ndistinguish keywords {{'a-z' + 0x10000}}\n{mode}\n{more}]
             eof = {end}\ngrammar -> \"é\", \"if\", 0x100..0x10ffff..., eof\n"
        );
        let headers = ["ctype.h", "stdlib.h", "string.h"];
        let project = headers.iter().fold(Project::new(&grammar), |it, name| it.with(name, ""));
        let target = "--target=msp430 -ffreestanding -nostdlibinc -I. -Wno-sign-compare -Wno-sign-conversion";
        project
            .with("stdio.h", library)
            .run(&format!("clang {WARNINGS} {target} -fsyntax-only p.c"));
    }
}
