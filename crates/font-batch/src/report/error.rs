//! Errors in the JSON report.

use font_io::Error;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

fn fields(error: &Error) -> Value {
    let file = error.path.as_ref().map(|path| path.display().to_string());
    json!({ "file": file, "line": error.line, "cause": error.cause, "advice": error.advice })
}

pub fn optional<S: Serializer>(error: &Option<Error>, serializer: S) -> Result<S::Ok, S::Error> {
    error.as_ref().map(fields).serialize(serializer)
}

pub fn list<S: Serializer>(errors: &[Error], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(errors.iter().map(fields))
}
