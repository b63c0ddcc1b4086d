//! Which columns are objectives, and which way each is better.

use std::path::Path;

use unifront_core::Objective::{self, Maximize, Minimize};

use super::layout::Layout;
use super::recognize;
use super::sheet::{Role, Sheet, places_of};
use crate::problem::Problem;
use crate::support::{Error, counted, direction_word, shell_word};

/// Stands for every column of numbers that has no other role.
const ALL: &str = "all";

impl Layout {
    /// The objectives of a sheet. Whatever the user did not say goes into the sheet's notes.
    pub(super) fn roles(&self, sheet: &mut Sheet, path: &Path) -> Result<Vec<Role>, Error> {
        if let Some(source) = &self.problem {
            let problem = Problem::load(source)?;
            let objectives =
                problem.objectives.iter().map(|spec| (spec.name.clone(), spec.direction));
            return by_names(sheet, &objectives.collect::<Vec<_>>(), problem.variables.len());
        }
        if !self.minimize.is_empty() || !self.maximize.is_empty() || !sheet.has_header {
            return self.by_flags(sheet);
        }
        if !sheet.stated.is_empty() {
            return Ok(sheet.stated.clone());
        }
        let (roles, problem) = recognize::roles(sheet, path)?.ok_or_else(|| unknown(sheet))?;
        sheet
            .notes
            .push(format!("it has the columns of {problem}, so: {}", as_flags(sheet, &roles)));
        Ok(roles)
    }

    fn by_flags(&self, sheet: &mut Sheet) -> Result<Vec<Role>, Error> {
        let (mut roles, mut of_rest): (Vec<Role>, _) = (Vec::new(), None);
        let both =
            |name: &str| Error::input(format!("`{name}` cannot be both minimised and maximised"));
        for (lists, direction) in [(&self.minimize, Minimize), (&self.maximize, Maximize)] {
            for name in lists.iter().flat_map(|list| names_in(list, sheet)) {
                if name == ALL && places_of(ALL, sheet.names()).is_empty() {
                    if of_rest.replace(direction).is_some_and(|other| other != direction) {
                        return Err(both(ALL));
                    }
                    continue;
                }
                let column = sheet.find(name)?;
                match roles.iter().find(|role| role.0 == column) {
                    Some(role) if role.1 != direction => return Err(both(name)),
                    Some(_) => {}
                    None => roles.push((column, direction)),
                }
            }
        }
        let is_assumed = !sheet.has_header && self.minimize.is_empty() && of_rest.is_none();
        let mut rest = sheet.number_columns();
        rest.retain(|&column| roles.iter().all(|role| role.0 != column));
        if let Some(direction) = of_rest.or(is_assumed.then_some(Minimize)) {
            roles.extend(rest.iter().map(|&column| (column, direction)));
        }
        roles.sort_by_key(|role| role.0);
        if !rest.is_empty() && (is_assumed || roles.len() == 1) {
            let cause = if is_assumed { "it has no header" } else { "only one column is named" };
            sheet
                .notes
                .push(format!("{cause}, so the objectives are: {}", as_flags(sheet, &roles)));
        }
        if roles.is_empty() { Err(unknown(sheet)) } else { Ok(roles) }
    }
}

/// The columns with the names of `objectives`. Without a header the file holds just those, in
/// order, or else `variables` columns before them.
pub(super) fn by_names(
    sheet: &Sheet,
    objectives: &[(String, Objective)],
    variables: usize,
) -> Result<Vec<Role>, Error> {
    if sheet.has_header {
        return objectives
            .iter()
            .map(|(name, direction)| Ok((sheet.find(name)?, *direction)))
            .collect();
    }
    let columns = sheet.number_columns();
    let leading = columns.len().checked_sub(objectives.len());
    let leading = leading.filter(|&count| count == 0 || count == variables).ok_or_else(|| {
        let (has, needs) =
            (counted(columns.len(), "column"), counted(objectives.len(), "objective"));
        Error::input(format!("{} has no header and {has} of numbers, for {needs}", sheet.file))
    })?;
    Ok(columns[leading..].iter().copied().zip(objectives.iter().map(|o| o.1)).collect())
}

/// The names in a list with commas, unless the whole list is a name.
fn names_in<'a>(list: &'a str, sheet: &Sheet) -> Vec<&'a str> {
    let is_name = !places_of(list, sheet.names()).is_empty();
    if is_name { vec![list] } else { list.split(',').map(str::trim).collect() }
}

fn unknown(sheet: &Sheet) -> Error {
    const MOST_LISTED: usize = 12;
    let columns = sheet.number_columns();
    let hidden = columns.len().saturating_sub(MOST_LISTED);
    let names: Vec<&str> =
        columns[hidden..].iter().map(|&at| sheet.columns[at].name.as_str()).collect();
    let more = if hidden > 0 { "..., " } else { "" };
    let likely = recognize::likely_roles(sheet, &columns).map_or(String::new(), |roles| {
        format!("\nthe rows would be a front with: {}", as_flags(sheet, &roles))
    });
    Error::input(format!(
        "{} does not say which of its columns are objectives, or which way they are better",
        sheet.file
    ))
    .with_help(format!(
        "give --problem, or name them with --minimize and --maximize, from: {more}{}{likely}",
        names.join(", ")
    ))
}

/// The flags that give these roles.
fn as_flags(sheet: &Sheet, roles: &[Role]) -> String {
    let flag = |direction: Objective| {
        let columns = roles.iter().filter(|role| role.1 == direction);
        let names: Vec<&str> = columns.map(|role| sheet.columns[role.0].name.as_str()).collect();
        let word = direction_word(direction);
        (!names.is_empty()).then(|| format!("--{word} {}", shell_word(&names.join(","))))
    };
    [Minimize, Maximize].into_iter().filter_map(flag).collect::<Vec<_>>().join(" ")
}
