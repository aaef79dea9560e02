//! What a command defines, told from its first words. So it is known even if the rest does not parse.

use otf_logic::is_in_name;
use otf_numeration::SystemName;

use super::command::{Command, Ending};
use super::keyword::Keyword;
use super::scanner::Scanner;
use crate::fault::closest;
use crate::files::Shelf;

impl Command {
    /// The name that it defines, as far as that can be told.
    pub fn name(&self) -> Option<&str> {
        let head = Head::of(self)?;
        (!head.defined_names().is_empty()).then_some(head.name)
    }
}

/// What a command defines, if it begins as one should.
pub(crate) fn defined_names(command: &Command) -> Vec<(Shelf, String)> {
    Head::of(command).map_or(Vec::new(), |head| head.defined_names())
}

/// All that a command which does not parse may have been meant to define. Its keyword may be misspelled or
/// misplaced, and without a terminator it has swallowed others.
pub(crate) fn possibly_defined_names(command: &Command) -> Vec<(Shelf, String)> {
    let (mut scanner, mut names) = (command.scanner(), Vec::new());
    while !scanner.is_done() {
        scanner.take_while(|own| !own.is_ascii_alphabetic());
        let word = scanner.take_while(is_in_name).text;
        let meant = Keyword::ALL.iter().filter(|own| closest(word, [own.name()]).is_some());
        let heads = meant.filter_map(|&keyword| Head::after(keyword, scanner.clone()));
        names.extend(heads.flat_map(|head| head.defined_names()));
    }
    names
}

/// A keyword, and the name that follows it.
struct Head<'t> {
    keyword: Keyword,
    has_dollar: bool,
    name: &'t str,
    /// It stands after the name.
    scanner: Scanner<'t>,
}

impl<'t> Head<'t> {
    fn of(command: &'t Command) -> Option<Self> {
        if command.ending == Ending::Formula {
            return None;
        }
        let mut scanner = command.scanner();
        let keyword = scanner.keyword().ok()?;
        Self::after(keyword, scanner)
    }

    fn after(keyword: Keyword, mut scanner: Scanner<'t>) -> Option<Self> {
        let has_dollar = scanner.skips("$");
        let name = scanner.name("").ok()?.text;
        Some(Self { keyword, has_dollar, name, scanner })
    }

    fn defined_names(&self) -> Vec<(Shelf, String)> {
        use Keyword::*;
        let (&Self { keyword, has_dollar, name, .. }, mut scanner) = (self, self.scanner.clone());
        let system = |name: &str| (Shelf::Systems, SystemName::from(name).stem().into());
        let shelf = match keyword {
            Eval | Def | Reg | Union | Intersect | Concat | Star => Shelf::Predicates,
            LeftQuotient | RightQuotient | FixLeadingZeros | FixTrailingZeros => Shelf::Predicates,
            Convert if has_dollar => Shelf::Predicates,
            Reverse | Alphabet
                if scanner.rest().split('"').next().is_some_and(|own| own.contains('$')) =>
            {
                Shelf::Predicates
            }
            Promote | Image | Combine | Join | Transduce | Convert => Shelf::Words,
            Split | Rsplit | Minimize | Reverse | Alphabet => Shelf::Words,
            Macro => Shelf::Macros,
            Morphism => Shelf::Morphisms,
            Ost => Shelf::Systems,
            Recurrence => return vec![system(name)],
            FixedPoint => {
                let system = scanner.name("").ok().map(|own| system(own.text));
                return system.into_iter().chain([(Shelf::Words, name.into())]).collect();
            }
            Inf | Test | Describe | Export | Load | Help | Clear | Exit => return Vec::new(),
        };
        vec![(shelf, name.into())]
    }
}
