//! The checks of the fuzz targets, on seeded damage.

use std::panic::catch_unwind;

use arsmagna_core::trace::{Coverage, Trace};
use arsmagna_hardiness::{TARGETS, seeds};
use fastrand::Rng;

use crate::damage::damaged;
use crate::support::input_count;

#[test]
fn every_reader_takes_damaged_files() {
    for target in TARGETS {
        let (seeds, mut random) = ((target.seeds)(), Rng::with_seed(1));
        assert!(!seeds.is_empty(), "{} has no seeds", target.name);
        for seed in seeds.iter().cycle().take(input_count(600)) {
            let bytes = damaged(seed, &mut random);
            let outcome = catch_unwind(|| (target.check)(&bytes));
            assert!(outcome.is_ok(), "{} fails on b\"{}\"", target.name, bytes.escape_ascii());
        }
    }
}

/// Otherwise their damaged forms would all be refused at the second line.
#[test]
fn the_recorded_files_belong_to_their_grammar() {
    Trace::of_error_file(&seeds::RECORDED, &seeds::error_traces()[0]).unwrap();
    Coverage::of_file(&seeds::RECORDED, &seeds::rule_counts()[0]).unwrap();
}
