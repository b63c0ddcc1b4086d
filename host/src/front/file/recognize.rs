//! Finding the problem that our own CSV came from, since its header does not hold the directions.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use unifront_core::Objective::{Maximize, Minimize};

use super::names::places_of;
use super::numbers::DecimalMark;
use super::table::{Role, Row, Table};
use crate::front::columns::VIOLATION;
use crate::front::quality::non_dominated;
use crate::problem::{Problem, built_in};
use crate::support::Error;
use crate::support::file::folder_of;

/// The most problem files of one folder that are tried.
const MOST_FILES: usize = 200;

/// The most objectives that a suggestion names.
const MOST_SUGGESTED: usize = 5;

/// The objectives, and the problem that names them. It must have exactly the table's columns of
/// numbers, and the rows must be a front of it, in our order.
pub(super) fn roles(table: &Table, path: &Path) -> Result<Option<(Vec<Role>, String)>, Error> {
    if places_of(VIOLATION, table.names()).is_empty() {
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
        .filter_map(|(problem, name)| Some((roles_in(table, &problem)?, name)))
        .filter(|(roles, _)| is_front(table, roles))
        .collect();
    if let Some((_, other)) = found.iter().find(|(roles, _)| *roles != found[0].0) {
        let (file, first) = (&table.file, &found[0].1);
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

/// The problem's objectives, if the table has each of its columns and no further numbers.
fn roles_in(table: &Table, problem: &Problem) -> Option<Vec<Role>> {
    let place = |name: &str| match places_of(name, table.names())[..] {
        [place] => Some(place),
        _ => None,
    };
    let objectives = problem.objectives.iter();
    let roles: Vec<Role> =
        objectives.map(|spec| Some((place(&spec.name)?, spec.direction))).collect::<Option<_>>()?;
    let mut used: HashSet<usize> =
        problem.variables.iter().map(|spec| place(&spec.name)).collect::<Option<_>>()?;
    used.extend(roles.iter().map(|role| role.0));
    table.number_columns().iter().all(|column| used.contains(column)).then_some(roles)
}

/// Whether the first rows are non-dominated, and run from the best in the first objective to the worst.
fn is_front(table: &Table, roles: &[Role]) -> bool {
    let point = |row: Row| -> Option<Vec<f64>> {
        let value = |&(column, direction): &Role| {
            let parse = |mark: DecimalMark| mark.parse(row.cell(column));
            let number = parse(DecimalMark::Point).or_else(|| parse(DecimalMark::Comma))?;
            number.is_finite().then(|| direction.orient(number))
        };
        roles.iter().map(value).collect()
    };
    // A damaged row is passed over here, so that it is reported as such later.
    let points: Vec<Vec<f64>> = table.sample().filter_map(point).collect();
    points.is_sorted_by_key(|point| point[0])
        && non_dominated(&points, &vec![Minimize; roles.len()]).len() == points.len()
}

/// The fewest of the last columns that make the rows a front. It is a hint, and may be wrong.
pub(super) fn likely_roles(table: &Table, columns: &[usize]) -> Option<Vec<Role>> {
    /// With fewer rows for each objective, too many readings fit by chance.
    const LEAST_ROWS: usize = 4;
    let readings = (2..=columns.len().min(MOST_SUGGESTED)).flat_map(|count| {
        (0..1u32 << count).map(move |maximized| {
            let direction =
                |bit: usize| if maximized >> bit & 1 == 1 { Maximize } else { Minimize };
            let last = columns[columns.len() - count..].iter().copied();
            last.zip((0..count).map(direction)).collect::<Vec<Role>>()
        })
    });
    readings
        .filter(|roles| table.sample().count() >= LEAST_ROWS * roles.len())
        .find(|roles| is_front(table, roles))
}
