//! Findings as text.

use serde_json::{Value, json};

use super::findings::{Findings, Paper, Row, Table};
use super::runs::Runs;
use crate::output::table::aligned;
use crate::output::{Format, json};
use crate::support::{Precision, cell, counted, exact, readable};

/// The width that prose is wrapped to.
const WIDTH: usize = 100;

/// A paper with what its experiments gave.
type Reproduced<'a> = (&'a Paper, Runs, Findings);

pub(crate) fn render(papers: &[Reproduced], format: Format) -> String {
    match format {
        Format::Table => papers.iter().map(for_people).collect::<Vec<_>>().join("\n\n"),
        Format::Csv => {
            let columns =
                ["paper", "table", "subject", "quantity", "published", "ours", "agrees", "note"];
            cell::header(columns) + &papers.iter().map(as_csv).collect::<String>()
        }
        Format::Json => {
            json::text(&json!({ "papers": papers.iter().map(as_json).collect::<Value>() }))
        }
    }
}

fn for_people((paper, runs, findings): &Reproduced) -> String {
    let seeds = counted(runs.seeds as usize, "seed");
    let mut text = wrapped("", &format!("{}: {} ({seeds})", paper.name, paper.citation));
    let mut notes = Vec::new();
    for table in &findings.tables {
        text += &format!("\n{}\n{}", wrapped("", &table.title), lines(table, &mut notes));
    }
    if !notes.is_empty() {
        text.push('\n');
    }
    text.extend((1..).zip(notes).map(|(number, note)| wrapped(&format!("[{number}] "), note)));
    text
}

/// The rows, which cite their notes by their places in `notes`.
fn lines(table: &Table, notes: &mut Vec<&'static str>) -> String {
    let mut cells = vec![["", "", "paper", "ours"].map(str::to_owned).to_vec()];
    let mut remarks = vec![String::new()];
    let mut above = "";
    for row in &table.rows {
        let subject = if row.subject == above { "" } else { &row.subject };
        above = &row.subject;
        let paper = row.paper.map_or("-".to_owned(), |value| exact(value, Precision::F64));
        cells.push(vec![subject.to_owned(), row.quantity.clone(), paper, readable(row.ours)]);
        let verdict = row.agrees.map(|agrees| if agrees { "agrees" } else { "differs" }.to_owned());
        let citation = row.note.map(|note| {
            if !notes.contains(&note) {
                notes.push(note);
            }
            format!("[{}]", notes.iter().take_while(|&&earlier| earlier != note).count() + 1)
        });
        remarks.push(verdict.into_iter().chain(citation).collect::<Vec<_>>().join(" "));
    }
    let line = |(cells, remark)| format!("  {cells}  {remark}").trim_end().to_owned() + "\n";
    aligned(&cells, 2).lines().zip(remarks).map(line).collect()
}

fn wrapped(label: &str, text: &str) -> String {
    let margin = " ".repeat(label.len());
    let options = textwrap::Options::new(WIDTH).initial_indent(label).subsequent_indent(&margin);
    textwrap::fill(text, options) + "\n"
}

fn as_csv((paper, _, findings): &Reproduced) -> String {
    let number = |value| exact(value, Precision::F64);
    let line = |table: &Table, row: &Row| {
        let [table, subject, quantity, note] =
            [&table.title, &row.subject, &row.quantity, row.note.unwrap_or_default()]
                .map(cell::text_cell);
        let (published, ours) = (row.paper.map(number).unwrap_or_default(), number(row.ours));
        let agrees = row.agrees.map(|agrees| agrees.to_string()).unwrap_or_default();
        format!("{},{table},{subject},{quantity},{published},{ours},{agrees},{note}\n", paper.name)
    };
    let tables = findings.tables.iter();
    tables.flat_map(|table| table.rows.iter().map(|row| line(table, row))).collect()
}

fn as_json((paper, runs, findings): &Reproduced) -> Value {
    let number = |value| json::number(value, Precision::F64);
    let row = |row: &Row| {
        json!({
            "subject": row.subject,
            "quantity": row.quantity,
            "published": row.paper.map(number),
            "ours": number(row.ours),
            "agrees": row.agrees,
            "note": row.note,
        })
    };
    let table = |table: &Table| {
        let rows: Value = table.rows.iter().map(row).collect();
        json!({ "title": table.title, "rows": rows })
    };
    json!({
        "paper": paper.name,
        "citation": paper.citation,
        "seeds": runs.seeds,
        "tables": findings.tables.iter().map(table).collect::<Value>(),
    })
}
