//! Reading format 1. Memory grows only as bytes are read, whatever a count in the file says.

use super::encode::{FORMAT, MAGIC, goal_code, state_code};
use super::ledger::{Claim, Ledger, Split, SplitId};
use super::split::MOST_PARTS;
use super::{
    Block, Cell, CellState, Checkpoint, Error, Goal, Question, Snapshot, Source, validate,
};
use crate::search::Proof;
use interval_core::Interval;
use std::collections::BTreeSet;
use twox_hash::XxHash3_128;

const TOO_SHORT: Error = Error::Malformed("it ends too early");

impl Checkpoint {
    /// Reads what [`to_bytes`](Self::to_bytes) wrote, in this release or an earlier one.
    ///
    /// The checksum detects damage, not forgery: the proofs that discarded boxes are not repeated.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        if !bytes.starts_with(MAGIC) {
            return Err(Error::NotCheckpoint);
        }
        let body = bytes
            .split_last_chunk()
            .filter(|(content, sum)| XxHash3_128::oneshot(content).to_le_bytes() == **sum)
            .and_then(|(content, _)| content.strip_prefix(MAGIC));
        let mut reader = Reader(body.ok_or(Error::Damaged)?);
        match reader.u32()? {
            FORMAT => reader.checkpoint(),
            other => Err(Error::Format(other)),
        }
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn checkpoint(&mut self) -> Result<Checkpoint, Error> {
        let language = String::from_utf8(self.text()?)
            .map_err(|_| Error::Malformed("the language's name is not text"))?;
        let source = Source::new(language, self.text()?);
        let question = Question {
            goal: self.one_of([Goal::Minimizers, Goal::Value, Goal::Roots], goal_code)?,
            relaxation: Some(self.f64()?).filter(|&slack| slack != 0.0),
            f_tol: self.f64()?,
            x_tol: self.f64()?,
        };
        question.validate()?;
        let boxes = self.u64()?;
        let blocks: Vec<Block> = self.list(Self::block)?;
        let ledger = Ledger {
            held: self.claims()?,
            splits: self.list(|reader| Ok((reader.split_id()?, reader.split(&blocks)?)))?,
        };
        if !ledger.is_consistent() {
            return Err(Error::Malformed("its account of the parts is inconsistent"));
        }
        if !self.0.is_empty() {
            return Err(Error::Malformed("bytes follow its end"));
        }
        Ok(Checkpoint {
            source,
            question,
            own: Snapshot::new(blocks, boxes),
            ledger,
        })
    }

    fn block(&mut self) -> Result<Block, Error> {
        use CellState::{Pending, Settled};
        let mut block = Block::new(self.list(Self::count)?, Vec::new());
        let dimension = block.variables.len();
        block.upper_bound = self.f64()?;
        block.floor = self.f64()?;
        block.witness = self.optional_box(dimension)?;
        let states = [
            Pending,
            Settled(Proof::None),
            Settled(Proof::Exists),
            Settled(Proof::Unique),
        ];
        block.cells = self.list(|reader| reader.cell(dimension, states))?;
        validate(&block)?;
        Ok(block)
    }

    fn cell<const N: usize>(&mut self, size: usize, states: [CellState; N]) -> Result<Cell, Error> {
        Ok(Cell {
            state: self.one_of(states, state_code)?,
            lower_bound: self.f64()?,
            x: self.intervals(size)?,
            unique_in: self.optional_box(size)?,
        })
    }

    fn split(&mut self, blocks: &[Block]) -> Result<Split, Error> {
        let count = self.u32()?;
        if !(1..=MOST_PARTS).contains(&count) {
            return Err(Error::PartCount);
        }
        let used = self.claims()?;
        let mut cover = Vec::new();
        for block in blocks {
            let dimension = block.variables.len();
            cover.push(self.list(|reader| reader.cell(dimension, [CellState::Elsewhere]))?);
        }
        Ok(Split { count, used, cover })
    }

    fn claims(&mut self) -> Result<BTreeSet<Claim>, Error> {
        self.list(|reader| {
            Ok(Claim {
                split: reader.split_id()?,
                index: reader.u32()?,
            })
        })
    }

    fn split_id(&mut self) -> Result<SplitId, Error> {
        Ok(SplitId {
            depth: self.u32()?,
            digest: u128::from_le_bytes(self.array()?),
        })
    }

    fn optional_box(&mut self, dimension: usize) -> Result<Option<Vec<Interval>>, Error> {
        let is_present = self.one_of([false, true], u8::from)?;
        is_present.then(|| self.intervals(dimension)).transpose()
    }

    fn intervals(&mut self, dimension: usize) -> Result<Vec<Interval>, Error> {
        let mut x = Vec::with_capacity(dimension);
        for _ in 0..dimension {
            let side = Interval::new(self.f64()?, self.f64()?);
            x.push(side.map_err(|_| Error::Malformed("an interval's bounds are out of order"))?);
        }
        Ok(x)
    }

    /// A count and that many items. Every item takes at least one byte.
    fn list<T, List: FromIterator<T>>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<List, Error> {
        (0..self.count()?).map(|_| item(self)).collect()
    }

    fn one_of<T: Copy, const N: usize>(
        &mut self,
        choices: [T; N],
        code: fn(T) -> u8,
    ) -> Result<T, Error> {
        let [byte] = self.array()?;
        let choice = choices.into_iter().find(|&choice| code(choice) == byte);
        choice.ok_or(Error::Malformed("it holds an unknown code"))
    }

    fn text(&mut self) -> Result<Vec<u8>, Error> {
        let length = self.count()?;
        Ok(self.0.split_off(..length).ok_or(TOO_SHORT)?.to_vec())
    }

    fn count(&mut self) -> Result<usize, Error> {
        usize::try_from(self.u64()?).map_err(|_| TOO_SHORT)
    }

    fn f64(&mut self) -> Result<f64, Error> {
        let number = Some(f64::from_bits(self.u64()?)).filter(|x| !x.is_nan());
        number.ok_or(Error::Malformed("a bound is not a number"))
    }

    fn u64(&mut self) -> Result<u64, Error> {
        self.array().map(u64::from_le_bytes)
    }

    fn u32(&mut self) -> Result<u32, Error> {
        self.array().map(u32::from_le_bytes)
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let (head, rest) = self.0.split_first_chunk().ok_or(TOO_SHORT)?;
        self.0 = rest;
        Ok(*head)
    }
}
