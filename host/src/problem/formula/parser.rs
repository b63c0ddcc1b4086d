//! From tokens to a tree. Chains are read in loops, so only nesting uses the stack.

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
}

/// Reads a formula that gives a value.
pub(crate) fn parse(text: &str, scope: &dyn Scope) -> Result<Formula, Fault> {
    let mut parser = Parser::new(text, scope)?;
    parser.sum()?;
    parser.finish("only a constraint can hold a relation")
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

/// Reads two sides and a relation, and gives the left side minus the right.
pub(crate) fn parse_comparison(
    text: &str,
    scope: &dyn Scope,
) -> Result<(Formula, Comparison), Fault> {
    let mut parser = Parser::new(text, scope)?;
    parser.sum()?;
    let comparison = match parser.peek() {
        Token::Compare(comparison) => comparison,
        Token::End => {
            return Err(Fault::new(0..text.len(), "it has no relation")
                .with_help("compare two sides with `<=`, `>=` or `==`"));
        }
        _ => return Err(parser.unexpected()),
    };
    parser.advance();
    parser.sum()?;
    parser.nodes.push(Node::Apply(Operator::Subtract));
    Ok((parser.finish("it has two relations; write a constraint for each")?, comparison))
}

struct Parser<'t> {
    text: &'t str,
    scope: &'t dyn Scope,
    tokens: Vec<(Token<'t>, Range<usize>)>,
    /// The next token.
    at: usize,
    depth: usize,
    nodes: Vec<Node>,
}

impl<'t> Parser<'t> {
    fn new(text: &'t str, scope: &'t dyn Scope) -> Result<Self, Fault> {
        Ok(Self { text, scope, tokens: token::split(text)?, at: 0, depth: 0, nodes: Vec::new() })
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

    fn finish(self, if_relation: &str) -> Result<Formula, Fault> {
        match self.peek() {
            Token::End => Ok(Formula { nodes: self.nodes }),
            Token::Compare(_) => Err(Fault::new(self.span(), if_relation)),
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
                    Token::Open(closer) => self.call(name, span, closer),
                    _ => self.name(name, span),
                }
            }
            Token::Open(closer) => {
                let opener = self.advance();
                self.sum()?;
                self.close(opener, closer)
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
            Token::Close(_) | Token::End | Token::Compare(_) => {
                Err(Fault::new(opener, format!("this bracket has no `{closer}` to close it")))
            }
            _ => Err(self.unexpected()),
        }
    }

    fn name(&mut self, name: &str, span: Range<usize>) -> Result<(), Fault> {
        let node = match self.scope.find(name) {
            Some(place) => Node::Name(place),
            None if means_pi(name) => Node::Number(PI),
            None => {
                let help = match (name, function(name)) {
                    ("e", _) => "write exp(x) for e^x".to_owned(),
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
        self.sum()?;
        while self.peek() == Token::Comma {
            doubtful = doubtful.or_else(|| self.decimal_comma());
            self.advance();
            self.sum()?;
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
            Token::Operator(_) | Token::Superscript(_) => {
                fault("a power of a power needs brackets".to_owned())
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
