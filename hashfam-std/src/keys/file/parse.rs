//! From a key's spelling to its value. Stored functions depend on every value here.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::shape::is_number;
use crate::keys::KeyType;

/// Why a spelling was refused.
type Cause = &'static str;

#[derive(Clone, Copy)]
pub(super) struct Integer {
    /// Two's complement in the type's width.
    pub(super) bits: u64,
    pub(super) negative: bool,
}

/// Drops white space from both ends, no-break spaces included.
#[inline]
pub(super) fn trim(text: &[u8]) -> &[u8] {
    let text = text.trim_ascii();
    match text {
        [0x80..=0xff, ..] | [.., 0x80..=0xff] => {
            str::from_utf8(text).map_or(text, |text| text.trim().as_bytes())
        }
        _ => text,
    }
}

pub(super) fn is_valid(key_type: KeyType, text: &[u8]) -> bool {
    if key_type.is_integer() {
        integer(trim(text), key_type).is_ok()
    } else {
        bytes(text, key_type, &mut Vec::new()).is_ok()
    }
}

/// A decimal or `0x` integer with an optional sign, from trimmed text.
#[inline]
pub(super) fn integer(text: &[u8], key_type: KeyType) -> Result<Integer, Cause> {
    const OUT_OF_RANGE: Cause = "it is out of range";
    let (minus, unsigned) = match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    };
    let magnitude = match without_0x(unsigned) {
        Some(digits) => magnitude::<16>(digits),
        None => magnitude::<10>(unsigned),
    };
    let magnitude = magnitude.ok_or_else(|| match unsigned {
        [_, ..] if unsigned.iter().all(u8::is_ascii_digit) => OUT_OF_RANGE,
        _ if is_number(text) && text.iter().any(|byte| byte.eq_ignore_ascii_case(&b'e')) => {
            "it has an exponent, so a spreadsheet may have rounded it"
        }
        _ if is_number(text) && text.ends_with(b".0") => {
            "it was saved as a float, which may have rounded it"
        }
        _ => "it is not an integer",
    })?;
    let max = key_type.max_integer();
    if magnitude > if minus { max / 2 + 1 } else { max } {
        return Err(OUT_OF_RANGE);
    }
    let bits = if minus {
        magnitude.wrapping_neg() & max
    } else {
        magnitude
    };
    Ok(Integer {
        bits,
        negative: minus && magnitude > 0,
    })
}

#[inline]
fn magnitude<const RADIX: u32>(digits: &[u8]) -> Option<u64> {
    digits.first()?;
    digits.iter().try_fold(0u64, |value, &digit| {
        value
            .checked_mul(RADIX.into())?
            .checked_add(char::from(digit).to_digit(RADIX)?.into())
    })
}

#[inline]
pub(super) fn without_0x(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'0', b'x' | b'X', digits @ ..] => Some(digits),
        _ => None,
    }
}

/// The bytes that are hashed for a key of a type that is not an integer.
pub(super) fn bytes<'a>(
    text: &'a [u8],
    key_type: KeyType,
    scratch: &'a mut Vec<u8>,
) -> Result<&'a [u8], Cause> {
    scratch.clear();
    match key_type {
        KeyType::Hex => hex(trim(text), scratch)?,
        KeyType::Uuid => scratch
            .extend(uuid(trim(text)).ok_or("it is not 32 hex digits in groups of 8-4-4-4-12")?),
        KeyType::Ip => {
            scratch.extend(ip(trim(text)).ok_or("it is not a plain IPv4 or IPv6 address")?)
        }
        _ => return Ok(text),
    }
    Ok(scratch)
}

fn hex(text: &[u8], value: &mut Vec<u8>) -> Result<(), Cause> {
    const NOT_HEX: Cause = "it is not a hexadecimal number";
    let text = without_0x(text).unwrap_or(text);
    // Dots are for addresses such as 001e.1000.00ff, never for fractions.
    let dotted = text.contains(&b'.');
    for (index, group) in text.split(|byte| b":-_ .".contains(byte)).enumerate() {
        if group.is_empty()
            || (dotted && group.len() != 4)
            || !group.iter().all(u8::is_ascii_hexdigit)
        {
            return Err(NOT_HEX);
        }
        // Otherwise 1:23 and 12:3, which are different addresses, would be one key.
        if index > 0 && group.len() % 2 == 1 {
            return Err("a group after a separator has an odd number of digits");
        }
        for pair in group.rchunks(2).rev() {
            let byte = magnitude::<16>(pair).ok_or(NOT_HEX)? as u8;
            if byte != 0 || !value.is_empty() {
                value.push(byte);
            }
        }
    }
    Ok(())
}

pub(super) fn uuid(text: &[u8]) -> Option<[u8; 16]> {
    let bare = match text.split_at_checked(9) {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case(b"urn:uuid:") => rest,
        _ => enclosed(text, b'{', b'}'),
    };
    uuid::Uuid::try_parse_ascii(bare)
        .ok()
        .map(uuid::Uuid::into_bytes)
}

pub(super) fn ip(text: &[u8]) -> Option<[u8; 16]> {
    let text = str::from_utf8(enclosed(text, b'[', b']')).ok()?;
    let address: Ipv6Addr = match text.parse() {
        Ok(IpAddr::V6(address)) => address,
        Ok(IpAddr::V4(address)) => address.to_ipv6_mapped(),
        Err(_) => padded_ipv4(text)?.to_ipv6_mapped(),
    };
    Some(address.octets())
}

/// An address with leading zeros, unless they could mean octal, as in 010.1.1.1.
fn padded_ipv4(text: &str) -> Option<Ipv4Addr> {
    let fixed_width = text.split('.').all(|group| group.len() == 3);
    let mut octets = text.split('.').map(|group| {
        let octet = u8::try_from(magnitude::<10>(group.as_bytes())?).ok()?;
        (group.len() <= 3 && (fixed_width || octet < 8 || !group.starts_with('0'))).then_some(octet)
    });
    let address = Ipv4Addr::new(
        octets.next()??,
        octets.next()??,
        octets.next()??,
        octets.next()??,
    );
    octets.next().is_none().then_some(address)
}

fn enclosed(text: &[u8], open: u8, close: u8) -> &[u8] {
    match text {
        [first, inside @ .., last] if (*first, *last) == (open, close) => inside,
        _ => text,
    }
}
