//! Congruence closure as rewriting.

use otf_antichain::SetIndex;
use otf_core::{Metastate, MetastateList, StateSet, Universe};

/// A set that contains a member of a class may be extended by all members of that class. Two sets
/// are congruent exactly if they end at the same set when no rule adds anything: their normal form.
///
/// With the class of {0} and {1}, both {0, 2} and {1, 2} grow to {0, 1, 2}.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    /// The members of the classes, each with the position of its class's union.
    members: SetIndex<usize>,
    unions: MetastateList,
    current: StateSet,
    next: StateSet,
    result: MetastateList,
}

impl Rules {
    pub(crate) fn new(universe: Universe) -> Self {
        let (list, set) = (MetastateList::new(universe), StateSet::new(universe));
        Self {
            members: SetIndex::new(universe),
            unions: list.clone(),
            current: set.clone(),
            next: set,
            result: list,
        }
    }

    pub(crate) fn add_class<'a>(&mut self, members: impl Iterator<Item = Metastate<'a>>) {
        self.next.clear();
        for member in members {
            self.next.insert_all(member);
            self.members.insert(member, self.unions.len());
        }
        self.unions.push_bitmap(self.next.bitmap());
    }

    pub(crate) fn normal_form(&mut self, set: Metastate<'_>) -> Metastate<'_> {
        let Self { members, unions, current, next, result } = self;
        next.clear();
        next.insert_all(set);
        loop {
            current.bitmap_mut().copy_from_slice(next.bitmap());
            // Declining every subset makes the search visit them all.
            members.find_subset(current, |&class| {
                next.insert_all(unions.get(class));
                false
            });
            if next == current {
                result.clear();
                result.push_bitmap(current.bitmap());
                return result.get(0);
            }
        }
    }

    pub(crate) fn memory(&self) -> usize {
        self.members.memory() + self.unions.memory()
    }
}
