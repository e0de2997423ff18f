//! Keyword trees as nested switches, for pointer input.

use crate::codegen::c_text::comment;
use crate::codegen::plan::Plan;

/// A function that returns the longest keyword of a tree, or else the token that it is given.
pub(super) fn function(plan: &Plan, root: usize) -> String {
    let mut writer = Writer { plan, text: String::new() };
    writer.text +=
        &format!("static inline int ag_keywords_{root}({}, int ag_token)\n{{\n", plan.cursor());
    writer.node(root, 0, 1);
    writer.text + "    return ag_token;\n}\n"
}

struct Writer<'a> {
    plan: &'a Plan<'a>,

    text: String,
}

fn code_at(depth: usize) -> String {
    format!("CONVERT_CASE(AG_PEEK({depth}))")
}

fn literal(code: i32) -> String {
    match u8::try_from(code) {
        Ok(byte @ b' '..=b'~') if byte != b'\'' && byte != b'\\' => {
            format!("'{}'", char::from(byte))
        }
        _ => code.to_string(),
    }
}

impl Writer<'_> {
    fn line(&mut self, indent: usize, line: &str) {
        self.text += &format!("{}{line}\n", "    ".repeat(indent));
    }

    /// Each code is looked at only once those before it have matched, so none is past the end.
    fn node(&mut self, id: usize, depth: usize, indent: usize) {
        let (grammar, trees) = (self.plan.grammar, &self.plan.machine.keyword_trees);
        let node = &trees.nodes[id];
        if let Some(token) = node.keyword {
            let word_set = grammar.keyword(token).and_then(|keyword| keyword.word_set);
            let test = word_set.map_or_else(String::new, |set| {
                format!("if (!ag_in_word_set({}, {})) ", set + 1, code_at(depth))
            });
            self.line(
                indent,
                &format!(
                    "{test}ag_token = {}; {}",
                    token.0,
                    comment(&grammar.tokens[token].label.replace('%', ""))
                ),
            );
        }
        match node.edges[..] {
            [] => {}
            [_] => {
                let (mut next, mut tests) = (id, Vec::new());
                while let (&[(code, child)], true) = (
                    &trees.nodes[next].edges[..],
                    next == id || trees.nodes[next].keyword.is_none(),
                ) {
                    tests.push(format!("{} == {}", code_at(depth + tests.len()), literal(code)));
                    next = child;
                }
                let joint = format!("\n{}&& ", "    ".repeat(indent + 1));
                self.line(indent, &format!("if ({}) {{", tests.join(&joint)));
                self.node(next, depth + tests.len(), indent + 1);
                self.line(indent, "}");
            }
            _ => {
                self.line(indent, &format!("switch ({}) {{", code_at(depth)));
                for &(code, child) in &node.edges {
                    self.line(indent, &format!("case {}:", literal(code)));
                    self.node(child, depth + 1, indent + 1);
                    self.line(indent + 1, "break;");
                }
                self.line(indent, "default: break;");
                self.line(indent, "}");
            }
        }
    }
}
