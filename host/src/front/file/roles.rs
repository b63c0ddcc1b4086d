//! Which columns are objectives, and which way each is better.

use std::path::Path;

use unifront_core::Objective::{self, Maximize, Minimize};

use super::designs::{Designs, FrontFile};
use super::layout::Layout;
use super::names::places_of;
use super::numbers::is_number;
use super::reading::Reading;
use super::recognize;
use super::table::{Role, Table};
use crate::front::columns::VIOLATION;
use crate::problem::Problem;
use crate::support::{Error, counted, direction_word, shell_word};

/// Stands for every column of numbers that has no other role.
const ALL: &str = "all";

impl Layout {
    /// Reads a file, or standard input for `-`.
    pub(crate) fn read(&self, path: &Path) -> Result<Designs, Error> {
        let problem = self.problem.as_ref().map(Problem::load).transpose()?;
        let lists = self.minimize.iter().chain(&self.maximize);
        let listed = lists.flat_map(|list| list.split(',').map(str::trim).chain([list.as_str()]));
        let of_problem = problem.iter().flat_map(|problem| &problem.objectives);
        let wanted: Vec<&str> = listed.chain(of_problem.map(|spec| spec.name.as_str())).collect();
        let mut table = Table::read(path, &self.reading, &wanted)?;
        let roles = self.roles(&mut table, path)?;
        Designs::new(table, roles)
    }

    /// Reads a file that must have the objectives of `model`. A reference front is read whole.
    pub(crate) fn read_like(
        &self,
        path: &Path,
        model: &FrontFile,
        is_reference: bool,
    ) -> Result<Designs, Error> {
        let reading = if is_reference {
            Reading { block: None, sheet: None, ..self.reading.clone() }
        } else {
            self.reading.clone()
        };
        let (objectives, directions) = (&model.names.objectives, model.names.directions());
        let wanted: Vec<&str> = objectives.iter().map(|(name, _)| name.as_str()).collect();
        let mut table = Table::read(path, &reading, if model.has_header { &wanted } else { &[] })?;
        let holds_only_objectives = table.number_columns().len() == objectives.len();
        let roles =
            if model.has_header && table.has_header || holds_only_objectives && !table.has_header {
                by_names(&table, objectives, 0)?
            } else if holds_only_objectives && table.stated.is_empty() && self.problem.is_none() {
                table.number_columns().into_iter().zip(model.names.directions()).collect()
            } else {
                self.roles(&mut table, path)?
            };
        let contradicts =
            roles.iter().any(|role| !table.stated.is_empty() && !table.stated.contains(role));
        let has_flags = self.problem.is_some() || self.minimize.len() + self.maximize.len() > 0;
        if !roles.iter().map(|role| role.1).eq(directions) || contradicts && !has_flags {
            return Err(Error::input(format!(
                "{} and {} differ in their objectives, or in which way they are better",
                model.name, table.file
            )));
        }
        Designs::new(table, roles)
    }

    /// The objectives of a table. Whatever the user did not say goes into the table's notes.
    fn roles(&self, table: &mut Table, path: &Path) -> Result<Vec<Role>, Error> {
        if let Some(source) = &self.problem {
            let problem = Problem::load(source)?;
            let objectives =
                problem.objectives.iter().map(|spec| (spec.name.clone(), spec.direction));
            return by_names(table, &objectives.collect::<Vec<_>>(), problem.variables.len());
        }
        if !self.minimize.is_empty() || !self.maximize.is_empty() || !table.has_header {
            return self.by_flags(table);
        }
        if !table.stated.is_empty() {
            return Ok(table.stated.clone());
        }
        let (roles, problem) = recognize::roles(table, path)?.ok_or_else(|| unknown(table))?;
        table
            .notes
            .push(format!("it has the columns of {problem}, so: {}", as_flags(table, &roles)));
        Ok(roles)
    }

