//! What other tools write where there is no design or no number.

/// How programs write a missing number.
const MISSING: &str = "na n/a n.a. <na> nan -nan nan(ind) -nan(ind) null none nil missing - -- – — ? . \
    1.#inf -1.#inf 1.#qnan -1.#ind 1.#ind";

/// How people and scripts mark a failed evaluation.
const FAILED: &str = "fail failed failure error err timeout crash crashed invalid diverged pruned";

const TOTALS: &str = "total totals subtotal gesamt gesamtergebnis gesamtsumme insgesamt totaal totale totalt \
    итого 合计 合計 总计";

/// Words of titles and comments, which no column is called alone.
const PROSE: &str = "pareto front the of for from with by and on results result created generated final \
    output data points objectives population solutions designs values nondominated";

/// Names of columns that number the rows.
const INDEXES: &str =
    "index idx id # no nr number row _row ...1 level_0 trial trial_id trial_index";

const UNITS: &str = "m g s A K V W J N Pa Hz F H T S C Ω Ohm ohm l L t h d a min sec hr yr Wh Ah VA Nm B bit \
    bar psi mol rad deg rpm dB dBm ppm lb lbs lbf ft in mi mph eV cal lm px pcs pct percent years days \
    hours minutes seconds meters metres grams dollars Euro euro euros EUR USD GBP CHF JPY CNY INR CAD AUD SEK";

fn is_among(word: &str, list: &str) -> bool {
    let word = word.to_lowercase();
    list.split_whitespace().any(|known| known == word)
}

/// Whether a cell holds no value: it is empty, `NA` or the like, or a spreadsheet's error.
pub(crate) fn is_missing(cell: &str) -> bool {
    cell.bytes().all(|byte| byte == b'*') || is_among(cell, MISSING) || is_error_value(cell)
}

/// Whether a cell says that an evaluation failed.
pub(super) fn is_failure(cell: &str) -> bool {
    is_among(cell, FAILED)
}

/// `#DIV/0!`, `#N/A`, `#####` or `Err:502`, in any language.
pub(super) fn is_error_value(cell: &str) -> bool {
    let is_capitals = |word: &str| {
        word.chars().count() > 1 && word.chars().all(|c| c.is_uppercase() || "#/._ ".contains(c))
    };
    let is_code = |(word, code): (&str, &str)| {
        ["Err", "Fehler"].contains(&word) && code.parse::<u16>().is_ok()
    };
    cell.strip_prefix('#').is_some_and(|word| word.ends_with(['!', '?']) || is_capitals(word))
        || cell.split_once(':').is_some_and(is_code)
}

/// Whether a label is that of a total, such as `Total:` or `Grand Total`.
pub(super) fn is_total(label: &str) -> bool {
    let last = label.trim_end_matches([':', ' ']).rsplit(' ').next().unwrap_or("");
    last.len() >= "total".len() && is_among(last, TOTALS)
}

/// Whether a label may be that of a row that sums up the others.
pub(super) fn is_statistic(label: &str) -> bool {
    let words = "sum summe somme suma σ all mean average avg mittelwert moyenne median min minimum max maximum \
        best worst std stdev sd count";
    is_among(label.trim_end_matches([':', '.', ' ']), words)
}

pub(super) fn is_prose(text: &str) -> bool {
    text.contains(": ")
        || text.ends_with(':')
        || text.split_whitespace().any(|w| is_among(w, PROSE))
}

pub(super) fn is_index_name(name: &str) -> bool {
    is_among(name.trim_end_matches('.'), INDEXES) || name.starts_with("Unnamed: ")
}

/// Whether a cell can only be a unit: `[mm]`, `%`, or a dash for none.
pub(super) fn is_marked_unit(cell: &str) -> bool {
    cell.starts_with(['[', '(']) || !cell.is_empty() && !cell.contains(char::is_alphanumeric)
}

/// Whether a cell is made of units, such as `kg`, `k€` or `N/mm²`.
pub(super) fn is_unit(cell: &str) -> bool {
    let is_known = |word: &str| UNITS.split_whitespace().any(|unit| unit == word);
    let is_prefixed = |word: &str| {
        let unit =
            word.strip_prefix(['p', 'n', 'u', 'µ', 'μ', 'm', 'c', 'd', 'h', 'k', 'M', 'G', 'T']);
        word.is_empty() || is_known(word) || unit.is_some_and(is_known)
    };
    let has_sign = cell.contains(['€', '$', '£', '¥', '°', '%']) && cell.chars().count() <= 5;
    has_sign || !cell.is_empty() && cell.split(|c: char| !c.is_alphabetic()).all(is_prefixed)
}
