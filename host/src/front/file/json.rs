//! JSON: ours, a list or lines of points, and each layout of a data frame.

use std::collections::HashMap;

use serde_json::value::RawValue;
use unifront_core::Objective;

use super::names::{default_name, folded};
use super::source::{Source, push_cell};
use crate::front::columns::VIOLATION;
use crate::support::json::{each, first, is_list, is_nested, text_of, without_non_finite};
use crate::support::{Error, direction_word, suggest};

const GROUPS: [&str; 2] = ["variables", "objectives"];

/// How deep lists and objects in a point are spread into columns.
const DEEPEST: usize = 3;
/// Where nothing else tells rows from columns, the columns are the fewer, or no more than this.
const FEW_COLUMNS: i64 = 3;
const MOST_COLUMNS: usize = 20_000;

type Outcome = Result<(), String>;

pub(super) fn is_json(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(1 << 20)];
    let mut signs = start.chars().filter(|c| !c.is_whitespace());
    let is_row =
        || serde_json::from_str::<Vec<&RawValue>>(start.lines().next().unwrap_or("")).is_ok();
    // With something before it, it is still meant as JSON, and gets that parser's message.
    matches!((signs.next(), signs.next()), (Some('{'), _) | (Some('['), Some('[' | '{' | ']')))
        || is_row()
        || start.contains("\"front\":")
        || start.lines().nth(1).is_some_and(|line| {
            line.starts_with("{\"") && !start.starts_with(char::is_alphanumeric)
        })
}

fn values(text: &str) -> impl Iterator<Item = serde_json::Result<&RawValue>> {
    serde_json::Deserializer::from_str(text).into_iter()
}

pub(super) fn read(file: &str, mut text: String, wanted: &[&str]) -> Result<Source, Error> {
    if values(&text).any(|value| value.is_err()) {
        text = without_non_finite(&text).into_owned();
        let invalid = |cause| Error::input(format!("{file} is not valid JSON: {cause}"));
        values(&text).try_for_each(|value| value.map(drop)).map_err(invalid)?;
    }
    let mut frame = Frame { most_cells: text.len().max(1 << 20), ..Frame::default() };
    let mut all = values(&text).flatten();
    let read = match (all.next(), all.next()) {
        (Some(root), None) => frame.root(root, wanted),
        _ => {
            (0..).zip(values(&text).flatten()).try_for_each(|(row, point)| frame.point(row, point))
        }
    };
    read.map_err(|cause| Error::input(format!("{file}{cause}")))?;
    drop(all);
    drop(text);
    if frame.rows == 0 || frame.columns.is_empty() {
        return Err(Error::input(format!("{file} holds no points")));
    }
    Ok(frame.into_source())
}

/// The columns so far. An error goes on from the file's name.
#[derive(Default)]
struct Frame {
    columns: Vec<Column>,
    places: HashMap<String, usize>,
    rows: usize,
    most_cells: usize,
    has_names: bool,
    stated: Vec<(String, Objective)>,
    notes: Vec<String>,
}

struct Column {
    name: String,
    /// Each ends with a line break.
    cells: String,
    rows: usize,
}

impl Frame {
    fn root(&mut self, root: &RawValue, wanted: &[&str]) -> Outcome {
        if is_list(root) {
            return if first(root).is_some_and(|item| !is_nested(item)) {
                self.point(0, root)
            } else {
                self.points(root)
            };
        }
        let (mut known, mut tables, mut counts) = (HashMap::new(), Vec::new(), [0; 3]);
        each(root, |_, key, value| {
            let key = folded(key);
            if ["front", "directions", "columns", "index", "data", "schema", "objectives"]
                .contains(&&*key)
            {
                known.insert(key, value);
            }
            counts[usize::from(is_nested(value)) + usize::from(is_list(value))] += 1;
            if tables.len() < 2 && is_list(value) && first(value).is_some_and(is_nested) {
                tables.push(value);
            }
            Ok(())
        })?;
        let (field, [_, objects, lists]) = (|key| known.get(key).copied(), counts);
        match (field("front"), field("columns"), field("data")) {
            (Some(front), ..) if is_list(front) => {
                self.points(front)?;
                field("directions").map_or(Ok(()), |directions| self.state(directions, front))
            }
            (_, Some(names), Some(data)) if is_list(names) && is_list(data) => {
                self.split(names, field("index"), data)
            }
            _ if field("objectives").is_some_and(|own| is_nested(own) && !is_list(own))
                || objects + lists == 0 =>
            {
                self.point(0, root)
            }
            _ if counts == [0, objects, 0] => self.objects(root, wanted),
            _ if counts == [0, 0, lists] && (lists > 1 || tables.is_empty()) => self.lists(root),
            _ if tables.len() == 1 => self.points(tables[0]),
            (.., Some(data)) if is_list(data) => self.points(data),
            _ => Err(" has no list `front`, and is no table of points".to_owned()),
        }
    }

