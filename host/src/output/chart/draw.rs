//! Laying a chart out and drawing it with plotters.

use plotters::prelude::*;

use super::pen::{Canvas, Drawn, Pen, Pixel, text_width};
use super::scale::Scale;
use super::{Axis, Chart, Mark, Panel, Series, Spacing};

const INK: RGBColor = RGBColor(0x1f, 0x29, 0x37);
const MUTED: RGBColor = RGBColor(0x5b, 0x65, 0x73);
const FRAME: RGBColor = RGBColor(0xb6, 0xbd, 0xc7);
const GRID: RGBColor = RGBColor(0xe9, 0xec, 0xf0);
const PALETTE: [RGBColor; 10] = [
    RGBColor(0x1d, 0x6f, 0xb8),
    RGBColor(0xe0, 0x62, 0x0d),
    RGBColor(0x11, 0x96, 0x6f),
    RGBColor(0xb8, 0x4a, 0x9c),
    RGBColor(0xd9, 0xa4, 0x00),
    RGBColor(0x55, 0xb4, 0xe6),
    RGBColor(0x6b, 0x72, 0x80),
    RGBColor(0x8a, 0x4b, 0x20),
    RGBColor(0x5b, 0x3f, 0xc4),
    RGBColor(0x86, 0xb3, 0x2d),
];

const PADDING: i32 = 16;
const LINE_HEIGHT: i32 = 22;
const TITLE_SIZE: i32 = 18;
const LABEL_SIZE: i32 = 13;
const TICK_SIZE: i32 = 11;
/// The most room that the labels of an axis's ticks get.
const MOST_TICK_WIDTH: i32 = 110;
const SWATCH_WIDTH: i32 = 26;

impl Chart {
    pub(crate) fn svg(&self) -> String {
        svg(self)
    }
}

fn svg(chart: &Chart) -> String {
    let count = chart.panels.len().max(1);
    let columns = chart.columns.unwrap_or((count as f64).sqrt().ceil() as usize).clamp(1, count);
    let (width, height) = match columns {
        1 => (760, 440),
        2 => (460, 340),
        _ => (340, 270),
    };
    let total_width = columns as i32 * width + PADDING;
    let legend = Legend::of(chart, total_width);
    let headings = [(&chart.title, TITLE_SIZE, INK), (&chart.subtitle, LABEL_SIZE, MUTED)];
    let headings: Vec<_> = headings.into_iter().filter(|(text, ..)| !text.is_empty()).collect();
    let legend_top = PADDING + headings.len() as i32 * LINE_HEIGHT;
    let top = legend_top + legend.height();
    let size = (total_width as u32, (top + count.div_ceil(columns) as i32 * height) as u32);

    let draw = |canvas: Canvas| -> Drawn {
        canvas.fill(&WHITE)?;
        for (line, &(text, size, color)) in headings.iter().enumerate() {
            let at = (PADDING, PADDING + line as i32 * LINE_HEIGHT + LINE_HEIGHT / 3);
            Pen::new(size, color).left().write(&canvas, text, at, total_width - 2 * PADDING)?;
        }
        legend.draw(&canvas, legend_top)?;
        for (index, panel) in chart.panels.iter().enumerate() {
            let corner =
                ((index % columns) as i32 * width, top + (index / columns) as i32 * height);
            if let Some(panel) = panel {
                Frame::of(panel, corner, (width, height)).draw(&canvas, panel, &legend)?;
            }
        }
        canvas.present()
    };
    let mut text = String::new();
    draw(SVGBackend::with_string(&mut text, size).into_drawing_area())
        .expect("writing to a string cannot fail");
    text
}

/// The names of the series, each with the first mark that it is drawn with and its place.
struct Legend<'a>(Vec<(&'a str, Mark, Pixel)>);

