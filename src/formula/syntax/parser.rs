//! From tokens to a tree, by precedence climbing.
//!
//! ```text
//! formula    = choice { "where" choice }
//! choice     = "if" choice "then" choice "else" choice | either
//! either     = both { "or" both }
//! both       = negation { "and" negation }
//! negation   = "not" negation | sum [ ("==" | "!=" | "<" | "<=" | ">" | ">=") sum ]
//! sum        = product { ("+" | "-") product }
//! product    = signed { ("*" | "/") signed }
//! signed     = ("-" | "+") signed | column [ "^" signed ]
//! column     = atom { "." name }
//! atom       = literal | name | "(" formula ")"
//!            | name "(" formula { "," formula } [ "by" formula ] ")"
//! ```

use std::ops::Range;

use super::lexer::{self, Token};
use super::{Comparison, Expr, Function, Node, Operator};
use crate::diagnostic::{Diagnostic, Written};
use crate::formula::Name;
use crate::limits;

type Parsed = Result<Expr, Diagnostic>;

/// How tightly each form binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Formula,
    Either,
    Both,
    Negation,
    Sum,
    Product,
    Signed,
}

/// An operator, the loosest level at which it may appear, and the level of its right operand.
fn infix(mark: &str) -> Option<(Operator, Level, Level)> {
    let compare = |comparison| (Operator::Compare(comparison), Level::Negation, Level::Sum);
    Some(match mark {
        "where" => (Operator::Where, Level::Formula, Level::Either),
        "or" => (Operator::Or, Level::Either, Level::Both),
        "and" => (Operator::And, Level::Both, Level::Negation),
        "==" => compare(Comparison::Equal),
        "!=" => compare(Comparison::NotEqual),
        "<" => compare(Comparison::Less),
        "<=" => compare(Comparison::AtMost),
        ">" => compare(Comparison::Greater),
        ">=" => compare(Comparison::AtLeast),
        "+" => (Operator::Add, Level::Sum, Level::Product),
        "-" => (Operator::Subtract, Level::Sum, Level::Product),
        "*" => (Operator::Multiply, Level::Product, Level::Signed),
        "/" => (Operator::Divide, Level::Product, Level::Signed),
        "^" => (Operator::Power, Level::Signed, Level::Signed),
        _ => return None,
    })
}

pub(super) fn parse(written: &Written) -> Parsed {
    limits::FORMULA_BYTES.check(written.len())?;
    let mut parser = Parser {
        written,
        tokens: lexer::tokens(written)?,
        next: 0,
        nesting: 0,
    };
    let root = parser.expr(Level::Formula)?;
    match parser.tokens.get(parser.next) {
        None => Ok(root),
        Some((Token::Mark(")"), _)) => {
            Err(parser.expected("the end", "remove it, or add the `(` that it closes"))
        }
        Some(_) => Err(parser.expected("an operator", "write every multiplication with `*`")),
    }
}

struct Parser<'a> {
    written: &'a Written,
    tokens: Vec<(Token, Range<usize>)>,
    next: usize,
    nesting: usize,
}

