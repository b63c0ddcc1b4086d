//! The ideal vector and the pay-off table: section 5 of Coello and Christiansen.

use serde_json::{Value, json};

use crate::front::{Front, Point};
use crate::output::table::{aligned, printable};
use crate::output::{Format, json};
use crate::problem::Problem;
use crate::run::{Options, Run, methods};
use crate::support::{Error, cell, counted, suggest};

/// Ten generations for each of the sweep's 81 pairs of rates, where the paper has fifty.
const GENERATIONS: u32 = 810;
/// One for each pair, as an evaluator's answers are dear.
const GENERATIONS_WITH_EVALUATOR: u32 = 81;

/// The parameters of `minmax1` that bear on its search for the ideal vector.
const PARAMETERS: [&str; 6] = ["population", "generations", "encoding", "length", "cuts", "carry"];

/// `given`, made into a run of `minmax1` that ends with the ideal vector. A problem that
/// `minmax1` refuses gets its default method, and the ends of that front.
pub(crate) fn options(problem: &Problem, given: Options) -> Result<Options, Error> {
    if problem.obstacle(&methods::find::<f64>("minmax1")?.info).is_some() {
        return Ok(given);
    }
    let keys: Vec<_> = given.settings.iter().map(|(key, _)| key.trim().to_lowercase()).collect();
    if let Some(key) = keys.iter().find(|key| !PARAMETERS.contains(&key.as_str())) {
        return Err(Error::input(format!("`ideal` has no parameter `{key}`"))
            .with_help(suggest::hint(key, PARAMETERS)));
    }
    // Room for each objective's best point, and for the two compromises that minmax1 keeps.
    let room = problem.objectives.len() + 2;
    let options = given.algorithm("minmax1").front_size(room).set("directions", 0);
    match (options.evaluations, keys.iter().any(|key| key == "generations")) {
        (None, false) if problem.evaluator.is_some() => {
            Ok(options.set("generations", GENERATIONS_WITH_EVALUATOR))
        }
        (None, false) => Ok(options.set("generations", GENERATIONS)),
        (Some(_), true) => Err(Error::input("--evaluations and `generations` both set the length")
            .with_help("give one of them")),
        _ => Ok(options),
    }
}

/// The best design that a run found for each objective.
pub(crate) struct PayOff<'a> {
    run: &'a Run,
    /// A point an objective, in their order.
    designs: Front,
}

impl<'a> PayOff<'a> {
    pub fn of(run: &'a Run) -> Self {
        let front = &run.front;
        let best = front.directions().into_iter().enumerate().filter_map(|(objective, way)| {
            let cost = |&row: &usize| way.orient(front.points[row].objectives[objective]);
            (0..front.points.len()).min_by(|a, b| cost(a).total_cmp(&cost(b)))
        });
        Self { run, designs: front.with_points(&best.collect::<Vec<_>>()) }
    }

    /// The table's diagonal, if its designs are feasible.
    pub fn ideal(&self) -> Option<Vec<f64>> {
        self.extremes(f64::min)
    }

    /// The worst value in each column, which estimates the worst on the whole front.
    fn nadir(&self) -> Option<Vec<f64>> {
        self.extremes(f64::max)
    }

    fn extremes(&self, choose: fn(f64, f64) -> f64) -> Option<Vec<f64>> {
        let columns = self.designs.objective_columns().zip(self.designs.directions());
        let extremes = columns.map(|(column, way)| {
            let costs = column.values.iter().map(|&value| way.orient(value));
            costs.reduce(choose).map(|cost| way.orient(cost))
        });
        extremes.collect::<Option<_>>().filter(|_| self.designs.is_feasible())
    }

    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Table => self.as_table(),
            Format::Csv => self.as_csv(),
            Format::Json => json::text(&self.as_json()),
        }
    }

    fn names(&self) -> impl Iterator<Item = &String> {
        self.designs.objectives.iter().map(|(name, _)| name)
    }

    fn as_table(&self) -> String {
        let mut columns = self.designs.columns();
        let labels = ["best in"].into_iter().chain(self.names().map(String::as_str));
        let mut rows: Vec<Vec<String>> = labels.map(|label| vec![label.to_owned()]).collect();
        if let Some((ideal, nadir)) = self.ideal().zip(self.nadir()) {
            rows.extend(["ideal", "nadir"].map(|label| vec![label.to_owned()]));
            for ((name, best), worst) in self.names().zip(ideal).zip(nadir) {
                let own = columns.iter_mut().filter(|c| c.name == name && c.direction.is_some());
                own.for_each(|column| column.values.extend([best, worst]));
            }
        } else {
            columns.push(self.designs.violation_column());
        }
        for column in &columns {
            let cells = [column.heading()].into_iter().chain(column.texts());
            let cells = cells.chain(std::iter::repeat(String::new()));
            rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
        }
        if self.designs.is_feasible() {
            rows.insert(rows.len() - 2, Vec::new());
        }
        let Run { problem, evaluations, seed, notes, .. } = self.run;
        let spent = counted(*evaluations as usize, "evaluation");
        let cost = format!("{problem}: {spent}, seed {seed}, {}", self.designs.precision);
        let lines = [&cost].into_iter().chain(notes).map(|line| printable(line) + "\n");
        aligned(&rows, 1) + "\n" + &lines.collect::<String>()
    }

    fn as_csv(&self) -> String {
        let mut columns = self.designs.columns();
        columns.push(self.designs.violation_column());
        let mut first = "best_in".to_owned();
        while columns.iter().any(|column| column.name == first) {
            first.push('_');
        }
        let line = |(row, name): (usize, &String)| {
            let cells = columns.iter().map(|c| c.cell(row, self.designs.precision));
            format!("{},{}\n", cell::text_cell(name), cells.collect::<Vec<_>>().join(","))
        };
        let header = cell::header([&*first].into_iter().chain(columns.iter().map(|c| c.name)));
        header + &self.names().enumerate().map(line).collect::<String>()
    }

    fn as_json(&self) -> Value {
        let (run, precision) = (self.run, self.designs.precision);
        let named = |values: Vec<f64>| json::named(self.names(), &values, precision);
        let row = |(name, point): (&String, &Point)| {
            let mut row = json::of_point(&self.designs, point);
            row["best_in"] = name.as_str().into();
            row
        };
        let mut object = json!({
            "problem": run.problem,
            "seed": run.seed,
            "precision": precision.to_string(),
            "evaluations": run.evaluations,
            "failed": run.failed,
            "directions": json::directions(&self.designs),
            "ideal": self.ideal().map(named),
            "nadir": self.nadir().map(named),
            "payoff": self.names().zip(&self.designs.points).map(row).collect::<Value>(),
        });
        if run.unfinished.is_some() {
            object["unfinished"] = true.into();
        }
        object
    }
}
