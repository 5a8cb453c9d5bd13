//! Renders rich presence from the game's localisation files, as a friend's Steam would.

use super::presence;
use crate::prelude::*;
use indexmap::IndexMap;
use steam_vdf::{Document, Vdf};

const FALLBACK: &str = "english";
/// A token can name others, and so itself. This bounds the lookups of one rendering.
const MAX_LOOKUPS: u32 = 100;

type Tokens = IndexMap<String, String>;
/// By the language's name in lower case.
pub type Languages = IndexMap<String, Tokens>;

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "expected a path or an array of paths")]
enum Paths {
    One(FilePath),
    Several(Vec<FilePath>),
}

#[app_options(Social)]
struct Options {
    /// The game's localisation for rich presence: one VDF file, or several.
    localization: Option<Paths>,
}

pub fn configure(client: &mut Client, app: &mut AppOptions) -> Result<()> {
    let options: Options = app.read()?;
    let paths = match options.localization {
        None => Vec::new(),
        Some(Paths::One(path)) => vec![path],
        Some(Paths::Several(paths)) => paths,
    };
    for FilePath(path) in paths {
        let file = Document::read(&path)?;
        add_file(&mut client.features.friends.languages, &file.root)?;
        client.warnings.extend(file.warnings);
    }
    Ok(())
}

fn add_file(languages: &mut Languages, root: &Vdf) -> steam_vdf::Result<()> {
    if !root.is("lang") || root.children.is_empty() {
        return Err(
            root.error(r#"a localisation file is a "lang" block with a language and its tokens"#)
        );
    }
    match root.text_of("Language") {
        Some(language) => add_language(languages, language, root),
        None if root.get("Tokens").is_some() => {
            Err(root.error(r#""Tokens" needs a "Language" beside it"#))
        }
        None if root.children.iter().all(|child| child.text.is_some()) => {
            Err(root.error(r#"there is no language with a "Tokens" block"#))
        }
        None => {
            let mut blocks = root.children.iter().filter(|it| !it.children.is_empty());
            blocks.try_for_each(|block| add_language(languages, &block.key, block))
        }
    }
}

fn add_language(languages: &mut Languages, language: &str, block: &Vdf) -> steam_vdf::Result<()> {
    if block
        .get("Tokens")
        .is_none_or(|tokens| tokens.text.is_some())
    {
        return Err(block.error(&format!(r#"the language {language} has no "Tokens" block"#)));
    }
    let tokens = languages.entry(language.trim().to_lowercase()).or_default();
    for token in block.inside("Tokens").filter(|token| token.applies_here) {
        let text = token
            .text
            .clone()
            .ok_or_else(|| token.error(&format!("the token {} must be a text", token.key)))?;
        tokens.insert(token.key.clone(), text);
    }
    Ok(())
}

fn find<'a>(
    mut entries: impl Iterator<Item = (&'a String, &'a String)>,
    name: &str,
) -> Option<&'a str> {
    entries
        .find(|(key, _)| key.eq_ignore_ascii_case(name))
        .map(|(_, text)| text.as_str())
}

/// The text of a `#token` in a language, or else in English. A file may write its name without the `#`.
pub fn find_token<'a>(client: &'a Client, language: &str, token: &str) -> Option<&'a str> {
    let (all, bare) = (&client.features.friends.languages, token.strip_prefix('#')?);
    let mut languages = [all.get(&language.to_lowercase()), all.get(FALLBACK)]
        .into_iter()
        .flatten();
    languages.find_map(|tokens| find(tokens.iter(), token).or_else(|| find(tokens.iter(), bare)))
}

/// Each method gives `None` where a token or a key is missing, and then Steam shows nothing at all.
struct Renderer<'a> {
    /// The reader's language, then English.
    languages: Vec<&'a Tokens>,
    presence: &'a Tokens,
    lookups: u32,
}

impl Renderer<'_> {
    fn token(&mut self, name: &str) -> Option<String> {
        self.lookups = Some(self.lookups + 1).filter(|&lookups| lookups <= MAX_LOOKUPS)?;
        let mut rest = find(self.languages.iter().flat_map(|tokens| tokens.iter()), name)?;
        let mut text = String::new();
        while let Some((before, inner, after)) = next_reference(rest) {
            text += &self.substitute(before)?;
            text += &self.token(&self.substitute(inner)?)?;
            rest = after;
        }
        Some(text + &self.substitute(rest)?)
    }

    /// Fills in each `%key%`. Any other `%` is itself, and so is all that a value holds.
    fn substitute(&self, mut rest: &str) -> Option<String> {
        let is_key = |key: &str| {
            !key.is_empty()
                && key
                    .chars()
                    .all(|it| it.is_ascii_alphanumeric() || "_:".contains(it))
        };
        let mut text = String::new();
        while let Some((before, after)) = rest.split_once('%') {
            let (value, after) = match after.split_once('%').filter(|(key, _)| is_key(key)) {
                Some((key, after)) => (find(self.presence.iter(), key)?, after),
                None => ("%", after),
            };
            text.extend([before, value]);
            rest = after;
        }
        Some(text + rest)
    }
}

/// Splits text around its first `{#token}`.
fn next_reference(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_at(text.find("{#")?);
    let (inner, after) = rest.strip_prefix('{')?.split_once('}')?;
    Some((before, inner, after))
}

fn languages(client: &Client) -> Result<&Languages> {
    Some(&client.features.friends.languages)
        .filter(|languages| !languages.is_empty())
        .ok_or_else(|| {
            Error::new(
                "InvalidState",
                "the app has no localisation. Name its files in options.app.localization.",
            )
        })
}

/// Returns the rich presence text that a friend reads under a player's name, or `null` if Steam
/// shows none. The default language is `'english'`.
#[control(Social)]
fn get_presence_text(
    client: &mut Client,
    user: String,
    language: Option<String>,
) -> Result<Option<String>> {
    let (all, language) = (
        languages(client)?,
        language.unwrap_or_default().to_lowercase(),
    );
    let presence: Tokens = presence::of(client, client.world.player(&user)?)?
        .into_iter()
        .collect();
    let languages = [language.as_str(), FALLBACK]
        .into_iter()
        .filter_map(|name| all.get(name))
        .collect();
    let mut renderer = Renderer {
        languages,
        presence: &presence,
        lookups: 0,
    };
    Ok(presence
        .get("steam_display")
        .and_then(|token| renderer.token(token)))
}

/// Returns the tokens that `app.localization` has for a language.
#[control(Social)]
fn get_localization(client: &mut Client, language: String) -> Result<Tokens> {
    let all = languages(client)?;
    all.get(&language.to_lowercase()).cloned().ok_or_else(|| {
        let names: Vec<_> = all.keys().map(String::as_str).collect();
        Error::not_found(format!(
            "the localisation has no {language}, only {}.",
            names.join(", ")
        ))
    })
}
