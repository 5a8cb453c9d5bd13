//! One item definition, and the small grammars of its fields.

use super::prices::{PriceList, is_stamp};
use indexmap::IndexMap;
use std::str::FromStr;

/// What is wrong with a field.
pub type Parsed<T> = Result<T, String>;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Item,
    Bundle,
    Generator,
    PlaytimeGenerator,
    TagGenerator,
    TagTool,
}

pub enum Ingredient {
    Definition(i32),
    Tag(String),
}

pub enum Promo {
    Owns(u32),
    Achievement(String),
    Played { app: u32, minutes: u32 },
    Manual,
}

pub struct Definition {
    pub id: i32,
    /// The file that it came from, for messages.
    pub source: String,
    /// All fields as text, under lower-case names.
    pub fields: IndexMap<String, String>,
    pub kind: Kind,
    /// Counts in a bundle, weights in a generator.
    pub bundle: Vec<(i32, u32)>,
    pub recipes: Vec<Vec<(Ingredient, u32)>>,
    pub promos: Vec<Promo>,
    pub price: Option<PriceList>,
    pub tags: Vec<String>,
    pub tag_generators: Vec<i32>,
    pub tag_values: Vec<(String, u32)>,
}

const NUMBERS: &[&str] = &[
    "accessory_limit",
    "drop_interval",
    "drop_limit",
    "drop_max_per_window",
    "drop_window",
    "purchase_bundle_discount",
    "purchase_limit",
];
const FLAGS: &[&str] = &[
    "auto_stack",
    "game_only",
    "granted_manually",
    "hidden",
    "marketable",
    "store_hidden",
    "tradable",
    "use_bundle_price",
    "use_drop_limit",
    "use_drop_window",
];

/// Real files have spaces around the parts, and a separator at the end.
pub fn parts(list: &str, separator: char) -> impl Iterator<Item = &str> {
    list.split(separator)
        .map(str::trim)
        .filter(|part| !part.is_empty())
}

pub fn number<T: FromStr>(text: &str) -> Parsed<T> {
    let digits = text.trim();
    digits
        .strip_suffix(".0")
        .unwrap_or(digits)
        .parse()
        .map_err(|_| format!("'{text}' is not a whole number in range"))
}

pub fn id(text: &str) -> Parsed<i32> {
    let id = number(text)
        .ok()
        .filter(|id| (1..=999_999_999).contains(id));
    id.ok_or_else(|| format!("'{text}' is not a definition id from 1 to 999999999"))
}

/// Splits off a count, which is 1 where it is left out.
fn counted<'a>(text: &'a str, marks: &[char]) -> Parsed<(&'a str, u32)> {
    text.split_once(marks)
        .map_or(Ok((text, 1)), |(what, count)| {
            Ok((what.trim(), number(count)?))
        })
}

fn counted_id(text: &str) -> Parsed<(i32, u32)> {
    counted(text, &['x', 'X']).and_then(|(what, count)| Ok((id(what)?, count)))
}

fn tag(text: &str) -> Parsed<String> {
    match text
        .split_once(':')
        .map(|(category, value)| (category.trim(), value.trim()))
    {
        Some((category, value)) if !category.is_empty() && !value.is_empty() => {
            Ok(format!("{category}:{value}"))
        }
        _ => Err(format!("'{text}' is not a tag of the form category:value")),
    }
}

fn recipe(text: &str) -> Parsed<Vec<(Ingredient, u32)>> {
    let material = |text: &str| {
        let (ingredient, count) = if text.contains(':') {
            counted(text, &['*']).and_then(|(what, count)| Ok((Ingredient::Tag(tag(what)?), count)))
        } else {
            counted_id(text).map(|(id, count)| (Ingredient::Definition(id), count))
        }
        .map_err(|problem| {
            format!("{problem}. A material is ID, IDxN, category:value or category:value*N")
        })?;
        if count == 0 {
            Err(format!("'{text}' asks for none"))
        } else {
            Ok((ingredient, count))
        }
    };
    let materials: Vec<_> = parts(text, ',').map(material).collect::<Parsed<_>>()?;
    if materials.is_empty() {
        Err(format!("'{text}' has no materials"))
    } else {
        Ok(materials)
    }
}

fn promo(text: &str) -> Parsed<Promo> {
    let (rule, value) = text.split_once(':').unwrap_or((text, ""));
    match rule.trim().to_lowercase().as_str() {
        "manual" => Ok(Promo::Manual),
        "owns" => number(value).map(Promo::Owns),
        "ach" if !value.is_empty() => Ok(Promo::Achievement(value.trim().to_owned())),
        "played" => counted(value, &['/']).and_then(|(app, minutes)| {
            Ok(Promo::Played {
                app: number(app)?,
                minutes,
            })
        }),
        _ => Err(format!(
            "'{text}' is none of owns:APP, ach:NAME, played:APP/MINUTES and manual"
        )),
    }
}

