//! DataBar's characters. A value numbers the ways to share modules among the odd and among the even elements.

/// No bar, then the space and the bar of the left guard.
pub(super) const LEFT_GUARD: [u8; 3] = [0, 1, 1];
pub(super) const RIGHT_GUARD: [u8; 2] = [1, 1];

/// A range of values whose characters give the same number of modules to their odd elements.
pub(super) struct Group {
    first_value: u32,
    odd_modules: u8,
    /// The widest even element is 9 less this.
    widest_odd: u8,
    /// How many patterns the half that changes faster has.
    fast_patterns: u32,
}

pub(super) const fn group(
    first_value: u32,
    odd_modules: u8,
    widest_odd: u8,
    fast_patterns: u32,
) -> Group {
    Group {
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
    pub(super) groups: [Group; GROUPS],
}

impl<const GROUPS: usize> Alphabet<GROUPS> {
    pub(super) fn elements(&self, value: u32) -> Vec<u8> {
        let group = &self.groups[self
            .groups
            .partition_point(|group| group.first_value <= value)
            - 1];
        let within = value - group.first_value;
        let half = |half, modules, widest| {
            let rank = if half == self.fast {
                within % group.fast_patterns
            } else {
                within / group.fast_patterns
            };
            widths(
                rank,
                modules,
                self.elements_per_half,
                widest,
                half == self.has_narrow,
            )
        };
        let odd = half(Half::Odd, group.odd_modules, group.widest_odd);
        interleaved(
            &odd,
            &half(
                Half::Even,
                self.modules - group.odd_modules,
                9 - group.widest_odd,
            ),
        )
    }
}

pub(super) fn interleaved(odd: &[u8], even: &[u8]) -> Vec<u8> {
    odd.iter()
        .zip(even)
        .flat_map(|(&odd, &even)| [odd, even])
        .collect()
}

/// The way to share `modules` among `count` elements that comes at `rank` in dictionary order.
pub(super) fn widths(
    mut rank: u32,
    mut modules: u8,
    count: u8,
    widest: u8,
    mut needs_narrow: bool,
) -> Vec<u8> {
    let mut widths = Vec::with_capacity(count.into());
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
                (modules, needs_narrow) = (modules - width, still_needs_narrow);
                break;
            }
            rank -= endings;
        }
    }
    widths
}

/// In how many ways `count` elements of `narrowest` to `widest` modules add up to `modules`.
fn ways(modules: u8, count: u8, narrowest: u8, widest: u8) -> u32 {
    /// The even half of a Limited character has the most.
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

/// The sum of the widths weighted by successive powers of 3, from 3^`first_power`, modulo `modulus`.
pub(super) fn checksum(widths: &[u8], first_power: usize, modulus: u32) -> u32 {
    let weights =
        std::iter::successors(Some(1), |weight| Some(weight * 3 % modulus)).skip(first_power);
    widths
        .iter()
        .zip(weights)
        .map(|(&width, weight)| u32::from(width) * weight)
        .sum::<u32>()
        % modulus
}
