//! Reading requests.

use std::io::{self, BufRead, BufReader, Read};

use otf_core::{Alphabet, Letter, Nfa, StateId, Transition};
use otf_product::{Join, JoinedLetter};

use super::product::{Colour, Factor, Product};

const GREETING: u32 = u32::from_le_bytes(*b"otf1");
const END: u32 = u32::MAX;
/// A product has tables with an entry for each letter, so wider alphabets are left to Walnut.
const MAX_LETTERS: usize = 1 << 24;

/// A step that Walnut hands over.
#[derive(Debug)]
#[non_exhaustive]
pub enum Request {
    /// The minimal DFA of an NFA.
    Determinize(Nfa),
    /// The minimal DFA of a deterministic automaton.
    Minimize(Nfa),
    /// The minimal DFA of a product.
    Multiply(Box<Product>),
    /// A step with a state or letter out of range, or with an NFA in the place of a DFA. Only Walnut
    /// knows what it makes of that.
    Unsuitable,
}

/// All that one agent sends. An item is an error if the input breaks the protocol or ends within it.
#[derive(Debug)]
pub struct Requests<R> {
    input: BufReader<R>,
    heap_bytes: u64,
}

impl<R: Read> Requests<R> {
    /// Reads the greeting.
    ///
    /// # Errors
    /// If `input` fails, or does not begin with the agent's greeting.
    pub fn open(input: R) -> io::Result<Self> {
        let mut requests = Self { input: BufReader::with_capacity(1 << 16, input), heap_bytes: 0 };
        if requests.number()? != GREETING {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "this is not otf's agent"));
        }
        requests.heap_bytes = u64::from(requests.number()?) << 20;
        Ok(requests)
    }

    /// The size that Walnut's heap may grow to.
    pub fn heap_bytes(&self) -> u64 {
        self.heap_bytes
    }

    fn number(&mut self) -> io::Result<u32> {
        let mut bytes = [0; 4];
        self.input.read_exact(&mut bytes)?;
        Ok(u32::from_le_bytes(bytes))
    }

    fn index(&mut self) -> io::Result<usize> {
        Ok(self.number()? as usize)
    }

    /// The first number of a list's next item, or `None` at its end.
    fn next_in_list(&mut self) -> io::Result<Option<usize>> {
        Ok(Some(self.number()?).filter(|&number| number != END).map(|number| number as usize))
    }

    fn request(&mut self) -> io::Result<Request> {
        let request = match self.number()? {
            1 => self.automaton()?.map(|factor| Request::Determinize(factor.nfa)),
            2 => self.automaton()?.filter(is_dfa).map(|factor| Request::Minimize(factor.nfa)),
            3 => self.product()?.map(|product| Request::Multiply(Box::new(product))),
            kind => {
                let cause = format!("there is no request of kind {kind}");
                return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
            }
        };
        Ok(request.unwrap_or(Request::Unsuitable))
    }

    /// Reads a whole automaton, and gives `None` if something in it is out of range.
    fn automaton(&mut self) -> io::Result<Option<Factor>> {
        let letters = self.index()?;
        let starts = (0..self.number()?).map(|_| self.index()).collect::<io::Result<Vec<_>>>()?;
        let states = self.index()?;
        let mut is_valid = letters <= MAX_LETTERS && starts.iter().all(|&start| start < states);
        let (mut colours, mut moves) = (Vec::new(), Vec::new());
        for source in (0..states).map(StateId::new) {
            colours.push(Colour(self.number()?));
            while let Some(letter) = self.next_in_list()? {
                let target = self.index()?;
                is_valid &= letter < letters && target < states;
                if is_valid {
                    let (letter, target) = (Letter::new(letter), StateId::new(target));
                    moves.push(Transition { source, letter, target });
                }
            }
        }
        Ok(is_valid.then(|| {
            let accepting = (0..states).filter(|&state| colours[state] != Colour(0));
            let nfa = Nfa::new(
                Alphabet::numbered(letters),
                states,
                moves.iter().copied(),
                starts.into_iter().map(StateId::new),
                accepting.map(StateId::new),
            );
            Factor { nfa, colours }
        }))
    }

    fn product(&mut self) -> io::Result<Option<Product>> {
        let (left, right) = (self.automaton()?.filter(is_dfa), self.automaton()?.filter(is_dfa));
        let accepting = (0..self.number()?)
            .map(|_| Ok((Colour(self.number()?), Colour(self.number()?))))
            .collect::<io::Result<_>>()?;
        let letters = self.index()?;
        let mut triples = Vec::new();
        while let Some(left) = self.next_in_list()? {
            triples.push([left, self.index()?, self.index()?]);
        }
        let Some((left, right)) = left.zip(right) else { return Ok(None) };
        let bounds = [left.nfa.alphabet().len(), right.nfa.alphabet().len(), letters];
        let is_in_range =
            |triple: &[usize; 3]| triple.iter().zip(bounds).all(|(&at, end)| at < end);
        if letters > MAX_LETTERS || !triples.iter().all(is_in_range) {
            return Ok(None);
        }
        let joined = triples.into_iter().map(|triple| {
            let [sides @ .., letter] = triple.map(Letter::new);
            JoinedLetter { letter, sides }
        });
        let join = Join::new(Alphabet::numbered(letters), joined);
        Ok(join.ok().map(|join| Product { left, right, accepting, join }))
    }
}

impl<R: Read> Iterator for Requests<R> {
    type Item = io::Result<Request>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.input.fill_buf() {
            Ok([]) => None,
            Err(error) if error.kind() != io::ErrorKind::Interrupted => Some(Err(error)),
            _ => Some(self.request()),
        }
    }
}

fn is_dfa(Factor { nfa, .. }: &Factor) -> bool {
    nfa.initial().len() == 1 && nfa.is_deterministic()
}
