//! The deployment and the generated documents, against the code.

use std::collections::BTreeSet;

use picket_platform::settings::Env;
use picket_services::{ENDPOINTS, LISTENERS, SCHEDULES, Settings, WORKERS, openapi};
use serde_json::{Value, json};

use crate::harness::template::{FUNCTIONS, SETTINGS_PATH, TEMPLATE, allows, events, function_for, untagged};

fn stems(folder: &str) -> BTreeSet<String> {
    let files = std::fs::read_dir(format!("{}/../{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    files.map(|file| file.unwrap().path().file_stem().unwrap().display().to_string()).collect()
}

#[test]
fn each_entry_point_has_a_function_a_binary_and_a_sample_event() {
    let names = ENDPOINTS.iter().map(|endpoint| endpoint.name).chain(WORKERS.iter().map(|worker| worker.kind));
    let names = names.chain(LISTENERS.iter().map(|listener| listener.name));
    let names: BTreeSet<String> =
        names.chain(SCHEDULES.iter().map(|schedule| schedule.name)).chain(["console"]).map(Into::into).collect();
    assert!(FUNCTIONS.keys().eq(&names));
    assert_eq!([stems("functions/src/bin"), stems("events")], [names.clone(), names]);
    assert!(SCHEDULES.iter().all(|schedule| events(schedule.name).all(|event| event["Type"] == "Schedule")));
}

#[test]
fn each_route_reaches_the_function_that_serves_it() {
    for endpoint in ENDPOINTS {
        for path in (endpoint.routes)().into_openapi().paths.paths.keys() {
            assert_eq!(function_for(path), endpoint.name, "{path}");
        }
    }
}

#[test]
fn each_job_has_a_queue_under_its_name_that_outwaits_it_and_has_dead_letters() {
    for worker in WORKERS {
        let source = &events(worker.kind).next().unwrap()["Properties"];
        let queue = &TEMPLATE["Resources"][untagged(&source["Queue"]).trim_end_matches(".Arn")]["Properties"];
        assert_eq!(untagged(&queue["QueueName"]), format!("${{AWS::StackName}}-{}", worker.kind));
        assert!(
            queue["VisibilityTimeout"].as_u64().unwrap() >= 6 * FUNCTIONS[worker.kind]["Timeout"].as_u64().unwrap()
        );
        assert!(queue["RedrivePolicy"]["deadLetterTargetArn"].is_object());
        assert_eq!(source["FunctionResponseTypes"], json!(["ReportBatchItemFailures"]));
    }
}

#[test]
fn each_schedule_has_the_period_that_the_code_expects() {
    let settings = Settings::read(&mut Env::default(), "https://picket.example".parse().unwrap());
    let polls = &TEMPLATE["Mappings"]["Poll"];
    let seconds = |rate: &Value| 60 * untagged(rate)[5..].split(' ').next().unwrap().parse::<u64>().unwrap();
    assert!(
        polls
            .as_object()
            .unwrap()
            .values()
            .all(|poll| untagged(&poll["Seconds"]).parse() == Ok(seconds(&poll["Rate"])))
    );
    for schedule in SCHEDULES {
        let rate = &events(schedule.name).next().unwrap()["Properties"]["Schedule"];
        let rate = if rate.is_string() {
            rate
        } else {
            &polls[untagged(&TEMPLATE["Parameters"]["PollMinutes"]["Default"])]["Rate"]
        };
        // One machine has no queue to hold a delayed job, so it sweeps more often.
        let (period, is_sweep) = ((schedule.period)(&settings).as_secs(), schedule.name == "sweep-jobs");
        assert!(period == seconds(rate) || (is_sweep && period < seconds(rate)), "{}", schedule.name);
    }
}

#[test]
fn every_setting_is_documented_and_can_reach_every_function_and_the_template_sets_no_other() {
    // The audience is read only where there is an issuer.
    let mut env = Env::from_iter([("PICKET_OIDC_ISSUER", "https://issuer.example")]);
    Settings::read(&mut env, "https://picket.example".parse().unwrap());
    let manual = include_str!("../../../docs/configuration.md");
    let undocumented: Vec<String> =
        env.asked().into_iter().filter(|name| !manual.contains(&format!("`{name}`"))).collect();
    assert_eq!(undocumented, [""; 0]);

    let hosts = concat!(
        include_str!("../../../functions/src/host.rs"),
        include_str!("../../../functions/src/adapters/secrets.rs"),
        include_str!("../../../console/embed/src/lib.rs"),
    );
    for properties in FUNCTIONS.values().copied().chain([&TEMPLATE["Globals"]["Function"]]) {
        let names = properties["Environment"]["Variables"].as_object().into_iter().flatten().map(|(name, _)| name);
        for name in names.filter(|name| name.starts_with("PICKET_")) {
            assert!(env.asked().contains(name) || hosts.contains(&format!("\"{name}\"")), "nothing reads {name}");
        }
    }
    for (function, properties) in FUNCTIONS.iter().filter(|(function, _)| **function != "console") {
        assert!(allows(function, "ssm:GetParametersByPath", SETTINGS_PATH, None), "{function}");
        let managed = properties["Policies"].as_array().unwrap().iter().filter(|policy| policy["!Ref"].is_string());
        assert!(managed.count() <= 8, "a role takes ten managed policies, and SAM adds two: {function}");
    }
}

#[test]
fn each_log_event_that_an_alarm_counts_is_one_that_the_code_writes() {
    let code = concat!(
        include_str!("../../../shared/platform/src/jobs/mod.rs"),
        include_str!("../../../shared/services/src/certificates/monitor/poll.rs"),
    );
    let filters = include_str!("../../../infra/monitoring.yaml").split("$.event = ").skip(1);
    let events: Vec<&str> = filters.map(|filter| filter.split(' ').next().unwrap()).collect();
    assert!(!events.is_empty() && events.iter().all(|event| code.contains(event)), "{events:?}");
}

#[test]
fn the_consoles_copy_of_the_openapi_document_is_current() {
    let copy: Value = serde_json::from_str(include_str!("../../../console/openapi.json")).unwrap();
    assert!(copy == json!(openapi::document()), "run scripts/update-api-types");
}

#[test]
fn no_two_areas_give_one_name_to_different_things() {
    let (mut schemas, mut operations) = (std::collections::BTreeMap::new(), BTreeSet::new());
    for document in ENDPOINTS.iter().map(|endpoint| json!((endpoint.routes)().into_openapi())) {
        for (name, schema) in document["components"]["schemas"].as_object().into_iter().flatten() {
            assert!(schemas.insert(name.clone(), schema.clone()).is_none_or(|other| other == *schema), "{name}");
        }
        for operation in
            document["paths"].as_object().unwrap().values().flat_map(|path| path.as_object().unwrap().values())
        {
            assert!(operations.insert(operation["operationId"].to_string()), "{}", operation["operationId"]);
        }
    }
}
