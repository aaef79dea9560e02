//! Comparing the JSON that a release wrote with today's. Today's may have more fields.

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use xtask_support::Stats;

pub(super) type Object = serde_json::Map<String, Value>;

/// The fields of `--stats` that are answers. The others are measurements, whose values may change.
const ANSWERS: [&str; 5] = ["algorithm", "status", "limit", "states", "complete_states"];

pub(super) fn object(bytes: &[u8]) -> Result<Object> {
    serde_json::from_slice(bytes).context("not a JSON object")
}

/// The chosen fields of `then` must have the same values in `now`.
pub(super) fn compare_values(
    then: &Object,
    now: &Object,
    is_chosen: impl Fn(&str) -> bool,
) -> Result<()> {
    for (field, old) in then.iter().filter(|(field, _)| is_chosen(field)) {
        let new = now.get(field).with_context(|| format!("`{field}` is missing"))?;
        ensure!(new == old, "`{field}` was {old}, and is {new}");
    }
    Ok(())
}

pub(super) fn compare_stats(then: &[u8], now: &[u8]) -> Result<()> {
    let (mut old, new) = (object(then)?, object(now)?);
    let has = |field, value: &str| old.get(field).is_some_and(|found| found == value);
    let (is_done, is_race) = (has("status", "done"), has("algorithm", "auto"));
    if is_done {
        serde_json::from_slice::<Stats>(then)
            .context("the harness cannot load the released file")?;
    }
    compare_values(&old, &new, |field| ANSWERS.contains(&field))?;
    // The phases that ran depend on who won a race, and on when a limit was reached.
    if is_race || !is_done {
        old.insert("phases".into(), Object::new().into());
    }
    compare_types(&old.into(), &new.into())
}

fn compare_types(then: &Value, now: &Value) -> Result<()> {
    match (then, now) {
        // A `null` does not show the field's type; another file does.
        (Value::Null, _) => {}
        (Value::Object(then), Value::Object(now)) => {
            for (field, old) in then {
                let new = now.get(field).with_context(|| format!("`{field}` is missing"))?;
                compare_types(old, new).with_context(|| format!("in `{field}`"))?;
            }
        }
        (Value::Array(then), Value::Array(now)) => {
            if let Some(old) = then.first() {
                ensure!(!now.is_empty(), "the array is empty");
                now.iter().try_for_each(|new| compare_types(old, new))?;
            }
        }
        (Value::Bool(_), Value::Bool(_)) | (Value::String(_), Value::String(_)) => {}
        (Value::Number(old), Value::Number(new)) if old.is_f64() == new.is_f64() => {}
        _ => bail!("{then} and {now} are of different types"),
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn fields_may_be_added_but_not_dropped_or_given_another_type() {
        let then = json!({"count": 1, "bound": null, "list": [{"name": "a"}]});
        let fits = |now| compare_types(&then, &now).is_ok();
        assert!(fits(json!({"count": 2, "bound": 3, "list": [{"name": "b", "new": 0}], "new": 0})));
        assert!(!fits(json!({"count": 1, "list": [{"name": "a"}]})));
        assert!(!fits(json!({"count": 1.0, "bound": null, "list": [{"name": "a"}]})));
        assert!(!fits(json!({"count": null, "bound": null, "list": [{"name": "a"}]})));
        assert!(!fits(json!({"count": 1, "bound": null, "list": [{"name": "a"}, {}]})));
        assert!(!fits(json!({"count": 1, "bound": null, "list": []})));
    }
}
