//! Evaluation straight from the description. This is the definition of every function.

use super::Function;
use crate::{Candidates, Error, Key, KeyClass, fingerprint, key::View, polynomial};

impl<S: AsRef<[u8]>> Function<S> {
    /// The key's bin, or its first choice if it has several.
    ///
    /// A function for integers takes any `u64` or `u32` that fits its key field.
    pub fn bin<T: KeyClass>(&self, key: impl Key<T>) -> Result<u64, Error> {
        Ok(self.scale(0, self.first_word(key.view())?))
    }

    /// The key's word, of [`Plan::word_bits`](crate::Plan::word_bits) bits, before it is scaled
    /// to a bin.
    pub fn word<T: KeyClass>(&self, key: impl Key<T>) -> Result<u64, Error> {
        self.first_word(key.view())
    }

    /// The key's bin under each choice.
    pub fn candidates<T: KeyClass>(&self, key: impl Key<T>) -> Result<Candidates, Error> {
        let x = self.element(key.view())?;
        Ok(Candidates::new(
            self.header.shape.choices() as usize,
            |words| self.words(x, words),
            |choice, word| self.scale(choice, word),
        ))
    }

    /// Writes each key's [`bin`](Self::bin) to `bins`, which must be as long as `keys`.
    pub fn bin_batch<T: KeyClass>(
        &self,
        keys: &[impl Key<T>],
        bins: &mut [u64],
    ) -> Result<(), Error> {
        if bins.len() != keys.len() {
            return Err(Error::OutputLength { needed: keys.len() });
        }
        for (key, bin) in keys.iter().zip(bins) {
            *bin = self.scale(0, self.first_word(key.view())?);
        }
        Ok(())
    }

    fn first_word(&self, key: View) -> Result<u64, Error> {
        let mut word = [0];
        self.words(self.element(key)?, &mut word);
        Ok(word[0])
    }

    fn element(&self, key: View) -> Result<u64, Error> {
        let kind = self.header.shape.key_kind();
        match (key, kind.is_fingerprinted()) {
            (View::Integer(value), false) if kind.field().contains(value) => Ok(value),
            (View::Bytes(bytes), true) => Ok(fingerprint::direct(self.point(), bytes)),
            (View::Fingerprint(fingerprint), true) => Ok(fingerprint.get()),
            _ => Err(Error::WrongKey { expected: kind }),
        }
    }

    fn scale(&self, choice: usize, word: u64) -> u64 {
        self.header
            .shape
            .ranges()
            .bin(choice, word, self.header.word_bits)
    }

    /// Turns zeros into the words of the first `words.len()` choices.
    fn words(&self, x: u64, words: &mut [u64]) {
        let field = self.header.shape.key_kind().field();
        for part in self.parts() {
            let Some(word) = words.get_mut(part.choice) else {
                break;
            };
            let value = polynomial::evaluate(field, part.layer.bits(), part.coefficients(), x);
            *word ^= value << part.shift;
        }
    }
}
