//! The *routes* that take turns in a comparison, and when each is worth trying.

use otf_race::{Evidence, Forecast, Past, Policy};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    First,
    Second,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::First, Self::Second];
}

#[derive(Clone, Copy)]
pub(super) enum Question {
    Inclusion,
    Equivalence,
}

impl Question {
    /// The sides that are said to include the other.
    pub(super) fn claims(self) -> &'static [Side] {
        match self {
            Self::Inclusion => &[Side::First],
            Self::Equivalence => &Side::BOTH,
        }
    }
}

/// Which sides have been canonized. A search that has failed is tried again when this changes.
type Canonized = [bool; 2];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Route {
    /// Replaces this side by its minimal DFA.
    Canonize(Side),
    /// Checks that this side, which is deterministic, includes the other.
    Product(Side, Canonized),
    /// Checks that this side includes the other, without determinizing it.
    Antichains(Side, Canonized),
}

impl Route {
    pub(super) fn side(self) -> Side {
        let (Self::Canonize(side) | Self::Product(side, _) | Self::Antichains(side, _)) = self;
        side
    }
}

pub(super) struct Routes {
    pub(super) question: Question,
    /// As the sides were given.
    pub(super) is_deterministic: [bool; 2],
}

impl Policy for Routes {
    type Job = Route;

    fn jobs(&self, past: &Past<Route>) -> Vec<Route> {
        let canonized = Side::BOTH.map(|side| past.prepared.contains(&Route::Canonize(side)));
        let searches = past.prepared.iter().filter(|route| !matches!(route, Route::Canonize(_)));
        let is_open = |side: &Side| searches.clone().all(|search| search.side() != *side);
        let claims = self.question.claims().iter().copied().filter(is_open);
        let search = |side: Side| {
            let product = Route::Product(side, canonized);
            let is_deterministic = self.is_deterministic[side as usize] || canonized[side as usize];
            if is_deterministic && !past.has_ended(product) {
                product
            } else {
                Route::Antichains(side, canonized)
            }
        };
        // An included side is canonized only after canonizing the other has ended.
        let both = claims.clone().all(|side| past.has_ended(Route::Canonize(side)));
        let sides =
            Side::BOTH.into_iter().filter(|&side| both || claims.clone().any(|own| own == side));
        claims.clone().map(search).chain(sides.map(Route::Canonize)).collect()
    }

    fn name(&self, route: Route) -> &'static str {
        match route {
            Route::Canonize(_) => "canonize",
            Route::Product(..) => "product",
            Route::Antichains(..) => "antichains",
        }
    }

    /// Canonizing divides its work among several contenders, so it gets more.
    fn forecast(&self, route: Route, _: &Evidence) -> Forecast {
        Forecast::times(if matches!(route, Route::Canonize(_)) { 1.0 } else { 4.0 })
    }
}
