//! The deployment and the generated documents, against the code.

use std::collections::BTreeSet;

use picket_services::{ENDPOINTS, LISTENERS, SCHEDULES, WORKERS, openapi};
use serde_json::{Value, json};

use crate::harness::template::{FUNCTIONS, TEMPLATE, events, function_for, untagged};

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
