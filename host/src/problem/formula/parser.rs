//! From tokens to a tree. Chains are read in loops, so only nesting uses the stack.

mod conditions;

use std::f64::consts::PI;
use std::ops::Range;

use super::fault::Fault;
use super::operation::{Comparison, Function, Operator};
use super::program::Program;
use super::token::{self, Token, is_pi};
use super::tree::{Formula, Formulas, Node};
use crate::support::suggest;

/// How deep brackets, calls, signs and powers may stand within one another.
const DEEPEST_NESTING: usize = 256;

/// The names that a formula may use.
pub(crate) trait Scope {
    /// The place of `name`.
    fn find(&self, name: &str) -> Option<usize>;
    /// Help for a name that has no place.
    fn hint(&self, name: &str) -> String;
    /// What the name at `place` stands for.
    fn sort(&self, _place: usize) -> Sort<'_> {
        Sort::Number
    }
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sort<'a> {
    Number,
    /// It also counts as a number, 1 or 0.
    Condition,
    /// It can only be compared with these.
    Words(&'a [String]),
}

/// Reads a formula that gives a value.
pub(crate) fn parse(text: &str, scope: &dyn Scope) -> Result<Formula, Fault> {
    let mut parser = Parser::new(text, scope)?;
    parser.sum()?;
    if matches!(parser.peek(), Token::Compare(_)) || parser.is_next("and") || parser.is_next("or") {
        return Err(Fault::new(
            parser.span(),
            "only a constraint or a definition can be a condition",
        )
        .with_help("write if(condition, a, b) for a value that depends on one"));
    }
    parser.finish()
}

/// Reads a formula that gives a value or a condition.
pub(crate) fn parse_definition(text: &str, scope: &dyn Scope) -> Result<Formula, Fault> {
    let mut parser = Parser::new(text, scope)?;
    parser.expression()?;
    parser.finish()
}

/// The value, in `f64`, of a formula that uses no name.
pub(crate) fn constant(text: &str) -> Result<f64, Fault> {
    struct NoNames;
    impl Scope for NoNames {
        fn find(&self, _: &str) -> Option<usize> {
            None
        }

        fn hint(&self, _: &str) -> String {
            "only numbers, pi and functions can stand here".to_owned()
        }
    }
    let formulas = Formulas { constraints: vec![parse(text, &NoNames)?], ..Formulas::default() };
    let mut value = [0.0];
    Program::new(&formulas).evaluate(&[], &[], &mut [], &mut value);
    Ok(value[0])
}

/// Reads two sides and a relation, and gives the left side minus the right. Any other condition is
/// read as `condition >= 1`.
pub(crate) fn parse_comparison(
    text: &str,
    scope: &dyn Scope,
) -> Result<(Formula, Comparison), Fault> {
    let mut parser = Parser::new(text, scope)?;
    parser.expression()?;
    let is_condition = parser.is_condition();
    let sign = parser.relation.take().filter(|(node, _)| node + 1 == parser.nodes.len());
    let mut formula = parser.finish()?;
    let comparison = match (sign, formula.nodes.last()) {
        (Some((_, sign)), Some(&Node::Apply(operator))) => {
            formula.nodes.pop();
            comparison(operator, sign)?
        }
        _ if is_condition => {
            formula.nodes.push(Node::Number(1.0));
            Comparison::AtLeast
        }
        _ => {
            return Err(Fault::new(0..text.len(), "it has no relation")
                .with_help("compare two sides with `<=`, `>=` or `==`"));
        }
    };
    formula.nodes.push(Node::Apply(Operator::Subtract));
    Ok((formula, comparison))
}

/// The relation of a constraint whose two sides are numbers.
fn comparison(operator: Operator, span: Range<usize>) -> Result<Comparison, Fault> {
    let sign = operator.name();
    match operator {
        Operator::AtMost => Ok(Comparison::AtMost),
        Operator::AtLeast => Ok(Comparison::AtLeast),
        Operator::Equal => Ok(Comparison::EqualTo),
        Operator::Unequal => Err(Fault::new(span, "`!=` is not a relation that sets a limit")
            .with_help("use `<=`, `>=` or `==`, or rule out one value with `not a == b`")),
        _ => Err(Fault::new(
            span,
            format!("a strict `{sign}` cannot be told from `{sign}=` at the limit"),
        )
        .with_help(format!("write `{sign}=`, with a margin if the limit itself is not allowed"))),
    }
}

struct Parser<'t> {
    text: &'t str,
    scope: &'t dyn Scope,
    tokens: Vec<(Token<'t>, Range<usize>)>,
    /// The next token.
    at: usize,
    depth: usize,
    nodes: Vec<Node>,
    /// The node and the sign of the latest comparison of numbers.
    relation: Option<(usize, Range<usize>)>,
}

