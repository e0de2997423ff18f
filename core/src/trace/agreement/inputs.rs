//! The inputs that a subject is given.

use fastrand::Rng;

use super::program;
use super::subjects::Subject;
use crate::grammar::{RuleId, TokenId};
use crate::sentences::Sentences;
use crate::{Analysis, stable_hash};

const SENTENCES: usize = 40;
const LONGEST_INPUT: usize = 5_000;

/// The subject's samples, its shortest sentence and random ones, each whole and damaged twice.
pub(super) fn of(subject: &Subject, analysis: &Analysis, mixes_case: bool) -> Vec<Vec<i32>> {
    let grammar = analysis.parts().unwrap().0;
    let (sentences, start) = (Sentences::new(grammar), &grammar.rules[RuleId::START].right);
    let rng = &mut Rng::with_seed(stable_hash::of(&subject.name));
    let spell = |terminals: &[TokenId], rng: &mut Rng| {
        let codes = sentences.spell(terminals, rng);
        if grammar.alphabet.is_unicode { codes.into_iter().flat_map(utf8).collect() } else { codes }
    };
    let mut derived = Vec::from_iter(sentences.shortest(start));
    derived.extend((0..SENTENCES).filter_map(|size| sentences.random(start, 3 * size, rng)));
    let mut inputs: Vec<Vec<i32>> = derived.iter().map(|it| spell(it, rng)).collect();
    for codes in &mut inputs {
        codes.pop_if(|&mut code| grammar.eof.contains(grammar.alphabet.terminal_of(code)));
    }
    inputs.extend(
        subject.samples.iter().map(|bytes| bytes.iter().map(|&byte| byte.into()).collect()),
    );
    inputs.push(Vec::new());
    if mixes_case {
        let capitals = inputs.iter_mut().flatten().filter(|code| (65..=90).contains(*code));
        capitals.filter(|_| rng.bool()).for_each(|code| *code += 32);
    }

    let terminals =
        Vec::from_iter(grammar.tokens.ids().filter(|&id| grammar.tokens[id].is_terminal()));
    for mut codes in [inputs.clone(), inputs.clone()].concat() {
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..=codes.len());
            let removed = at..codes.len().min(at + rng.usize(..3));
            match rng.u8(..6) {
                0 => codes.truncate(at),
                1 => drop(codes.drain(removed)),
                2 => drop(codes.splice(removed, [rng.i32(1..256)])),
                _ => drop(codes.splice(removed, spell(&[*rng.choice(&terminals).unwrap()], rng))),
            }
        }
        inputs.push(codes);
    }
    let takes_bytes = grammar.alphabet.is_unicode || program::reads_bytes(analysis);
    let fits = |code: &i32| !takes_bytes || (0..256).contains(code);
    inputs.retain(|codes| codes.len() <= LONGEST_INPUT && codes.iter().all(fits));
    inputs.sort();
    inputs.dedup();
    inputs
}

fn utf8(code: i32) -> Vec<i32> {
    let character = char::from_u32(code as u32);
    character.map_or(vec![code], |character| character.to_string().bytes().map(i32::from).collect())
}
