//! The binary description's header and checksum. `docs/functions.md` gives the format.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

use crate::{Error, KeyKind, Layer, Plan, Shape, Spread};

const MAGIC: &[u8; 4] = b"HFAM";
const VERSION: u8 = 1;
const FIXED_LEN: usize = 24;
const LAYER_LEN: usize = 4;
const CHECKSUM_LEN: usize = 4;
/// Where the key kind and the label share a byte.
const KIND_AT: usize = 5;
const GROUPS_FLAG: u8 = 0x80;
/// Indexed by their codes.
const KINDS: [KeyKind; 5] = [
    KeyKind::U64,
    KeyKind::U32,
    KeyKind::Bytes,
    KeyKind::U3,
    KeyKind::U4,
];
/// A table would cost firmware 1 KiB, and descriptions are short.
const CHECKSUM: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

/// The bytes of a description that are not its seed.
pub(crate) const fn framing_len(layers: usize) -> usize {
    FIXED_LEN + LAYER_LEN * layers + CHECKSUM_LEN
}

/// What a valid description says, apart from its layers and its seed, which stay in its bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    pub(super) shape: Shape,
    pub(super) augmentation: u32,
    pub(super) word_bits: u32,
    layer_count: usize,
    pub(super) len: usize,
}

impl Header {
    fn of(plan: &Plan) -> Self {
        Self {
            shape: plan.shape(),
            augmentation: plan.augmentation().unwrap_or(0),
            word_bits: plan.word_bits(),
            layer_count: plan.layers().len(),
            len: plan.description_len(),
        }
    }

    /// Writes a description at the start of `storage`, with a seed that `fill` puts into zeros.
    pub(super) fn write(
        plan: &Plan,
        storage: &mut [u8],
        fill: impl FnOnce(&mut [u8]) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let header = Self::of(plan);
        let bytes = storage
            .get_mut(..header.len)
            .ok_or(Error::Storage { needed: header.len })?;
        let shape = header.shape;
        let groups = if shape.spread() == Spread::Groups {
            GROUPS_FLAG
        } else {
            0
        };
        bytes.fill(0);
        bytes[..4].copy_from_slice(MAGIC);
        bytes[4] = VERSION;
        bytes[KIND_AT] = KINDS
            .iter()
            .take_while(|&&kind| kind != shape.key_kind())
            .count() as u8;
        bytes[6] = shape.choices() as u8 | groups;
        bytes[7] = header.layer_count as u8;
        bytes[8..10].copy_from_slice(&header.augmentation.to_le_bytes()[..2]);
        bytes[10..16].copy_from_slice(&shape.bins().to_le_bytes()[..6]);
        bytes[16..FIXED_LEN].copy_from_slice(&shape.keys().to_le_bytes());
        for (record, &layer) in bytes[FIXED_LEN..]
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(plan.layers())
        {
            *record = encode(layer);
        }
        let seed = &mut bytes[header.seed_start()..header.len - CHECKSUM_LEN];
        fill(seed)?;
        if let Some(last) = seed.last_mut() {
            *last &= used_bits(plan);
        }
        seal(bytes);
        Ok(header)
    }

    /// Checks that `bytes` are exactly one description.
    pub(super) fn read(bytes: &[u8]) -> Result<Self, Error> {
        match bytes.strip_prefix(MAGIC) {
            None => return Err(Error::NotADescription),
            Some(&[version, ..]) if version != VERSION => return Err(Error::Version(version)),
            Some(_) => {}
        }
        let (body, checksum) = bytes.split_last_chunk().ok_or(Error::Damaged)?;
        let (fixed, rest) = body
            .split_first_chunk::<FIXED_LEN>()
            .ok_or(Error::Damaged)?;
        if CHECKSUM.checksum(body) != u32::from_le_bytes(*checksum) {
            return Err(Error::Damaged);
        }
        let kind = *KINDS
            .get(usize::from(fixed[KIND_AT] % 16))
            .ok_or(Error::Damaged)?;
        let spread = if fixed[6] & GROUPS_FLAG == 0 {
            Spread::Anywhere
        } else {
            Spread::Groups
        };
        let shape = Shape::new(kind, little_endian(&fixed[10..16]))
            .with_keys(little_endian(&fixed[16..]))
            .with_choices((fixed[6] & !GROUPS_FLAG).into(), spread);
        let records = rest
            .as_chunks()
            .0
            .get(..fixed[7].into())
            .ok_or(Error::Damaged)?;
        let plan = assemble(shape, records, little_endian(&fixed[8..10]) as u32)?;
        let padded = body
            .last()
            .is_some_and(|last| last & !used_bits(&plan) != 0);
        if bytes.len() != plan.description_len() || padded {
            return Err(Error::Damaged);
        }
        Ok(Self::of(&plan))
    }

    pub(super) fn plan(&self, bytes: &[u8]) -> Plan {
        // These records were checked when the header was read or written.
        assemble(self.shape, self.records(bytes), self.augmentation)
            .unwrap_or(Plan::unchecked(self.shape))
    }

    pub(super) fn layers<'a>(&self, bytes: &'a [u8]) -> impl Iterator<Item = Layer> + use<'a> {
        self.records(bytes).iter().map(decode)
    }

    pub(super) fn seed<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        &bytes[self.seed_start()..self.len - CHECKSUM_LEN]
    }

    fn records<'a>(&self, bytes: &'a [u8]) -> &'a [[u8; LAYER_LEN]] {
        bytes[FIXED_LEN..self.seed_start()].as_chunks().0
    }

    fn seed_start(&self) -> usize {
        FIXED_LEN + LAYER_LEN * self.layer_count
    }
}

pub(super) fn label(description: &[u8]) -> u8 {
    description[KIND_AT] >> 4
}

pub(super) fn set_label(description: &mut [u8], label: u8) {
    description[KIND_AT] = description[KIND_AT] & 0x0f | label << 4;
    seal(description);
}

fn seal(description: &mut [u8]) {
    let (body, checksum) = description.split_at_mut(description.len() - CHECKSUM_LEN);
    checksum.copy_from_slice(&CHECKSUM.checksum(body).to_le_bytes());
}

/// The bits of the seed's last byte that are not padding.
fn used_bits(plan: &Plan) -> u8 {
    u8::MAX >> (plan.description_bits().wrapping_neg() % 8)
}

fn assemble(shape: Shape, records: &[[u8; LAYER_LEN]], augmentation: u32) -> Result<Plan, Error> {
    let mut plan = Plan::empty(shape)?;
    records
        .iter()
        .try_for_each(|record| plan.push(decode(record)))?;
    if augmentation != 0 {
        plan = plan.augmented(augmentation)?;
    }
    plan.complete()
}

fn encode(layer: Layer) -> [u8; LAYER_LEN] {
    let [low, high, ..] = layer.independence().to_le_bytes();
    let field = match layer.field_bits() {
        None => 0,
        Some(bits @ ..=16) => bits,
        Some(bits) => bits / 8 + 14,
    };
    [layer.bits() as u8, field as u8, low, high]
}

fn decode(&[bits, field, low, high]: &[u8; LAYER_LEN]) -> Layer {
    let (bits, independence) = (bits.into(), u16::from_le_bytes([low, high]).into());
    match u32::from(field) {
        0 => Layer::exact(bits, independence),
        field @ ..=16 => Layer::biased(bits, independence, field),
        field => Layer::biased(bits, independence, 8 * (field - 14)),
    }
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .rfold(0, |value, &byte| value << 8 | u64::from(byte))
}
