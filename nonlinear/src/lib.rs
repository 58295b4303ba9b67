#![doc = include_str!("../README.md")]

pub mod expr;
pub mod function;
pub mod kmsw;
pub mod map;
pub mod model;
pub mod operator;
pub mod relax;
pub mod roots;
pub mod search;

pub use {interval_core, linalg_interval};