impl Parser<'_> {
    fn expr(&mut self, level: Level) -> Parsed {
        self.nesting += 1;
        limits::FORMULA_DEPTH.check(self.nesting)?;
        let start = self.here().start;
        let mut left = self.prefixed()?;
        let mut compared = false;
        while let Some((operator, _, right_level)) = self
            .mark()
            .and_then(infix)
            .filter(|(_, own, _)| *own >= level)
        {
            let compares = matches!(operator, Operator::Compare(_));
            if compared && compares {
                return Err(self
                    .fault("comparisons do not chain", &self.here())
                    .hint("write `a < b and b < c`"));
            }
            compared = compares;
            let head = self.advance();
            let right = self.expr(right_level)?;
            left = self.build(Node::Binary(operator), start, head, vec![left, right])?;
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn prefixed(&mut self) -> Parsed {
        let head = self.here();
        let (node, operands) = if self.eat("if") {
            let condition = self.expr(Level::Either)?;
            self.require("then", "write `if c then a else b`")?;
            let chosen = self.expr(Level::Either)?;
            self.require("else", "every `if` needs an `else`")?;
            (Node::If, vec![condition, chosen, self.expr(Level::Either)?])
        } else if self.eat("not") {
            (Node::Not, vec![self.expr(Level::Negation)?])
        } else if self.eat("-") {
            (Node::Negate, vec![self.expr(Level::Signed)?])
        } else if self.eat("+") {
            return self.expr(Level::Signed);
        } else {
            return self.column();
        };
        self.build(node, head.start, head, operands)
    }

    fn column(&mut self) -> Parsed {
        let start = self.here().start;
        let mut table = self.atom()?;
        while self.eat(".") {
            let (name, head) = self
                .name()
                .ok_or_else(|| self.expected("a column's name", "write `TABLE.column`"))?;
            table = self.build(Node::Column(name), start, head, vec![table])?;
        }
        Ok(table)
    }

    fn atom(&mut self) -> Parsed {
        if let Some((name, head)) = self.name() {
            return if self.eat("(") {
                self.call(&name, head)
            } else {
                self.build(Node::Name(name), head.start, head, vec![])
            };
        }
        if self.eat("(") {
            let inner = self.expr(Level::Formula)?;
            self.require(
                ")",
                "close the bracket, or add the operator that is missing",
            )?;
            return Ok(inner);
        }
        let Some((Token::Literal(node), _)) = self.tokens.get(self.next).cloned() else {
            return Err(self.expected(
                "a value",
                "put a number, a name or `(` here; a power is written `^`",
            ));
        };
        let head = self.advance();
        self.build(node, head.start, head, vec![])
    }

    fn call(&mut self, name: &Name, head: Range<usize>) -> Parsed {
        if name.as_str() == "unrounded" {
            let usage = "write `unrounded(NAME)`";
            let (name, at) = self
                .name()
                .ok_or_else(|| self.expected("a quantity's name", usage))?;
            self.require(")", usage)?;
            return self.build(Node::Unrounded(name), head.start, at, vec![]);
        }
        let Some(&function) = Function::ALL
            .iter()
            .find(|function| function.name() == name.as_str())
        else {
            return Err(self
                .fault(format!("there is no function `{name}`"), &head)
                .hint(format!("to multiply, write `{name} * (…)`"))
                .suggest(
                    name.as_str(),
                    Function::ALL
                        .iter()
                        .map(|function| function.name())
                        .chain(["unrounded"]),
                ));
        };
        let usage = format!("write `{}`", function.usage());
        let mut operands = vec![self.expr(Level::Formula)?];
        while self.eat(",") {
            operands.push(self.expr(Level::Formula)?);
        }
        if !function.arity().contains(&operands.len()) {
            let few = if operands.len() < *function.arity().start() {
                "few"
            } else {
                "many"
            };
            return Err(self
                .fault(format!("`{name}` has too {few} arguments"), &head)
                .hint(usage));
        }
        let grouped = self.eat("by");
        if grouped {
            operands.push(self.expr(Level::Formula)?);
        }
        self.require(")", &usage)?;
        self.build(Node::Call { function, grouped }, head.start, head, operands)
    }

    /// A node that runs from `start` to the last token taken.
    fn build(&self, node: Node, start: usize, head: Range<usize>, operands: Vec<Expr>) -> Parsed {
        let depth = 1 + operands
            .iter()
            .map(|operand| operand.depth)
            .max()
            .unwrap_or(0);
        limits::FORMULA_DEPTH.check(depth)?;
        let end = self.tokens[..self.next]
            .last()
            .map_or(start, |(_, range)| range.end);
        Ok(Expr {
            node,
            operands,
            range: start..end,
            head,
            depth,
        })
    }

    fn mark(&self) -> Option<&'static str> {
        match self.tokens.get(self.next) {
            Some((Token::Mark(mark), _)) => Some(mark),
            _ => None,
        }
    }

    fn name(&mut self) -> Option<(Name, Range<usize>)> {
        let Some((Token::Name(name), _)) = self.tokens.get(self.next).cloned() else {
            return None;
        };
        Some((name, self.advance()))
    }

    /// The next token's range or, at the end, the last one's.
    fn here(&self) -> Range<usize> {
        self.tokens
            .get(self.next)
            .or(self.tokens.last())
            .map_or(0..0, |(_, range)| range.clone())
    }

    fn advance(&mut self) -> Range<usize> {
        let taken = self.here();
        self.next += 1;
        taken
    }

    fn eat(&mut self, mark: &str) -> bool {
        let found = self.mark() == Some(mark);
        self.next += usize::from(found);
        found
    }

    fn require(&mut self, mark: &str, hint: &str) -> Result<(), Diagnostic> {
        if self.eat(mark) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{mark}`"), hint))
        }
    }

    fn expected(&self, what: &str, hint: &str) -> Diagnostic {
        let message = match self.tokens.get(self.next) {
            Some((_, range)) => format!(
                "expected {what}, but found `{}`",
                &self.written[range.clone()]
            ),
            None => format!("expected {what}, but the formula ends"),
        };
        self.fault(message, &self.here()).hint(hint)
    }

    fn fault(&self, message: impl Into<String>, range: &Range<usize>) -> Diagnostic {
        Diagnostic::error(message)
            .code("syntax")
            .at(&self.written.place_of(range.clone()))
    }
}
