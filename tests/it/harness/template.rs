//! What template.yaml says of each function: which paths reach it, and what it may do.

use std::{collections::BTreeMap, sync::LazyLock};

use serde_json::Value;

/// A tag such as `!Ref` becomes an object with that one key.
pub static TEMPLATE: LazyLock<Value> = LazyLock::new(|| {
    serde_json::to_value(serde_norway::from_str::<serde_norway::Value>(include_str!("../../../template.yaml")).unwrap())
        .unwrap()
});

pub const SETTINGS_PATH: &str =
    "arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/picket/${AWS::StackName}";
pub const SENDER_IDENTITY: &str = "arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/sender";

/// Each function's properties, by the name of its binary.
pub static FUNCTIONS: LazyLock<BTreeMap<&str, &Value>> = LazyLock::new(|| {
    let resources = TEMPLATE["Resources"].as_object().unwrap().values();
    resources
        .filter_map(|resource| {
            Some((resource["Metadata"]["BuildProperties"]["Binary"].as_str()?, &resource["Properties"]))
        })
        .collect()
});

pub fn events(function: &str) -> impl Iterator<Item = &'static Value> + use<> {
    FUNCTIONS[function]["Events"].as_object().unwrap().values()
}

pub fn queue_of(kind: &str) -> &'static str {
    untagged(&events(kind).next().unwrap()["Properties"]["Queue"])
}

/// As in API Gateway, the most specific route wins.
pub fn function_for(path: &str) -> &'static str {
    let path = path.split('?').next().unwrap();
    let routes = FUNCTIONS.keys().flat_map(|&function| {
        events(function).filter_map(move |event| Some((event["Properties"]["Path"].as_str()?, function)))
    });
    let fitting = routes.filter(|(route, _)| fits(&route.replace("{proxy+}", "*"), path));
    fitting
        .max_by_key(|(route, _)| route.trim_end_matches("{proxy+}").len())
        .map_or("console", |(_, function)| function)
}

/// `resource` is spelled as in the template, and `key` is a partition key.
pub fn allows(function: &str, action: &str, resource: &str, key: Option<&str>) -> bool {
    let statements = many(&FUNCTIONS[function]["Policies"]).iter().flat_map(|policy| match policy["!Ref"].as_str() {
        Some(shared) => many(&TEMPLATE["Resources"][shared]["Properties"]["PolicyDocument"]["Statement"]),
        None => many(&policy["Statement"]),
    });
    let lists = |list: &Value, text: &str| many(list).iter().any(|pattern| fits(untagged(pattern), text));
    statements.into_iter().any(|statement| {
        let keys = &statement["Condition"]["ForAllValues:StringLike"]["dynamodb:LeadingKeys"];
        lists(&statement["Action"], action)
            && lists(&statement["Resource"], resource)
            && key.is_none_or(|key| lists(keys, key))
    })
}

pub fn untagged(value: &Value) -> &str {
    value.as_object().and_then(|tagged| tagged.values().next()).unwrap_or(value).as_str().unwrap_or_default()
}

fn many(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

fn fits(pattern: &str, text: &str) -> bool {
    pattern.strip_suffix('*').map_or(pattern == text, |start| text.starts_with(start))
}
