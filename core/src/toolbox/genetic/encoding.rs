//! Points of the unit cube as strings of digits, with crossover and mutation on them.

use core::ops::Range;

use crate::engine::words;
use crate::numbers::{Random, Real};
use crate::problem::{Constraint, Terms, Variable};
use crate::storage::state;

/// How a genetic method writes each variable in its chromosome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Decimal digits, which Coello and Christiansen call floating point.
    #[default]
    Digits,
    /// Bits.
    Binary,
}

words!(Encoding {
    "digits" => Digits,
    "binary" => Binary,
});

/// The default gene takes at least this many values: 4 digits or 13 bits, as in the paper.
const VALUES: u32 = 8192;
/// The same where an equality must be met within its tolerance.
const VALUES_FOR_EQUALITY: u32 = 1_000_000;
/// The same for each value of an integer or a list, so that all are about as likely.
const VALUES_PER_CHOICE: u32 = 10;

state! {
    /// A gene of `length` digits for each variable. All zeros is 0, and all nines or ones is 1.
    #[derive(Clone, Copy, Debug)]
    pub struct Code {
        radix: u32,
        length: u32,
        largest: u32,
    }
}

impl Code {
    /// `None` if a coordinate of this precision cannot hold a gene of the given length.
    pub fn new<R: Real>(
        encoding: Encoding,
        length: Option<u32>,
        problem: &Terms<'_, R>,
    ) -> Option<Self> {
        let radix: u32 = if encoding == Encoding::Binary { 2 } else { 10 };
        let most_values = if R::BITS == 32 { 1 << 22 } else { 1 << 30 };
        let values = |length| radix.checked_pow(length).filter(|&values| values <= most_values);
        let length = length.unwrap_or_else(|| {
            let wanted = wanted_values(problem);
            let is_last = |length| values(length + 1).is_none() || values(length) >= Some(wanted);
            (1..u32::BITS).find(|&length| is_last(length)).unwrap_or(1)
        });
        Some(Self { radix, length, largest: values(length)? - 1 })
    }

    /// The digits of a chromosome.
    pub fn digits(self, variables: usize) -> u32 {
        self.length * variables as u32
    }

    /// Writes a random chromosome.
    pub fn draw<R: Real>(self, random: &mut Random, point: &mut [R]) {
        point.iter_mut().for_each(|unit| *unit = self.unit(random.below(self.largest + 1)));
    }

    /// Writes the digits of `inner` at the places `middle`, and those of `outer` elsewhere.
    pub fn cross<R: Real>(self, outer: &[R], inner: &[R], middle: Range<u32>, child: &mut [R]) {
        let mut first = 0;
        for (unit, (&outer, &inner)) in child.iter_mut().zip(outer.iter().zip(inner)) {
            let [from, to] =
                [middle.start, middle.end].map(|cut| cut.saturating_sub(first).min(self.length));
            *unit = if from >= to {
                outer
            } else if to - from == self.length {
                inner
            } else {
                let (outer, inner) = (self.gene(outer), self.gene(inner));
                let part = |gene| self.tail(gene, from) - self.tail(gene, to);
                self.unit(outer - part(outer) + part(inner))
            };
            first += self.length;
        }
    }

    /// Changes each digit, with the given probability, to another at random.
    pub fn mutate<R: Real>(
        self,
        variables: &[Variable<'_, R>],
        probability: R,
        carries: bool,
        random: &mut Random,
        point: &mut [R],
    ) {
        for (unit, variable) in point.iter_mut().zip(variables) {
            for place in 0..self.length {
                if random.chance(probability) {
                    let (gene, worth) = (self.gene(*unit), self.radix.wrapping_pow(place));
                    *unit = self.unit(if carries {
                        self.changed(gene, worth, variable.choices().is_some(), random)
                    } else {
                        self.replaced(gene, worth, random)
                    });
                }
            }
        }
    }

    /// The paper's mutation: the digit of this worth becomes any other, and the rest stay.
    fn replaced(self, gene: u32, worth: u32, random: &mut Random) -> u32 {
        let digit_of = |number: u32| number.checked_rem(self.radix).unwrap_or(0);
        let old = digit_of(gene.checked_div(worth).unwrap_or(0));
        gene - old * worth + digit_of(old + 1 + random.below(self.radix - 1)) * worth
    }

    /// A bit flips. A decimal digit gains or loses 1 to 9 and carries, so 399 and 400 are neighbours.
    ///
    /// A carry beyond the gene stops at the bound, unless it `wraps`: the ends of a whole or listed
    /// variable must be no likelier than its other values.
    fn changed(self, gene: u32, worth: u32, wraps: bool, random: &mut Random) -> u32 {
        if self.radix == 2 {
            return gene ^ worth;
        }
        let (step, values) = ((1 + random.below(self.radix - 1)) * worth, self.largest + 1);
        match (random.below(2) == 0, wraps) {
            (true, false) => (gene + step).min(self.largest),
            (false, false) => gene.saturating_sub(step),
            (true, true) => (gene + step).checked_rem(values).unwrap_or(0),
            (false, true) => (gene + values - step).checked_rem(values).unwrap_or(0),
        }
    }

    fn gene<R: Real>(self, unit: R) -> u32 {
        (unit * R::from_u32(self.largest) + R::HALF).to_u32().min(self.largest)
    }

    fn unit<R: Real>(self, gene: u32) -> R {
        R::from_u32(gene) / R::from_u32(self.largest)
    }

    /// A gene without its first `skipped` digits.
    fn tail(self, gene: u32, skipped: u32) -> u32 {
        gene.checked_rem(self.radix.wrapping_pow(self.length - skipped)).unwrap_or(0)
    }

    /// Whether its numbers agree with each other.
    pub fn is_sound(self) -> bool {
        matches!(self.radix, 2 | 10)
            && self.radix.checked_pow(self.length) == Some(self.largest.saturating_add(1))
    }
}

fn wanted_values<R: Real>(problem: &Terms<'_, R>) -> u32 {
    let has_equality = problem.constraints.iter().any(Constraint::is_equality);
    let choices = problem.variables.iter().filter_map(|variable| variable.choices());
    choices
        .map(|choices| choices.to_u32().saturating_mul(VALUES_PER_CHOICE))
        .fold(if has_equality { VALUES_FOR_EQUALITY } else { VALUES }, u32::max)
}

#[cfg(test)]
mod tests;
