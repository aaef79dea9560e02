//! The commands on the digits that predicates accept.

use otf_core::Nfa;
use otf_numeration::{Connective, Direction, Relation, SystemName, Track, Word};

use super::Run;
use crate::fault::{Fault, fault};
use crate::script::{Operand, Operation, Piece, TrackName};
use crate::texts::Automaton;
use crate::tracks::{moved, shown};

impl Run<'_> {
    pub(super) fn operation(
        &mut self,
        operation: Operation,
        names: &[Piece<'_>],
    ) -> Result<Relation, Fault> {
        let first = self.open_predicate(&names[0])?;
        let (tracks, mut others) = (first.tracks(), Vec::new());
        let is_quotient = matches!(operation, Operation::LeftQuotient | Operation::RightQuotient);
        for name in &names[1..] {
            let other = self.open_predicate(name)?;
            let own = other.tracks();
            let is_alike = |(a, b): (&Track, &Track)| {
                is_quotient
                    || a.system().map(|own| own.name()) == b.system().map(|own| own.name())
                        && a.has_digits_of(b)
            };
            if own.len() != tracks.len() || !own.iter().zip(&tracks).all(is_alike) {
                let message = format!(
                    "`{}` has the tracks {}, but `{}` has {}",
                    name.text,
                    shown(&own),
                    names[0].text,
                    shown(&tracks)
                );
                return Err(fault(message, "give both the same with `alphabet`").at(&name.span));
            }
            others.push(other);
        }
        let digits_of = |other: &Relation| moved(&other.dfa().to_nfa(), &other.tracks(), &tracks);
        match operation {
            Operation::Union | Operation::Intersect => {
                let connective =
                    if operation == Operation::Union { Connective::Or } else { Connective::And };
                Ok(others.iter().try_fold(first, |all, other| {
                    all.combine(connective, other, self.checkpoint)
                })?)
            }
            Operation::Concat => {
                let append = |all: Nfa, other| {
                    digits_of(other).map(|other| otf_ops::concatenation(&all, &other))
                };
                self.over_plain_bases(
                    &others.iter().try_fold(first.dfa().to_nfa(), append)?,
                    &tracks,
                )
            }
            Operation::Star => {
                self.over_plain_bases(&otf_ops::star(&first.dfa().to_nfa()), &tracks)
            }
            Operation::LeftQuotient | Operation::RightQuotient => {
                let quotient = if operation == Operation::LeftQuotient {
                    otf_ops::left_quotient
                } else {
                    otf_ops::right_quotient
                };
                let nfa =
                    quotient(&first.dfa().to_nfa(), &digits_of(&others[0])?, self.checkpoint)?;
                Ok(Relation::new(&tracks, &nfa, self.checkpoint)?.only_valid(self.checkpoint)?)
            }
            Operation::FixLeadingZeros | Operation::FixTrailingZeros => {
                let direction = if operation == Operation::FixLeadingZeros {
                    Direction::Msd
                } else {
                    Direction::Lsd
                };
                let lacking =
                    || fault("a track has no digit 0", "add it with `alphabet`").at(&names[0].span);
                first.repaired(direction, self.checkpoint)?.ok_or_else(lacking)
            }
        }
    }

    /// Valid numerals in a row need not be valid. So a system that has invalid ones becomes the base with its digits.
    fn over_plain_bases(&mut self, nfa: &Nfa, tracks: &[Track]) -> Result<Relation, Fault> {
        let mut plain = tracks.to_vec();
        for track in &mut plain {
            if let Some(system) = track.system().filter(|system| system.has_invalid_words()) {
                let name = SystemName::new(system.direction(), &system.digits().len().to_string());
                let base = Track::Number(self.store.system(&name, self.checkpoint)?);
                *track = if base.has_digits_of(track) {
                    base
                } else {
                    Track::Digits(track.digits().into())
                };
            }
        }
        if shown(&plain) != shown(tracks) {
            let message = format!(
                "the result is in {}, since it may have invalid numerals of {}",
                shown(&plain),
                shown(tracks)
            );
            self.warn(fault(message, "`alphabet` takes it back, and drops those"));
        }
        Ok(Relation::new(&plain, &moved(nfa, tracks, &plain)?, self.checkpoint)?)
    }

    /// `alphabet`.
    pub(super) fn with_tracks(
        &mut self,
        operand: &Operand<'_>,
        names: &[TrackName],
    ) -> Result<Automaton, Fault> {
        let (automaton, tracks) =
            (self.automaton(operand)?, self.store.tracks(names, self.checkpoint)?);
        super::words::check_count(
            &operand.name,
            automaton.tracks().len(),
            tracks.len(),
            "system or set",
        )?;
        let nfa = moved(&automaton.dfa().to_nfa(), &automaton.tracks(), &tracks)?;
        Ok(match automaton {
            Automaton::Predicate(_) => Automaton::Predicate(
                Relation::new(&tracks, &nfa, self.checkpoint)?.only_valid(self.checkpoint)?,
            ),
            Automaton::Word(old) => {
                let dfa = nfa.to_dfa().expect("it has only lost moves");
                let word = Word::new(&tracks, &dfa, |state| old.output(state), self.checkpoint)?;
                Automaton::Word(Word::from_layers(
                    &tracks,
                    &word.cases(self.checkpoint)?,
                    self.checkpoint,
                )?)
            }
        })
    }
}
