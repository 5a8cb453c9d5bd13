//! Conditions that limit a key to some systems, such as `[$WINDOWS || $OSX]`.

fn is_this_system(name: &str) -> bool {
    match name.to_ascii_uppercase().as_str() {
        // In Valve's files this means any computer, as against a console.
        "$WIN32" => true,
        "$WINDOWS" | "$WIN64" => cfg!(windows),
        "$OSX" => cfg!(target_os = "macos"),
        "$LINUX" => cfg!(target_os = "linux"),
        "$POSIX" => cfg!(unix),
        _ => false,
    }
}

fn term_holds(term: &str) -> bool {
    let term = term.trim();
    match term.strip_prefix('!') {
        Some(name) => !is_this_system(name.trim()),
        None => is_this_system(term),
    }
}

/// `condition` is the text between the brackets.
pub fn holds_here(condition: &str) -> bool {
    let mut choices = condition.split("||");
    choices.any(|choice| choice.split("&&").all(term_holds))
}