fn kind(text: &str) -> Parsed<Kind> {
    match text {
        "" | "item" => Ok(Kind::Item),
        "bundle" => Ok(Kind::Bundle),
        "generator" => Ok(Kind::Generator),
        "playtimegenerator" => Ok(Kind::PlaytimeGenerator),
        "tag_generator" => Ok(Kind::TagGenerator),
        "tag_tool" => Ok(Kind::TagTool),
        _ => Err(format!(
            "'{text}' is none of item, bundle, generator, playtimegenerator, tag_generator and tag_tool"
        )),
    }
}

/// Spells the type, numbers and flags in the one way that Steam hands them out.
fn normalize(name: &str, value: &str) -> Parsed<String> {
    let plain = value.trim().to_lowercase();
    match plain.as_str() {
        _ if name == "type" => Ok(plain),
        "" => Ok(String::new()),
        "true" | "1" if FLAGS.contains(&name) => Ok("true".into()),
        "false" | "0" if FLAGS.contains(&name) => Ok("false".into()),
        _ if FLAGS.contains(&name) => Err(format!("'{value}' is neither true nor false")),
        _ if NUMBERS.contains(&name) => number::<u32>(value).map(|number| number.to_string()),
        _ if name == "drop_start_time" && !is_stamp(value) => {
            Err(format!("'{value}' is not like 20170801T120000Z"))
        }
        _ => Ok(value.to_owned()),
    }
}

fn in_field<T>(name: &str, parsed: Parsed<T>) -> Parsed<T> {
    parsed.map_err(|problem| format!("field {name}: {problem}"))
}

fn list<T>(
    fields: &IndexMap<String, String>,
    name: &str,
    read: impl Fn(&str) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    in_field(
        name,
        parts(fields.get(name).map_or("", String::as_str), ';')
            .map(read)
            .collect(),
    )
}

pub fn price(fields: &IndexMap<String, String>) -> Parsed<Option<PriceList>> {
    let given = |name| fields.get(name).filter(|value| !value.trim().is_empty());
    match (given("price"), given("price_category")) {
        (Some(_), Some(_)) => {
            Err("field price_category: it cannot be used together with price".into())
        }
        (Some(price), None) => in_field("price", PriceList::parse(price)).map(Some),
        (None, Some(category)) => in_field("price_category", PriceList::parse(category)).map(Some),
        (None, None) => Ok(None),
    }
}

impl Definition {
    pub fn parse(own_id: i32, source: &str, mut fields: IndexMap<String, String>) -> Parsed<Self> {
        for (name, value) in &mut fields {
            *value = in_field(name, normalize(name, value))?;
        }
        let given = |name| fields.get(name).filter(|value| !value.is_empty());
        let price = price(&fields)?;
        let weighted =
            |text: &str| counted(text, &[':']).map(|(value, weight)| (value.to_owned(), weight));
        Ok(Self {
            id: own_id,
            source: source.to_owned(),
            kind: in_field("type", kind(given("type").map_or("", String::as_str)))?,
            bundle: list(&fields, "bundle", counted_id)?,
            recipes: list(&fields, "exchange", recipe)?,
            promos: list(&fields, "promo", promo)?,
            tags: list(&fields, "tags", tag)?,
            tag_generators: list(&fields, "tag_generators", id)?,
            tag_values: list(&fields, "tag_generator_values", weighted)?,
            price,
            fields,
        })
    }

    pub fn text(&self, name: &str) -> &str {
        self.fields.get(name).map_or("", String::as_str)
    }

    pub fn flag(&self, name: &str) -> bool {
        self.text(name) == "true"
    }

    pub fn number(&self, name: &str) -> Option<u32> {
        self.text(name).parse().ok()
    }

    pub fn is_generator(&self) -> bool {
        matches!(self.kind, Kind::Generator | Kind::PlaytimeGenerator)
    }

    /// The definitions that a grant of it can turn into. A real schema makes an empty bundle of itself times 0.
    pub fn contents(&self) -> impl Iterator<Item = i32> {
        let is_container = self.is_generator() || self.kind == Kind::Bundle;
        self.bundle
            .iter()
            .filter(move |(_, count)| is_container && *count > 0)
            .map(|(id, _)| *id)
    }

    pub fn complaint(&self, field: &str, problem: &str) -> String {
        format!(
            "{}: definition {}, field {field}: {problem}.",
            self.source, self.id
        )
    }
}
