//! A plan as text, much like a formula.

use std::fmt;

use otf_numeration::{Bound, Variable};

use super::{Callee, Interval, Plan};

/// A plan in parentheses, unless it needs none.
struct Operand<'p>(&'p Plan);

impl fmt::Display for Operand<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Plan::Race(rivals) => Operand(&rivals[0]).fmt(formatter),
            Plan::Constraint(..) => self.0.fmt(formatter),
            Plan::Call(callee, _) if matches!(**callee, Callee::Given(..)) => self.0.fmt(formatter),
            Plan::Not(body) if !matches!(**body, Plan::All(_)) => self.0.fmt(formatter),
            other => write!(formatter, "({other})"),
        }
    }
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|own| own.to_string())).join(separator)
}

impl fmt::Display for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (variable, low) = (&self.variable, if self.has_low { "a'" } else { "0" });
        write!(formatter, "E{variable} {low}<={variable} & {variable}<b' & {}", Operand(&self.body))
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constraint(sum, Bound::AtMost)
                if sum.constant > 0
                    && let Some(less) = sum.shifted(-1) =>
            {
                formatter.write_str(&joined(less.sides(), "<"))
            }
            Self::Constraint(sum, bound) => formatter
                .write_str(&joined(sum.sides(), if *bound == Bound::Exactly { "=" } else { "<=" })),
            Self::Call(callee, arguments) => match &**callee {
                Callee::Given(_, pieces) => {
                    formatter.write_str(&pieces[0])?;
                    arguments
                        .iter()
                        .zip(&pieces[1..])
                        .try_for_each(|(own, piece)| write!(formatter, "{own}{piece}"))
                }
                Callee::Interval(interval) => {
                    let ends = ["a'", "b'"].into_iter().skip(usize::from(!interval.has_low));
                    let names = ends.chain(interval.parameters.iter().map(Variable::as_str));
                    let values = names.zip(arguments).map(|(name, own)| format!("{name}={own}"));
                    write!(formatter, "({interval}) where {}", joined(values, ", "))
                }
            },
            Self::All(parts) if parts.is_empty() => formatter.write_str("0=0"),
            Self::All(parts) => formatter.write_str(&joined(parts.iter().map(Operand), " & ")),
            Self::Not(body) => match &**body {
                Self::All(parts)
                    if !parts.is_empty() && parts.iter().all(|own| matches!(own, Self::Not(_))) =>
                {
                    formatter
                        .write_str(&joined(parts.iter().map(|own| Operand(&own.parts()[0])), " | "))
                }
                body => write!(formatter, "~{}", Operand(body)),
            },
            Self::Differ(sides) => formatter.write_str(&joined(sides.iter().map(Operand), " ^ ")),
            Self::Exists(variables, body) => {
                write!(formatter, "E{} {body}", joined(variables, ","))
            }
            Self::Race(rivals) => rivals[0].fmt(formatter),
        }
    }
}
