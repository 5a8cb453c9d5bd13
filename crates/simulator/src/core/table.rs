//! The table of controls and app options. `#[control]` and `#[app_options]` add its rows, wherever they stand.
//!
//! [`describe`] gives the table to JavaScript, with a JSON Schema for each type. `scripts/controls/` renders
//! that as TypeScript and as the reference page.

use super::{Client, Result, parse};
use schemars::{JsonSchema, Schema, SchemaGenerator, generate::SchemaSettings};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};

/// What a control is about. `Cloud` stands for the TypeScript interfaces `CloudControls` and `CloudOptions`,
/// and for one section of the reference.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub enum Topic {
    /// The Steam client and its players
    Client,
    /// Stats and achievements
    Stat,
    /// Leaderboards
    Leaderboard,
    /// Steam Cloud
    Cloud,
    /// Friends, lobbies and tickets
    Social,
    /// Networking
    Networking,
    /// Game servers
    Server,
    /// The Workshop and screenshots
    Workshop,
    /// Inventory
    Inventory,
    /// Controllers
    Input,
    /// The game and the player's account
    App,
    /// The device
    Device,
    /// The overlay and the timeline
    Overlay,
    /// Remote Play
    RemotePlay,
    /// The Web API
    WebApi,
}

type MakeSchema = fn(&mut SchemaGenerator) -> Schema;

/// A file and a line. Rows register in no fixed order, so they are sorted by this.
type Place = (&'static str, u32);

pub struct Control {
    /// As JavaScript spells it.
    pub name: &'static str,
    pub topic: Topic,
    pub doc: &'static str,
    /// Only `lib/simulator/` calls it. It is no method of `sim`.
    pub is_internal: bool,
    /// It acts on the player's own Steam client, so it has to run in the process that has their game.
    pub is_local: bool,
    pub place: Place,
    pub parameters: &'static [Parameter],
    pub returns: MakeSchema,
    pub run: fn(&mut Client, &mut Arguments) -> Result<Value>,
}

pub struct Parameter {
    pub name: &'static str,
    pub doc: &'static str,
    /// `null` has a meaning, so the types ask for it instead of letting the argument be left out.
    pub is_nullable: bool,
    pub schema: MakeSchema,
}

/// One feature's part of `simulate({ app })`.
pub struct OptionSet {
    pub topic: Topic,
    pub place: Place,
    pub schema: MakeSchema,
}

inventory::collect!(Control);
inventory::collect!(OptionSet);

/// The arguments of one call of a control.
pub struct Arguments(pub Vec<Value>);

impl Arguments {
    /// An argument that was left out reads as `null`.
    pub fn take<T: DeserializeOwned>(&mut self, index: usize, name: &str) -> Result<T> {
        let value = self.0.get_mut(index).map(Value::take);
        parse(name, value.unwrap_or_default())
    }
}

/// Lets `#[control]` look inside a function's `Result`.
pub trait Outcome {
    fn schema(generator: &mut SchemaGenerator) -> Schema;
}

impl<T: JsonSchema> Outcome for Result<T> {
    fn schema(generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<T>()
    }
}

pub fn find(name: &str) -> Option<&'static Control> {
    inventory::iter::<Control>().find(|control| control.name == name)
}

/// The controls that are methods of `sim`, in the order of the reference.
pub fn public_controls() -> Vec<&'static Control> {
    let mut controls: Vec<_> = inventory::iter::<Control>().collect();
    controls.retain(|control| !control.is_internal);
    controls.sort_by_key(|control| (control.topic, control.place));
    controls
}

/// The table as JavaScript reads it. Each `$ref` in it points into `inputs` or `outputs`.
#[derive(Serialize)]
pub struct Description {
    /// The schema of [`Topic`], which has each topic's name and heading.
    topics: Schema,
    controls: Vec<ControlRow>,
    options: Vec<OptionRow>,
    inputs: Map<String, Value>,
    outputs: Map<String, Value>,
}

#[derive(Serialize)]
struct ControlRow {
    name: &'static str,
    topic: Topic,
    doc: &'static str,
    local: bool,
    parameters: Vec<ParameterRow>,
    returns: Schema,
}

#[derive(Serialize)]
struct ParameterRow {
    name: &'static str,
    doc: &'static str,
    nullable: bool,
    schema: Schema,
}

#[derive(Serialize)]
struct OptionRow {
    topic: Topic,
    schema: Schema,
}

fn generator(settings: SchemaSettings, definitions: &'static str) -> SchemaGenerator {
    settings
        .with(|settings| settings.definitions_path = definitions.into())
        .into_generator()
}

pub fn describe() -> Description {
    // The two differ: an `Option` may be left out of an argument, but a result always has it.
    let mut inputs = generator(SchemaSettings::default().for_deserialize(), "/inputs");
    let mut outputs = generator(SchemaSettings::default().for_serialize(), "/outputs");

    let mut controls = Vec::new();
    for control in public_controls() {
        let parameters = control.parameters.iter().map(|parameter| ParameterRow {
            name: parameter.name,
            doc: parameter.doc,
            nullable: parameter.is_nullable,
            schema: (parameter.schema)(&mut inputs),
        });
        controls.push(ControlRow {
            name: control.name,
            topic: control.topic,
            doc: control.doc,
            local: control.is_local,
            parameters: parameters.collect(),
            returns: (control.returns)(&mut outputs),
        });
    }

    let mut sets: Vec<_> = inventory::iter::<OptionSet>().collect();
    sets.sort_by_key(|set| (set.topic, set.place));
    let options = sets.iter().map(|set| OptionRow {
        topic: set.topic,
        schema: (set.schema)(&mut inputs),
    });

    Description {
        topics: Topic::json_schema(&mut outputs),
        controls,
        options: options.collect(),
        inputs: inputs.take_definitions(false),
        outputs: outputs.take_definitions(false),
    }
}