impl<'a> Legend<'a> {
    fn of(chart: &'a Chart, width: i32) -> Self {
        let mut entries: Vec<(&str, Mark, Pixel)> = Vec::new();
        let mut next = (PADDING, LINE_HEIGHT / 2);
        for series in chart.panels.iter().flatten().flat_map(|panel| &panel.series) {
            let name = series.name.as_str();
            if let Some((_, mark, _)) = entries.iter_mut().find(|entry| entry.0 == name) {
                *mark = if *mark == Mark::Band { series.mark } else { *mark };
            } else if !name.is_empty() && !series.values.is_empty() {
                let room = SWATCH_WIDTH + text_width(name, LABEL_SIZE) + PADDING;
                if next.0 > PADDING && next.0 + room > width {
                    next = (PADDING, next.1 + LINE_HEIGHT);
                }
                entries.push((name, series.mark, next));
                next.0 += room;
            }
        }
        Self(entries)
    }

    fn height(&self) -> i32 {
        self.0.last().map_or(0, |(.., (_, y))| y + LINE_HEIGHT / 2)
    }

    fn color(&self, name: &str) -> RGBColor {
        PALETTE[self.0.iter().position(|entry| entry.0 == name).unwrap_or(0) % PALETTE.len()]
    }

    fn draw(&self, canvas: &Canvas, top: i32) -> Drawn {
        for &(name, mark, (x, y)) in &self.0 {
            let y = top + y;
            let sample = match mark {
                Mark::Points | Mark::Ring => vec![(x + 10, [y; 3])],
                Mark::Boxes => vec![(x + 10, [y + 5, y, y - 5])],
                _ => [x, x + 20].map(|x| (x, [y + 5, y, y - 5])).to_vec(),
            };
            draw_marks(canvas, mark, &sample, self.color(name))?;
            Pen::new(LABEL_SIZE, INK).left().write(
                canvas,
                name,
                (x + SWATCH_WIDTH, y),
                i32::MAX,
            )?;
        }
        Ok(())
    }
}

/// A panel's plotting area, in pixels.
struct Frame {
    x: Scale,
    y: Scale,
    left: i32,
    right: i32,
    top: i32,
    bottom: i32,
    /// The room for the labels of the ticks, left of the area and below it.
    tick_room: Pixel,
}

impl Frame {
    fn of(panel: &Panel, corner: Pixel, (width, height): Pixel) -> Self {
        let values = || panel.series.iter().flat_map(|series| &series.values);
        let mut x = scale(&panel.x, values().map(|(x, _)| *x));
        let y = scale(&panel.y, values().flat_map(|(_, ys)| *ys));
        let left_room = widest_tick(&y).max(3 * TICK_SIZE);
        let left = corner.0 + PADDING + LINE_HEIGHT + left_room;
        let right = corner.0 + width - PADDING / 2;
        let mut bottom_room = TICK_SIZE;
        if (widest_tick(&x) + TICK_SIZE / 2) * x.ticks.len() as i32 > right - left {
            match panel.x.spacing {
                Spacing::Categories(_) => bottom_room = widest_tick(&x).max(TICK_SIZE + 1),
                _ => x.ticks = x.ticks.into_iter().step_by(2).collect(),
            }
        }
        let top = corner.1 + PADDING / 2 + if panel.title.is_empty() { 0 } else { LINE_HEIGHT };
        let bottom = corner.1 + height - PADDING - LINE_HEIGHT - bottom_room;
        Self { x, y, left, right, top, bottom, tick_room: (left_room, bottom_room) }
    }

    fn across(&self, value: f64) -> i32 {
        self.left + (self.x.share(value) * f64::from(self.right - self.left)).round() as i32
    }

    fn down(&self, value: f64) -> i32 {
        self.bottom - (self.y.share(value) * f64::from(self.bottom - self.top)).round() as i32
    }

