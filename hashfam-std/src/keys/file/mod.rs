//! Reading key files.
//!
//! Bytes pass through [`source`] (gzip and encodings), [`lines`], then [`cells`], which picks
//! each key's text with the help of [`table`], and [`parse`]. [`reader`] streams the keys;
//! [`collect`] and [`infer`] gather them into a set.

mod cells;
mod collect;
mod decode;
mod infer;
mod lines;
mod parse;
mod reader;
mod row;
mod shape;
mod sniff;
mod source;
mod survey;
mod table;

pub(super) use collect::read_set;
pub use reader::KeyReader;

type Input<'a> = Box<dyn std::io::Read + 'a>;
