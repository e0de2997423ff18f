#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| arsmagna_hardiness::checks::error_trace(bytes));
