//! From JSON to a function, naming whatever is inconsistent.

use hashfam_core::{Function, KeyKind, Plan, Shape, field::Element};
use serde::Deserialize;

use super::{Choice, FORMAT, File, Hex, Layer, Spread, VERSION};
use crate::{
    function::{FunctionError, StoredFunction},
    keys::{KeyType, quote},
};

const MAX_FAMILY_BYTES: usize = 64;

/// The keys that every version has.
#[derive(Deserialize)]
struct Envelope {
    format: Option<String>,
    version: Option<u64>,
}

pub(in crate::function) fn read(text: &str) -> Result<StoredFunction, FunctionError> {
    check_envelope(&parse(text)?)?;
    let mut file: File = parse(text)?;
    let key_type = file.key_type.parse::<KeyType>();
    let key_type = key_type.map_err(FunctionError::invalid)?;
    let mut choices = vec![Choice {
        layers: std::mem::take(&mut file.layers),
        augmentation: std::mem::take(&mut file.augmentation),
    }];
    choices.append(&mut file.further_choices);

    let plan = plan_of(&file, key_type, &choices).map_err(FunctionError::invalid)?;
    let seed = seed_of(&file, &plan, &choices).map_err(FunctionError::invalid)?;
    let function = Function::from_seed_elements_in(&plan, seed, vec![0; plan.description_len()])?;
    let stored = StoredFunction::labelled(function, key_type)?;
    match file.family {
        Some(name) if name.len() > MAX_FAMILY_BYTES || name.contains(char::is_control) => {
            Err(FunctionError::invalid(format!(
                "\"family\" must be one line of at most {MAX_FAMILY_BYTES} bytes"
            )))
        }
        Some(name) => Ok(stored.named(name)),
        None => Ok(stored),
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, FunctionError> {
    const SHOWN: usize = 300;
    serde_json::from_str(text).map_err(|error| {
        if error.is_eof() {
            return FunctionError::invalid("the JSON is cut short");
        }
        // serde quotes the offending text, which may be megabytes and hold line ends.
        let mut message = error.to_string().replace(char::is_control, "\u{fffd}");
        if message.len() > SHOWN {
            message.truncate(message.floor_char_boundary(SHOWN));
            message += &format!("... at line {}", error.line());
        }
        FunctionError::invalid(format!("bad JSON: {message}"))
    })
}

fn check_envelope(envelope: &Envelope) -> Result<(), FunctionError> {
    let found = match (envelope.format.as_deref(), envelope.version) {
        (Some(FORMAT), Some(VERSION)) => return Ok(()),
        (Some(FORMAT), Some(version @ 1..)) => return Err(FunctionError::NewerVersion { version }),
        (Some(FORMAT), _) => return Err(FunctionError::invalid("\"version\" must be 1")),
        (Some("hashfam-report"), _) => "a report, not a function",
        _ => "JSON without \"format\": \"hashfam-function\"",
    };
    Err(FunctionError::NotAFunction { found })
}

fn plan_of(file: &File, key_type: KeyType, choices: &[Choice]) -> Result<Plan, String> {
    let count = u32::try_from(choices.len()).unwrap_or(u32::MAX);
    if let Some(stated) = file.choices.filter(|&stated| stated != count) {
        return Err(format!(
            "\"choices\" is {stated}, but \"layers\" and \"further_choices\" hold {count}"
        ));
    }
    let spread = match file.spread {
        Some(Spread::Groups) => hashfam_core::Spread::Groups,
        Some(Spread::Anywhere) | None => hashfam_core::Spread::Anywhere,
    };
    let shape = Shape::new(key_type.kind(), file.bins)
        .with_keys(file.keys.unwrap_or(file.bins))
        .with_choices(count, spread);

    let layers: Vec<_> = choices[0].layers.iter().map(Layer::parameters).collect();
    let mut plan = Plan::new(shape, &layers);
    if let Some(polynomial) = choices[0].augmentation.first() {
        let independence = u32::try_from(polynomial.len()).unwrap_or(u32::MAX);
        plan = plan.and_then(|plan| plan.augmented(independence));
    }
    let plan = plan.map_err(|error| error.to_string())?;

    let bits = plan.description_bits();
    match file.description_bits {
        Some(stated) if stated != bits => Err(format!(
            "\"description_bits\" is {stated}, but the function has {bits}"
        )),
        _ => Ok(plan),
    }
}

/// The field elements, in the order of the description.
fn seed_of(file: &File, plan: &Plan, choices: &[Choice]) -> Result<Vec<Element>, String> {
    let mut seed = Vec::new();
    match (&file.fingerprint, plan.shape().key_kind() == KeyKind::Bytes) {
        (Some(point), true) => seed.push(point.element("\"fingerprint\"", 64)?),
        (None, false) => {}
        (Some(_), false) => return Err(format!("{} keys take no \"fingerprint\"", file.key_type)),
        (None, true) => return Err(format!("{} keys need a \"fingerprint\"", file.key_type)),
    }
    for (number, choice) in (1..).zip(choices) {
        choice
            .append_seed(plan, &mut seed)
            .map_err(|cause| match choices.len() {
                1 => cause,
                _ => format!("choice {number}: {cause}"),
            })?;
    }
    Ok(seed)
}

impl Choice<'_> {
    fn append_seed(&self, plan: &Plan, seed: &mut Vec<Element>) -> Result<(), String> {
        let parameters = self.layers.iter().map(Layer::parameters);
        if !parameters.eq(plan.layers().iter().copied()) {
            return Err("its layers must have the first choice's sizes".into());
        }
        let key_bits = plan.shape().key_kind().bits();
        for (number, layer) in (1..).zip(&self.layers) {
            let appended = layer.append_seed(key_bits, seed);
            appended.map_err(|cause| format!("layer {number}: {cause}"))?;
        }

        let (needed, independence) = match plan.augmentation() {
            Some(independence) => (plan.word_bits().div_ceil(key_bits), independence),
            None => (0, 0),
        };
        let found = self.augmentation.len();
        if found != needed as usize {
            return Err(format!(
                "\"augmentation\" has {found} lists of coefficients, not {needed}"
            ));
        }
        self.augmentation.iter().try_for_each(|polynomial| {
            append_coefficients(polynomial, independence, key_bits, seed)
                .map_err(|cause| format!("\"augmentation\": {cause}"))
        })
    }
}

impl Layer<'_> {
    fn parameters(&self) -> hashfam_core::Layer {
        match self.field_bits {
            Some(field) => hashfam_core::Layer::biased(self.bits, self.independence, field),
            None => hashfam_core::Layer::exact(self.bits, self.independence),
        }
    }

    fn append_seed(&self, key_bits: u32, seed: &mut Vec<Element>) -> Result<(), String> {
        match (self.field_bits, &self.alpha, &self.y, &self.coefficients) {
            (Some(bits), Some(alpha), Some(y), None) => {
                seed.extend([alpha.element("\"alpha\"", bits)?, y.element("\"y\"", bits)?]);
                Ok(())
            }
            (None, None, None, Some(coefficients)) => {
                append_coefficients(coefficients, self.independence, key_bits, seed)
            }
            _ => Err(
                "it needs either \"field_bits\", \"alpha\" and \"y\", or only \"coefficients\""
                    .into(),
            ),
        }
    }
}