    fn points(&mut self, list: &RawValue) -> Outcome {
        each(list, |row, _, point| self.point(row, point))
    }

    fn point(&mut self, row: usize, point: &RawValue) -> Outcome {
        let at = |cause: String| format!(", point {}: {cause}", row + 1);
        self.rows = self.rows.max(row + 1);
        if is_list(point) {
            return each(point, |place, _, value| self.put(row, &default_name(place), value, 1));
        } else if point.get() == "null" {
            return Ok(());
        } else if !is_nested(point) {
            return Err(at("it is neither an object nor a list".to_owned()));
        }
        self.has_names = true;
        let (mut is_ours, mut stray) = (false, None);
        let known = [GROUPS[0], GROUPS[1], VIOLATION];
        each(point, |_, key, value| {
            if is_nested(value) && !is_list(value) && GROUPS.contains(&&*folded(key)) {
                is_ours = true;
                return each(value, |_, name, value| self.put(row, name, value, 1));
            }
            let is_new = !self.places.contains_key(key) && folded(key) != VIOLATION;
            if is_new && suggest::nearest(key, known).is_some() {
                stray = Some(key.to_owned());
            }
            self.put(row, key, value, 0)
        })?;
        match stray.filter(|_| is_ours) {
            Some(key) => {
                Err(at(format!("`{key}` is no key of a point; {}", suggest::hint(&key, known))))
            }
            None => Ok(()),
        }
    }

    /// Names, an index and rows, each in a list of its own.
    fn split(&mut self, names: &RawValue, index: Option<&RawValue>, data: &RawValue) -> Outcome {
        let mut columns = Vec::new();
        each(names, |_, _, name| {
            columns.push(text_of(name));
            Ok(())
        })?;
        self.has_names = true;
        if let Some(index) = index.filter(|_| !columns.iter().any(|name| name == "index")) {
            each(index, |row, _, label| self.put(row, "index", label, DEEPEST))?;
        }
        each(data, |row, _, point| {
            each(point, |place, _, value| {
                let name = columns.get(place).ok_or_else(|| {
                    format!(", point {}: it has more cells than there are names", row + 1)
                })?;
                self.put(row, name, value, 1)
            })
        })
    }

    /// A list for each column.
    fn lists(&mut self, root: &RawValue) -> Outcome {
        self.has_names = true;
        let mut first = None;
        each(root, |_, name, list| {
            let mut len = 0;
            each(list, |row, _, value| {
                len += 1;
                self.put(row, name, value, 0)
            })?;
            match first.get_or_insert_with(|| (name.to_owned(), len)) {
                (other, own) if *own != len => {
                    Err(format!(": `{name}` has {len} values, and `{other}` has {own}"))
                }
                _ => Ok(()),
            }
        })
    }

