//! Prints the shared cases with the Rust library's results, for the tests in other languages.

fn main() {
    println!("{}", serde_json::Value::from(workspace_tests::cases::with_results()));
}
