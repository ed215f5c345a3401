//! Each write of each main flow is broken twice: once lost, and once made but reported as failed. Then the table throttles.
//!
//! Whatever broke, the flow must end as it does undisturbed, and nobody outside may get the same notice twice.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::{
    copyright,
    harness::{
        ADMIN_TOKEN, Client, DAY, MINUTE, Picket,
        chain::{Key, Node},
        receiver::Receiver,
        table::Trouble,
        texts,
        world::{World, account, text},
    },
    moderation, phishing, piracy, scams,
};

/// Somebody who is told 503, looks whether it happened, and otherwise tries again.
struct User<'a> {
    picket: &'a Picket,
    client: Client<'a>,
}

impl<'a> User<'a> {
    fn of(picket: &'a Picket, token: &str) -> Self {
        Self { picket, client: picket.holding(token) }
    }

    /// Their looks are not what is being broken.
    async fn read(&self, path: &str) -> Value {
        let trouble = self.picket.outside.trouble_table(None);
        let reply = self.client.read(path).await;
        self.picket.outside.trouble_table(trouble);
        reply
    }

    /// For a request that is safe to repeat. A repeat may find that the first one counted.
    async fn insist(&self, path: &str, body: Value) {
        self.create(path, body, None).await;
    }

    /// It has happened if `list` is not empty.
    async fn create(&self, path: &str, body: Value, list: Option<(&Self, &str)>) {
        for attempt in 0..100 {
            let reply = self.client.post(path, body.clone()).await;
            match (reply.status, list) {
                (503, Some((reader, list))) if reader.read(list).await.to_string().contains("\"id\"") => return,
                (503, _) => {}
                // A text that has been counted already is not recorded either.
                (200, _) if reply.success()["recorded"] == false && attempt < 20 => {}
                (409, _) if attempt > 0 => return,
                _ => return drop(reply.success()),
            }
        }
        panic!("{path} never went through");
    }

    /// Long enough for every lease to end, and every retry to be made.
    async fn wait(&self) {
        self.picket.work().await;
        for _ in 0..200 {
            let trouble = self.picket.outside.trouble_table(None);
            self.picket.clock.advance(3 * MINUTE);
            self.picket.tick("sweep-jobs").await;
            for job in self.picket.admin().read("/api/admin/jobs").await["items"].as_array().unwrap() {
                assert!(matches!(trouble, Some(Trouble::Throttle(_))), "one failure parked {job}");
                self.picket
                    .admin()
                    .post(&format!("/api/admin/jobs/{}/retry", text(&job["id"])), json!({}))
                    .await
                    .text(204);
            }
            self.picket.outside.trouble_table(trouble);
            self.picket.work().await;
            let jobs = self.picket.items().await.into_iter().filter(|(key, _)| key.starts_with("JOB#"));
            if jobs.into_iter().all(|(_, job)| job["attempts"]["N"] == "0") && self.is_idle().await {
                return;
            }
        }
        panic!("the jobs never came to rest");
    }

    async fn is_idle(&self) -> bool {
        Self::of(self.picket, ADMIN_TOKEN).read("/api/admin/operations").await["oldest_due_at"].is_null()
    }
}

/// `flow` checks its own end. The write to break moves on until it is past the last one.
async fn break_everything(start: &Picket, flow: impl AsyncFn(&Picket)) {
    let run = async |trouble| {
        eprintln!("{trouble:?}");
        let picket = start.fork().await;
        picket.outside.trouble_table(Some(trouble));
        flow(&picket).await;
        picket.outside.trouble_table(None).is_none()
    };
    for trouble in [Trouble::LoseWrite, Trouble::LoseReply] {
        let mut write = 0;
        while run(trouble(write)).await {
            write += 1;
        }
        assert!(write > 8, "only {write} writes were reached");
    }
    for seed in 1..=3 {
        run(Trouble::Throttle(seed)).await;
    }
}

/// One notice left and is shown as sent. Or it is shown as unknown, and at most one left.
fn assert_sent_once(picket: &Picket, status: &Value) {
    let notices = picket.outside.take_mail().iter().filter(|letter| letter.notice_id.is_some()).count();
    assert!(matches!((notices, text(status).as_str()), (1, "sent") | (0 | 1, "unknown")), "{notices} {status}");
}

#[tokio::test]
#[ignore = "slow"]
async fn a_look_alike_becomes_a_case_and_is_reported() {
    let world = World::start().await;
    let start = Picket::new(&world.settings());
    let (token, match_id) = world.watch(&start, "analyst").await;
    start.wait(MINUTE).await;
    break_everything(&start, async |picket| {
        let analyst = User::of(picket, &token);
        analyst.insist(phishing::CASES, world.lead(&match_id)).await;
        analyst.wait().await;
        let cases = analyst.read(phishing::CASES).await["items"].take();
        assert_eq!(texts(&cases, "status"), ["ready"]);
        let path = format!("{}/{}", phishing::CASES, text(&cases[0]["id"]));
        analyst.insist(&format!("{path}/reports"), phishing::to_host()).await;
        analyst.wait().await;
        let case = analyst.read(&path).await;
        assert_eq!((&case["status"], texts(&case["captures"], "shows")), (&json!("reported"), vec!["live"]));
        assert_sent_once(picket, &case["reports"][0]["status"]);
    })
    .await;
}

