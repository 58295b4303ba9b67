//! The examples of Mohd (1987), Appendix C.

use nonlinear::model::{Model, minibex};
use std::fmt;

/// The domains, of which the last serves the remaining variables, the number of variables, and the
/// objective of Examples 1 to 14.
const FORMULAS: [(&[&str], usize, &str); 14] = [
    (&["[-10,10]"], 1, "x1^2 - 100*cos(x1)"),
    (&["[-10,-1]"], 1, "sin(x1)/x1"),
    (
        &["[-9,9]"],
        1,
        "-(sin(2*x1+1) + 2*sin(3*x1+2) + 3*sin(4*x1+3) + 4*sin(5*x1+4) + 5*sin(6*x1+5))",
    ),
    (&["[-1,2]"], 2, "(x2-x1^2)^2 + (1-x1)^2"),
    (&["[-1,2]"], 2, "100*(x2-x1^2)^2 + (1-x1)^2"),
    (&["[-4,2]"], 2, "2*x1^2 - 1.05*x1^4 + x1^6/6 - x1*x2 + x2^2"),
    (&["[-100,100]"], 2, "x1^4 + x1*x2 + (1+x2)^2"),
    (
        &["[-2,4]"],
        2,
        "16*(x1+x2)^2 + (4*(x1+x2) + (x1-x2)*(x1-2) + x2^2 - 1)^2",
    ),
    (
        &["[-1,2]"],
        2,
        "(x1^2+x2^2+x1*x2)^2 + sin(x1)^2 + cos(x2)^2",
    ),
    (
        &["[-3,3]", "[-1.5,1.5]"],
        2,
        "x1^6/3 - 2.1*x1^4 + 4*x1^2 + x1*x2 - 4*x2^2 + 4*x2^4",
    ),
    (
        &["[0.991,1.011]", "[-0.01,0.01]"],
        3,
        "100*(x3 - 10*atan(x2/x1)/(2*pi))^2 + (sqrt(x1^2+x2^2)-1)^2 + x3^2",
    ),
    (
        &["[-0.1,0.2]", "[-0.1,0.2]", "[0.9,1.2]"],
        3,
        "(x1^2+x2^2+x3^2-1)^2 + (x1^2+x2^2+(x3-2)^2-1)^2 + (x1+x2+x3-1)^2 + (x1+x2-x3+1)^2 \
         + (x1^3+3*x2^3+(5*x3-x1+1)^2-36)^2",
    ),
    (
        &["[0.979,1.001]"],
        4,
        "100*(x1^2-x2)^2 + (1-x1)^2 + 90*(x3^2-x4)^2 + (1-x3)^2 \
         + 10.1*((1-x2)^2+(1-x4)^2) + 19.8*(1-x2)*(1-x4)",
    ),
    (&["[-1,2]"], 4, "x1^4 - x2*x1^3 - x2*x3*x1^2 + x1*x2*x3*x4"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Example {
    /// One of Examples 1 to 16.
    Numbered(usize),
    /// Example 15 on the smaller box of Table 7.5.
    Narrow15,
    /// Example 17 in this many variables.
    Chain(usize),
}

impl Example {
    /// Examples 1 to 16.
    pub(crate) fn numbered() -> impl Iterator<Item = Self> {
        (1..=16).map(Self::Numbered)
    }

    pub(crate) fn model(self) -> Model {
        match self {
            Self::Numbered(15) => chain("[0.5,1.045]", 6),
            Self::Numbered(16) => chain("[0.5,1.1]", 8),
            Self::Numbered(number) => {
                let (domains, n, objective) = FORMULAS[number - 1];
                model(domains, n, objective)
            }
            Self::Narrow15 => chain("[0.99,1.045]", 6),
            Self::Chain(n) => chain("[0.5,1]", n),
        }
    }
}

/// Its name among the published figures.
impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numbered(number) => write!(f, "{number}"),
            Self::Narrow15 => write!(f, "15-narrow"),
            Self::Chain(n) => write!(f, "17-{n}"),
        }
    }
}

/// The function of Examples 15 to 17.
fn chain(domain: &str, n: usize) -> Model {
    let links: Vec<String> = (1..n).map(|i| format!("(x{i}^2-x{})^2", i + 1)).collect();
    model(
        &[domain],
        n,
        &format!("(1-x1)^2 + (1-x{n})^2 + {}", links.join(" + ")),
    )
}

fn model(domains: &[&str], n: usize, objective: &str) -> Model {
    let variables: Vec<String> = (1..=n)
        .map(|i| format!("x{i}={}", domains[i.min(domains.len()) - 1]))
        .collect();
    let variables: Vec<&str> = variables.iter().map(String::as_str).collect();
    minibex::from_expressions(&variables, Some(objective), &[])
        .expect("the examples are well formed")
        .model
}
