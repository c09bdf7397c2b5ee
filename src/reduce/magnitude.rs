//! Numbers that are too large to compute, as towers of tens.

/// Below this, a whole number is exact in an `f64`.
const EXACT: f64 = 1e15;
/// A tower of more tens than this is written with dots.
const WRITTEN_TENS: u32 = 4;

/// The number `10^10^…^top`, with `tens` tens. If there is a ten, `top` is good to about twelve digits.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    tens: u32,
    /// The top is below [`EXACT`]. If there is a ten, it is also at least the logarithm of `EXACT`.
    top: f64,
}

impl From<usize> for Magnitude {
    fn from(number: usize) -> Self {
        Self::real(number as f64)
    }
}

impl Magnitude {
    fn real(top: f64) -> Self {
        if top < EXACT { Self { tens: 0, top } } else { Self { tens: 1, top: top.log10() } }
    }

    pub fn exact(self) -> Option<usize> {
        (self.tens == 0).then_some(self.top.round() as usize)
    }

    fn log(self) -> Self {
        match self.tens {
            0 => Self::real(self.top.log10()),
            tens => Self { tens: tens - 1, ..self },
        }
    }

    fn exp(self) -> Self {
        if self < Self::real(EXACT.log10()) {
            Self::real(10_f64.powf(self.top))
        } else {
            Self { tens: self.tens + 1, ..self }
        }
    }

    pub fn plus(self, other: Self) -> Self {
        let (small, large) = if self < other { (self, other) } else { (other, self) };
        match large.tens {
            0 => Self::real(small.top + large.top),
            1 => {
                // `plus` also adds logarithms, so the smaller number may be negative.
                let share = if small.tens == 0 {
                    small.top * 10_f64.powf(-large.top)
                } else {
                    10_f64.powf(small.top - large.top)
                };
                Self::real(large.top + (1.0 + share).log10()).exp()
            }
            _ => large,
        }
    }

    fn times(self, other: Self) -> Self {
        if self.tens + other.tens == 0 {
            Self::real(self.top * other.top)
        } else {
            self.log().plus(other.log()).exp()
        }
    }

    /// Raises the number to a power. The base and the exponent must be whole numbers above 0.
    pub fn power(self, exponent: Self) -> Self {
        if self.exact() == Some(1) {
            return self;
        }
        match self.log().times(exponent).exp() {
            Self { tens: 0, .. } => Self::real(self.top.powi(exponent.top as i32)),
            large => large,
        }
    }

    /// Writes the number, exactly or as a tower. `raise` formats an exponent.
    pub fn text(self, raise: impl Fn(&str) -> String) -> String {
        if let Some(number) = self.exact() {
            return number.to_string();
        }
        let (tens, top) = match self.top {
            top if top >= 1e7 => (self.tens + 1, format!("{:.1}", top.log10())),
            top if top >= 1e3 => (self.tens, format!("{top:.0}")),
            top => (self.tens, format!("{top:.1}")),
        };
        let stack = |bases: &[&str]| {
            bases.iter().rev().fold(top.clone(), |above, base| format!("{base}{}", raise(&above)))
        };
        match tens {
            ..=WRITTEN_TENS => format!("≈ {}", stack(&vec!["10"; tens as usize])),
            _ => format!("≈ {}  ({tens} tens)", stack(&["10", "10", "…", "10"])),
        }
    }
}
