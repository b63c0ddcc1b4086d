//! Comparisons, `and`, `or`, `not` and `if`. From the loosest: `or`, `and`, `not`, a comparison.

use std::ops::Range;

use super::{Parser, Sort};
use crate::problem::formula::fault::Fault;
use crate::problem::formula::operation::Operator;
use crate::problem::formula::token::Token;
use crate::problem::formula::tree::{Formula, Node};
use crate::support::suggest;

const IF_HELP: &str = "write if(condition, value if it holds, value if not)";

impl<'t> Parser<'t> {
    /// A number or a condition.
    pub(super) fn expression(&mut self) -> Result<(), Fault> {
        self.joined(Operator::Or, |parser| parser.joined(Operator::And, Self::negation))
    }

    /// Whether the next token is this word, in either case and without backquotes.
    pub(super) fn is_next(&self, word: &str) -> bool {
        self.text[self.span()].eq_ignore_ascii_case(word)
    }

    fn joined(
        &mut self,
        operator: Operator,
        operand: fn(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut first = self.at;
        operand(self)?;
        while self.is_next(operator.name()) {
            self.require_condition(first, operator.name())?;
            self.advance();
            first = self.at;
            operand(self)?;
            self.require_condition(first, operator.name())?;
            self.nodes.push(Node::Apply(operator));
        }
        Ok(())
    }

    fn negation(&mut self) -> Result<(), Fault> {
        let mut count = 0;
        while self.is_next("not") && self.scope.find(&self.text[self.span()]).is_none() {
            self.advance();
            count += 1;
        }
        let first = self.at;
        self.comparison()?;
        if count > 0 {
            self.require_condition(first, "not")?;
        }
        self.nodes.extend(std::iter::repeat_n(Node::Not, count));
        Ok(())
    }

    fn comparison(&mut self) -> Result<(), Fault> {
        if self.compare_words()? {
            return Ok(());
        }
        self.sum()?;
        let Token::Compare(operator) = self.peek() else { return Ok(()) };
        let span = self.advance();
        self.sum()?;
        self.relation = Some((self.nodes.len(), span));
        self.nodes.push(Node::Apply(operator));
        match self.peek() {
            Token::Compare(_) => Err(Fault::new(self.span(), "it has two relations in a row")
                .with_help("write a constraint for each, or join them with `and`")),
            _ => Ok(()),
        }
    }

    /// Reads `variable == "word"`, in either order, if that is next.
    fn compare_words(&mut self) -> Result<bool, Fault> {
        let Some([left, (Token::Compare(operator), sign), right]) =
            self.tokens.get(self.at..self.at + 3)
        else {
            return Ok(false);
        };
        let ((place, words), (other, span)) = match (self.words(left.0), self.words(right.0)) {
            (Some(found), _) => (found, right),
            (None, Some(found)) => (found, left),
            (None, None) => return Ok(false),
        };
        if !matches!(operator, Operator::Equal | Operator::Unequal) {
            return Err(Fault::new(sign.clone(), "words have no order")
                .with_help("compare them with `==` or `!=`"));
        }
        let written = &self.text[span.clone()];
        let hint = |word| suggest::hint(word, words.iter().map(String::as_str));
        let node = match (*other, self.words(*other)) {
            (_, Some((other, same))) if same == words => Node::Name(other),
            (Token::Word(word), _) => match words.iter().position(|known| known == word) {
                Some(index) => Node::Number(index as f64),
                None => {
                    let message = format!("{written} is not one of the variable's words");
                    return Err(Fault::new(span.clone(), message).with_help(hint(word)));
                }
            },
            _ => {
                let word = words.iter().find(|word| *word == written).unwrap_or(&words[0]);
                return Err(Fault::new(span.clone(), "a word in quotes is due here")
                    .with_help(format!("write '{word}'")));
            }
        };
        self.nodes.extend([Node::Name(place), node, Node::Apply(*operator)]);
        self.at += 3;
        Ok(true)
    }

    /// The place and the words of the variable that a token names.
    fn words(&self, token: Token<'_>) -> Option<(usize, &'t [String])> {
        let Token::Name(name) = token else { return None };
        let place = self.scope.find(name)?;
        if let Sort::Words(words) = self.scope.sort(place) { Some((place, words)) } else { None }
    }

    /// The brackets of an `if`, whose name is at `span`.
    pub(super) fn choice(&mut self, span: Range<usize>, closer: char) -> Result<(), Fault> {
        let opener = self.advance();
        let first = self.at;
        self.expression()?;
        self.require_condition(first, "if")?;
        let (mut arguments, mut doubtful) = (1, None);
        while self.peek() == Token::Comma {
            doubtful = doubtful.or_else(|| self.decimal_comma());
            self.advance();
            self.expression()?;
            arguments += 1;
        }
        self.close(opener, closer)?;
        if arguments != 3 {
            let fault = Fault::new(span, format!("`if` takes three arguments, not {arguments}"));
            return Err(doubtful.filter(|_| arguments > 3).unwrap_or(fault.with_help(IF_HELP)));
        }
        self.nodes.push(Node::If);
        Ok(())
    }

    /// Whether what was just read is a condition.
    pub(super) fn is_condition(&self) -> bool {
        let is_condition = |place| self.scope.sort(place) != Sort::Number;
        Formula::ends_in_condition(&self.nodes, is_condition)
    }

    /// Refuses what was read from the token `first` on, unless it is a condition.
    fn require_condition(&self, first: usize, user: &str) -> Result<(), Fault> {
        if self.is_condition() {
            return Ok(());
        }
        let span = self.tokens[first].1.start..self.tokens[self.at - 1].1.end;
        Err(Fault::new(span, format!("`{user}` needs a condition, and this is a number"))
            .with_help("use a switch, or a comparison such as x > 0"))
    }
}
