//! Numbers with units, as users write them.

use std::time::Duration;

use otf::wording::counted;

/// An amount of memory, as it was given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Size {
    /// A number of bytes that came without a unit.
    Bare(f64),
    Bytes(usize),
}

impl Size {
    /// A bare number below this was surely meant to have a unit.
    const SMALLEST_LIKELY: f64 = 100_000.0;

    pub fn bytes(self) -> usize {
        match self {
            Self::Bare(number) => number as usize,
            Self::Bytes(bytes) => bytes,
        }
    }

    /// A note for the user if the unit of `flag` seems to be forgotten.
    pub fn doubt(self, flag: &str) -> Option<String> {
        let Self::Bare(number) = self else { return None };
        (number > 0.0 && number < Self::SMALLEST_LIKELY).then(|| {
            let bytes = counted(self.bytes(), "byte");
            format!("{flag} {number} means {bytes}; did you mean {number}M or {number}G?")
        })
    }
}

/// The digits and points at the start, and the unit after them in lower case.
fn split_unit(text: &str) -> (&str, String) {
    let (number, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    (number, unit.trim().to_ascii_lowercase())
}

/// A non-negative decimal number, times the factor of its unit.
fn quantity(text: &str, factor: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let (number, unit) = split_unit(text);
    Some(number.parse::<f64>().ok()? * factor(&unit)?)
}

/// A whole number, which may end in `k`, `M` or `G` for a power of 1,000.
pub fn count(text: &str) -> Result<usize, &'static str> {
    // The point is moved within the text, because a float would round large numbers.
    let scaled = || {
        let (number, unit) = split_unit(text);
        let zeros = 3 + 3 * ["k", "m", "g"].iter().position(|&known| known == unit)?;
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let fraction = fraction.trim_end_matches('0');
        if number.parse::<f64>().is_err() || fraction.len() > zeros {
            return None;
        }
        format!("{whole}{fraction:0<zeros$}").parse().ok()
    };
    let count = text.parse().ok().or_else(scaled);
    count.ok_or("expected a whole number that is not too large, such as 5000, 200k, 1.5M or 2G")
}

pub fn duration(text: &str) -> Result<Duration, &'static str> {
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

pub fn size(text: &str) -> Result<Size, &'static str> {
    let bytes = quantity(text, |unit| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix)?;
        Some(1024_f64.powi(power as i32))
    });
    let bytes = bytes.ok_or("expected a number and a unit: K, M, G or T")?;
    Ok(if split_unit(text).1.is_empty() { Size::Bare(bytes) } else { Size::Bytes(bytes as usize) })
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
        let bytes = |text| size(text).map(Size::bytes);
        assert_eq!(
            ["512M", "0.5G", "512MiB", "512 mb", "536870912"].map(bytes),
            [Ok(512 << 20); 5]
        );
        assert_eq!(
            ["1100000", "+1100000", "1100k", "1.1M", "1.1 m", ".00110G"].map(count),
            [Ok(1_100_000); 6]
        );
    }

    #[test]
    fn counts_are_exact_over_the_whole_range() {
        for number in [0, 1, usize::MAX - 1, usize::MAX] {
            assert_eq!(count(&number.to_string()), Ok(number));
            assert_eq!(count(&format!("{}.{:03}k", number / 1000, number % 1000)), Ok(number));
        }
        for text in
            [&format!("{}k", usize::MAX / 1000 + 1), "1.5", "1.0001k", "k", ".k", "1.2.k", "1kb"]
        {
            assert!(count(text).is_err(), "{text}");
        }
    }

    #[test]
    fn only_a_small_bare_size_is_doubted() {
        let is_doubted = |text| size(text).unwrap().doubt("limit").is_some();
        assert_eq!(["0.5", "4", "99999"].map(is_doubted), [true; 3]);
        assert_eq!(["0", "4b", "4K", "100000"].map(is_doubted), [false; 4]);
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["", "s", "-1s", "1x", "1.2.3", "nan", "1e3"] {
            assert!(
                duration(text).is_err() && size(text).is_err() && count(text).is_err(),
                "{text}"
            );
        }
    }
}
