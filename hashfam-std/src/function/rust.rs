//! A function as Rust constants, for firmware that keeps it in flash.
//!
//! The text has no inner attributes and no `use` outside a block, so it suits both `mod` and
//! `include!`.

use hashfam_core::{Backend, Block, KeyKind, Layer, Plan, Spread};

use super::{FunctionError, MAX_FILE_BYTES, StoredFunction};

pub(super) const FIRST_WORDS: &str = "// A hash function from `hashfam sample`";
/// A program rarely needs all three constants.
const ATTRIBUTES: &str = "#[allow(dead_code)]\n#[rustfmt::skip]";
const BYTES_PER_LINE: usize = 16;
const WORDS_PER_LINE: usize = 4;

/// A `pub const PLAN` item that needs only `hashfam_core`.
pub fn plan_as_rust(plan: &Plan) -> String {
    let shape = plan.shape();
    let (kind, bins) = (shape.key_kind(), shape.bins());
    let mut imports = "KeyKind, Layer, Plan, Shape".to_owned();
    let mut shape_text = format!("Shape::new(KeyKind::{kind:?}, {bins})");
    if shape.keys() != bins {
        shape_text += &format!(".with_keys({})", shape.keys());
    }
    let (choices, spread) = (shape.choices(), shape.spread());
    if (choices, spread) != (1, Spread::Anywhere) {
        imports += ", Spread";
        shape_text += &format!(".with_choices({choices}, Spread::{spread:?})");
    }
    let layers: String = plan.layers().iter().map(layer_line).collect();
    let refusal = r#"else { panic!("not a valid plan") };"#;
    let augment = plan.augmentation().map_or(String::new(), |independence| {
        format!("    let Ok(plan) = plan.augmented({independence}) {refusal}\n")
    });
    format!(
        "{ATTRIBUTES}
pub const PLAN: hashfam_core::Plan = {{
    use hashfam_core::{{{imports}}};
    let shape = {shape_text};
    let layers = [
{layers}    ];
    let Ok(plan) = Plan::new(shape, &layers) {refusal}
{augment}    plan
}};
"
    )
}

pub(super) fn write(stored: &StoredFunction) -> Result<String, FunctionError> {
    let plan = stored.plan();
    // A block's text is more than twice its size.
    if plan.prepared_blocks() > MAX_FILE_BYTES / (2 * size_of::<Block>()) {
        return Err(FunctionError::TooLarge);
    }
    let hasher = stored.hasher(Backend::detect())?;
    let blocks: String = hasher.blocks().iter().map(block_lines).collect();
    let block_count = hasher.blocks().len();

    let description = stored.function().description();
    let bytes = lines(description, BYTES_PER_LINE, 4, |byte| {
        format!("{byte:#04x},")
    });
    let byte_count = description.len();

    let key = match plan.shape().key_kind() {
        KeyKind::U32 => "u32",
        KeyKind::U64 => "u64",
        _ => "hashfam_core::Bytes",
    };
    let (family, key_type) = (stored.family().escape_default(), stored.key_type());
    let (bins, plan) = (plan.shape().bins(), plan_as_rust(&plan));
    Ok(format!(
        r#"{FIRST_WORDS}: {family}, {key_type} keys, {bins} bins.

/// The sizes and layers, from which further functions can be sampled.
{plan}
/// The binary description, for `Function::from_description`.
{ATTRIBUTES}
pub const DESCRIPTION: [u8; {byte_count}] = [
{bytes}];

/// The prepared function: `PREPARED.bin(key)`.
{ATTRIBUTES}
pub const PREPARED: hashfam_core::Prepared<{key}, &[hashfam_core::Block]> = {{
    use hashfam_core::{{Block, Prepared}};
    static BLOCKS: [Block; {block_count}] = [
{blocks}    ];
    match Prepared::from_blocks(&PLAN, &BLOCKS) {{
        Ok(prepared) => prepared,
        Err(_) => panic!("the blocks do not fit the plan"),
    }}
}};
"#
    ))
}

fn layer_line(layer: &Layer) -> String {
    let (bits, independence) = (layer.bits(), layer.independence());
    match layer.field_bits() {
        Some(field_bits) => {
            format!("        Layer::biased({bits}, {independence}, {field_bits}),\n")
        }
        None => format!("        Layer::exact({bits}, {independence}),\n"),
    }
}

fn block_lines(block: &Block) -> String {
    let words = lines(&block.words(), WORDS_PER_LINE, 12, |word| {
        format!("{word:#018x},")
    });
    format!("        Block::new([\n{words}        ]),\n")
}

fn lines<T>(items: &[T], per_line: usize, indent: usize, show: impl Fn(&T) -> String) -> String {
    let line = |items: &[T]| {
        let items: Vec<String> = items.iter().map(&show).collect();
        format!("{:indent$}{}\n", "", items.join(" "))
    };
    items.chunks(per_line).map(line).collect()
}