    /// An object for each column, or for each row.
    fn objects(&mut self, root: &RawValue, wanted: &[&str]) -> Outcome {
        let inner = first(root).unwrap_or(root);
        let [outer, inner] = [root, inner].map(|object| {
            let (mut named, mut is_counting, mut count) = (0, true, 0);
            let _ = each(object, |_, key, _| {
                let is_number = key.parse::<i64>().is_ok();
                named += usize::from(!is_number && wanted.contains(&key));
                (is_counting, count) = (is_counting && is_number, count + 1);
                Ok(())
            });
            // What speaks for these keys as the columns' names.
            (named, !is_counting, -count.max(FEW_COLUMNS))
        });
        let is_by_column = outer >= inner;
        if (outer.0, outer.1) == (inner.0, inner.1) {
            let what = if is_by_column { "column" } else { "row" };
            self.notes.push(format!("each of its outer keys is read as a {what}"));
        }
        self.has_names = true;
        if !is_by_column {
            return each(root, |row, label, point| {
                self.put_text(row, "", label)?;
                self.point(row, point)
            });
        }
        each(root, |place, name, column| {
            let mut at = 0;
            each(column, |row, label, value| {
                if place == 0 {
                    self.put_text(row, "", label)?;
                }
                let mut own = String::new();
                push_cell(&mut own, label);
                own.push('\n');
                if !self.columns.first().is_some_and(|index| index.cells[at..].starts_with(&own)) {
                    return Err(format!(
                        ": `{name}` has the row `{label}` where the first column has another"
                    ));
                }
                at += own.len();
                self.put(row, name, value, 0)
            })
        })
    }

    /// Takes the directions, if there is one for each objective.
    fn state(&mut self, directions: &RawValue, front: &RawValue) -> Outcome {
        each(directions, |_, name, word| {
            let is_named = |&way: &Objective| folded(&text_of(word)) == direction_word(way);
            let way = [Objective::Minimize, Objective::Maximize].into_iter().find(is_named);
            let way = way.ok_or_else(|| {
                format!(": the direction of `{name}` is {word}, not minimize or maximize")
            })?;
            self.stated.push((name.to_owned(), way));
            Ok(())
        })?;
        let Some(point) = first(front) else { return Ok(()) };
        each(point, |_, key, group| {
            let objectives = serde_json::from_str::<HashMap<String, &RawValue>>(group.get());
            if folded(key) == GROUPS[1]
                && objectives.is_ok_and(|all| all.len() != self.stated.len())
            {
                self.stated.clear();
            }
            Ok(())
        })
    }

    /// Puts a value in a column, or its parts in columns such as `values_0` and `params_x`.
    fn put(&mut self, row: usize, name: &str, value: &RawValue, depth: usize) -> Outcome {
        if !is_nested(value) || depth >= DEEPEST {
            return self.put_text(row, name, &text_of(value));
        }
        each(value, |place, key, part| {
            let key = if is_list(value) { place.to_string() } else { key.to_owned() };
            self.put(row, &format!("{name}_{key}"), part, depth + 1)
        })
    }

    fn put_text(&mut self, row: usize, name: &str, cell: &str) -> Outcome {
        let place = self.places.get(name).copied().unwrap_or_else(|| {
            self.columns.push(Column { name: name.to_owned(), cells: String::new(), rows: 0 });
            self.places.insert(name.to_owned(), self.columns.len() - 1);
            self.columns.len() - 1
        });
        self.rows = self.rows.max(row + 1);
        if self.columns.len() > MOST_COLUMNS || self.rows * self.columns.len() > self.most_cells {
            return Err(format!(", point {}: there are too many different keys", row + 1));
        }
        // An objective may report a variable of the same name.
        let column = &mut self.columns[place];
        if column.rows <= row {
            column.cells.extend((column.rows..row).map(|_| '\n'));
            push_cell(&mut column.cells, cell);
            column.cells.push('\n');
            column.rows = row + 1;
        }
        Ok(())
    }

    fn into_source(self) -> Source {
        let len: usize = self.columns.iter().map(|c| c.cells.len() + self.rows - c.rows).sum();
        let mut text = String::with_capacity(len + self.rows);
        let mut columns: Vec<_> =
            self.columns.iter().map(|column| column.cells.split('\n')).collect();
        for _ in 0..self.rows {
            // The last comma keeps a row of one empty cell from being a blank line.
            columns.iter_mut().for_each(|cells| text.extend([cells.next().unwrap_or(""), ","]));
            text.push('\n');
        }
        let names = self.columns.iter().map(|column| column.name.clone()).collect();
        Source {
            names: Some((names, self.has_names)),
            stated: self.stated,
            notes: self.notes,
            ..Source::packed(text, "point")
        }
    }
}
