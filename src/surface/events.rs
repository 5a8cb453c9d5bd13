//! A surface's events as JSON. `SurfaceEvent` in `lib/electron/overlay/surface.ts` has the types.

use native_overlay::{Button, Event, Modifiers, Pointer, Size, TouchPhase};
use serde_json::{Value, json};

fn modifier_names(modifiers: Modifiers) -> Vec<&'static str> {
    let all = [
        (modifiers.shift, "shift"),
        (modifiers.control, "control"),
        (modifiers.alt, "alt"),
        (modifiers.meta, "meta"),
    ];
    all.into_iter()
        .filter_map(|(is_held, name)| is_held.then_some(name))
        .collect()
}

fn button_name(button: Button) -> &'static str {
    match button {
        Button::Left => "left",
        Button::Middle => "middle",
        Button::Right => "right",
        Button::Back => "back",
        Button::Forward => "forward",
    }
}

pub fn describe(event: Event) -> Value {
    match event {
        Event::Key {
            key,
            is_down,
            modifiers,
        } => json!({
            "type": if is_down { "keyDown" } else { "keyUp" },
            "code": key.code,
            "key": key.meaning,
            "unshifted": key.unshifted,
            "modifiers": modifier_names(modifiers),
        }),
        Event::Text(text) => json!({ "type": "text", "text": text }),
        Event::Pointer {
            action,
            x,
            y,
            modifiers,
        } => {
            let (kind, button, notches) = match action {
                Pointer::Move => ("mouseMove", None, None),
                Pointer::Leave => ("mouseLeave", None, None),
                Pointer::Down(button) => ("mouseDown", Some(button_name(button)), None),
                Pointer::Up(button) => ("mouseUp", Some(button_name(button)), None),
                Pointer::Wheel(x, y) => ("mouseWheel", None, Some([x, y])),
            };
            let modifiers = modifier_names(modifiers);
            json!({ "type": kind, "x": x, "y": y, "button": button, "notches": notches, "modifiers": modifiers })
        }
        Event::Motion { x, y, modifiers } => {
            json!({ "type": "motion", "x": x, "y": y, "modifiers": modifier_names(modifiers) })
        }
        Event::Touch { phase, id, x, y } => {
            let kind = match phase {
                TouchPhase::Start => "touchStart",
                TouchPhase::Move => "touchMove",
                TouchPhase::End => "touchEnd",
            };
            json!({ "type": kind, "id": id, "x": x, "y": y })
        }
        Event::Focus(has_focus) => json!({ "type": if has_focus { "focus" } else { "blur" } }),
        Event::Visible(is_visible) => json!({ "type": if is_visible { "show" } else { "hide" } }),
        Event::Resize(Size { width, height }) => {
            json!({ "type": "resize", "width": width, "height": height })
        }
        Event::CloseRequested => json!({ "type": "close" }),
        Event::Lost => json!({ "type": "lost" }),
    }
}
