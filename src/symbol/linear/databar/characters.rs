//! The characters of GS1 DataBar.
//!
//! A character is a fixed number of modules, shared among its bars and spaces. Its first, third and
//! later odd elements form one half, and its even elements the other. There is no table of
//! patterns: the standard lists each half's possible widths in dictionary order, and a value picks
//! one entry from each list.

/// The left guard is a space and a bar. Elements always start with a bar, so an empty one leads.
pub(super) const LEFT_GUARD: [u8; 3] = [0, 1, 1];
pub(super) const RIGHT_GUARD: [u8; 2] = [1, 1];

/// A range of values whose characters give the same number of modules to their odd elements.
pub(super) struct ValueGroup {
    first_value: u32,
    odd_modules: u8,
    /// The most modules that an odd element may have. For an even element, the most is 9 minus
    /// this.
    widest_odd: u8,
    /// How many patterns [`Alphabet::fast`] goes through before the other half changes.
    fast_patterns: u32,
}

pub(super) const fn group(
    first_value: u32,
    odd_modules: u8,
    widest_odd: u8,
    fast_patterns: u32,
) -> ValueGroup {
    ValueGroup {
        first_value,
        odd_modules,
        widest_odd,
        fast_patterns,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Half {
    Odd,
    Even,
}

/// A kind of character.
pub(super) struct Alphabet<const GROUPS: usize> {
    pub(super) modules: u8,
    pub(super) elements_per_half: u8,
    /// The half that changes from one value to the next.
    pub(super) fast: Half,
    /// The half that must have an element one module wide.
    pub(super) has_narrow: Half,
    pub(super) groups: [ValueGroup; GROUPS],
}

impl<const GROUPS: usize> Alphabet<GROUPS> {
    /// The widths of the bars and spaces of the character that has `value`.
    pub(super) fn elements(&self, value: u32) -> Vec<u8> {
        let later_group = self
            .groups
            .partition_point(|group| group.first_value <= value);
        let group = &self.groups[later_group - 1];
        let index_in_group = value - group.first_value;
        let half_widths = |half, modules, widest| {
            let rank = if half == self.fast {
                index_in_group % group.fast_patterns
            } else {
                index_in_group / group.fast_patterns
            };
            let needs_narrow = half == self.has_narrow;
            widths(rank, modules, self.elements_per_half, widest, needs_narrow)
        };
        let even_modules = self.modules - group.odd_modules;
        let odd = half_widths(Half::Odd, group.odd_modules, group.widest_odd);
        let even = half_widths(Half::Even, even_modules, 9 - group.widest_odd);
        interleaved(&odd, &even)
    }
}

pub(super) fn interleaved(odd: &[u8], even: &[u8]) -> Vec<u8> {
    odd.iter()
        .zip(even)
        .flat_map(|(&odd, &even)| [odd, even])
        .collect()
}

/// Of all the ways to share `modules` among `count` elements, the one at `rank` in dictionary
/// order. No element is wider than `widest`, and with `needs_narrow` at least one is a single
/// module.
pub(super) fn widths(
    mut rank: u32,
    mut modules: u8,
    count: u8,
    widest: u8,
    mut needs_narrow: bool,
) -> Vec<u8> {
    let mut widths = Vec::with_capacity(count.into());
    // For each element, skip the widths whose possible endings all come before `rank`.
    for later in (0..count).rev() {
        for width in 1..=widest.min(modules) {
            let still_needs_narrow = needs_narrow && width > 1;
            let without_narrow = if still_needs_narrow {
                ways(modules - width, later, 2, widest)
            } else {
                0
            };
            let endings = ways(modules - width, later, 1, widest) - without_narrow;
            if rank < endings {
                widths.push(width);
                modules -= width;
                needs_narrow = still_needs_narrow;
                break;
            }
            rank -= endings;
        }
    }
    widths
}

/// In how many ways `count` elements of `narrowest` to `widest` modules add up to `modules`.
fn ways(modules: u8, count: u8, narrowest: u8, widest: u8) -> u32 {
    /// The most modules that any half has, which is the even half of a DataBar Limited character.
    const MAX_MODULES: usize = 19;
    let mut by_total = [0; MAX_MODULES + 1];
    by_total[0] = 1;
    for _ in 0..count {
        for total in (0..=modules).rev() {
            by_total[usize::from(total)] = (narrowest..=widest.min(total))
                .map(|width| by_total[usize::from(total - width)])
                .sum();
        }
    }
    by_total[usize::from(modules)]
}

/// The sum of the widths weighted by successive powers of 3, from 3^`first_power`, modulo
/// `modulus`.
pub(super) fn checksum(widths: &[u8], first_power: usize, modulus: u32) -> u32 {
    let mut weight = 1;
    for _ in 0..first_power {
        weight = weight * 3 % modulus;
    }
    let mut sum = 0;
    for &width in widths {
        sum += u32::from(width) * weight;
        weight = weight * 3 % modulus;
    }
    sum % modulus
}
