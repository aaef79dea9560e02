//! Tables through `serde`.

use otf_regex::ByteTable;
use otf_testkit::arbitrary::seeded;
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, from_value, json, to_value};

use super::arbitrary::{Rules, rules, text};

/// The table of some rules, with a lookahead that is the table of others and reads a character.
pub(crate) fn looking_ahead_by_character(rules: &Rules, ahead: &Rules) -> ByteTable {
    let [mut table, ahead] = [rules, ahead].map(|rules| to_value(rules.table()).unwrap());
    let [classes, moves, patterns] = ["classes", "moves", "patterns"].map(|field| &ahead[field]);
    table["lookahead"] =
        json!({"unit": "character", "classes": classes, "moves": moves, "patterns": patterns});
    from_value(table).unwrap()
}

#[test]
fn the_form_is_plain() {
    let classes = Vec::from_iter((0..=u8::MAX).map(|byte| u8::from(byte == b'a')));
    assert_eq!(
        to_value(Rules::new(&["a+"], &[0]).table()).unwrap(),
        json!({
            "classes": classes,
            "moves": [[0, 0], [0, 2], [0, 2]],
            "patterns": [[], [], [0]],
            "skipped": [0],
            "lookahead": null,
        })
    );
}

#[test]
fn each_fault_is_refused() {
    let good = to_value(Rules::new(&[r"a+(?-u:\b)"], &[0]).table()).unwrap();
    assert_eq!(good["lookahead"]["unit"], "byte");
    for (place, value, fault) in [
        ("/classes", json!([0, 1]), "each of the 256 bytes"),
        ("/classes/0", json!(9), "each of 10 classes"),
        ("/moves", json!([[0, 0]]), "the start state 1"),
        ("/moves/1", json!([0]), "state 1 needs a move"),
        ("/moves/1/0", json!(3), "target 3"),
        ("/moves/0/0", json!(1), "must lead to itself"),
        ("/patterns", json!([[], []]), "one list for each state"),
        ("/patterns/0", json!([0]), "state 0 is dead"),
        ("/patterns/2", json!([1, 1]), "state 2 are not in increasing order"),
        ("/patterns/2", json!([u32::MAX]), "too large"),
        ("/skipped", json!([1, 0]), "skipped rules are not in increasing order"),
        ("/lookahead/unit", json!("word"), "unknown variant"),
        ("/lookahead/moves/1/0", json!(99), "in `lookahead`, a move of state 1"),
        ("/lookahead/patterns/1", json!([0]), "has read nothing"),
        ("/lookahead", good.clone(), "unknown field"),
    ] {
        let mut bad = good.clone();
        *bad.pointer_mut(place).unwrap() = value;
        let message = from_value::<ByteTable>(bad).unwrap_err().to_string();
        assert!(message.contains(fault), "{place}: {message}");
    }
}

/// The numbers in a value, apart from the classes, which would outnumber the others.
fn numbers(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Array(items) => items.iter_mut().flat_map(numbers).collect(),
        Value::Object(fields) => {
            let others = fields.iter_mut().filter(|(name, _)| *name != "classes");
            others.flat_map(|(_, value)| numbers(value)).collect()
        }
        Value::Number(_) => vec![value],
        _ => Vec::new(),
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn tables_come_back(rules in rules()) {
        let table = rules.table();
        prop_assert_eq!(&from_value::<ByteTable>(to_value(&table)?)?, &table);
        prop_assert_eq!(postcard::from_bytes::<ByteTable>(&postcard::to_allocvec(&table)?)?, table);
    }

    #[test]
    fn a_changed_table_is_refused_or_runs(
        rules in rules(),
        changes in any::<[(Index, u8); 2]>(),
        by_character: bool,
        text in text(),
    ) {
        let mut stored = to_value(rules.table())?;
        for (place, number) in changes {
            **place.get_mut(&mut numbers(&mut stored)) = json!(number % 5);
        }
        if let Some(unit) = stored.pointer_mut("/lookahead/unit").filter(|_| by_character) {
            *unit = json!("character");
        }
        if let Ok(table) = from_value::<ByteTable>(stored) {
            prop_assert!(table.tokens(&text).take(text.len() + 1).count() <= text.len());
            prop_assert!(table.to_rust().contains("fn tokens"));
        }
    }
}
