//! Each main flow, unchanged, on a queue that delivers every message twice, out of order, and again much later.

use std::time::Duration;

use futures::future::join_all;
use parking_lot::Mutex;
use serde_json::Value;
use tokio_util::sync::CancellationToken;

use crate::{
    copyright,
    harness::{Picket, Reply, chain::Node, host::Host, receiver::Receiver, web::Web, world::World},
    moderation, phishing, piracy, scams,
};

struct Disorderly {
    picket: Picket,
    delivered: Mutex<Vec<(String, String)>>,
    dice: Mutex<fastrand::Rng>,
}

impl Disorderly {
    fn new(settings: &[(&str, &str)]) -> Self {
        Self { picket: Picket::new(settings), delivered: Mutex::default(), dice: fastrand::Rng::with_seed(7).into() }
    }
}

impl Host for Disorderly {
    async fn send(&self, person: u16, token: Option<&str>, method: &str, path: &str, body: Value) -> Reply {
        self.picket.send(person, token, method, path, body).await
    }

    async fn pass(&self, time: Duration) {
        self.picket.clock.advance(time);
        self.picket.tick("case-checks").await;
        self.picket.tick("sweep-jobs").await;
        let mut late = self.delivered.lock().clone();
        while let new @ [_, ..] = &self.picket.outside.take_messages()[..] {
            let mut messages = [new, new, &std::mem::take(&mut late)].concat();
            self.dice.lock().shuffle(&mut messages);
            self.delivered.lock().extend_from_slice(new);
            for pair in messages.chunks(2) {
                join_all(pair.iter().map(|message| self.picket.deliver(message, CancellationToken::new()))).await;
            }
        }
    }
}

#[tokio::test]
async fn a_phishing_case() {
    let world = World::start().await;
    let host = Disorderly::new(&world.settings());
    phishing::flow::see_through(&host, &world).await;
    phishing::flow::assert_mail(&host.picket);
}

#[tokio::test]
async fn a_takedown() {
    let web = Web::start().await;
    let host = Disorderly::new(&web.settings());
    piracy::takedown::see_through(&host, &web).await;
    assert_eq!(host.picket.outside.take_mail().len(), 6);
}

#[tokio::test]
async fn a_scam_alert() {
    let web = Web::start().await;
    scams::surge::warn_the_right_people(&Disorderly::new(&web.settings()), &web).await;
}

#[tokio::test]
async fn a_reported_link() {
    let (node, receiver) = (Node::start().await, Receiver::start().await);
    let host = Disorderly::new(&moderation::flow::settings(&node, &receiver));
    moderation::flow::hide_and_restore(&host, &node, &receiver, 5).await;
}

#[tokio::test]
async fn a_copyright_request() {
    let (web, receiver) = (Web::start().await, Receiver::start().await);
    let host = Disorderly::new(&copyright::settings(&web, &receiver));
    copyright::flow::settle_late(&host, &web, &receiver).await;
    assert_eq!(host.picket.outside.take_mail().len(), copyright::flow::MAILS.len());
}
