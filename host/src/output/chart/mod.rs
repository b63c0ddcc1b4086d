//! Charts as SVG: panels of series, with one legend.

mod draw;
mod pen;
mod scale;

pub(crate) use scale::Scale;

/// A titled grid of panels. Series of one name share a colour and an entry in the legend.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    title: String,
    subtitle: String,
    /// Row by row; `None` leaves a gap.
    panels: Vec<Option<Panel>>,
    columns: Option<usize>,
}

/// One pair of axes.
#[derive(Clone, Debug)]
pub(crate) struct Panel {
    title: String,
    x: Axis,
    y: Axis,
    series: Vec<Series>,
}

/// An axis, which spans the values that are drawn on it.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    label: String,
    spacing: Spacing,
}

#[derive(Clone, Debug)]
enum Spacing {
    Linear,
    Log,
    Categories(Vec<String>),
}

/// Values drawn in one way. An empty name stays out of the legend.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    name: String,
    mark: Mark,
    /// Each `x` with its low, middle and high `y`, which are equal for points and lines.
    values: Vec<(f64, [f64; 3])>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Points,
    Line,
    Thread,
    Ring,
    Band,
    Boxes,
}

impl Chart {
    pub(crate) fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), subtitle: String::new(), panels: Vec::new(), columns: None }
    }

    pub(crate) fn subtitle(self, subtitle: impl Into<String>) -> Self {
        Self { subtitle: subtitle.into(), ..self }
    }

    pub(crate) fn panel(mut self, panel: impl Into<Option<Panel>>) -> Self {
        self.panels.push(panel.into());
        self
    }

    /// The panels in a row. Without it, the grid is about square.
    pub(crate) fn columns(self, columns: usize) -> Self {
        Self { columns: Some(columns), ..self }
    }
}

impl Panel {
    pub(crate) fn new(x: Axis, y: Axis) -> Self {
        Self { title: String::new(), x, y, series: Vec::new() }
    }

    pub(crate) fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Adds a series, over the earlier ones.
    pub(crate) fn series(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }
}

impl Axis {
    pub(crate) fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), spacing: Spacing::Linear }
    }

    /// A value that is not above zero is drawn at the low edge.
    pub(crate) fn log(label: impl Into<String>) -> Self {
        Self { label: label.into(), spacing: Spacing::Log }
    }

    /// Names at 0, 1, 2 and so on.
    pub(crate) fn categories(
        label: impl Into<String>,
        names: impl IntoIterator<Item: ToString>,
    ) -> Self {
        let names = names.into_iter().map(|name| name.to_string()).collect();
        Self { label: label.into(), spacing: Spacing::Categories(names) }
    }
}

/// Pairs of `x` and `y`.
pub(crate) trait Points: IntoIterator<Item = (f64, f64)> {}
impl<T: IntoIterator<Item = (f64, f64)>> Points for T {}

impl Series {
    fn plain(name: String, mark: Mark, points: impl Points) -> Self {
        Self::ranged(name, mark, points.into_iter().map(|(x, y)| (x, [y; 3])))
    }

    /// What is not finite is left out.
    fn ranged(name: String, mark: Mark, values: impl IntoIterator<Item = (f64, [f64; 3])>) -> Self {
        let is_finite = |(x, ys): &(f64, [f64; 3])| ys.iter().chain([x]).all(|v| v.is_finite());
        Self { name, mark, values: values.into_iter().filter(is_finite).collect() }
    }

    pub(crate) fn points(name: impl Into<String>, at: impl Points) -> Self {
        Self::plain(name.into(), Mark::Points, at)
    }

    pub(crate) fn line(name: impl Into<String>, at: impl Points) -> Self {
        Self::plain(name.into(), Mark::Line, at)
    }

    /// A faint line, for one of many.
    pub(crate) fn thread(name: impl Into<String>, at: impl Points) -> Self {
        Self::plain(name.into(), Mark::Thread, at)
    }

    /// Rings that single points out.
    pub(crate) fn ring(name: impl Into<String>, at: impl Points) -> Self {
        Self::plain(name.into(), Mark::Ring, at)
    }

    /// A shaded band through `(x, low, high)`.
    pub(crate) fn band(
        name: impl Into<String>,
        at: impl IntoIterator<Item = (f64, f64, f64)>,
    ) -> Self {
        let values = at.into_iter().map(|(x, low, high)| (x, [low, low, high]));
        Self::ranged(name.into(), Mark::Band, values)
    }

    /// A box at each `x`, from the lower quartile through the median to the upper one.
    pub(crate) fn boxes(
        name: impl Into<String>,
        at: impl IntoIterator<Item = (f64, [f64; 3])>,
    ) -> Self {
        Self::ranged(name.into(), Mark::Boxes, at)
    }
}
