//! The problems that come with the command.

/// A problem file inside the program.
pub(crate) struct BuiltIn {
    pub name: &'static str,
    pub text: &'static str,
}

impl BuiltIn {
    /// The comment that its file starts with.
    pub(crate) fn about(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }
}

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        &[$(BuiltIn { name: $name, text: include_str!(concat!("../../problems/", $name, ".toml")) }),*]
    };
}

/// Every built-in problem, in the order of `unifront list`.
pub(crate) const ALL: &[BuiltIn] = built_in![
    "dtlz2-shifted",
    "dtlz7-shifted",
    "ellipsoids",
    "fon",
    "gear-train",
    "hollow-beam",
    "i-beam",
    "kur",
    "machining",
    "osy",
    "pol",
    "sch",
    "srn",
    "tnk",
    "udep1",
    "udep2",
    "udep3",
    "udep4",
    "udep5",
    "udep5-max",
    "udep6",
    "udep6-max",
    "uf1",
    "uga1",
    "uga2",
    "welded-beam",
    "zdt1-shifted",
    "zdt2-shifted",
    "zdt3-shifted",
    "zdt4-shifted"
];

/// Other names, each with the problem that it stands for.
pub(crate) const ALIASES: &[(&str, &str)] = &[("uga3", "hollow-beam")];

/// Every name that [`find`] knows.
pub(crate) fn names<'a>() -> impl Iterator<Item = &'a str> {
    ALL.iter().map(|problem| problem.name).chain(ALIASES.iter().map(|alias| alias.0))
}

/// The built-in problem of this name, in either case.
pub(crate) fn find(name: &str) -> Option<&'static BuiltIn> {
    let name = name.trim().to_ascii_lowercase();
    let name = ALIASES.iter().find(|alias| alias.0 == name).map_or(name.as_str(), |alias| alias.1);
    ALL.iter().find(|problem| problem.name == name)
}

#[cfg(test)]
mod tests {
    use super::ALL;
    use crate::Problem;

    #[test]
    fn every_file_is_listed_and_loads_under_its_own_name() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/problems");
        assert_eq!(std::fs::read_dir(folder).unwrap().count(), ALL.len());
        for problem in ALL {
            assert_eq!(Problem::load(problem.name).unwrap().name, problem.name);
        }
        assert_eq!(Problem::load("UGA3").unwrap().name, "hollow-beam");
    }
}