    fn by_flags(&self, table: &mut Table) -> Result<Vec<Role>, Error> {
        let (mut roles, mut of_rest): (Vec<Role>, _) = (Vec::new(), None);
        let both =
            |name: &str| Error::input(format!("`{name}` cannot be both minimised and maximised"));
        let all = self.minimize.iter().chain(&self.maximize).flat_map(|list| names_in(list, table));
        // Under the header `0,1`, the list `1,2` means both columns.
        let are_places = all
            .filter(|name| is_number(name))
            .any(|name| places_of(name, table.names()).is_empty());
        for (lists, direction) in [(&self.minimize, Minimize), (&self.maximize, Maximize)] {
            for name in lists.iter().flat_map(|list| names_in(list, table)) {
                if name == ALL && places_of(ALL, table.names()).is_empty() {
                    if of_rest.replace(direction).is_some_and(|other| other != direction) {
                        return Err(both(ALL));
                    }
                    continue;
                }
                let place = name.parse().ok().filter(|n| {
                    are_places && !table.has_header && (1..=table.names.len()).contains(n)
                });
                let column = place.map_or_else(|| table.find(name), |number| Ok(number - 1))?;
                match roles.iter().find(|role| role.0 == column) {
                    Some(role) if role.1 != direction => return Err(both(name)),
                    Some(_) => {}
                    None => roles.push((column, direction)),
                }
            }
        }
        let is_assumed = !table.has_header && self.minimize.is_empty() && of_rest.is_none();
        let mut rest = table.number_columns();
        rest.retain(|&column| roles.iter().all(|role| role.0 != column));
        if let Some(direction) = of_rest.or(is_assumed.then_some(Minimize)) {
            roles.extend(rest.iter().map(|&column| (column, direction)));
        }
        roles.sort_by_key(|role| role.0);
        let is_passed = |at: &usize| roles.iter().all(|role| role.0 != *at);
        let cause = match of_rest {
            _ if rest.is_empty() => None,
            _ if is_assumed => Some("it has no header"),
            Some(_)
                if (0..table.names.len())
                    .any(|at| is_passed(&at) && table.names[at] != VIOLATION) =>
            {
                Some("`all` takes no index and no text")
            }
            _ => (roles.len() == 1).then_some("only one column is named"),
        };
        let flags = as_flags(table, &roles);
        table.notes.extend(cause.map(|cause| format!("{cause}, so the objectives are: {flags}")));
        if (of_rest.is_some() || is_assumed)
            && rest.first() == Some(&0)
            && rest.len() > 2
            && table.counts_rows(0)
        {
            let name = &table.names[0];
            table.notes.push(format!(
                "warning: `{name}` is read as an objective, but may only count the rows"
            ));
        }
        if roles.is_empty() { Err(unknown(table)) } else { Ok(roles) }
    }
}

/// The columns with the names of `objectives`. Without a header the file holds just those, in
/// order, or else `variables` columns before them.
fn by_names(
    table: &Table,
    objectives: &[(String, Objective)],
    variables: usize,
) -> Result<Vec<Role>, Error> {
    if table.has_header {
        return objectives
            .iter()
            .zip(0..)
            .map(|((name, direction), number): (_, usize)| {
                // Optuna numbers its objectives, or puts their names after `values_`.
                let own = [format!("values_{name}"), format!("values_{number}")];
                let own = own.iter().find_map(|own| table.names().position(|name| name == own));
                Ok((
                    table
                        .find(name)
                        .or_else(|error| own.filter(|_| table.is_study()).ok_or(error))?,
                    *direction,
                ))
            })
            .collect();
    }
    let columns = table.number_columns();
    let leading = columns.len().checked_sub(objectives.len());
    let leading = leading.filter(|&count| count == 0 || count == variables).ok_or_else(|| {
        let (has, needs) =
            (counted(columns.len(), "column"), counted(objectives.len(), "objective"));
        Error::input(format!("{} has no header and {has} of numbers, for {needs}", table.file))
    })?;
    Ok(columns[leading..].iter().copied().zip(objectives.iter().map(|o| o.1)).collect())
}

/// The names in a list with commas, unless the whole list is a name.
fn names_in<'a>(list: &'a str, table: &Table) -> Vec<&'a str> {
    let is_name = !places_of(list, table.names()).is_empty();
    if is_name { vec![list] } else { list.split(',').map(str::trim).collect() }
}

fn unknown(table: &Table) -> Error {
    const MOST_LISTED: usize = 12;
    let columns = table.number_columns();
    let hidden = columns.len().saturating_sub(MOST_LISTED);
    let names: Vec<&str> = columns[hidden..].iter().map(|&at| table.names[at].as_str()).collect();
    let more = if hidden > 0 { "..., " } else { "" };
    let likely = recognize::likely_roles(table, &columns).map_or(String::new(), |roles| {
        format!("\nthe rows would be a front with: {}", as_flags(table, &roles))
    });
    Error::input(format!(
        "{} does not say which of its columns are objectives, or which way they are better",
        table.file
    ))
    .with_help(format!(
        "give --problem, or name them with --minimize and --maximize, from: {more}{}{likely}",
        names.join(", ")
    ))
}

/// The flags that give these roles.
fn as_flags(table: &Table, roles: &[Role]) -> String {
    let flag = |direction: Objective| {
        let columns = roles.iter().filter(|role| role.1 == direction);
        let names: Vec<&str> = columns.map(|role| table.names[role.0].as_str()).collect();
        let word = direction_word(direction);
        (!names.is_empty()).then(|| format!("--{word} {}", shell_word(&names.join(","))))
    };
    [Minimize, Maximize].into_iter().filter_map(flag).collect::<Vec<_>>().join(" ")
}
