//! For prompts: which control an action is bound to, what it is called and what it looks like.

use super::{
    actions::{Kind, Name, read_file},
    controllers::ControllerType,
    filled,
    sets::active_layers,
    state::started,
};
use crate::runtime::*;
use base64::prelude::{BASE64_STANDARD, Engine};
use std::path::Path;
use steam_abi::*;

type OriginId = Int<1, 32767>;

/// An origin: a physical button, stick or other control of one kind of controller.
#[derive(ToJs)]
pub struct InputOrigin {
    /// The id to pass to `getGlyph`. It also works for controllers that are newer than this package.
    id: i32,
    /// Valve's name for the control, such as `'PS5_Triangle'`, or `'unknown'`.
    name: String,
    /// The control's name to show to the player, in Steam's language.
    label: String,
}

#[derive(FromJs)]
pub struct OriginOptions {
    /// The action set to look in. Default: the controller's layers, then its current set.
    set: Option<Name>,
}

#[derive(Choice, Clone, Copy)]
#[js(steam = EXboxOrigin)]
pub enum GamepadControl {
    A,
    B,
    X,
    Y,
    LeftBumper,
    RightBumper,
    #[js(steam = LeftTrigger_Pull)]
    LeftTrigger,
    #[js(steam = RightTrigger_Pull)]
    RightTrigger,
    View,
    Menu,
    #[js(steam = LeftStick_Move)]
    LeftStick,
    #[js(steam = RightStick_Move)]
    RightStick,
    #[js(steam = LeftStick_Click)]
    LeftStickClick,
    #[js(steam = RightStick_Click)]
    RightStickClick,
    #[js(steam = DPad_North)]
    Up,
    #[js(steam = DPad_South)]
    Down,
    #[js(steam = DPad_West)]
    Left,
    #[js(steam = DPad_East)]
    Right,
}

#[derive(Choice, Clone, Copy)]
pub enum GlyphFormat {
    Png,
    Svg,
}

/// The size of a glyph: 32, 128 or 256 pixels.
#[derive(Choice, Clone, Copy)]
#[js(steam = ESteamInputGlyphSize)]
pub enum GlyphSize {
    Small,
    Medium,
    Large,
}

/// The colours of a glyph. `'knockout'` is white on transparent, `'light'` is black on white, and `'dark'` is
/// white on black.
#[derive(Choice, Clone, Copy)]
#[js(steam = ESteamInputGlyphStyle)]
pub enum GlyphStyle {
    Knockout,
    Light,
    Dark,
}

#[derive(FromJs)]
pub struct GlyphOptions {
    /// Default: `'png'`.
    #[js(default = GlyphFormat::Png)]
    format: GlyphFormat,
    /// The size of a PNG glyph. Default: `'medium'`.
    #[js(default = GlyphSize::Medium)]
    size: GlyphSize,
    /// Default: `'knockout'`.
    #[js(default = GlyphStyle::Knockout)]
    style: GlyphStyle,
    /// Draws the face buttons without their colours.
    #[js(default)]
    neutral: bool,
    /// Fills the face buttons.
    #[js(default)]
    solid: bool,
}

/// A glyph: Steam's picture of a controller's button or stick.
#[derive(ToJs)]
pub struct Glyph {
    /// The path of the image file, in Steam's folder.
    path: String,
    /// The image as a `data:` URL for an `<img>`, because a page cannot load the file.
    data_url: String,
}

fn describe(steam: &Steam, origin: EInputActionOrigin) -> Option<InputOrigin> {
    let names = EInputActionOrigin::NAMES
        .iter()
        .take_while(|(known, _)| *known != EInputActionOrigin::Count);
    // A reserved value has a meaning in a newer Steam.
    let name = names
        .filter(|(_, name)| !name.contains("Reserved"))
        .find(|(known, _)| *known == origin);
    (origin.0 > 0).then(|| InputOrigin {
        id: origin.0,
        name: name.map_or("unknown", |(_, name)| name).to_owned(),
        label: steam
            .input
            .get_string_for_action_origin(origin)
            .unwrap_or_default(),
    })
}

fn origins_in(steam: &Steam, id: Id, set: u64, (kind, action): (Kind, u64)) -> Vec<InputOrigin> {
    // SAFETY: the array has STEAM_INPUT_MAX_ORIGINS places.
    let origins = filled::<_, 8>(|origins| unsafe {
        match kind {
            Kind::Digital => steam
                .input
                .get_digital_action_origins(id.0, set, action, origins),
            _ => steam
                .input
                .get_analog_action_origins(id.0, set, action, origins),
        }
    });
    origins
        .filter_map(|origin| describe(steam, origin))
        .collect()
}

