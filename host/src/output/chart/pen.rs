//! Text on a chart.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

use crate::output::table::printable;

pub(super) type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(super) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;
pub(super) type Pixel = (i32, i32);

/// The width of an average character, as a share of the font's size.
const CHARACTER_WIDTH: f64 = 0.6;

pub(super) fn text_width(text: &str, size: i32) -> i32 {
    (text.width() as f64 * f64::from(size) * CHARACTER_WIDTH).ceil() as i32
}

/// How text is set.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    size: i32,
    color: RGBColor,
    anchor: HPos,
    is_upright: bool,
}

impl Pen {
    pub(super) fn new(size: i32, color: RGBColor) -> Self {
        Self { size, color, anchor: HPos::Center, is_upright: false }
    }

    pub(super) fn left(self) -> Self {
        Self { anchor: HPos::Left, ..self }
    }

    pub(super) fn right(self) -> Self {
        Self { anchor: HPos::Right, ..self }
    }

    pub(super) fn upright(self) -> Self {
        Self { is_upright: true, ..self }
    }

    /// Writes text, without its middle if it is wider than `room`.
    pub(super) fn write(self, canvas: &Canvas, text: &str, at: Pixel, room: i32) -> Drawn {
        /// plotters divides a font's size by this.
        const FONT_FACTOR: f64 = 1.24;
        let mut text = printable(text);
        let width = text_width(&text, self.size);
        if width == 0 {
            return Ok(());
        }
        if width > room {
            let letters: Vec<char> = text.chars().collect();
            let kept = letters.len() * room.max(0) as usize / width as usize / 2;
            let (start, end) = (&letters[..kept], &letters[letters.len() - kept..]);
            text = start.iter().chain(&['…']).chain(end).collect();
        }
        let turn = if self.is_upright { FontTransform::Rotate270 } else { FontTransform::None };
        let font = ("sans-serif", f64::from(self.size) * FONT_FACTOR).into_font().transform(turn);
        canvas.draw_text(
            &text,
            &font.color(&self.color).pos(Pos::new(self.anchor, VPos::Center)),
            at,
        )
    }
}
