//! The wrappers' signatures as a list that a person can read, and that tests search.

use crate::{
    functions::Function,
    parameters::{Kind, Unit},
    wrappers,
};

/// Takes out the spaces that stand between all tokens, and the paths of C's types.
const TIDYING: &[(&str, &str)] = &[
    (":: std :: os :: raw :: ", ""),
    (" :", ":"),
    (" ,", ","),
    (",)", ")"),
    (" (", "("),
    (" ->()", ""),
    ("& ", "&"),
    ("* ", "*"),
    (" < ", "<"),
    (" >", ">"),
];

/// One function a line, in alphabetical order.
pub fn list(functions: &[Function]) -> String {
    let mut lines: Vec<_> = functions.iter().map(line).collect();
    lines.sort();
    lines.concat()
}

fn line(function: &Function) -> String {
    let mut signature = wrappers::signature(function).to_string();
    for (from, to) in TIDYING {
        signature = signature.replace(from, to);
    }
    let mut line = format!("{}: {signature}", function.group);
    // A signature does not show which input became a slice's length, or in which unit.
    for parameter in &function.parameters {
        if let Kind::Slice(slice) = &parameter.kind {
            let unit = match slice.length.unit {
                Unit::Bytes => "bytes",
                Unit::Items => "items",
            };
            line += &format!("; {} counts {unit}", slice.length.name);
        }
    }
    line + "\n"
}
