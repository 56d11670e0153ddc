//! Scores, which add up exactly.

use std::fmt;
use std::iter::Sum;
use std::str::FromStr;

/// In hundredths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Points(u64);

impl Points {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(100);
}

impl FromStr for Points {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let is_number = text.contains(|it: char| it.is_ascii_digit()) && fraction.len() <= 2;
        let hundredths = format!("0{whole}{fraction:0<2}").parse::<u32>().ok().filter(|_| is_number);
        hundredths.map(|it| Self(it.into())).ok_or("points are a number with at most two decimals, such as 2 or 0.25")
    }
}

impl fmt::Display for Points {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimal = format!("{}.{:02}", self.0 / 100, self.0 % 100);
        formatter.write_str(decimal.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|each| each.0).sum())
    }
}

impl From<Points> for serde_json::Value {
    fn from(Points(hundredths): Points) -> Self {
        if hundredths % 100 == 0 { (hundredths / 100).into() } else { (hundredths as f64 / 100.0).into() }
    }
}
