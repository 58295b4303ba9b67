//! The standard's interchange encoding: `inf` and `sup` as binary64, then any decoration.

use crate::{Decorated, Decoration, Error, Interval};
use core::array::from_fn;

macro_rules! encoding {
    ($order:literal, $to:ident, $from:ident) => {
        impl Interval {
            #[doc = concat!("`inf` and then `sup`, each ", $order, ". The empty set is +∞, −∞.")]
            pub fn $to(self) -> [u8; 16] {
                let bounds = [self.inf(), self.sup()].map(f64::$to);
                from_fn(|i| bounds[i / 8][i % 8])
            }

            #[doc = concat!("The inverse of [`Self::", stringify!($to), "`].")]
            ///
            /// # Errors
            /// If the bounds are not those of an interval.
            pub fn $from(bytes: [u8; 16]) -> Result<Self, Error> {
                let [lo, hi] = [0, 8].map(|start| f64::$from(from_fn(|i| bytes[start + i])));
                Self::from_reported(lo, hi)
            }
        }

        impl Decorated {
            #[doc = concat!("`inf` and `sup`, each ", $order, ", then the decoration. NaI has NaN bounds.")]
            pub fn $to(self) -> [u8; 17] {
                let bounds = [self.inf(), self.sup()].map(f64::$to);
                from_fn(|i| if i < 16 { bounds[i / 8][i % 8] } else { self.decoration() as u8 })
            }

            #[doc = concat!("The inverse of [`Self::", stringify!($to), "`].")]
            ///
            /// # Errors
            /// If the bounds are not those of an interval, or it cannot have the decoration.
            pub fn $from(bytes: [u8; 17]) -> Result<Self, Error> {
                let [bounds @ .., code] = bytes;
                let decoration = Decoration::ALL.into_iter().find(|&known| known as u8 == code);
                match (Interval::$from(bounds), decoration.ok_or(Error::InvalidDecoration)?) {
                    (Err(Error::NanBound), Decoration::Ill) => Ok(Self::NAI),
                    (_, Decoration::Ill) => Err(Error::InvalidDecoration),
                    (interval, decoration) => Self::from_reported(interval?, decoration),
                }
            }
        }
    };
}

encoding!("big-endian", to_be_bytes, from_be_bytes);
encoding!("little-endian", to_le_bytes, from_le_bytes);