#[tokio::test]
#[ignore = "slow"]
async fn a_copy_is_found_and_noticed() {
    let studio = piracy::Studio::new(&[]).await;
    let scan = json!({ "product_id": studio.product_id, "urls": [studio.web.page("/copy", piracy::COPY)] });
    break_everything(&studio.picket, async |picket| {
        let creator = User::of(picket, ADMIN_TOKEN);
        creator.insist("/api/scan", scan.clone()).await;
        creator.wait().await;
        for scan in creator.read("/api/scan").await["items"].as_array().unwrap() {
            assert_eq!(scan["status"] == "completed", scan["urls_checked"] == 1, "{scan}");
        }
        let draft = creator.read("/api/enforcement").await["items"][0]["id"].take();
        creator.insist("/api/enforcement/send", json!({ "action_id": draft, "fair_use_considered": true })).await;
        creator.wait().await;
        assert_sent_once(picket, &creator.read("/api/enforcement").await["items"][0]["status"]);
        assert_eq!(creator.read("/api/dashboard/stats").await["active_infringements"], 1);
    })
    .await;
}

#[tokio::test]
#[ignore = "slow"]
async fn the_tenth_report_of_a_scam_raises_one_alert() {
    let (world, browser) = (World::start().await, scams::surge::Browser::new());
    let start = Picket::new(&world.settings());
    start.admin().post("/api/campaigns", scams::campaign("Parcel fee", "DELIVERY", &[scams::PARCEL])).await.id();
    let subscription = json!({ "push_token": browser.subscription(&world.web, "/push"), "province": "ON" });
    start.visitor().post("/api/subscriptions", subscription).await.json(201);
    let paste = json!({ "content": scams::PARCEL, "region": "ON" });
    for person in 1..10 {
        start.person(person).post("/api/fingerprint", paste.clone()).await.json(200);
    }
    start.wait(MINUTE).await;
    break_everything(&start, async |picket| {
        let visitor = User { picket, client: picket.person(10) };
        visitor.insist("/api/fingerprint", paste.clone()).await;
        visitor.wait().await;
        assert_eq!(visitor.read("/api/campaigns").await["items"][0]["report_count"], 10);
        assert_eq!(visitor.read("/api/alerts").await["items"].as_array().unwrap().len(), 1);
        assert_eq!(world.web.take_calls("/push").len(), 1);
    })
    .await;
}

/// A webhook is delivered at least once, and its receiver tells repeats by their ID.
fn statuses_told(receiver: &Receiver) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let mut posts = receiver.take();
    posts.retain(|post| seen.insert(post.headers["webhook-id"].clone()));
    posts.sort_by_key(|post| post.json()["data"]["sequence"].as_u64());
    posts.iter().map(|post| text(&post.json()["data"]["status"])).collect()
}

#[tokio::test]
#[ignore = "slow"]
async fn two_buyers_flag_a_link_and_a_moderator_bans_it() {
    let (node, receiver) = (Node::start().await, Receiver::start().await);
    let start = Picket::new(&moderation::flow::settings(&node, &receiver));
    start.wallet(moderation::CREATOR).await.post("/api/links", moderation::link(moderation::SLUG)).await.json(201);
    let buyers = [Key::new(2).sign_in(&start).await, Key::new(3).sign_in(&start).await];
    [2, 3].into_iter().for_each(|buyer| node.sell(moderation::SLUG, buyer));
    break_everything(&start, async |picket| {
        let (admin, review) = (User::of(picket, ADMIN_TOKEN), format!("/api/admin/links/{}", moderation::SLUG));
        for buyer in &buyers {
            User::of(picket, buyer).insist(&format!("{}/reports", moderation::LINK), json!({ "reason": "Scam" })).await;
        }
        admin.wait().await;
        assert_eq!(admin.read(&review).await["weighted_score"], 4);
        admin.insist(&format!("{review}/decisions"), json!({ "decision": "ban", "reason": "It is a scam" })).await;
        admin.wait().await;
        assert_eq!(statuses_told(&receiver), ["flagged", "banned"]);
    })
    .await;
}

#[tokio::test]
#[ignore = "slow"]
async fn a_copyright_request_is_screened_and_answered() {
    let (world, receiver) = (World::start().await, Receiver::start().await);
    let start = Picket::new(&copyright::settings(&world.web, &receiver));
    let token = text(&start.admin().post("/api/admin/users", account("maker")).await.json(201)["token"]);
    break_everything(&start, async |picket| {
        let (admin, all) = (User::of(picket, ADMIN_TOKEN), format!("{}/admin/all", copyright::API));
        let complainant = User { picket, client: picket.person(1) };
        complainant.create(copyright::SUBMIT, copyright::claim(&world.web), Some((&admin, &all))).await;
        admin.wait().await;
        let respond = format!("{}/{}/respond", copyright::API, text(&admin.read(&all).await["requests"][0]["id"]));
        User::of(picket, &token).insist(&respond, json!({ "response_type": "AGREE_REMOVE" })).await;
        picket.clock.advance(7 * DAY);
        admin.wait().await;
        let told = statuses_told(&receiver);
        assert_eq!(told[..2], ["PENDING_VALIDATION", "APPROVED_PENDING_CREATOR"]);
        assert_eq!(texts(&admin.read(&all).await["requests"], "status"), told[2..]);
        let mut mail = copyright::headlines(&picket.outside.take_mail());
        mail.retain(|headline| !headline.contains("Reminder"));
        assert_eq!(mail.len(), 4, "{mail:?}");
    })
    .await;
}
