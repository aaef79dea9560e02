//! The patterns of `reg`. From the tightest operator on: `~`; `*`, `+` and `?`; juxtaposition; `&`; `|`.

use std::ops::RangeInclusive;

use otf_core::{Checkpoint, Dfa, Letter, Nfa, StateId, Transition};
use otf_numeration::{Connective, Digit, Relation, Track};
use otf_ops::{concatenation, star, union};

use crate::fault::{Fault, fault};
use crate::script::{Piece, Scanner};
use crate::tracks::{Letters, shown};

/// It bounds the recursion.
const MAX_DEPTH: usize = 500;
const MAX_TUPLES: usize = 1 << 22;

/// The automaton of exactly the pattern's words. The places of faults are those of the script.
pub(crate) fn compile(
    pattern: &Piece<'_>,
    tracks: &[Track],
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Fault> {
    // A dot has a move for each tuple. So many could not be saved either.
    if tracks.iter().fold(1_usize, |count, track| count.saturating_mul(track.digits().len()))
        > MAX_TUPLES
    {
        return Err(fault(
            format!("the tracks have more than {MAX_TUPLES} tuples of digits"),
            "use fewer tracks",
        ));
    }
    let scanner = Scanner::within(pattern.text, 0..pattern.text.len());
    let mut parser =
        Parser { scanner, tracks, letters: Letters::new(tracks)?, depth: 0, checkpoint };
    let whole = parser.group().and_then(|nfa| {
        if parser.scanner.is_done() {
            Ok(nfa)
        } else {
            Err(parser.scanner.expected("a letter or an operator"))
        }
    });
    whole.map_err(|fault| {
        let remedy = "a pattern has letters such as 1 or [1,0], `.`, classes such as [0-2] or [^[-1]], parentheses, and the operators ~ * + ? & |";
        let remedy = fault.remedy.or_else(|| fault.stop.is_none().then(|| remedy.into()));
        Fault { remedy, ..fault }.shifted(pattern.span.start)
    })
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    tracks: &'a [Track],
    letters: Letters,
    depth: usize,
    checkpoint: &'a mut Checkpoint,
}

impl Parser<'_> {
    /// The whole pattern, or what stands in parentheses. It may be empty.
    fn group(&mut self) -> Result<Nfa, Fault> {
        if self.scanner.is_done() || self.scanner.comes(")") {
            return Ok(self.empty_word());
        }
        if self.depth == MAX_DEPTH {
            let fault = fault(
                format!("the pattern nests more than {MAX_DEPTH} deep"),
                "build it in parts, with `concat` and `union`",
            );
            return Err(fault.at(&self.scanner.take(0).span));
        }
        self.depth += 1;
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.scanner.skips("|") {
            let mut both = self.sequence()?;
            while self.scanner.skips("&") {
                let other = self.sequence()?;
                both = self
                    .minimal(&both)?
                    .combine(Connective::And, &self.minimal(&other)?, self.checkpoint)?
                    .dfa()
                    .to_nfa();
            }
            alternatives.push(both);
        }
        self.depth -= 1;
        self.folded(alternatives, union)
    }

    fn sequence(&mut self) -> Result<Nfa, Fault> {
        let mut factors = vec![self.factor()?];
        while !self.scanner.is_done() && !self.scanner.rest().starts_with(['|', '&', ')']) {
            factors.push(self.factor()?);
        }
        self.folded(factors, concatenation)
    }

    /// Joins neighbours round by round, so that no part is copied more than a few times.
    fn folded(&mut self, mut parts: Vec<Nfa>, join: fn(&Nfa, &Nfa) -> Nfa) -> Result<Nfa, Fault> {
        while parts.len() > 1 {
            let _lease =
                self.checkpoint.reserve(parts.iter().map(|part| 4 * part.memory()).sum())?;
            self.checkpoint.tick(parts.iter().map(Nfa::linear_size).sum())?;
            let joined = |pair: &[Nfa]| {
                pair.get(1).map_or_else(|| pair[0].clone(), |second| join(&pair[0], second).trim())
            };
            parts = parts.chunks(2).map(joined).collect();
        }
        Ok(parts.swap_remove(0))
    }

    fn factor(&mut self) -> Result<Nfa, Fault> {
        let mut is_complemented = false;
        while self.scanner.skips("~") {
            is_complemented = !is_complemented;
        }
        let nfa = if self.scanner.skips("(") {
            let group = self.group()?;
            self.scanner.expect(")").map(|()| group)?
        } else {
            self.one_letter()?
        };
        self.finished(nfa, is_complemented)
    }

    #[inline(never)]
    fn finished(&mut self, mut nfa: Nfa, is_complemented: bool) -> Result<Nfa, Fault> {
        if is_complemented {
            nfa = self.minimal(&nfa)?.not(self.checkpoint)?.dfa().to_nfa();
        }
        let operators =
            self.scanner.take_while(|own| "*+?".contains(own) || own.is_whitespace()).text;
        let (may_repeat, may_lack) =
            (operators.contains(['*', '+']), operators.contains(['*', '?']));
        // Nested repetitions would double the moves each time.
        if may_repeat && nfa.state_count() > 2 {
            nfa = self.minimal(&nfa)?.dfa().to_nfa();
        }
        Ok(match (may_repeat, may_lack) {
            (true, true) => star(&nfa),
            (true, false) => concatenation(&nfa, &star(&nfa)),
            (false, true) => union(&nfa, &self.empty_word()),
            (false, false) => nfa,
        })
    }

    /// Over plain digits, so that a complement has invalid numerals too.
    fn minimal(&mut self, nfa: &Nfa) -> Result<Relation, Fault> {
        let tracks =
            Vec::from_iter(self.tracks.iter().map(|own| Track::Digits(own.digits().into())));
        Ok(Relation::new(&tracks, nfa, self.checkpoint)?)
    }

    fn empty_word(&self) -> Nfa {
        Dfa::new(self.letters.alphabet.clone(), true).to_nfa()
    }

    #[inline(never)]
    fn one_letter(&mut self) -> Result<Nfa, Fault> {
        let alphabet = self.letters.alphabet.clone();
        let mut lease = self.checkpoint.reserve(0)?;
        let letters = if self.scanner.skips(".") {
            self.checkpoint.hold(&mut lease, 16 * alphabet.len())?;
            alphabet.letters().collect()
        } else if let Some(class) = self.class()? {
            class
        } else {
            vec![self.tuple()?]
        };
        let [source, target] = [0, 1].map(StateId::new);
        let moves = letters.iter().map(|&letter| Transition { source, letter, target });
        Ok(Nfa::new(alphabet, 2, moves, [source], [target]))
    }

    /// The letters of a class such as `[0-2]` or `[^1]`, if one comes next. It may name digits that the track lacks.
    fn class(&mut self) -> Result<Option<Vec<Letter>>, Fault> {
        let ([track], mut ahead) = (self.tracks, self.scanner.clone()) else { return Ok(None) };
        let start = ahead.take(0).span.start;
        let Some(Class { ranges, is_negated, has_number }) = Class::read(&mut ahead) else {
            return Ok(None);
        };
        let span = start..ahead.position();
        self.scanner = ahead;
        if has_number && track.digits().iter().any(|&digit| digit > 9) {
            let remedy = "put each letter in brackets, as in [[10]-[12]] or [^[1][2]]";
            return Err(fault("these digits could be one letter or several", remedy).at(&span));
        }
        if ranges.iter().any(RangeInclusive::is_empty) {
            return Err(fault("this range runs backwards", "put its least letter first").at(&span));
        }
        let is_meant =
            |digit: &&Digit| ranges.iter().any(|range| range.contains(digit)) != is_negated;
        let meant = track.digits().iter().filter(is_meant);
        Ok(Some(meant.filter_map(|&digit| self.letters.find([digit])).collect()))
    }

    fn tuple(&mut self) -> Result<Letter, Fault> {
        let (start, mut digits) = (self.scanner.take(0).span.start, Vec::new());
        if self.scanner.skips("[") {
            while digits.is_empty() || self.scanner.skips(",") {
                digits.push(self.scanner.integer()?);
            }
            self.scanner.expect("]")?;
        } else {
            digits.push(self.scanner.letter().map_err(|_| self.scanner.expected("a letter"))?);
        }
        let letter =
            self.letters.find(digits.iter().copied()).filter(|_| digits.len() == self.tracks.len());
        letter.ok_or_else(|| {
            let remedy = if digits.len() == self.tracks.len() {
                "use only the digits of each track"
            } else {
                "give one digit for each track, as in [1,0] for two"
            };
            fault(format!("this is no letter of {}", shown(self.tracks)), remedy)
                .at(&(start..self.scanner.position()))
        })
    }
}

/// A class as it is written.
struct Class {
    ranges: Vec<RangeInclusive<Digit>>,
    is_negated: bool,
    /// Whether two digits stand side by side, as in `12`.
    has_number: bool,
}

impl Class {
    /// `None` unless brackets come next that hold a range or begin with `^`.
    fn read(scanner: &mut Scanner<'_>) -> Option<Self> {
        let is_negated = scanner.skips("[").then(|| scanner.skips("^"))?;
        let (mut ranges, mut has_range, mut has_number) = (Vec::new(), false, false);
        let mut letter = |scanner: &mut Scanner<'_>| {
            let next = scanner.rest().as_bytes();
            has_number |= next.get(..2).is_some_and(|two| two.iter().all(u8::is_ascii_digit));
            scanner.letter().ok()
        };
        while !scanner.skips("]") {
            let low = letter(scanner)?;
            let is_range = scanner.skips("-");
            ranges.push(low..=if is_range { letter(scanner)? } else { low });
            has_range |= is_range;
        }
        (is_negated || has_range).then_some(Self { ranges, is_negated, has_number })
    }
}
