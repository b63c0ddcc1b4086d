//! The JSON that `unifront run` writes, or a list of lists of numbers.

use serde_json::{Map, Value};
use unifront_core::Objective;

use super::sheet::{Cell, Column, Role, Sheet, default_name, folded};
use crate::front::columns::VIOLATION;
use crate::support::{Error, direction_word, suggest};

const GROUPS: [&str; 2] = ["variables", "objectives"];

pub(super) fn is_json(text: &str) -> bool {
    let mut signs = text.chars().filter(|c| !c.is_whitespace());
    let start = (signs.next(), signs.next());
    // With something before it, it is still meant as JSON, and gets that parser's message.
    matches!(start, (Some('{'), _) | (Some('['), Some('[' | '{' | ']')))
        || text.contains("\"front\":")
}

pub(super) fn read(file: &str, text: &str) -> Result<Sheet, Error> {
    let root: Value = serde_json::from_str(text)
        .map_err(|cause| Error::input(format!("{file} is not valid JSON: {cause}")))?;
    let points = root.as_array().or_else(|| field(&root, "front")?.as_array());
    let points = points.ok_or_else(|| Error::input(format!("{file} has no list `front`")))?;
    if points.is_empty() {
        return Err(Error::input(format!("{file} holds no points")));
    }
    let mut sheet = Sheet {
        file: file.to_owned(),
        columns: Vec::new(),
        has_header: points[0].is_object(),
        lines: (1..=points.len()).collect(),
        unit: "point",
        stated: Vec::new(),
        notes: Vec::new(),
    };
    for (row, point) in points.iter().enumerate() {
        let mut cells = cells_of(point).map_err(|cause| sheet.error_at(row, cause))?;
        if row == 0 {
            let column = |name: &String| Column { name: name.clone(), cells: Vec::new() };
            sheet.columns = cells.keys().map(column).collect();
        }
        for index in 0..sheet.columns.len() {
            let name = &sheet.columns[index].name;
            let value = cells.swap_remove(name);
            let value = value.ok_or_else(|| sheet.error_at(row, format!("it lacks `{name}`")))?;
            sheet.columns[index].cells.push(cell(&value));
        }
        if let Some(name) = cells.keys().next() {
            return Err(
                sheet.error_at(row, format!("it has `{name}`, which the first point lacks"))
            );
        }
    }
    for (name, word) in field(&root, "directions").and_then(Value::as_object).into_iter().flatten()
    {
        sheet.stated.push(role(&sheet, name, word)?);
    }
    let objectives = field(&points[0], "objectives").and_then(Value::as_object);
    if objectives.is_some_and(|objectives| objectives.len() != sheet.stated.len()) {
        sheet.stated.clear();
    }
    Ok(sheet)
}

fn field<'a>(object: &'a Value, key: &str) -> Option<&'a Value> {
    object.as_object()?.iter().find(|(name, _)| folded(name) == key).map(|(_, value)| value)
}

/// A point's values by name, in the order of our CSV.
fn cells_of(point: &Value) -> Result<Map<String, Value>, String> {
    if let Some(list) = point.as_array() {
        return Ok((0..).map(default_name).zip(list.iter().cloned()).collect());
    }
    let object = point.as_object().ok_or("it is neither an object nor a list")?;
    if field(point, "objectives").is_none() && !object.values().any(Value::is_object) {
        return Ok(object.clone());
    }
    let known = [GROUPS[0], GROUPS[1], VIOLATION];
    if let Some(key) = object.keys().find(|key| !known.contains(&folded(key).as_str())) {
        return Err(format!("`{key}` is no key of a point; {}", suggest::hint(key, known)));
    }
    let mut cells = Map::new();
    for (key, group) in GROUPS.iter().filter_map(|key| Some((key, field(point, key)?))) {
        cells.extend(
            group.as_object().ok_or(format!("`{key}` must hold names and numbers"))?.clone(),
        );
    }
    cells.extend(field(point, VIOLATION).map(|value| (VIOLATION.to_owned(), value.clone())));
    Ok(cells)
}

fn cell(value: &Value) -> Cell {
    let text = || value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok());
    number.map_or_else(|| Cell::Text(text().into()), Cell::Number)
}

fn role(sheet: &Sheet, name: &str, word: &Value) -> Result<Role, Error> {
    let is_named = |&direction: &Objective| {
        word.as_str().is_some_and(|word| folded(word) == direction_word(direction))
    };
    let direction = [Objective::Minimize, Objective::Maximize].into_iter().find(is_named);
    let direction = direction.ok_or_else(|| {
        let file = &sheet.file;
        Error::input(format!(
            "{file}: the direction of `{name}` is {word}, not minimize or maximize"
        ))
    })?;
    Ok((sheet.find(name)?, direction))
}
