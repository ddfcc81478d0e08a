//! Prints the shared cases with the Rust library's results, for the tests in other languages.
//! An argument names another file of cases.

use workspace_tests::cases;

fn main() -> std::io::Result<()> {
    let cases = match std::env::args_os().nth(1) {
        Some(file) => cases::answered(&std::fs::read_to_string(file)?),
        None => cases::with_results(),
    };
    println!("{}", serde_json::Value::from(cases));
    Ok(())
}