#[manager("input")]
impl Origins {
    /// Returns the buttons or sticks that the player has bound to an action. The list is empty if the action
    /// is not bound, or no layout has loaded.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if the action manifest has no such name.
    /// @example
    /// ```js
    /// const [origin] = steam.input.getOrigins(id, 'jump')
    /// if (origin) image.src = (await steam.input.getGlyph(origin.id)).dataUrl
    /// ```
    pub fn get_origins(
        steam: &Steam,
        id: Id,
        action: Name,
        options: OriginOptions,
    ) -> Result<Vec<InputOrigin>> {
        let mut state = started(steam)?;
        state.run_frame_unless_polled(steam);
        let Some(action) = state.actions.action(steam, &action)? else {
            return Ok(Vec::new());
        };
        let sets: Vec<_> = match options.set {
            Some(name) => state
                .actions
                .handle(steam, Kind::Set, &name)?
                .into_iter()
                .collect(),
            None => [steam.input.get_current_action_set(id.0)]
                .into_iter()
                .chain(active_layers(steam, id))
                .collect(),
        };
        let mut found = sets
            .into_iter()
            .rev()
            .map(|set| origins_in(steam, id, set, action));
        Ok(found
            .find(|origins| !origins.is_empty())
            .unwrap_or_default())
    }

    /// Returns the control that is in the place of an Xbox control on this controller, for a game that reads
    /// an emulated gamepad. It ignores the player's layout.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn get_gamepad_origin(
        steam: &Steam,
        id: Id,
        control: GamepadControl,
    ) -> Result<Option<InputOrigin>> {
        let mut state = started(steam)?;
        state.run_frame_unless_polled(steam);
        Ok(describe(
            steam,
            steam
                .input
                .get_action_origin_from_xbox_origin(id.0, control.into()),
        ))
    }

    /// Returns the most similar control on another kind of controller, for a game that has its own button
    /// art. Without a type, it returns the most similar one that this package has a name for.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn translate_origin(
        steam: &Steam,
        origin: OriginId,
        to: Option<ControllerType>,
    ) -> Result<Option<InputOrigin>> {
        let _state = started(steam)?;
        let to = to.map_or(ESteamInputType::Unknown, Into::into);
        Ok(describe(
            steam,
            steam
                .input
                .translate_action_origin(to, EInputActionOrigin(origin.0)),
        ))
    }

    /// Returns an action's title in Steam's language, or `null` until a layout has loaded.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if the action manifest has no such name.
    pub fn get_action_title(steam: &Steam, action: Name) -> Result<Option<String>> {
        let mut state = started(steam)?;
        state.run_frame_unless_polled(steam);
        Ok(state
            .actions
            .action(steam, &action)?
            .and_then(|(kind, action)| match kind {
                Kind::Digital => steam.input.get_string_for_digital_action_name(action),
                _ => steam.input.get_string_for_analog_action_name(action),
            }))
    }

    /// Returns Steam's picture of a button or stick. Pass the `id` of an origin from `getOrigins`.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if Steam has no picture of it.
    pub async fn get_glyph(
        steam: &Steam,
        origin: OriginId,
        options: GlyphOptions,
    ) -> Result<Glyph> {
        use ESteamInputGlyphStyle as Style;
        let modifiers = [
            (options.neutral, Style::NeutralColorABXY),
            (options.solid, Style::SolidABXY),
        ];
        let flags = modifiers
            .iter()
            .filter(|(is_on, _)| *is_on)
            .map(|(_, flag)| flag.0)
            .sum::<i32>();
        let (id, flags) = (
            EInputActionOrigin(origin.0),
            (flags | Style::from(options.style).0) as u32,
        );
        let (path, media_type) = started(steam).map(|_state| match options.format {
            GlyphFormat::Png => (
                steam
                    .input
                    .get_glyph_png_for_action_origin(id, options.size.into(), flags),
                "png",
            ),
            GlyphFormat::Svg => (
                steam.input.get_glyph_svg_for_action_origin(id, flags),
                "svg+xml",
            ),
        })?;
        let path = path.filter(|path| !path.is_empty());
        let path = path.ok_or_else(|| {
            Error::not_found(format!("Steam has no glyph for origin {}.", origin.0))
        })?;
        // Steam's paths hold backslashes on macOS too.
        let path = if cfg!(windows) {
            path
        } else {
            path.replace('\\', "/")
        };
        let file = path.clone();
        let encode = move |_: &Steam| Ok(BASE64_STANDARD.encode(read_file(Path::new(&file))?));
        let data = steam.blocking(Lane::Images, encode).await?;
        Ok(Glyph {
            path,
            data_url: format!("data:image/{media_type};base64,{data}"),
        })
    }
}
