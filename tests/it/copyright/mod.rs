mod deadlines;
pub mod flow;
mod own_links;
mod screening;
mod settling;
mod submitting;

use std::cell::Cell;

use serde_json::{Value, json};

use crate::harness::{Client, Letter, Picket, Reply, receiver::Receiver, web::Web};

pub const API: &str = "/api/creator-copyright";
pub const SUBMIT: &str = "/api/creator-copyright/submit";
const STATUS: &str = "/api/creator-copyright/status";
pub const MODEL: &str = "/chat/completions";

pub fn claim(web: &Web) -> Value {
    json!({
        "complainant_name": "The Painter", "complainant_email": "painter@example.org",
        "copyright_work_title": "Harbour at dusk", "copyright_work_description": "An oil painting from 2024",
        "copyright_work_url": "https://painter.example/harbour", "copyright_proof_urls": ["https://gallery.example/7"],
        "infringing_content_url": web.url("platform", "/posts/789"), "infringing_creator_username": "maker",
        "explanation": "This post sells prints of my painting, cropped so that my name in the corner is gone.",
        "good_faith_statement": true,
    })
}

pub fn settings<'a>(web: &'a Web, host: &'a Receiver) -> Vec<(&'a str, &'a str)> {
    [&web.settings()[..], &host.settings(), &[("PICKET_LLM_URL", &web.origin), ("PICKET_LLM_KEY", "the-key")]].concat()
}

fn completion(content: &str, finish_reason: &str) -> Value {
    let message = json!({ "role": "assistant", "content": content, "refusal": null });
    json!({ "object": "chat.completion", "choices": [{ "index": 0, "message": message, "finish_reason": finish_reason }] })
}

pub fn answer(recommendation: &str, confidence: u16, is_legitimate: bool) -> Value {
    let answer = json!({
        "is_legitimate": is_legitimate, "confidence": confidence, "reasoning": "The model's grounds", "red_flags": [],
        "recommendation": recommendation,
    });
    completion(&answer.to_string(), "stop")
}

/// A platform with one creator, `maker`, and a model that approves everything.
struct Desk {
    picket: Picket,
    web: Web,
    host: Receiver,
    maker_token: String,
    requests: Cell<u16>,
}

/// A request that has been sent.
struct Case<'a> {
    desk: &'a Desk,
    id: String,
    complainant: Client<'a>,
    /// What its submission caused.
    mail: Vec<Letter>,
}

impl Desk {
    async fn open(more: &[(&str, &str)]) -> Self {
        let (web, host) = (Web::start().await, Receiver::start().await);
        web.json(MODEL, answer("APPROVE", 90, true));
        let picket = Picket::new(&[&settings(&web, &host), more].concat());
        let maker = picket.admin().post("/api/admin/users", flow::maker()).await.json(201);
        Self { picket, web, host, maker_token: maker["token"].as_str().unwrap().into(), requests: Cell::new(0) }
    }

    fn maker(&self) -> Client<'_> {
        self.picket.holding(&self.maker_token)
    }

    /// The usual claim with `changes`, from a new person each time. Its jobs are done.
    async fn file(&self, changes: Value) -> Case<'_> {
        let (mut claim, person) = (claim(&self.web), self.requests.replace(self.requests.get() + 1));
        claim["complainant_email"] = format!("painter{person}@example.org").into();
        claim.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        self.picket.outside.take_mail();
        let receipt = self.picket.person(person).post(SUBMIT, claim).await.json(201);
        self.picket.work().await;
        let mail = self.picket.outside.take_mail();
        let letter = mail.iter().find(|letter| letter.to.starts_with("painter")).unwrap();
        let complainant = self.picket.holding(letter.token_of("/copyright/status"));
        Case { desk: self, id: receipt["request_id"].as_str().unwrap().into(), complainant, mail }
    }

    /// Whom each new mail went to, and its subject up to the colon, in alphabetical order.
    fn headlines(&self) -> Vec<String> {
        headlines(&self.picket.outside.take_mail())
    }
}

pub fn headlines(mail: &[Letter]) -> Vec<String> {
    let headline = |letter: &Letter| {
        let name = letter.to.split(|c: char| !c.is_alphabetic()).next().unwrap();
        format!("{name}: {}", letter.subject.rsplit_once(':').unwrap().0)
    };
    let mut headlines: Vec<String> = mail.iter().map(headline).collect();
    headlines.sort();
    headlines
}

impl Case<'_> {
    /// As an admin sees it.
    async fn read(&self) -> Value {
        self.desk.picket.admin().read(&format!("{API}/admin/{}", self.id)).await
    }

    async fn status(&self) -> Value {
        self.read().await["status"].take()
    }

    async fn respond(&self, kind: &str) -> Reply {
        let response = json!({ "response_type": kind, "response_message": "My answer", "action_taken": "My action" });
        self.desk.maker().post(&format!("{API}/{}/respond", self.id), response).await
    }

    async fn review(&self, decision: &str) -> Reply {
        let review = json!({ "decision": decision, "admin_notes": "A private note", "reason": "The stated reason" });
        self.desk.picket.admin().post(&format!("{API}/admin/{}/review", self.id), review).await
    }

    /// Any one step, by whichever party takes it.
    async fn try_step(&self, step: &str) -> Reply {
        let appeal = json!({ "message": format!("The grounds of the {step}") });
        let reply = match step {
            "AGREE_REMOVE" | "DISPUTE" | "COUNTER_CLAIM" => self.respond(step).await,
            "creator's appeal" => self.desk.maker().post(&format!("{API}/{}/appeal", self.id), appeal).await,
            "appeal" | "withdraw" | "confirm" => self.complainant.post(&format!("{STATUS}/{step}"), appeal).await,
            decision => self.review(decision).await,
        };
        self.desk.picket.work().await;
        reply
    }

    /// Returns the status after it.
    async fn step(&self, step: &str) -> Value {
        self.try_step(step).await.json(200)["status"].take()
    }
}
