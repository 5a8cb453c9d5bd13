//! The tree and the manifest, read from text.

use std::{env, fs, path::Path, process, thread};
use steam_vdf::{ActionKind, Document, Manifest, Result, Vdf};

fn read_as_file<T>(text: &str, read: fn(&Path) -> Result<T>) -> Result<T> {
    let name = format!("steam-{}-{:?}.vdf", process::id(), thread::current().id());
    let path = env::temp_dir().join(name);
    assert!(fs::write(&path, text).is_ok());
    let outcome = read(&path);
    assert!(fs::remove_file(path).is_ok());
    outcome
}

fn tree(text: &str) -> Result<Vdf> {
    Ok(read_as_file(text, Document::read)?.root)
}

fn manifest(body: &str) -> Result<Manifest> {
    read_as_file(&format!("\"Action Manifest\" {{ {body} }}"), Manifest::read)
}

#[test]
fn keys_keep_their_order_and_spelling_and_match_in_any_case() {
    let root = tree("Root { Zebra 1 apple 2 Mango { } }").unwrap();
    let keys: Vec<_> = root.children.iter().map(|child| &child.key).collect();
    assert_eq!(keys, ["Zebra", "apple", "Mango"]);
    assert!(root.is("ROOT"));
    assert_eq!(root.text_of("zebra"), Some("1"));
    assert_eq!(root.text_of("mango"), None);
}

#[test]
fn a_repeated_key_keeps_every_value() {
    let root = tree("root { set { a 1 } other 0 SET { b 2 } set { c 3 } }").unwrap();
    let mut keys: Vec<_> = root.inside("set").map(|child| &child.key).collect();
    keys.sort();
    assert_eq!(keys, ["a", "b", "c"]);
    assert_eq!(root.get("set").unwrap().text_of("a"), Some("1"));
}

#[test]
fn a_quoted_text_has_escapes_and_may_hold_any_syntax() {
    let root = tree(r#"root { a "say \"hi\"\n\\" b "{ // [x] }" }"#).unwrap();
    assert_eq!(root.text_of("a"), Some("say \"hi\"\n\\"));
    assert_eq!(root.text_of("b"), Some("{ // [x] }"));
}

#[test]
fn comments_end_and_lines_count_with_each_kind_of_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let root = tree(&["// a \" and a {", "root {", "key value", "}"].join(end)).unwrap();
        let fault = root.get("key").unwrap().locate("it is wrong");
        assert!(fault.ends_with(".vdf, line 3: it is wrong."), "{fault}");
    }
}

#[test]
fn nesting_is_bounded() {
    let nested = |depth| "a { ".repeat(depth) + &"} ".repeat(depth);
    assert!(tree(&nested(32)).is_ok());
    for depth in [33, 100_000] {
        let fault = tree(&nested(depth)).err().unwrap();
        assert!(fault.message().contains("more than 32 deep"), "{fault:?}");
    }
}

#[test]
fn a_lost_quote_is_reported_where_it_was_lost() {
    let fault = tree("root {\n\"a\" \"b\n\"c\" \"d\"\n}").err().unwrap();
    assert!(fault.message().ends_with("line 2: a quote is not closed."));
}

#[test]
fn an_action_has_a_kind_and_a_title() {
    let read = manifest(
        r##"actions { Game {
            Button { fire "#Fire, mouse_button LEFT" jump "Jump, high" }
            AnalogTrigger { gas "#Gas" }
            StickPadGyro {
                move { title "#Move" input_mode joystick_move }
                look { input_mode absolute_mouse }
            }
        } }"##,
    )
    .unwrap();
    let actions = read.sets[0].actions.iter();
    let found: Vec<_> = actions.map(|it| (it.title.as_str(), it.kind)).collect();
    assert_eq!(
        found,
        [
            ("#Fire", ActionKind::Button),
            ("Jump, high", ActionKind::Button),
            ("#Gas", ActionKind::Trigger),
            ("#Move", ActionKind::Stick),
            ("look", ActionKind::Mouse),
        ]
    );
}

#[test]
fn a_layer_finds_its_set_in_any_case_and_a_shared_action_counts_once() {
    let read = manifest(
        "action_layers { Aim { parent_set_name GAME Button { fire F zoom Z } } }
         actions { Game { Button { fire F } } }",
    )
    .unwrap();
    assert_eq!(read.sets[1].parent.as_deref(), Some("Game"));
    let names: Vec<_> = read.digital().map(|action| &action.name).collect();
    assert_eq!(names, ["fire", "zoom"]);
    assert_eq!(read.analog().count(), 0);
}