impl<'t> Parser<'t> {
    fn new(text: &'t str, scope: &'t dyn Scope) -> Result<Self, Fault> {
        let tokens = token::split(text)?;
        Ok(Self { text, scope, tokens, at: 0, depth: 0, nodes: Vec::new(), relation: None })
    }

    fn peek(&self) -> Token<'t> {
        self.tokens[self.at].0
    }

    fn span(&self) -> Range<usize> {
        self.tokens[self.at].1.clone()
    }

    /// Passes the next token, which is not the end, and gives its place.
    fn advance(&mut self) -> Range<usize> {
        let span = self.span();
        self.at += 1;
        span
    }

    fn finish(self) -> Result<Formula, Fault> {
        match self.peek() {
            Token::End => Ok(Formula { nodes: self.nodes }),
            _ => Err(self.unexpected()),
        }
    }

    fn sum(&mut self) -> Result<(), Fault> {
        self.chain([Operator::Add, Operator::Subtract], Self::product)
    }

    fn product(&mut self) -> Result<(), Fault> {
        self.chain([Operator::Multiply, Operator::Divide], Self::signed)
    }

    fn chain(
        &mut self,
        operators: [Operator; 2],
        operand: fn(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        operand(self)?;
        while let Token::Operator(operator) = self.peek()
            && operators.contains(&operator)
        {
            self.advance();
            operand(self)?;
            self.nodes.push(Node::Apply(operator));
        }
        Ok(())
    }

    /// Every recursion passes through here.
    fn signed(&mut self) -> Result<(), Fault> {
        if self.depth > DEEPEST_NESTING {
            return Err(Fault::new(
                self.span(),
                format!("it is nested over {DEEPEST_NESTING} deep"),
            )
            .with_help("move inner parts to [definitions]"));
        }
        self.depth += 1;
        match self.peek() {
            Token::Operator(sign @ (Operator::Add | Operator::Subtract)) => {
                self.advance();
                self.signed()?;
                self.nodes.extend((sign == Operator::Subtract).then_some(Node::Negate));
            }
            Token::Root => self.root()?,
            _ => self.power()?,
        }
        self.depth -= 1;
        Ok(())
    }

    fn root(&mut self) -> Result<(), Fault> {
        let sign = self.advance();
        self.atom()?;
        self.nodes.push(Node::Call(Function::Sqrt));
        match self.peek() {
            Token::Operator(Operator::Power) | Token::Superscript(_) => {
                Err(Fault::new(sign.start..self.span().end, "is the power under the root or not?")
                    .with_help("write sqrt(x^2) or sqrt(x)^2"))
            }
            _ => Ok(()),
        }
    }

    fn power(&mut self) -> Result<(), Fault> {
        self.atom()?;
        match self.peek() {
            Token::Operator(Operator::Power) => {
                self.advance();
                self.signed()?;
            }
            Token::Superscript(power) => {
                self.advance();
                self.nodes.push(Node::Number(power.abs()));
                self.nodes.extend((power < 0.0).then_some(Node::Negate));
            }
            _ => return Ok(()),
        }
        self.nodes.push(Node::Apply(Operator::Power));
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Fault> {
        match self.peek() {
            Token::Number(value) => {
                self.advance();
                self.nodes.push(Node::Number(value));
                Ok(())
            }
            Token::Name(name) => {
                let span = self.advance();
                match self.peek() {
                    Token::Open(closer) if name.eq_ignore_ascii_case("if") => {
                        self.choice(span, closer)
                    }
                    Token::Open(closer) => self.call(name, span, closer),
                    _ => self.name(name, span),
                }
            }
            Token::Open(closer) => {
                let opener = self.advance();
                self.expression()?;
                self.close(opener, closer)
            }
            Token::Word(_) => {
                Err(Fault::new(self.span(), "a word can only be compared with a variable of words")
                    .with_help("write core == 'iron', or quote a name in backquotes"))
            }
            Token::End if self.at == 0 => Err(Fault::new(self.span(), "the formula is empty")),
            Token::End => Err(Fault::new(self.span(), "the formula ends where a value is due")),
            _ => {
                let found = &self.text[self.span()];
                Err(Fault::new(self.span(), format!("`{found}` stands where a value is due")))
            }
        }
    }

    fn close(&mut self, opener: Range<usize>, closer: char) -> Result<(), Fault> {
        match self.peek() {
            Token::Close(found) if found == closer => {
                self.advance();
                Ok(())
            }
            Token::Close(_) | Token::End => {
                Err(Fault::new(opener, format!("this bracket has no `{closer}` to close it")))
            }
            _ => Err(self.unexpected()),
        }
    }

    fn name(&mut self, name: &str, span: Range<usize>) -> Result<(), Fault> {
        let node = match self.scope.find(name) {
            Some(place) if let Sort::Words([word, ..]) = self.scope.sort(place) => {
                return Err(Fault::new(span, format!("`{name}` is a word, and has no number"))
                    .with_help(format!("give it one, as in if({name} == '{word}', 1, 0)")));
            }
            Some(place) => Node::Name(place),
            None if let Ok(holds) = name.to_ascii_lowercase().parse() => {
                self.nodes.extend(Node::truth(holds));
                return Ok(());
            }
            None if means_pi(name) => Node::Number(PI),
            None => {
                let help = match (name, function(name)) {
                    ("e", _) => "write exp(x) for e^x".to_owned(),
                    ("if", _) => "write if(condition, a, b)".to_owned(),
                    ("not", _) => "put a condition in brackets to use it as a number".to_owned(),
                    ("log", _) => LOG_HELP.to_owned(),
                    (_, Some(_)) => format!("a function needs brackets: {name}(x)"),
                    _ => self.scope.hint(name),
                };
                return Err(Fault::new(span, format!("`{name}` is not defined")).with_help(help));
            }
        };
        self.nodes.push(node);
        Ok(())
    }

    fn call(&mut self, name: &str, span: Range<usize>, closer: char) -> Result<(), Fault> {
        let node = function(name).ok_or_else(|| self.unknown_function(name, span.clone()))?;
        let opener = self.advance();
        let mut arguments = 1;
        let mut doubtful = None;
        self.expression()?;
        while self.peek() == Token::Comma {
            doubtful = doubtful.or_else(|| self.decimal_comma());
            self.advance();
            self.expression()?;
            self.nodes.push(node);
            arguments += 1;
        }
        self.close(opener, closer)?;
        let (counts, expected) = match node {
            Node::Apply(Operator::Atan2) => (2..=2, "two arguments"),
            Node::Apply(_) => (2..=usize::MAX, "two or more arguments"),
            _ => (1..=1, "one argument"),
        };
        if let Some(fault) = doubtful.filter(|_| arguments > *counts.start()) {
            return Err(fault);
        }
        if !counts.contains(&arguments) {
            return Err(Fault::new(span, format!("`{name}` takes {expected}, not {arguments}")));
        }
        self.nodes.extend((arguments == 1).then_some(node));
        Ok(())
    }

    fn unknown_function(&self, name: &str, span: Range<usize>) -> Fault {
        let help = match name.to_lowercase().as_str() {
            _ if self.scope.find(name).is_some() || means_pi(name) => {
                format!("write `{name} * (...)` for a product")
            }
            "log" => LOG_HELP.to_owned(),
            "pow" | "power" => "write a^b for a power".to_owned(),
            _ => suggest::hint(name, functions().map(|(name, _)| name)),
        };
        Fault::new(span, format!("`{name}` is not a function")).with_help(help)
    }

    /// The fault, if the next token is a comma that touches a number on both sides.
    fn decimal_comma(&self) -> Option<Fault> {
        let [(Token::Number(_), whole), (Token::Comma, _), (Token::Number(_), fraction)] =
            self.tokens.get(self.at.checked_sub(1)?..self.at + 2)?
        else {
            return None;
        };
        let is_whole = self.text[whole.clone()].bytes().all(|byte| byte.is_ascii_digit());
        (is_whole && whole.end + 1 == fraction.start)
            .then(|| Fault::decimal_comma(self.text, whole.start..fraction.end))
    }

    /// The fault of a token that cannot follow a value.
    fn unexpected(&self) -> Fault {
        let found = &self.text[self.span()];
        let fault = |message: String| Fault::new(self.span(), message);
        match self.peek() {
            Token::Comma => self.decimal_comma().unwrap_or_else(|| {
                fault("a comma can only separate a function's arguments".to_owned())
            }),
            Token::Close(_) => fault(format!("this `{found}` closes no bracket")),
            Token::Operator(Operator::Power) | Token::Superscript(_) => {
                fault("a power of a power needs brackets".to_owned())
            }
            Token::Operator(_) | Token::Compare(_) => {
                fault(format!("the comparison before `{found}` needs brackets"))
            }
            _ => fault(format!("an operator is missing before `{found}`"))
                .with_help("write `*` for a product, as in 2*x"),
        }
    }
}

const LOG_HELP: &str = "readers disagree on its base: write ln(x) or log10(x)";

fn means_pi(name: &str) -> bool {
    is_pi(&name.to_ascii_lowercase())
}

fn functions() -> impl Iterator<Item = (&'static str, Node)> {
    let of_one = Function::ALL.iter().map(|&function| (function.name(), Node::Call(function)));
    of_one.chain(Operator::CALLED.iter().map(|&operator| (operator.name(), Node::Apply(operator))))
}

fn function(name: &str) -> Option<Node> {
    functions().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, node)| node)
}
