//! The names of the parser, its files and its token constants.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::config::{Config, Parameter};
use crate::grammar::{Grammar, TokenId};

/// Words that a syntax file may well be called, but a function in a C or C++ file may not: keywords,
/// and what the standard headers that the parser includes, or the compiler itself, declare.
const TAKEN: &str = "abort abs alignas alignof and asm atof atoi auto bool break calloc case catch ceil char class \
    clock concept const continue cos default delete div do double else enum exit exp explicit export extern false \
    floor float for free friend getc getchar getenv getline gets goto if index inline int isalpha isdigit log long \
    main malloc mutable namespace new not operator or perror pow printf private protected public putc putchar puts \
    qsort rand random realloc register remove rename requires restrict return rewind round scanf select short signed \
    sin sizeof sqrt static std stderr stdin stdout strcmp strcpy strlen strtok struct switch system tan template this \
    throw time tolower toupper true try typedef typeid typename typeof union unix linux unsigned using virtual void \
    volatile while xor \
    CONTEXT EOF FILE NULL PCB _Bool fclose feof ferror fflush fgetc fgets fopen fprintf fputc fputs fread fscanf \
    fseek ftell fwrite memchr memcmp memcpy memmove memset size_t snprintf sprintf sscanf strcat strchr strdup \
    strncmp strncpy strstr strtod strtol tmpfile ungetc \
    BUFSIZ GET_INPUT SYNTAX_ERROR atexit atol atoll bsearch clearerr div_t fgetpos fpos_t freopen fsetpos isalnum \
    isblank iscntrl isgraph islower isprint ispunct isspace isupper isxdigit labs ldiv ldiv_t llabs lldiv lldiv_t \
    mblen mbstowcs mbtowc setbuf setvbuf srand strcoll strcspn strerror strncat strpbrk strrchr strspn strtof \
    strtold strtoll strtoul strtoull strxfrm tmpnam vfprintf vfscanf vprintf vscanf vsnprintf vsprintf vsscanf \
    wchar_t wcstombs wctomb";

pub(super) struct Names {
    /// The syntax file's name without its folder.
    pub(super) source_file: String,
    /// That without its extension: the `#` of patterns.
    base: String,
    pub(super) parser: String,
}

impl Names {
    pub(super) fn new(source_path: &str, config: &Config) -> Self {
        let source_file = source_path.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
        let base = source_file.rsplit_once('.').map_or(&*source_file, |(base, _)| base).to_owned();
        let mut parser = identifier(&config.text(Parameter::ParserName).replace(['#', '$'], &base));
        let is_ours = parser.starts_with("ag_") || parser.starts_with("AG_");
        if parser.is_empty() || is_ours || parser.starts_with(|first: char| first.is_ascii_digit())
        {
            parser.insert_str(0, "parse_");
        } else if TAKEN.split_whitespace().any(|taken| taken == parser) {
            parser += "_parser";
        }
        Self { source_file, base, parser }
    }

    fn expand(&self, pattern: &str) -> String {
        let expand = |character: char| match character {
            '#' => self.base.clone(),
            '$' => self.parser.clone(),
            _ => character.to_string(),
        };
        pattern.chars().map(expand).collect()
    }

    /// A path with `/` as its only separator, no `.` folders, and nothing that ends an `#include`.
    pub(super) fn file(&self, pattern: &str) -> String {
        let path = self.expand(pattern).replace('\\', "/").replace(['"', '\n', '\r'], "_");
        path.split('/').filter(|&part| part != ".").collect::<Vec<_>>().join("/")
    }

    /// The text before and after the token's name in a token constant.
    pub(super) fn constant_affixes(&self, config: &Config) -> (String, String) {
        let pattern = config.text(Parameter::EnumConstantName);
        let (before, after) = pattern.split_once('%').unwrap_or((pattern, ""));
        let mut before = identifier(&self.expand(before));
        if before.starts_with(|first: char| first.is_ascii_digit()) {
            before.insert(0, '_');
        }
        (before, identifier(&self.expand(after)))
    }

    /// A constant for each named token, in order. Names that would collide are numbered.
    pub(super) fn token_constants(
        &self,
        config: &Config,
        grammar: &Grammar,
    ) -> Vec<(String, TokenId)> {
        let (before, after) = self.constant_affixes(config);
        let named = grammar
            .symbols
            .iter()
            .filter_map(|(name, symbol)| Some((name, grammar.bare(symbol.token?))));
        let mut named: Vec<_> = named.collect();
        // A name that is already an identifier has the first claim on its constant.
        named.sort_by_key(|&(name, token)| (identifier(name) != *name, token));
        let mut taken = FxHashSet::default();
        let mut numbers = FxHashMap::default();
        let mut constants = Vec::new();
        for (name, token) in named {
            let unused = numbers.entry(identifier(name)).or_insert(2..);
            let numbered = unused.map(|number: u32| format!("_{number}"));
            let candidates = std::iter::once(String::new()).chain(numbered);
            let free = (candidates
                .map(|number| format!("{before}{}{number}{after}", identifier(name))))
            .find(|constant| taken.insert(constant.clone()));
            constants.extend(free.map(|constant| (constant, token)));
        }
        constants.sort_by_key(|&(_, token)| token);
        constants
    }
}

pub(super) fn identifier(text: &str) -> String {
    text.chars()
        .map(|character| if character.is_ascii_alphanumeric() { character } else { '_' })
        .collect()
}

/// How the parser file names its header in `#include`.
pub(super) fn include_path(parser: &str, header: &str) -> String {
    let (from, to): (Vec<_>, Vec<_>) = (parser.split('/').collect(), header.split('/').collect());
    let (from, to_folders) = (&from[..from.len() - 1], &to[..to.len() - 1]);
    let shared = from.iter().zip(to_folders).take_while(|(one, other)| one == other).count();
    let cannot_retrace =
        |folders: &[&str]| folders.iter().any(|&folder| folder == ".." || folder.is_empty());
    if cannot_retrace(&from[shared..]) || to[shared].is_empty() {
        return header.to_owned();
    }
    "../".repeat(from.len() - shared) + &to[shared..].join("/")
}

#[cfg(test)]
mod tests {
    use super::{Names, include_path};
    use crate::config::Config;

    #[test]
    fn any_file_name_gives_a_function_name() {
        let parser = |file| Names::new(file, &Config::default()).parser;
        assert_eq!(parser("src/my-grammar.syn"), "my_grammar");
        assert_eq!(parser("2024 lab.SYN"), "parse_2024_lab");
        assert_eq!(parser("int.syn"), "int_parser");
    }

    #[test]
    fn the_header_is_found_from_the_parser_file() {
        assert_eq!(include_path("out/p.c", "out/p.h"), "p.h");
        assert_eq!(include_path("src/p.c", "include/p.h"), "../include/p.h");
        assert_eq!(include_path("p.c", "/usr/include/p.h"), "/usr/include/p.h");
    }
}
