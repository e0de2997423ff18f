//! Turns the C in `c/` into the text for one parser.
//!
//! - `#if`, `#elif` and `#else` on `WITH_` names are decided here, and leave no trace.
//! - `$` is the parser's name, and `${name}` a value.
//! - Functions are written as if reentrant. `PCB_DECL` and `API_PARAMETER` in a parameter list, and
//!   `PCB_POINTER` and `API_ARGUMENT` in a call, vanish from a parser that is not.

use rustc_hash::FxHashMap;

use crate::syntax::c_identifiers;

pub(super) struct Template<'a> {
    pub(super) parser_name: &'a str,
    pub(super) features: FxHashMap<&'static str, bool>,
    pub(super) values: FxHashMap<&'static str, String>,
    pub(super) renamed_macros: &'a [(String, String)],
}

/// An open conditional.
enum Branch {
    /// The C compiler's: it is copied through.
    Kept,
    Decided {
        is_active: bool,
        was_taken: bool,
    },
}

impl Template<'_> {
    pub(super) fn expand(&self, template: &str) -> String {
        self.fill(&self.adapt(&self.select(template)))
    }

    /// Fits generated code to this parser's way of passing the control block, and its macro names.
    pub(super) fn adapt(&self, code: &str) -> String {
        let code = if self.holds("WITH_REENTRANT") {
            let parameter = format!("{}_pcb_type *ag_pcb", self.parser_name);
            code.replace("API_PARAMETER", &parameter).replace("API_ARGUMENT", "ag_pcb")
        } else {
            let drop = |code: String, (name, alone): (&str, &str)| {
                code.replace(&format!("{name}, "), "").replace(name, alone)
            };
            [
                ("PCB_DECL", "void"),
                ("API_PARAMETER", "void"),
                ("PCB_POINTER", ""),
                ("API_ARGUMENT", ""),
            ]
            .into_iter()
            .fold(code.to_owned(), drop)
        };
        self.rename_macros(code)
    }

    fn rename_macros(&self, code: String) -> String {
        if self.renamed_macros.is_empty() {
            return code;
        }
        let (mut renamed, mut copied) = (String::new(), 0);
        for (offset, name) in c_identifiers(&code) {
            if let Some((_, new)) = self.renamed_macros.iter().rfind(|(old, _)| old == name) {
                renamed += &code[copied..offset];
                renamed += new;
                copied = offset + name.len();
            }
        }
        renamed + &code[copied..]
    }

    fn select(&self, template: &str) -> String {
        let mut text = String::new();
        let mut open: Vec<Branch> = Vec::new();
        for line in template.lines() {
            let (directive, condition) = line.split_once(' ').unwrap_or((line, ""));
            let is_ours = match (directive, open.last_mut()) {
                ("#if", _) if condition.contains("WITH_") => {
                    let is_active = self.holds(condition);
                    open.push(Branch::Decided { is_active, was_taken: is_active });
                    true
                }
                ("#if" | "#ifdef" | "#ifndef", _) => {
                    open.push(Branch::Kept);
                    false
                }
                ("#elif" | "#else", Some(Branch::Decided { is_active, was_taken })) => {
                    *is_active = !*was_taken && (directive == "#else" || self.holds(condition));
                    *was_taken |= *is_active;
                    true
                }
                ("#endif", _) => matches!(open.pop(), Some(Branch::Decided { .. })),
                _ => false,
            };
            let is_shown = !open
                .iter()
                .any(|branch| matches!(branch, Branch::Decided { is_active: false, .. }));
            if is_shown && !is_ours {
                text += line;
                text.push('\n');
            }
        }
        text
    }

    /// Conditions are names, perhaps with `!`, joined by `&&` and then by `||`.
    fn holds(&self, condition: &str) -> bool {
        let term = |term: &str| {
            let name = term.trim_start_matches('!');
            let feature = name.strip_prefix("WITH_").and_then(|name| self.features.get(name));
            *feature.unwrap_or_else(|| panic!("the engine's text tests an unknown feature, {name}"))
                == (name == term)
        };
        condition.split(" || ").any(|all| all.split(" && ").all(term))
    }

    fn fill(&self, text: &str) -> String {
        let mut pieces = text.split('$');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            match piece.strip_prefix('{').and_then(|piece| piece.split_once('}')) {
                Some((name, rest)) => {
                    let value = self.values.get(name).unwrap_or_else(|| {
                        panic!("the engine's text uses an unknown value, {name}")
                    });
                    // An empty list leaves no blank line.
                    let is_blank_line = value.is_empty() && filled.ends_with('\n');
                    filled += value;
                    filled += rest.strip_prefix('\n').filter(|_| is_blank_line).unwrap_or(rest);
                }
                None => {
                    filled += self.parser_name;
                    filled += piece;
                }
            }
        }
        filled
    }
}

#[cfg(test)]
mod tests {
    use super::Template;

    #[test]
    fn our_conditionals_vanish_and_the_compilers_stay() {
        let template = Template {
            parser_name: "p",
            features: [("A", false), ("B", true), ("REENTRANT", false)].into_iter().collect(),
            values: [("size", "$3".to_owned())].into_iter().collect(),
            renamed_macros: &[("PCB".to_owned(), "BLOCK".to_owned())],
        };
        let text = "#if WITH_A\nno\n#elif WITH_A || WITH_B && !WITH_A\n#ifdef X\n$_f(PCB_DECL, PCB, ${size})\n#else\n#endif\n#else\nno\n#endif\n";
        assert_eq!(template.expand(text), "#ifdef X\np_f(BLOCK, $3)\n#else\n#endif\n");
    }
}
