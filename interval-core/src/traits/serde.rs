//! An interval is the pair `[lo, hi]`, and the empty set is `[+∞, −∞]`. Text formats spell the
//! infinities `"inf"` and `"-inf"`, since JSON has no numbers for them.

use crate::{Decorated, Interval};
use core::fmt;
use num_traits::FromPrimitive;
use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

struct Bound(f64);

impl Serialize for Bound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_infinite() && serializer.is_human_readable() {
            serializer.serialize_str(if self.0 > 0.0 { "inf" } else { "-inf" })
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

/// A bound as read, rounded down and up: a long integer may not be a double.
struct ReadBound(f64, f64);

struct BoundVisitor;

impl BoundVisitor {
    fn integer(n: i128) -> ReadBound {
        let x = Interval::from_i128(n).unwrap_or(Interval::ENTIRE);
        ReadBound(x.lo(), x.hi())
    }
}

impl Visitor<'_> for BoundVisitor {
    type Value = ReadBound;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a number, "inf" or "-inf""#)
    }

    fn visit_f64<E>(self, x: f64) -> Result<ReadBound, E> {
        Ok(ReadBound(x, x))
    }

    fn visit_i64<E>(self, n: i64) -> Result<ReadBound, E> {
        Ok(Self::integer(n.into()))
    }

    fn visit_u64<E>(self, n: u64) -> Result<ReadBound, E> {
        Ok(Self::integer(n.into()))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<ReadBound, E> {
        match text {
            "inf" => self.visit_f64(f64::INFINITY),
            "-inf" => self.visit_f64(f64::NEG_INFINITY),
            _ => Err(E::invalid_value(Unexpected::Str(text), &self)),
        }
    }
}

impl<'de> Deserialize<'de> for ReadBound {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(BoundVisitor)
        } else {
            deserializer.deserialize_f64(BoundVisitor)
        }
    }
}

/// The pair `[lo, hi]`, with `"inf"` and `"-inf"` in text formats. Empty is `["inf", "-inf"]`.
impl Serialize for Interval {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (Bound(self.lo()), Bound(self.hi())).serialize(serializer)
    }
}

/// The format must read doubles exactly: `serde_json` needs its feature `float_roundtrip`.
impl<'de> Deserialize<'de> for Interval {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (ReadBound(lo, _), ReadBound(_, hi)) = Deserialize::deserialize(deserializer)?;
        Self::from_reported(lo, hi).map_err(de::Error::custom)
    }
}

/// The pair of the interval and the decoration.
impl Serialize for Decorated {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.interval(), self.decoration()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Decorated {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (interval, decoration) = Deserialize::deserialize(deserializer)?;
        Self::from_reported(interval, decoration).map_err(de::Error::custom)
    }
}
