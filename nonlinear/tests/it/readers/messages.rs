//! Slips get a message with the cause and the fix.

use super::*;

#[test]
fn an_error_shows_its_place() {
    for end in ["\n", "\r\n", "\r"] {
        let text = ["variables", "\tθ; speed;", "minimize", "\tθ + sped;"].join(end);
        let expected =
            "m.mbx:4:6: unknown name `sped`; did you mean `speed`?\n   θ + sped;\n       ^";
        assert_eq!(minibex::parse(&text).unwrap_err().render("m.mbx"), expected);
    }
}

#[test]
fn a_long_line_is_cut_and_cannot_steer_the_terminal() {
    let text = minimising(&format!("{0}/* \u{1b}[2J */ z{0}", "+ x ".repeat(1000)));
    let shown = minibex::parse(&text).unwrap_err().render("m");
    let lines: Vec<Vec<char>> = shown.lines().map(|line| line.chars().collect()).collect();
    assert!(shown.len() < 500 && !shown.contains('\u{1b}'));
    assert_eq!(lines[1][lines[2].len() - 1], 'z');
}

#[test]
fn slips_in_expressions_name_their_fix() {
    for (text, phrase) in [
        ("2x", "write `*`"),
        ("2 x", "write `*`"),
        ("sin(2x)", "write `*`"),
        ("2(x + 1)", "write `*`"),
        ("2(1)", "write `*`"),
        ("(x + 1)(x - 1)", "write `*`"),
        ("x(2)", "write `*`"),
        ("0,5*x", "decimal comma"),
        ("x^0,5", "decimal comma"),
        ("(x - 0,5)^2", "decimal comma"),
        ("x*(1,5)", "decimal comma"),
        ("sqrt(1,5*x)", "decimal comma"),
        ("1 000*x", "no spaces"),
        ("1'000*x", "without separators"),
        ("1_000*x", "without separators"),
        ("1.000.000*x", "one decimal point"),
        ("x^2^3", "parentheses"),
        ("x^-2^3", "parentheses"),
        ("x²", "x^2"),
        ("0·5*x", "ambiguous"),
        ("x + \u{ad}1", "write `-`"),
        ("x—1", "write `-`"),
        ("x + \u{1a}1", "lost a character"),
        ("\u{1b}[1mx", "colour code"),
        ("|x|", "abs(x)"),
        ("e^x", "exp(x)"),
        ("sine(x)", "`sin`"),
        ("X", "`x`"),
        ("sin x", "brackets"),
        ("(x + 1", "close the bracket from 1:26"),
        ("x # note", "`//`"),
        ("x /* note", "never closed"),
        ("x + #7ff0000000000000", "finite double"),
        ("x <= 1", "among the constraints"),
    ] {
        assert_refused(&minimising(text), phrase);
    }
}

#[test]
fn slips_in_blocks_name_their_fix() {
    for (text, phrase) in [
        ("// nothing", "empty"),
        ("variables x in [0,5, 1,5]; minimize x;", "decimal comma"),
        ("variables x in [0, 1,5]; minimize x;", "decimal comma"),
        ("variables x in [0,5; 1,5]; minimize x;", "decimal comma"),
        (
            "constants c = 1,5; variables x; minimize x;",
            "decimal comma",
        ),
        ("variables x in [0, infinity]; minimize x;", "`oo`"),
        ("variables x in (0, 1); minimize x;", "`[a, b]`"),
        ("variables x[0, 1]; minimize x;", "x in [a, b]"),
        ("variables x[2][2][2]; minimize x;", "three dimensions"),
        ("variables x; x; minimize x;", "already declared"),
        ("variables sin; minimize 1;", "reserved"),
        ("variables x in [0, 1]\n y; minimize x;", "lacks its `;`"),
        ("variable x; minimize x;", "`variables`"),
        ("variables x; minimise x;", "`minimize`"),
        ("variables x; minimise (x);", "`minimize`"),
        ("parameters p = 1; variables x; minimize x;", "`constants`"),
        ("variables x;", "`minimize`"),
        ("variables returns; x; minimize returns x;", "write `*`"),
        (
            "variables x; constraints x = 0; end minimize x;",
            "in that order",
        ),
        (
            "variables x; constraints 0 <= x <= 1; end",
            "cannot be chained",
        ),
        (
            "variables x; constraints t = x = 1; end",
            "cannot be chained",
        ),
        ("variables x; constraints x == 1; end", "write `=`"),
        ("variables x; constraints x => 1; end", "write `>=`"),
        ("variables x; constraints x =< 1; end", "`<=`"),
        ("variables x; constraints x != 1; end", "differ"),
        ("variables x; constraints 2x = 1; end", "write `*`"),
        ("variables x; constraints x <= 0,5; end", "decimal comma"),
        ("variables x; constraints x <= oo; end", "not a number"),
        ("variables x; constraints x + 1; end", "comparison"),
        ("variables x[2]; constraints x = 0; end", "cannot compare"),
        (
            "variables x; constraints for k = 1:2; x = k;",
            "never closed",
        ),
    ] {
        assert_refused(text, phrase);
    }
}

#[test]
fn doubtful_readings_are_warned_of() {
    for text in ["x^-2*y", "x/-y*2", "x/+y/2"] {
        assert_warned(&minimising(text), "IBEX");
    }
    for text in ["x^-2 + y", "x*-y*2", "x^(-2)*y", "max(0,5*x)"] {
        assert_eq!(parsed(&minimising(text)).warnings, [], "{text}");
    }
    assert_warned(&minimising("max(x, 0,5)"), "decimal comma");
    assert_warned(
        "variables x; y; constraints 2*(x - 0,5) = (y + 1,5); end",
        "decimal comma",
    );
    assert_warned("variables u, v in [0,1]; minimize u;", "`u` has no domain");
    assert_warned("variables x; constraints x < 1; end", "equality is allowed");
    assert_warned("variables x; constraints xx = 1; end", "never used");
    let many = format!("variables x; constraints {}", "x < 1;".repeat(1000));
    assert!(parsed(&many).warnings.len() < 25);
}
