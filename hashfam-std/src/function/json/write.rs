//! From a function to JSON.

use hashfam_core::{KeyKind, Plan, field::Element};

use super::{Choice, FORMAT, File, Hex, Layer, Spread, VERSION};
use crate::function::{FunctionError, StoredFunction};

pub(in crate::function) fn write(stored: &StoredFunction) -> Result<Vec<u8>, FunctionError> {
    let (plan, shape) = (stored.plan(), stored.plan().shape());
    let mut seed = Seed(stored.function().seed_elements());
    let fingerprint = (shape.key_kind() == KeyKind::Bytes).then(|| seed.element(64));
    let first = seed.choice(&plan);
    let spread = match shape.spread() {
        hashfam_core::Spread::Groups => Some(Spread::Groups),
        _ => (shape.choices() > 1).then_some(Spread::Anywhere),
    };
    let file = File {
        format: FORMAT.into(),
        version: VERSION,
        family: Some(stored.family().into()),
        bins: shape.bins(),
        key_type: stored.key_type().to_string(),
        keys: Some(shape.keys()),
        description_bits: Some(plan.description_bits()),
        choices: spread.map(|_| shape.choices()),
        spread,
        fingerprint,
        layers: first.layers,
        augmentation: first.augmentation,
        further_choices: (1..shape.choices()).map(|_| seed.choice(&plan)).collect(),
        _comment: None,
    };
    let mut text = serde_json::to_vec_pretty(&file).map_err(FunctionError::invalid)?;
    text.push(b'\n');
    Ok(text)
}

/// A function's field elements, in the order of its description.
struct Seed<I>(I);

impl<I: Iterator<Item = Element>> Seed<I> {
    fn choice(&mut self, plan: &Plan) -> Choice<'static> {
        let key_bits = plan.shape().key_kind().bits();
        let layers = plan.layers().iter().map(|layer| {
            let (independence, field_bits) = (layer.independence(), layer.field_bits());
            Layer {
                bits: layer.bits(),
                independence,
                field_bits,
                alpha: field_bits.map(|bits| self.element(bits)),
                y: field_bits.map(|bits| self.element(bits)),
                coefficients: (field_bits.is_none()).then(|| self.elements(independence, key_bits)),
            }
        });
        let layers = layers.collect();
        let augmentation = plan.augmentation().map_or(Vec::new(), |independence| {
            (0..plan.word_bits().div_ceil(key_bits))
                .map(|_| self.elements(independence, key_bits))
                .collect()
        });
        Choice {
            layers,
            augmentation,
        }
    }

    fn elements(&mut self, count: u32, field_bits: u32) -> Vec<Hex<'static>> {
        (0..count).map(|_| self.element(field_bits)).collect()
    }

    fn element(&mut self, field_bits: u32) -> Hex<'static> {
        let element = self.0.next().expect("a function has its plan's elements");
        let width = field_bits.div_ceil(4) as usize;
        Hex(format!("{:0>width$}", format!("{element:x}")).into())
    }
}
