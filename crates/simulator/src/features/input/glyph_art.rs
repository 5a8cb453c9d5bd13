//! What a glyph looks like: a round button with a mark on it. It is our own drawing, not Valve's art.

use crate::prelude::*;

/// On a square of `GRID` by `GRID`, from its top left.
type Point = (f32, f32);
type Stroke = &'static [Point];
/// Red, green, blue and alpha.
type Color = [u8; 4];

const GRID: f32 = 32.;
const MIDDLE: f32 = GRID / 2.;
const PEN: f32 = 2.5;
const RIM: f32 = 14.;
const RING: f32 = 6.;

/// The lines on a button, and whether it has a ring too.
#[rustfmt::skip]
fn mark(control: &str) -> (&'static [Stroke], bool) {
    let strokes: &[Stroke] = match control {
        "A" => &[&[(11., 22.), (16., 9.), (21., 22.)], &[(13., 18.), (19., 18.)]],
        "B" => &[&[(13., 16.), (18., 16.), (20., 13.), (18., 10.), (12., 10.), (12., 22.), (19., 22.), (21., 19.), (18., 16.)]],
        "X" => &[&[(11., 11.), (21., 21.)], &[(21., 11.), (11., 21.)]],
        "Y" => &[&[(11., 10.), (16., 17.), (21., 10.)], &[(16., 17.), (16., 23.)]],
        "Circle" => return (&[], true),
        "Square" => &[&[(11., 11.), (21., 11.), (21., 21.), (11., 21.), (11., 11.)]],
        "Triangle" => &[&[(16., 9.), (22., 20.), (10., 20.), (16., 9.)]],
        "DPad_North" => &[&[(10., 18.), (16., 12.), (22., 18.)]],
        "DPad_South" => &[&[(10., 14.), (16., 20.), (22., 14.)]],
        "DPad_West" => &[&[(18., 10.), (12., 16.), (18., 22.)]],
        "DPad_East" => &[&[(14., 10.), (20., 16.), (14., 22.)]],
        _ if control.starts_with('L') => &[&[(13., 10.), (13., 22.), (21., 22.)]],
        _ if control.starts_with('R') => &[&[(12., 22.), (12., 10.), (18., 10.), (20., 13.), (18., 16.), (13., 16.)], &[(17., 16.), (21., 22.)]],
        _ => &[&[(11., 11.), (21., 11.)], &[(11., 16.), (21., 16.)], &[(11., 21.), (21., 21.)]],
    };
    (strokes, false)
}

fn distance_to_line((x, y): Point, (from_x, from_y): Point, (to_x, to_y): Point) -> f32 {
    let ((x, y), (run, rise)) = ((x - from_x, y - from_y), (to_x - from_x, to_y - from_y));
    let along = ((x * run + y * rise) / (run * run + rise * rise)).clamp(0., 1.);
    (x - along * run).hypot(y - along * rise)
}

pub struct Button {
    strokes: &'static [Stroke],
    /// The radii of circles around the middle.
    rings: &'static [f32],
    ink: Color,
    face: Color,
}

impl Button {
    /// `origin` is Valve's name, such as `PS5_Triangle`.
    pub fn new(origin: &str, flags: u32) -> Self {
        let (strokes, has_ring) = mark(
            origin
                .split_once('_')
                .map_or(origin, |(_, control)| control),
        );
        let (ink, face) = match ESteamInputGlyphStyle(flags as i32 & 0xF) {
            ESteamInputGlyphStyle::Light => ([0, 0, 0, 255], [255; 4]),
            ESteamInputGlyphStyle::Dark => ([255; 4], [0, 0, 0, 255]),
            _ => ([255; 4], [255, 255, 255, 0]),
        };
        let rings: &[f32] = if has_ring { &[RIM, RING] } else { &[RIM] };
        Self {
            strokes,
            rings,
            ink,
            face,
        }
    }

    /// `scale` is the number of pixels to a unit of the grid. An edge fades over one pixel.
    fn color_at(&self, point: Point, scale: f32) -> Color {
        let radius = (point.0 - MIDDLE).hypot(point.1 - MIDDLE);
        let lines = self.strokes.iter().flat_map(|stroke| stroke.windows(2));
        let nearest = lines
            .map(|ends| distance_to_line(point, ends[0], ends[1]))
            .chain(self.rings.iter().map(|ring| (radius - ring).abs()))
            .fold(GRID, f32::min);
        let inked = ((PEN / 2. - nearest) * scale + 0.5).clamp(0., 1.);
        let outside = [self.ink[0], self.ink[1], self.ink[2], 0];
        let ground = if radius < RIM { self.face } else { outside };
        std::array::from_fn(|at| {
            (f32::from(self.ink[at]) * inked + f32::from(ground[at]) * (1. - inked)).round() as u8
        })
    }

    pub fn to_png(&self, side: u32) -> std::result::Result<Vec<u8>, png::EncodingError> {
        let scale = side as f32 / GRID;
        let on_grid = |pixel: u32| (pixel as f32 + 0.5) / scale;
        let pixels: Vec<_> = (0..side * side)
            .flat_map(|index| self.color_at((on_grid(index % side), on_grid(index / side)), scale))
            .collect();
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, side, side);
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header()?.write_image_data(&pixels)?;
        Ok(file)
    }

    pub fn to_svg(&self, title: &str) -> String {
        let [ink, face] = [self.ink, self.face].map(u32::from_be_bytes);
        let rings = self
            .rings
            .iter()
            .map(|ring| format!(r#"<circle cx="{MIDDLE}" cy="{MIDDLE}" r="{ring}"/>"#));
        let strokes = self.strokes.iter().map(|stroke| {
            let points: Vec<_> = stroke.iter().map(|(x, y)| format!("{x},{y}")).collect();
            format!(r#"<polyline points="{}"/>"#, points.join(" "))
        });
        let shapes: String = rings.chain(strokes).collect();
        let pen = format!(
            r##"stroke="#{ink:08x}" stroke-width="{PEN}" stroke-linecap="round" stroke-linejoin="round""##
        );
        let disc =
            format!(r##"<circle cx="{MIDDLE}" cy="{MIDDLE}" r="{RIM}" fill="#{face:08x}"/>"##);
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {GRID} {GRID}"><title>{title}</title>{disc}<g fill="none" {pen}>{shapes}</g></svg>"#
        )
    }
}
