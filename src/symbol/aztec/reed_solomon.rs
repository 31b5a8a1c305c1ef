//! Reed-Solomon check words in the five fields that Aztec Code uses.

/// The Galois field whose elements have a given number of bits, as tables for multiplying.
struct GaloisField {
    /// The powers of 2. They are listed twice, so that the sum of two logarithms is always an
    /// index.
    powers: Vec<u16>,
    logarithms: Vec<u16>,
}

impl GaloisField {
    fn new(word_bits: usize) -> Self {
        let polynomial = match word_bits {
            4 => 0x13,
            6 => 0x43,
            8 => 0x12d,
            10 => 0x409,
            _ => 0x1069,
        };
        let mut powers = Vec::with_capacity(1 << word_bits);
        let mut power: u16 = 1;
        for _ in 1..1 << word_bits {
            powers.push(power);
            let top_bit = power >> (word_bits - 1);
            power = (power << 1) ^ (top_bit * polynomial);
        }
        let mut logarithms = vec![0; 1 << word_bits];
        for (exponent, &power) in powers.iter().enumerate() {
            logarithms[usize::from(power)] = exponent as u16;
        }
        Self {
            powers: powers.repeat(2),
            logarithms,
        }
    }

    /// Adds `factor` times each of `terms` to `sums`.
    fn add_multiple(&self, sums: &mut [u16], terms: &[u16], factor: u16) {
        if factor == 0 {
            return;
        }
        let multiples = &self.powers[self.logarithms[usize::from(factor)].into()..];
        for (sum, &term) in sums.iter_mut().zip(terms) {
            if term != 0 {
                *sum ^= multiples[usize::from(self.logarithms[usize::from(term)])];
            }
        }
    }
}

/// `words` followed by check words, `total` in all.
pub(super) fn with_checks(words: &[u16], total: usize, word_bits: usize) -> Vec<u16> {
    let field = GaloisField::new(word_bits);
    // The generator polynomial is the product of (x - root) for one root per check word.
    let mut generator = vec![1];
    for &root in &field.powers[1..=total - words.len()] {
        let before = generator.clone();
        generator.push(0);
        field.add_multiple(&mut generator[1..], &before, root);
    }
    // Long division leaves the check words as the remainder, but overwrites the data on the way.
    let mut message = words.to_vec();
    message.resize(total, 0);
    for at in 0..words.len() {
        let factor = message[at];
        field.add_multiple(&mut message[at + 1..], &generator[1..], factor);
    }
    message[..words.len()].copy_from_slice(words);
    message
}
