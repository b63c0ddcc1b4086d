//! Finding the problem that our own CSV came from, since its header does not hold the directions.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use unifront_core::Objective::{Maximize, Minimize};

use super::sheet::{Role, Sheet, folded};
use crate::error::Error;
use crate::output::columns::VIOLATION;
use crate::output::file::folder_of;
use crate::problem::{Problem, built_in};
use crate::quality::non_dominated;

/// The most problem files of one folder that are tried.
const MOST_FILES: usize = 200;

/// The most rows that are checked against a reading.
const SAMPLE_ROWS: usize = 500;

/// The most objectives that a suggestion names.
const MOST_SUGGESTED: usize = 5;

/// The objectives, and the problem that names them. It must have exactly the sheet's columns, and
/// the rows must be a front of it, in our order. Files near `path` come before built-in problems.
pub(super) fn roles(sheet: &Sheet, path: &Path) -> Result<Option<(Vec<Role>, String)>, Error> {
    let header: Vec<String> = sheet.names().map(folded).collect();
    if header.last().is_none_or(|name| name != VIOLATION) {
        return Ok(None);
    }
    let files = problem_files(path).into_iter();
    let files =
        files.filter_map(|file| Some((Problem::load(&file).ok()?, file.display().to_string())));
    let built_in = built_in::ALL.iter().filter_map(|problem| {
        Some((Problem::parse(problem.text).ok()?, format!("the built-in problem {}", problem.name)))
    });
    let mut found: Vec<(Vec<Role>, String)> = files
        .chain(built_in)
        .filter_map(|(problem, name)| Some((roles_in(&header, &problem)?, name)))
        .filter(|(roles, _)| is_front(sheet, roles))
        .collect();
    if let Some((_, other)) = found.iter().find(|(roles, _)| *roles != found[0].0) {
        let (file, first) = (&sheet.file, &found[0].1);
        return Err(Error::input(format!(
            "{file} fits both {first} and {other}, whose objectives differ"
        ))
        .with_help("say which with --problem"));
    }
    found.truncate(1);
    Ok(found.pop())
}

/// The TOML files beside `path` and in the current folder.
fn problem_files(path: &Path) -> Vec<PathBuf> {
    let mut folders = vec![folder_of(path), Path::new(".")];
    folders.dedup();
    let in_folder = |folder: &Path| {
        let paths =
            std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let is_toml =
            |path: &PathBuf| path.extension().is_some_and(|e| e.eq_ignore_ascii_case("toml"));
        let mut paths: Vec<PathBuf> =
            paths.filter(|path| is_toml(path) && path.is_file()).collect();
        paths.sort();
        paths.into_iter().take(MOST_FILES)
    };
    let short =
        |path: PathBuf| path.strip_prefix(".").map_or_else(|_| path.clone(), Path::to_owned);
    folders.into_iter().flat_map(in_folder).map(short).collect()
}

/// The problem's objectives, if `header` is the one that its CSV has.
fn roles_in(header: &[String], problem: &Problem) -> Option<Vec<Role>> {
    let variables = problem.variables.iter().map(|variable| variable.name.as_str());
    let objectives = problem.objectives.iter().map(|objective| objective.name.as_str());
    let mut seen = HashSet::new();
    let names: Vec<&str> =
        variables.chain(objectives).chain([VIOLATION]).filter(|name| seen.insert(*name)).collect();
    if !names.iter().map(|name| folded(name)).eq(header.iter().cloned()) {
        return None;
    }
    let place = |name: &str| names.iter().position(|known| *known == name);
    problem.objectives.iter().map(|spec| Some((place(&spec.name)?, spec.direction))).collect()
}

/// Whether the rows are non-dominated, and run from the best in the first objective to the worst.
fn is_front(sheet: &Sheet, roles: &[Role]) -> bool {
    let point = |row: usize| -> Option<Vec<f64>> {
        let value = |&(column, direction): &Role| {
            Some(direction.orient(sheet.columns[column].cells[row].finite()?))
        };
        roles.iter().map(value).collect()
    };
    // A damaged row is passed over here, so that it is reported as such later.
    let points: Vec<Vec<f64>> =
        (0..sheet.lines.len()).filter_map(point).take(SAMPLE_ROWS).collect();
    points.is_sorted_by_key(|point| point[0])
        && non_dominated(&points, &vec![Minimize; roles.len()]).len() == points.len()
}

/// The fewest of the last columns that make the rows a front. It is a hint, and may be wrong.
pub(super) fn likely_roles(sheet: &Sheet, columns: &[usize]) -> Option<Vec<Role>> {
    const LEAST_ROWS: usize = 4;
    let readings = (2..=columns.len().min(MOST_SUGGESTED)).flat_map(|count| {
        (0..1u32 << count).map(move |maximized| {
            let direction =
                |bit: usize| if maximized >> bit & 1 == 1 { Maximize } else { Minimize };
            let last = columns[columns.len() - count..].iter().copied();
            last.zip((0..count).map(direction)).collect::<Vec<Role>>()
        })
    });
    readings.filter(|_| sheet.lines.len() >= LEAST_ROWS).find(|roles| is_front(sheet, roles))
}
