//! Numeration systems, from the files of `Custom Bases` or built in.

use otf_core::{Checkpoint, Nfa};
use otf_numeration::{Automata, Direction, Relation, System, SystemName, Track, Variable};

use super::{Store, Text};
use crate::fault::{Fault, fault};
use crate::files::{Found, Shelf};
use crate::texts::{Automaton, automata};
use crate::tracks::moved;
use crate::words::signs::base_change;

/// What a file of a system holds.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Adder,
    Numerals,
    Order,
    BaseChange,
}

impl Role {
    /// What follows the system's name in that of the file.
    pub(crate) fn ending(self) -> &'static str {
        match self {
            Self::Adder => "_addition",
            Self::Numerals => "",
            Self::Order => "_less_than",
            Self::BaseChange => "_base_change",
        }
    }

    fn file(self, system: &SystemName) -> String {
        format!("{system}{}.txt", self.ending())
    }

    fn track_count(self) -> usize {
        match self {
            Self::Numerals => 1,
            Self::Order | Self::BaseChange => 2,
            Self::Adder => 3,
        }
    }
}

/// A file of a system, which may be that of the other direction.
struct Part {
    role: Role,
    file: Found,
    direction: Direction,
}

impl Store {
    fn part(&mut self, name: &SystemName, role: Role) -> Result<Option<Part>, Fault> {
        for own in [name.clone(), name.reversed()] {
            if let Some(file) = self.find(Shelf::Systems, &role.file(&own))? {
                return Ok(Some(Part { role, file, direction: own.direction() }));
            }
        }
        Ok(None)
    }

    /// The automaton over these tracks, with the most significant digit first, and its first track. That track also
    /// stands for those that are not given. If none is, it is the file's own first one.
    fn read_part(
        &mut self,
        part: &Part,
        tracks: &[Track],
        checkpoint: &mut Checkpoint,
    ) -> Result<(Nfa, Track), Fault> {
        let count = part.role.track_count();
        let Text { path, text } = self.read(&part.file, checkpoint)?;
        let content = automata::read(&text, &path, tracks, checkpoint)?;
        let refuse =
            |message: String| fault(message, "correct the header of the file").in_file(&path);
        if content.digits.len() != count {
            return Err(refuse(format!(
                "it has {} tracks, and must have {count}",
                content.digits.len()
            )));
        }
        let first = tracks.first().unwrap_or(&content.digits[0]);
        let tracks = Vec::from_iter((0..count).map(|at| tracks.get(at).unwrap_or(first).clone()));
        if let Some((own, due)) =
            content.digits.iter().zip(&tracks).find(|(own, due)| !own.has_digits_of(due))
        {
            return Err(refuse(format!(
                "a track has the digits {own}, and must have those of {due}"
            )));
        }
        let nfa = moved(&content.nfa, &content.digits, &tracks)?;
        Ok((if part.direction == Direction::Msd { nfa } else { nfa.reverse() }, first.clone()))
    }

    pub(crate) fn system(
        &mut self,
        name: &SystemName,
        checkpoint: &mut Checkpoint,
    ) -> Result<System, Fault> {
        self.check_not_failed(Shelf::Systems, name.stem())?;
        let [adder, numerals, less] =
            [Role::Adder, Role::Numerals, Role::Order].map(|role| self.part(name, role));
        let parts = [adder?, numerals?, less?];
        let files = parts.each_ref().map(|part| part.as_ref().map(|own| own.file.clone()));
        if let Some(system) = self.systems.get(&name.to_string(), &files) {
            return Ok(system);
        }
        let system = match self.systems.get(&name.reversed().to_string(), &files) {
            Some(other) => other.reversed(),
            None => self.build_system(name, &parts, checkpoint)?,
        };
        if self.systems.remember(&name.to_string(), &files, system.clone()) {
            self.forget_automata();
        }
        Ok(system)
    }

    /// For when a system changes, since the automata that have been read hold the systems of their tracks.
    fn forget_automata(&mut self) {
        self.predicates.forget(|_| true);
        self.words.forget(|_| true);
    }

