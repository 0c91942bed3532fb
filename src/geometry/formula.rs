//! Arithmetic as people type it, parsed by recursive descent into a tree.
//!
//! A sign binds less tightly than a power: −2^2 is −4. A comma is a decimal point. Products must be
//! written out, and a number has no exponent.

#[derive(Clone, Debug)]
pub enum Formula {
    Number(f64),
    Variable(usize),
    Call(fn(f64) -> f64, Box<Formula>),
    Binary(char, Box<[Formula; 2]>),
}

/// Why a text is no formula. Each holds the text at fault.
#[derive(Clone, Debug, PartialEq)]
pub enum FormulaFault {
    TooLong { most_characters: usize },
    OpenBracket,
    NotANumber(String),
    NumberMissingBefore(String),
    OperatorMissingBefore(String),
    UnknownName { name: String, known: Vec<String> },
}

/// The binary operators below the power, loosest first.
const OPERATORS: [&str; 2] = ["+-−", "*/"];

/// Longer than any formula that is typed. It also bounds how deep the parser recurses.
const MOST_CHARACTERS: usize = 500;

type Function = (&'static str, fn(f64) -> f64);

const FUNCTIONS: [Function; 11] = [
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("asin", f64::asin),
    ("acos", f64::acos),
    ("atan", f64::atan),
    ("sqrt", f64::sqrt),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("abs", f64::abs),
    ("tanh", f64::tanh),
];

struct Parser<'a> {
    rest: &'a str,
    variables: &'a [&'a str],
    /// What a degree sign multiplies by here, if one may stand here.
    degree: Option<f64>,
}

impl<'a> Parser<'a> {
    /// Consumes the next character if it is one of `any`.
    fn sign(&mut self, any: &str) -> Option<char> {
        self.rest = self.rest.trim_start();
        let found = self.rest.chars().next().filter(|c| any.contains(*c))?;
        self.rest = &self.rest[found.len_utf8()..];
        Some(found)
    }

    /// Consumes the leading characters that fit.
    fn consume_while(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        let (consumed, rest) = self
            .rest
            .split_at(self.rest.find(|c| !fits(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        consumed
    }

    /// Terms joined by the first of `levels`, each built from the tighter ones after it.
    fn chain(&mut self, levels: &[&str]) -> Result<Formula, FormulaFault> {
        let Some((signs, tighter)) = levels.split_first() else {
            return self.signed();
        };
        let mut formula = self.chain(tighter)?;
        while let Some(sign) = self.sign(signs) {
            formula = Formula::Binary(sign, Box::new([formula, self.chain(tighter)?]));
        }
        Ok(formula)
    }

    fn signed(&mut self) -> Result<Formula, FormulaFault> {
        match self.sign("-−+") {
            Some('+') => self.signed(),
            Some(_) => Ok(Formula::Call(|value| -value, Box::new(self.signed()?))),
            None => {
                let base = self.atom()?;
                Ok(if self.sign("^").is_some() {
                    Formula::Binary('^', Box::new([base, self.signed()?]))
                } else {
                    base
                })
            }
        }
    }

    fn atom(&mut self) -> Result<Formula, FormulaFault> {
        let bare = self.bare_atom()?;
        Ok(match self.degree.filter(|_| self.sign("°").is_some()) {
            Some(degree) => Formula::Binary('*', Box::new([bare, Formula::Number(degree)])),
            None => bare,
        })
    }

    /// The argument of a function. That of a sine, cosine or tangent is in radians, unless it has a
    /// degree sign.
    fn argument(&mut self, function: &str) -> Result<Formula, FormulaFault> {
        let outside = self.degree;
        if ["sin", "cos", "tan"].contains(&function) {
            self.degree = Some(1f64.to_radians());
        }
        let argument = self.atom();
        self.degree = outside;
        argument
    }

    fn bare_atom(&mut self) -> Result<Formula, FormulaFault> {
        if self.sign("(").is_some() {
            let inner = self.chain(&OPERATORS)?;
            return self
                .sign(")")
                .map(|_| inner)
                .ok_or(FormulaFault::OpenBracket);
        }
        let digits = self.consume_while(|c| c.is_ascii_digit() || c == '.' || c == ',');
        if !digits.is_empty() {
            let number = digits.replace(',', ".").parse();
            return number
                .map(Formula::Number)
                .map_err(|_| FormulaFault::NotANumber(digits.into()));
        }
        let name = self.consume_while(char::is_alphabetic);
        if let Some(index) = self.variables.iter().position(|known| *known == name) {
            return Ok(Formula::Variable(index));
        }
        match name {
            "pi" | "π" => Ok(Formula::Number(std::f64::consts::PI)),
            "" => Err(FormulaFault::NumberMissingBefore(self.rest.into())),
            _ => match FUNCTIONS.iter().find(|known| known.0 == name) {
                Some((_, function)) => Ok(Formula::Call(*function, Box::new(self.argument(name)?))),
                None => {
                    let known = self
                        .variables
                        .iter()
                        .copied()
                        .chain(["pi"])
                        .chain(FUNCTIONS.map(|known| known.0));
                    Err(FormulaFault::UnknownName {
                        name: name.into(),
                        known: known.map(String::from).collect(),
                    })
                }
            },
        }
    }
}

impl Formula {
    pub fn parse_in(text: &str, variables: &[&str]) -> Result<Self, FormulaFault> {
        Self::parse(Parser {
            rest: text,
            variables,
            degree: None,
        })
    }

    /// A formula without variables. One that is `in_degrees` may have degree signs anywhere.
    pub fn parse_sum(text: &str, in_degrees: bool) -> Result<Self, FormulaFault> {
        Self::parse(Parser {
            rest: text,
            variables: &[],
            degree: in_degrees.then_some(1.0),
        })
    }

    fn parse(mut parser: Parser) -> Result<Self, FormulaFault> {
        if parser.rest.len() > MOST_CHARACTERS {
            return Err(FormulaFault::TooLong {
                most_characters: MOST_CHARACTERS,
            });
        }
        let formula = parser.chain(&OPERATORS)?;
        if parser.rest.trim().is_empty() {
            Ok(formula)
        } else {
            Err(FormulaFault::OperatorMissingBefore(
                parser.rest.trim().into(),
            ))
        }
    }

    pub fn value(&self, at: &[f64]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(index) => at[*index],
            Self::Call(function, argument) => function(argument.value(at)),
            Self::Binary(sign, terms) => {
                let (a, b) = (terms[0].value(at), terms[1].value(at));
                match sign {
                    '+' => a + b,
                    '*' => a * b,
                    '/' => a / b,
                    '^' if b == 2.0 => a * a,
                    '^' => a.powf(b),
                    _ => a - b,
                }
            }
        }
    }
}

#[test]
fn operators_bind_as_in_school_and_faults_name_their_text() {
    let value =
        |text: &str| Formula::parse_in(text, &["x", "t"]).map(|formula| formula.value(&[2.0, 5.0]));
    for (text, expected) in [
        ("-x^2", -4.0),
        ("2^3^2", 512.0),
        ("9 − t - 1", 3.0),
        ("1,5 + 8/x/2", 3.5),
        ("sin(90°)", 1.0),
    ] {
        assert_eq!(value(text), Ok(expected), "{text}");
    }
    assert_eq!(value("(1 + x"), Err(FormulaFault::OpenBracket));
    assert_eq!(
        value("2 x"),
        Err(FormulaFault::OperatorMissingBefore("x".into()))
    );
    assert_eq!(
        value("1.2.3"),
        Err(FormulaFault::NotANumber("1.2.3".into()))
    );
}