    fn draw(&self, canvas: &Canvas, panel: &Panel, legend: &Legend) -> Drawn {
        let Self { left, right, top, bottom, tick_room, .. } = *self;
        self.draw_ticks(canvas)?;
        canvas.draw(&Rectangle::new([(left, top), (right, bottom)], FRAME))?;
        let (pen, middle, width) = (Pen::new(LABEL_SIZE, INK), (left + right) / 2, right - left);
        pen.write(canvas, &panel.title, (middle, top - LINE_HEIGHT / 2), width)?;
        pen.write(canvas, &panel.x.label, (middle, bottom + tick_room.1 + LINE_HEIGHT), width)?;
        let beside = (left - tick_room.0 - LINE_HEIGHT + 2, (top + bottom) / 2);
        pen.upright().write(canvas, &panel.y.label, beside, bottom - top)?;
        for Series { name, mark, values } in &panel.series {
            let mut pixels: Vec<_> =
                values.iter().map(|&(x, ys)| (self.across(x), ys.map(|y| self.down(y)))).collect();
            pixels.dedup();
            draw_marks(canvas, *mark, &pixels, legend.color(name))?;
        }
        Ok(())
    }

    fn draw_ticks(&self, canvas: &Canvas) -> Drawn {
        const GAP: i32 = 6;
        let pen = Pen::new(TICK_SIZE, MUTED);
        for (value, label) in &self.x.ticks {
            let x = self.across(*value);
            canvas.draw(&PathElement::new([(x, self.top), (x, self.bottom)], GRID))?;
            if self.tick_room.1 > TICK_SIZE {
                pen.right().upright().write(
                    canvas,
                    label,
                    (x, self.bottom + GAP),
                    MOST_TICK_WIDTH,
                )?;
            } else {
                pen.write(canvas, label, (x, self.bottom + 2 * GAP), MOST_TICK_WIDTH)?;
            }
        }
        for (value, label) in &self.y.ticks {
            let y = self.down(*value);
            canvas.draw(&PathElement::new([(self.left, y), (self.right, y)], GRID))?;
            pen.right().write(canvas, label, (self.left - GAP, y), MOST_TICK_WIDTH)?;
        }
        Ok(())
    }
}

fn scale(axis: &Axis, values: impl Iterator<Item = f64>) -> Scale {
    match &axis.spacing {
        Spacing::Linear => Scale::linear(values),
        Spacing::Log => Scale::log(values),
        Spacing::Categories(names) => Scale::categories(names),
    }
}

fn widest_tick(scale: &Scale) -> i32 {
    let widths = scale.ticks.iter().map(|(_, label)| text_width(label, TICK_SIZE));
    widths.max().unwrap_or(0).min(MOST_TICK_WIDTH)
}

fn draw_marks(canvas: &Canvas, mark: Mark, at: &[(i32, [i32; 3])], color: RGBColor) -> Drawn {
    const HALF_BOX: i32 = 8;
    let level = |level: usize| at.iter().map(move |&(x, ys)| (x, ys[level]));
    let line = |style: ShapeStyle| canvas.draw(&PathElement::new(Vec::from_iter(level(1)), style));
    let circles = |radius: i32, style: ShapeStyle| {
        level(1).try_for_each(|centre| canvas.draw(&Circle::new(centre, radius, style)))
    };
    match mark {
        Mark::Line if at.len() > 1 => line(color.stroke_width(2)),
        Mark::Points | Mark::Line => circles(3, color.mix(0.8).filled()),
        Mark::Thread => line(color.mix(0.35).stroke_width(1)),
        Mark::Ring => circles(7, color.stroke_width(2)),
        Mark::Band => {
            let outline = Vec::from_iter(level(0).chain(level(2).rev()));
            canvas.draw(&Polygon::new(outline, color.mix(0.16).filled()))
        }
        Mark::Boxes => at.iter().try_for_each(|&(x, [low, middle, high])| {
            let (left, right) = (x - HALF_BOX, x + HALF_BOX);
            canvas.draw(&Rectangle::new([(left, high), (right, low)], color.mix(0.35).filled()))?;
            canvas.draw(&PathElement::new([(left, middle), (right, middle)], color.stroke_width(3)))
        }),
    }
}