    fn build_system(
        &mut self,
        name: &SystemName,
        parts: &[Option<Part>; 3],
        checkpoint: &mut Checkpoint,
    ) -> Result<System, Fault> {
        let [adder, numerals, less] = parts;
        let [x, y, z] = &["x", "y", "z"].map(Variable::from);
        let msd = SystemName::new(Direction::Msd, name.stem());
        let is_base =
            name.stem().trim_start_matches("neg_").bytes().all(|byte| byte.is_ascii_digit());
        let built_in =
            if adder.is_none() || is_base { System::built_in(&msd, checkpoint)? } else { None };
        let (sums, track) = match (adder, &built_in) {
            (Some(part), _) => self.read_part(part, &[], checkpoint)?,
            (None, None) => return Err(self.missing(Shelf::Systems, name.stem())),
            (None, Some(own)) if numerals.is_none() && less.is_none() => {
                return Ok(own.directed(name.direction()));
            }
            (None, Some(own)) => {
                (own.sum([x, y, z], checkpoint)?.dfa().to_nfa(), Track::Digits(own.digits().into()))
            }
        };
        let mut automata = Automata::new(track.digits().into(), sums);
        automata.has_negative_numbers = name.to_string().contains("_neg_");
        if let Some(own) = built_in.filter(|own| own.digits() == track.digits()) {
            automata.less = Some(own.less([x, y], checkpoint)?.dfa().to_nfa());
            let valid =
                own.has_invalid_words().then(|| own.equal([x, x], checkpoint)).transpose()?;
            automata.numerals = valid.map(|valid| valid.dfa().to_nfa());
        }
        for (part, field) in [(numerals, &mut automata.numerals), (less, &mut automata.less)] {
            if let Some(part) = part {
                *field = Some(self.read_part(part, std::slice::from_ref(&track), checkpoint)?.0);
            }
        }
        System::custom(name.clone(), &automata, checkpoint)
            .map_err(|error| Fault::from(error).in_file(name))
    }

    /// The pairs of numerals with one value: in the system of the natural numbers that goes with this one, and in that of all integers.
    pub(crate) fn base_change(
        &mut self,
        either: &SystemName,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Fault> {
        let stem = either.stem().trim_start_matches("neg_");
        let [natural, signed] =
            [stem, &format!("neg_{stem}")].map(|stem| SystemName::new(either.direction(), stem));
        let (natural, signed) =
            (self.system(&natural, checkpoint)?, self.system(&signed, checkpoint)?);
        let Some(part) = self.part(signed.name(), Role::BaseChange)? else {
            if natural.base().is_some() && signed.base().is_some() {
                return Ok(base_change(&natural, &signed, checkpoint)?);
            }
            let remedy = format!(
                "put {} into {}",
                Role::BaseChange.file(signed.name()),
                Shelf::Systems.folder()
            );
            return Err(fault(
                format!("nothing relates {} to {}", natural.name(), signed.name()),
                remedy,
            ));
        };
        let tracks = [natural, signed].map(Track::Number);
        let (msd, _) = self.read_part(&part, &tracks, checkpoint)?;
        let nfa = if either.direction() == Direction::Msd { msd } else { msd.reverse() };
        Ok(Relation::new(&tracks, &nfa, checkpoint)?.only_valid(checkpoint)?)
    }

    /// A system that is defined already must stay the same, since automata have been written in it.
    pub(crate) fn define_system(
        &mut self,
        stem: &str,
        automata: &Automata,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Fault> {
        let name = SystemName::new(Direction::Msd, stem);
        let system = System::custom(name.clone(), automata, checkpoint)?;
        self.failed.remove(&(Shelf::Systems, stem.into()));
        let is_unsaved = self.systems.unsaved().any(|own| own == name.to_string());
        let is_defined = is_unsaved || self.part(&name, Role::Adder)?.is_some();
        if is_defined || System::built_in(&name, checkpoint)?.is_some() {
            let (old, [x, y, z]) =
                (self.system(&name, checkpoint)?, &["x", "y", "z"].map(Variable::from));
            if old.sum([x, y, z], checkpoint)?.dfa() != system.sum([x, y, z], checkpoint)?.dfa() {
                return Err(fault(
                    format!("`{stem}` is another numeration system already"),
                    "choose another name",
                ));
            }
        }
        if is_defined {
            return Ok(());
        }
        self.forget_automata();
        if !self.files.has_session() {
            self.systems.keep_unsaved(&name.reversed().to_string(), system.reversed());
            self.systems.keep_unsaved(&name.to_string(), system);
            return Ok(());
        }
        // Without its adder, which comes last, the system does not exist.
        let numerals = automata.numerals.iter().map(|nfa| (Role::Numerals, nfa));
        for (role, nfa) in numerals.chain([(Role::Adder, &automata.adder)]) {
            let tracks = vec![Track::Digits(system.digits().into()); role.track_count()];
            let (automaton, notation) = (
                Automaton::Predicate(Relation::new(&tracks, nfa, checkpoint)?),
                automata::notation(&tracks)?,
            );
            self.write(Shelf::Systems, &role.file(&name), |output| {
                automata::write(&automaton, &notation, output, checkpoint)
            })?;
        }
        Ok(())
    }
}
