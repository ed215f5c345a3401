//! Notices from the real program, to a mail server on loopback.

use serde_json::{Value, json};
use tokio::{
    io::{AsyncBufReadExt, AsyncWriteExt, BufReader},
    net::{TcpListener, TcpStream},
};

use crate::{
    harness::{
        Letter,
        process::{Server, eventually},
        web::Web,
    },
    piracy::{COPY, product, profile},
};

/// Takes one message, and returns it with the connection on which its sender waits for the verdict.
async fn receive(listener: &TcpListener) -> (Letter, BufReader<TcpStream>) {
    let mut stream = BufReader::new(listener.accept().await.unwrap().0);
    let (mut answer, mut text) = ("220 ready\r\n", String::new());
    while !text.ends_with("DATA\r\n") {
        stream.write_all(answer.as_bytes()).await.unwrap();
        assert_ne!(stream.read_line(&mut text).await.unwrap(), 0);
        answer = "250 ok\r\n";
    }
    stream.write_all(b"354 go on\r\n").await.unwrap();
    text.clear();
    while !text.ends_with("\r\n.\r\n") {
        assert_ne!(stream.read_line(&mut text).await.unwrap(), 0);
    }
    (Letter::parse(text.as_bytes()), stream)
}

/// The action's status, once its attempt has ended.
async fn outcome(server: &Server, id: &Value) -> Value {
    let status =
        async || server.get(&format!("/api/enforcement/{}", id.as_str().unwrap())).await.json(200)["status"].take();
    eventually("the attempt to end", async || Some(status().await).filter(|status| status != "sending")).await
}

#[tokio::test]
async fn the_servers_verdict_decides_a_notices_status_and_kill_9_before_it_leaves_that_unknown() {
    let (web, data, smtp) =
        (Web::start().await, tempfile::TempDir::new().unwrap(), TcpListener::bind("127.0.0.1:0").await.unwrap());
    let mut command = Server::command(data.path());
    command.envs(web.settings()).env("PICKET_MAIL_FROM", "picket@example.com");
    command.env("PICKET_SMTP_URL", format!("smtp://{}", smtp.local_addr().unwrap()));
    let mut server = Server::start(&mut command).await;
    // Only notices are to reach the mail server.
    let channel = server.get("/api/notifications/channels").await.json(200)["items"][0]["id"].take();
    server
        .patch(&format!("/api/notifications/channels/{}", channel.as_str().unwrap()), json!({ "enabled": false }))
        .await
        .json(200);
    server.patch("/api/profile", profile()).await.json(200);
    let product_id = server.post("/api/products", product()).await.id();
    let urls = ["/1", "/2", "/3", "/4"].map(|path| web.page(path, COPY));
    server.post("/api/scan", json!({ "product_id": product_id, "urls": urls })).await.id();
    let drafts = eventually("the drafts", async || {
        server.get("/api/enforcement").await.json(200)["items"]
            .as_array()
            .cloned()
            .filter(|drafts| drafts.len() == urls.len())
    })
    .await;

    let verdicts =
        [(Some("250 taken"), "sent"), (Some("554 no"), "failed"), (None, "unknown"), (Some("451 later"), "queued")];
    for (draft, (verdict, status)) in drafts.iter().zip(verdicts) {
        server
            .post("/api/enforcement/send", json!({ "action_id": draft["id"], "fair_use_considered": true }))
            .await
            .json(200);
        let (letter, mut connection) = receive(&smtp).await;
        assert_eq!(json!(letter.notice_id), draft["id"], "an earlier notice must not come again");
        if let Some(verdict) = verdict {
            connection.write_all(format!("{verdict}\r\n221 bye\r\n").as_bytes()).await.unwrap();
        } else {
            server.child.kill().await.unwrap();
            server = Server::start(&mut command).await;
        }
        assert_eq!(outcome(&server, &draft["id"]).await, status);
    }
}
