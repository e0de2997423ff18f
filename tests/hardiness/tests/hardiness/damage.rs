//! Spoils a sound input, as a slip of the hand or a bad disk would.

use fastrand::Rng;

const ODDITIES: [&[u8]; 12] = [
    b"\0",
    b"\n",
    b"\r",
    b"\\",
    b"\"",
    b"/*",
    b"-1",
    b"18446744073709551615",
    b"\xff",
    b"\xe2\x86",
    "é".as_bytes(),
    "😀".as_bytes(),
];

pub(crate) fn damaged(sound: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    for _ in 0..random.usize(1..=3) {
        let start = random.usize(..=bytes.len());
        let end = bytes.len().min(start + random.usize(..8));
        let from = random.usize(..=sound.len());
        let piece = &sound[from..sound.len().min(from + random.usize(1..12))];
        match random.u8(..12) {
            0 => bytes.truncate(start),
            1 => drop(bytes.splice(start..start, piece.repeat(random.usize(2..150)))),
            2..5 => drop(bytes.drain(start..end)),
            5..8 => drop(bytes.splice(start..end, piece.to_vec())),
            8..10 => drop(bytes.splice(start..start, random.choice(ODDITIES).unwrap().to_vec())),
            _ => drop(bytes.splice(start..end, [random.u8(..)])),
        }
    }
    bytes
}
