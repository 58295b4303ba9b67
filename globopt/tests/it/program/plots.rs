//! `--plot`.

use super::{Scratch, write_lattice};

/// The picture of `line`, once it is seen to be well-formed XML with finite coordinates.
fn picture(scratch: &Scratch, line: &str) -> String {
    scratch.json(&format!("{line} --plot p.svg"));
    let svg = String::from_utf8(scratch.read("p.svg")).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    for attribute in document.descendants().flat_map(|node| node.attributes()) {
        assert!(
            !attribute.value().contains("NaN") && !attribute.value().contains("inf"),
            "{line}"
        );
    }
    svg
}

#[test]
fn solutions_are_marked_and_tests_are_named() {
    let scratch = Scratch::new("plot");
    write_lattice(&scratch, 1);
    // Five solutions, and one mark in the legend.
    assert_eq!(
        picture(&scratch, "solve solve.mbx")
            .matches("<circle")
            .count(),
        6
    );
    let line = "minimize minimize.mbx --algorithm mw";
    let svg = picture(&scratch, line);
    assert!(svg.contains("y against x") && svg.contains("Bounds on the minimum"));
    assert!(svg.contains(">value</text>") && svg.matches("<rect").count() > 20);
    assert!(picture(&scratch, &format!("{line} --plot-vars y x")).contains("x against y"));
}

#[test]
fn awkward_models_still_give_a_picture() {
    let scratch = Scratch::new("plot-awkward");
    for line in [
        "minimize -e 1/x --var x=[-1,1]",
        "minimize -e x^2 --var x",
        "minimize -e 1 --var x=[2,2]",
        "minimize -e sqrt(x) --var x=[-2,-1]",
        "minimize -e exp(x) --var x=[-1e308,1e308]",
        "minimize -e x*y*z --var x=[0,1e-320] --var y=[1,1] --var z --time-limit 0",
        "solve -e x^2+y^2<=1 --var x=[-2,2] --var y=[-2,2] --box-limit 500",
        "solve -e tan(x)=x --var x=[-9,9]",
    ] {
        assert!(picture(&scratch, line).contains("</text>"));
    }
}

#[test]
fn text_from_the_model_is_escaped() {
    let svg = picture(
        &Scratch::new("plot-text"),
        "minimize -e θ/*</text>&\u{1}*/ -e θ<=1 --var θ=[0,2]",
    );
    assert!(svg.contains("θ/*&lt;/text&gt;&amp; */;  θ&lt;=1"), "{svg}");
}
