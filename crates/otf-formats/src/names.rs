//! Giving ids to the names of states and letters, in the order in which a reader meets them.

use hashbrown::HashMap;
use otf_core::{FastHash, size_threshold};

/// The numbers that skip the hashing however short the input is.
const SMALL_NUMBERS: usize = size_threshold(256, 0);

/// How a name spells its number.
#[derive(Clone, Copy)]
enum Form {
    Bare,
    /// After one letter, as in `q7`.
    Prefixed,
    /// As in `[7]`.
    Bracketed,
}

/// A name that is a small number, in one of the usual forms.
#[derive(Clone, Copy)]
pub(crate) struct Numbered {
    form: Form,
    number: usize,
}

/// Maps names to ids. Most files use [`Numbered`] names, and those skip the hashing.
pub(crate) struct Names<'t, T> {
    /// By form and number.
    numbered: [Vec<Option<T>>; 3],
    /// Chosen by the first name of that form, so that no name ever changes its table.
    prefix: Option<u8>,
    /// Numbers below this index `numbered`. It follows the input's size, and so does the memory.
    bound: usize,
    others: HashMap<&'t str, T, FastHash>,
}

impl<'t, T: Copy> Names<'t, T> {
    pub(crate) fn new(input_bytes: usize) -> Self {
        let bound = input_bytes / 8 + SMALL_NUMBERS;
        Self { numbered: Default::default(), prefix: None, bound, others: HashMap::default() }
    }

    /// The numbered name at the start of a text, and what follows it.
    #[inline(always)]
    pub(crate) fn leading<'a>(&self, text: &'a [u8]) -> Option<(Numbered, &'a [u8])> {
        let (form, (number, rest)) = match text.split_first()? {
            (b'0'..=b'9', _) => (Form::Bare, leading_number(text)?),
            (b'[', inner) => {
                let (number, rest) = leading_number(inner)?;
                (Form::Bracketed, (number, rest.strip_prefix(b"]")?))
            }
            (&first, rest) if self.prefix == Some(first) => (Form::Prefixed, leading_number(rest)?),
            _ => return None,
        };
        (number < self.bound).then_some((Numbered { form, number }, rest))
    }

    /// The name that is just this number, if that is small.
    #[inline]
    pub(crate) fn bare(&self, number: usize) -> Option<Numbered> {
        (number < self.bound).then_some(Numbered { form: Form::Bare, number })
    }

    #[inline]
    fn whole(&self, name: &str) -> Option<Numbered> {
        self.leading(name.as_bytes()).filter(|(_, rest)| rest.is_empty()).map(|(name, _)| name)
    }

    #[inline]
    pub(crate) fn get(&self, name: &str) -> Option<T> {
        match self.whole(name) {
            Some(name) => self.get_numbered(name),
            None => self.others.get(name).copied(),
        }
    }

    #[inline]
    fn get_numbered(&self, name: Numbered) -> Option<T> {
        *self.numbered[name.form as usize].get(name.number)?
    }

    /// The place of a numbered name's id.
    #[inline]
    pub(crate) fn slot(&mut self, name: Numbered) -> &mut Option<T> {
        let table = &mut self.numbered[name.form as usize];
        if name.number >= table.len() {
            table.resize(name.number + 1 + SMALL_NUMBERS, None);
        }
        &mut table[name.number]
    }

    pub(crate) fn insert(&mut self, name: &'t str, id: T) {
        if self.prefix.is_none() && name.get(1..).and_then(plain_number).is_some() {
            self.prefix = name.bytes().next().filter(u8::is_ascii_alphabetic);
        }
        match self.whole(name) {
            Some(name) => *self.slot(name) = Some(id),
            None => drop(self.others.insert(name, id)),
        }
    }

    /// Each name after its id, in no order.
    pub(crate) fn spelled(&self) -> Vec<(T, String)> {
        let prefix = String::from_iter(self.prefix.map(char::from));
        let mut all = Vec::from_iter(self.others.iter().map(|(&name, &id)| (id, name.into())));
        for (form, [before, after]) in
            [(Form::Bare, ["", ""]), (Form::Prefixed, [&prefix, ""]), (Form::Bracketed, ["[", "]"])]
        {
            let ids = self.numbered[form as usize].iter().enumerate();
            all.extend(
                ids.filter_map(|(number, &id)| Some((id?, format!("{before}{number}{after}")))),
            );
        }
        all
    }

    #[inline]
    pub(crate) fn memory(&self) -> usize {
        self.numbered.iter().map(Vec::len).sum::<usize>() * size_of::<Option<T>>()
            + self.others.capacity() * (size_of::<(&str, T)>() + 1)
    }
}

/// The value of a short decimal without leading zeros, so that no two names have the same.
#[inline]
fn plain_number(name: &str) -> Option<usize> {
    leading_number(name.as_bytes()).filter(|(_, rest)| rest.is_empty()).map(|(number, _)| number)
}

/// The longest [`plain_number`] at the start, and what follows it.
#[inline]
pub(crate) fn leading_number(bytes: &[u8]) -> Option<(usize, &[u8])> {
    if let [b'0', rest @ ..] = bytes {
        return Some((0, rest));
    }
    let (mut number, mut length) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = bytes.get(length).filter(|_| length < 9) {
        (number, length) = (10 * number + usize::from(digit - b'0'), length + 1);
    }
    (length > 0).then(|| (number, &bytes[length..]))
}
