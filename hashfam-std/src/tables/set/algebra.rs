//! Unions, intersections and differences, by batch look-up.

use std::hash::Hash;
use std::ops::{BitAnd, BitOr, BitXor, Sub};

use super::ChoiceSet;

impl<T: Hash + Eq> ChoiceSet<T> {
    /// The items whose presence in `other` is `wanted`.
    fn select<'a>(&'a self, other: &'a Self, wanted: bool) -> impl Iterator<Item = &'a T> {
        let presence = self.iter().zip(other.contains_batch(self));
        presence.filter_map(move |(item, present)| (present == wanted).then_some(item))
    }

    /// The items that are not in `other`.
    pub fn difference<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a T> {
        self.select(other, false)
    }

    /// The items that are in both sets.
    pub fn intersection<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a T> {
        if self.len() <= other.len() {
            self.select(other, true)
        } else {
            other.select(self, true)
        }
    }

    /// The items that are in either set, once each.
    pub fn union<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a T> {
        self.iter().chain(other.difference(self))
    }

    /// The items that are in exactly one of the sets.
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a T> {
        self.difference(other).chain(other.difference(self))
    }

    /// Whether no item is in both sets.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).next().is_none()
    }

    /// Whether every item is in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.len() <= other.len() && self.difference(other).next().is_none()
    }

    /// Whether every item of `other` is in this set.
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $items:ident) => {
        impl<T: Hash + Eq + Clone> $trait for &ChoiceSet<T> {
            type Output = ChoiceSet<T>;

            fn $method(self, other: Self) -> ChoiceSet<T> {
                self.$items(other).cloned().collect()
            }
        }
    };
}

operator!(BitOr, bitor, union);
operator!(BitAnd, bitand, intersection);
operator!(BitXor, bitxor, symmetric_difference);
operator!(Sub, sub, difference);