fn append_coefficients(
    coefficients: &[Hex],
    independence: u32,
    key_bits: u32,
    seed: &mut Vec<Element>,
) -> Result<(), String> {
    if coefficients.len() != independence as usize {
        return Err(format!(
            "there are {} coefficients for an independence of {independence}",
            coefficients.len()
        ));
    }
    for coefficient in coefficients {
        seed.push(coefficient.element("the coefficient", key_bits)?);
    }
    Ok(())
}

impl Hex<'_> {
    fn element(&self, name: &str, field_bits: u32) -> Result<Element, String> {
        let refuse = |cause: &str| format!("{name} {} {cause}", quote(self.0.as_bytes()));
        let text = self.0.trim().to_ascii_lowercase();
        let digits = text.strip_prefix("0x").unwrap_or(&text);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return Err(refuse("is not a hexadecimal integer"));
        }
        let digits = &digits[digits
            .find(|digit| digit != '0')
            .unwrap_or(digits.len() - 1)..];
        let top = u8::from_str_radix(&digits[..1], 16).unwrap_or(0);
        let bits = 4 * (digits.len() - 1) + (u8::BITS - top.leading_zeros()) as usize;
        Element::from_hex(digits)
            .ok()
            .filter(|_| bits <= field_bits as usize)
            .ok_or_else(|| refuse(&format!("has {bits} bits, in a field of {field_bits}")))
    }
}
