//! Decorated literals, such as `[1, 2]_com`.

use super::{Decorated, Decoration};
use crate::Error;
use crate::text::format::{Notation, padded, write};
use crate::text::parse::literal;
use core::fmt::{self, Formatter};
use core::str::FromStr;

impl Decoration {
    const fn suffix(self) -> &'static str {
        match self {
            Self::Ill => "_ill",
            Self::Trv => "_trv",
            Self::Def => "_def",
            Self::Dac => "_dac",
            Self::Com => "_com",
        }
    }
}

impl fmt::Display for Decoration {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&self.suffix()[1..])
    }
}

impl FromStr for Decoration {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL
            .into_iter()
            .find(|decoration| decoration.suffix()[1..].eq_ignore_ascii_case(name))
            .ok_or(Error::InvalidDecoration)
    }
}

impl FromStr for Decorated {
    type Err = Error;

    /// Reads `[nai]`, or any [`Interval`](crate::Interval) literal with an optional `_trv`,
    /// `_def`, `_dac` or `_com`. A bounded literal that overflows is weakened from `com` to `dac`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let inner = text
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        if inner.is_some_and(|inner| inner.trim().eq_ignore_ascii_case("nai")) {
            return Ok(Self::NAI);
        }
        let Some((bare, name)) = text.split_once('_') else {
            return Ok(Self::from_interval(literal(text)?.interval));
        };
        let (value, decoration) = (literal(bare)?, name.parse()?);
        let possible = match decoration {
            Decoration::Ill => false,
            Decoration::Trv => true,
            Decoration::Def | Decoration::Dac => !value.interval.is_empty(),
            Decoration::Com => !value.interval.is_empty() && value.bounded,
        };
        possible
            .then(|| Self::with_decoration(value.interval, decoration))
            .ok_or(Error::InvalidDecoration)
    }
}

macro_rules! formats {
    ($($Format:ident $notation:ident),*) => {$(
        impl fmt::$Format for Decorated {
            /// As for the bare interval, followed by the decoration.
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                if self.is_nai() {
                    return padded(f, &|out| out.write_str("[nai]"));
                }
                write(f, self.interval, self.decoration.suffix(), Notation::$notation)
            }
        }
    )*};
}

formats!(Display Plain, LowerExp Scientific, LowerHex Hexadecimal, Debug Shortest);
