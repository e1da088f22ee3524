//! Where each polynomial's seed is among a function's seed bits.

use core::iter;

use super::Function;
use crate::{
    Error, Layer, Plan,
    field::{Element, KeyField, SeedField, low_mask},
    fingerprint,
    generator::Powering,
};

/// One polynomial of a function: a layer, or a piece of the augmentation.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub(crate) choice: usize,
    pub(crate) layer: Layer,
    /// Where its lowest bit goes in the word.
    pub(crate) shift: u32,
    field: KeyField,
    seed: &'a [u8],
    /// The first bit of its seed.
    offset: u64,
}

impl<'a> Part<'a> {
    /// The polynomial's coefficients, the constant one first.
    pub(crate) fn coefficients(self) -> impl Iterator<Item = u64> + use<'a> {
        let field = self
            .layer
            .field_bits()
            .and_then(|bits| SeedField::new(bits).ok());
        let mut generated = field.map(|field| {
            Powering::of_members(field, self.element(0), self.element(1)).coefficients(self.field)
        });
        (0..self.layer.independence()).map(move |index| {
            let word = generated.as_mut().and_then(Iterator::next);
            word.unwrap_or_else(|| self.element(index).0[0])
        })
    }

    fn element(&self, index: u32) -> Element {
        let bits = self.layer.element_bits(self.field);
        read(
            self.seed,
            self.offset + u64::from(index) * u64::from(bits),
            bits,
        )
    }
}

impl<S: AsRef<[u8]>> Function<S> {
    /// Every polynomial, in the order of their seeds.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        let (header, bytes) = (&self.header, self.description());
        let (kind, word_bits) = (header.shape.key_kind(), header.word_bits);
        let (field, seed) = (kind.field(), header.seed(bytes));
        let placed = (0..header.shape.choices() as usize).flat_map(move |choice| {
            let layers = header.layers(bytes).scan(word_bits, |shift, layer| {
                *shift -= layer.bits();
                Some((layer, *shift))
            });
            let augmenting = augmenting(field, word_bits, header.augmentation);
            layers
                .chain(augmenting)
                .map(move |(layer, shift)| (choice, layer, shift))
        });
        let mut next = u64::from(fingerprint::seed_bits(kind));
        placed.map(move |(choice, layer, shift)| {
            let offset = next;
            next += layer.seed_bits(field);
            Part {
                choice,
                layer,
                shift,
                field,
                seed,
                offset,
            }
        })
    }

    /// The fingerprint's point, for byte-string keys.
    pub(crate) fn point(&self) -> u64 {
        let bits = fingerprint::seed_bits(self.header.shape.key_kind());
        read(self.header.seed(self.description()), 0, bits).0[0]
    }

    /// The fingerprint's point, if any; then for each choice each layer's α and y or its
    /// coefficients, and the coefficients of the augmenting polynomials.
    #[doc(hidden)]
    pub fn seed_elements(&self) -> impl Iterator<Item = Element> {
        let point = self
            .header
            .shape
            .key_kind()
            .is_fingerprinted()
            .then(|| self.point().into());
        let elements = self
            .parts()
            .flat_map(|part| (0..part.layer.elements()).map(move |at| part.element(at)));
        point.into_iter().chain(elements)
    }

    /// The function with these [`Self::seed_elements`].
    #[doc(hidden)]
    pub fn from_seed_elements_in(
        plan: &Plan,
        elements: impl IntoIterator<Item = Element>,
        storage: S,
    ) -> Result<Self, Error>
    where
        S: AsMut<[u8]>,
    {
        let wrong_length = Error::SeedLength {
            needed: plan.seed_len(),
        };
        Self::write(plan, storage, |seed| {
            let (mut elements, mut offset) = (elements.into_iter(), 0);
            for bits in element_widths(plan) {
                let element = elements.next().ok_or(wrong_length)?;
                if element.width() > bits {
                    return Err(Error::NotInField);
                }
                write(seed, offset, element);
                offset += u64::from(bits);
            }
            elements.next().map_or(Ok(()), |_| Err(wrong_length))
        })
    }
}

/// The augmenting polynomials, each with its lowest bit in the word. There are several only if
/// words are wider than keys.
fn augmenting(
    field: KeyField,
    word_bits: u32,
    independence: u32,
) -> impl Iterator<Item = (Layer, u32)> + Clone {
    let covered = if independence == 0 { 0 } else { word_bits };
    let lows = (0..covered).step_by(field.bits() as usize);
    lows.map(move |low| {
        (
            Layer::exact(field.bits().min(word_bits - low), independence),
            low,
        )
    })
}

fn element_widths(plan: &Plan) -> impl Iterator<Item = u32> {
    let kind = plan.shape().key_kind();
    let augmenting = augmenting(
        kind.field(),
        plan.word_bits(),
        plan.augmentation().unwrap_or(0),
    );
    let layers = plan
        .layers()
        .iter()
        .copied()
        .chain(augmenting.map(|(layer, _)| layer));
    let widths = iter::repeat_n(layers, plan.shape().choices() as usize)
        .flatten()
        .flat_map(move |layer| {
            iter::repeat_n(layer.element_bits(kind.field()), layer.elements() as usize)
        });
    kind.is_fingerprinted()
        .then(|| fingerprint::seed_bits(kind))
        .into_iter()
        .chain(widths)
}

/// The `bits` bits from bit `offset` on, where bit i is bit i % 8 of byte i / 8.
fn read(seed: &[u8], offset: u64, bits: u32) -> Element {
    let mut element = Element::default();
    for (index, limb) in element
        .0
        .iter_mut()
        .enumerate()
        .take(bits.div_ceil(64) as usize)
    {
        let bytes = seed.iter().skip((offset / 8) as usize + 8 * index).take(9);
        let window = bytes.rfold(0, |window, &byte| window << 8 | u128::from(byte));
        *limb = (window >> (offset % 8)) as u64 & low_mask(64.min(bits - 64 * index as u32));
    }
    element
}

/// The reverse of [`read`], into bits that are zero.
fn write(seed: &mut [u8], offset: u64, element: Element) {
    for (index, &limb) in element.0.iter().enumerate().filter(|(_, limb)| **limb != 0) {
        let window = (u128::from(limb) << (offset % 8)).to_le_bytes();
        let bytes = seed.iter_mut().skip((offset / 8) as usize + 8 * index);
        bytes.zip(window).for_each(|(byte, bits)| *byte |= bits);
    }
}
