//! The flags that limit a run.

use std::num::NonZeroUsize;
use std::time::Duration;

use otf::Budget;

use crate::machine::available_memory;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// The most threads to use [default: the cores available]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Give up after this time, such as 500ms, 90s, 30m or 2h
    #[arg(long, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
    /// Give up beyond this much memory, such as 500M or 4G [default: most of what is available]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<usize>,
    /// Give up beyond this many DFA states at one time
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
}

impl Limits {
    pub(crate) fn timeout(&self) -> Option<Duration> {
        self.timeout
    }

    /// The memory limit. The default leaves room for the overshoot before a run is ended by force.
    pub(crate) fn memory(&self) -> Option<usize> {
        self.max_memory.or_else(|| usize::try_from(available_memory()? / 5 * 4).ok())
    }

    /// `memory` is the result of [`Self::memory`].
    pub(crate) fn budget(&self, memory: Option<usize>) -> Budget {
        let budget = self.threads.into_iter().fold(Budget::new(), Budget::threads);
        let budget = self.timeout.into_iter().fold(budget, Budget::time);
        let budget = self.max_states.into_iter().fold(budget, Budget::states);
        memory.into_iter().fold(budget, Budget::memory)
    }
}

/// A non-negative decimal number, times the factor of its unit.
fn quantity(text: &str, factor: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let (number, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    Some(number.parse::<f64>().ok()? * factor(&unit.trim().to_ascii_lowercase())?)
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text, |unit| match unit {
        "ms" => Some(0.001),
        "" | "s" => Some(1.0),
        "m" | "min" => Some(60.0),
        "h" => Some(3600.0),
        "d" => Some(86_400.0),
        _ => None,
    });
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number and a unit: ms, s, m, h or d")
}

pub(crate) fn size(text: &str) -> Result<usize, &'static str> {
    let bytes = quantity(text, |unit| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix)?;
        Some(1024_f64.powi(power as i32))
    });
    bytes.map(|bytes| bytes as usize).ok_or("expected a number and a unit: K, M, G or T")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_scale_their_numbers() {
        assert_eq!(
            ["90", "90s", "1.5m", "90000ms"].map(duration),
            [Ok(Duration::from_secs(90)); 4]
        );
        assert_eq!(["512M", "0.5G", "512MiB", "512 mb", "536870912"].map(size), [Ok(512 << 20); 5]);
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["", "s", "-1s", "1x", "1.2.3", "nan", "1e3"] {
            assert!(duration(text).is_err() && size(text).is_err(), "{text}");
        }
    }
}
