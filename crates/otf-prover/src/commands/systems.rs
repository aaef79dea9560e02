//! The commands that make numeration systems.

use otf_numeration::{Automata, Direction, Error, SystemName, Track};

use super::Run;
use crate::fault::{Fault, fault};
use crate::outcome::Outcome;
use crate::script::Piece;
use crate::store::Role;
use crate::texts::Automaton;

impl Run<'_> {
    pub(super) fn ostrowski(
        &mut self,
        name: &Piece<'_>,
        first: &[u32],
        period: &[u32],
    ) -> Result<Outcome, Fault> {
        let first = &first[first.iter().take_while(|&&term| term == 0).count()..];
        check_stem(name.text, name)?;
        let automata = Automata::ostrowski(first, period, self.checkpoint)
            .map_err(advised("give terms from 1 to 1023, as in ost silver [0] [2];"))?;
        self.store.define_system(name.text, &automata, self.checkpoint).map(|()| Outcome::Done)
    }

    pub(super) fn recurrence(
        &mut self,
        name: &Piece<'_>,
        factors: &[i32],
        first: &[i32],
    ) -> Result<Outcome, Fault> {
        let system = SystemName::from(name.text);
        check_stem(system.stem(), name)?;
        let remedy = "give the factors and then the first place values, as in recurrence golden [1 1] [1 2];";
        let automata =
            Automata::of_recurrence(factors, first, self.checkpoint).map_err(advised(remedy))?;
        self.store.define_system(system.stem(), &automata, self.checkpoint).map(|()| Outcome::Done)
    }

    pub(super) fn fixed_point(
        &mut self,
        name: &Piece<'_>,
        system: &Piece<'_>,
        morphism: &Piece<'_>,
    ) -> Result<Outcome, Fault> {
        let (rules, wanted) =
            (self.store.morphism(morphism.text, self.checkpoint), SystemName::from(system.text));
        check_stem(wanted.stem(), system)?;
        let rules = rules.map_err(|fault| fault.at(&morphism.span))?;
        let automata = rules.images_by_position().and_then(|images| {
            Automata::of_morphism(&images, self.checkpoint)
                .map_err(advised("use another morphism, or a power of this one"))
        });
        self.store.define_system(
            wanted.stem(),
            &automata.map_err(|fault| fault.at(&morphism.span))?,
            self.checkpoint,
        )?;
        let msd =
            self.store.system(&SystemName::new(Direction::Msd, wanted.stem()), self.checkpoint)?;
        let mut word = rules.promoted(Track::Number(msd), |letter| letter, self.checkpoint)?;
        if wanted.direction() == Direction::Lsd {
            word = crate::words::reversed(&word, self.checkpoint)?;
        }
        self.define(name, Automaton::Word(word))
    }
}

fn check_stem(stem: &str, name: &Piece<'_>) -> Result<(), Fault> {
    let endings = [Role::Adder, Role::Order, Role::BaseChange].map(Role::ending);
    let message = if format!("_{stem}").contains("_neg_") {
        "`neg_` in its name would give the system negative numbers"
    } else if endings.iter().any(|own| stem.ends_with(own)) {
        "a file of another system could have that name"
    } else if stem.bytes().all(|byte| byte.is_ascii_digit()) {
        "that is the name of a base"
    } else {
        return Ok(());
    };
    Err(fault(message, "choose another name").at(&name.span))
}

/// Gives the errors that lie in a command's arguments this remedy.
fn advised(remedy: &str) -> impl Fn(Error) -> Fault {
    move |error| match error {
        Error::Invalid(_) | Error::TooManyLetters => fault(error.to_string(), remedy),
        other => other.into(),
    }
}
