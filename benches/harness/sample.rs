//! Repeated measurements of one quantity.

use std::fmt;
use std::num::NonZeroUsize;

/// At least one value, in ascending order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sample(Vec<f64>);

impl Sample {
    pub(crate) fn new(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut values = Vec::from_iter(values);
        values.sort_by(f64::total_cmp);
        (!values.is_empty()).then_some(Self(values))
    }

    /// `None` unless each of the runs gave a time. Those that stayed under a cap are no fair sample.
    pub(crate) fn of_all(runs: NonZeroUsize, times: Vec<f64>) -> Option<Self> {
        Self::new(times).filter(|sample| sample.0.len() == runs.get())
    }

    pub(crate) fn median(&self) -> f64 {
        let Self(values) = self;
        values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
    }

    /// Half of the range, as a share of the median.
    pub(crate) fn spread(&self) -> f64 {
        (self.0[self.0.len() - 1] - self.0[0]) / 2.0 / self.median()
    }
}

/// The median, and the spread if there are several values.
impl fmt::Display for Sample {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&with_spread(self.median(), (self.0.len() > 1).then(|| self.spread())))
    }
}

pub(crate) fn with_spread(median: f64, spread: Option<f64>) -> String {
    rounded(median) + &spread.map_or(String::new(), |spread| format!(" ±{:.0}%", 100.0 * spread))
}

/// With two significant digits, or all those before the point.
pub(crate) fn rounded(value: f64) -> String {
    let decimals = if value > 0.0 { (1.0 - value.log10().floor()).max(0.0) } else { 0.0 };
    format!("{value:.*}", decimals as usize)
}

pub(crate) fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_shows_its_median_and_half_its_range() {
        let shown = |values: &[f64]| Sample::new(values.iter().copied()).map(|s| s.to_string());
        assert_eq!(shown(&[0.06, 0.04, 0.05]).unwrap(), "0.050 ±20%");
        assert_eq!(shown(&[100.0, 140.0]).unwrap(), "120 ±17%");
        assert_eq!(shown(&[1.26]).unwrap(), "1.3");
        assert_eq!(shown(&[]), None);
    }

    #[test]
    fn one_unfinished_run_leaves_no_sample() {
        let runs = NonZeroUsize::new(2).unwrap();
        assert_eq!(Sample::of_all(runs, vec![1.0]), None);
        assert_eq!(Sample::of_all(runs, vec![1.0, 2.0]), Sample::new([1.0, 2.0]));
    }
}
