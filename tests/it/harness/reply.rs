use std::{
    collections::{BTreeMap, HashMap},
    io::Read,
};

use axum::{body::Bytes, http::HeaderMap};
use serde_json::Value;

/// Each way of reading a reply names the status that it expects.
#[must_use]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Bytes,
}

impl Reply {
    #[track_caller]
    pub fn text(&self, status: u16) -> &str {
        let text = str::from_utf8(&self.body).unwrap();
        assert_eq!(self.status, status, "{text}");
        text
    }

    #[track_caller]
    pub fn json(&self, status: u16) -> Value {
        serde_json::from_str(self.text(status)).unwrap()
    }

    /// The JSON of a 2xx, or null if it has no body.
    #[track_caller]
    pub fn success(&self) -> Value {
        serde_json::from_str(self.text(self.status.clamp(200, 204))).unwrap_or_default()
    }

    /// Of the object that was created.
    #[track_caller]
    pub fn id(&self) -> String {
        self.json(201)["id"].as_str().unwrap().to_owned()
    }

    #[track_caller]
    pub fn csv(&self) -> Vec<HashMap<String, String>> {
        csv::Reader::from_reader(self.text(200).as_bytes()).deserialize().map(Result::unwrap).collect()
    }

    /// The files of a ZIP archive, by name.
    #[track_caller]
    pub fn unzip(&self) -> BTreeMap<String, Vec<u8>> {
        assert_eq!(self.status, 200);
        let mut archive = zip::ZipArchive::new(std::io::Cursor::new(&self.body)).unwrap();
        let count = archive.len();
        let read = |at| {
            let (mut file, mut content) = (archive.by_index(at).unwrap(), Vec::new());
            file.read_to_end(&mut content).unwrap();
            (file.name().unwrap().into_owned(), content)
        };
        (0..count).map(read).collect()
    }

    /// Checks the status, its error code, and that the message mentions `cause`.
    #[track_caller]
    pub fn refused(&self, status: u16, cause: &str) {
        let codes = HashMap::from([
            (400, "VALIDATION_ERROR"),
            (401, "UNAUTHORIZED"),
            (403, "FORBIDDEN"),
            (404, "NOT_FOUND"),
            (405, "METHOD_NOT_ALLOWED"),
            (409, "DUPLICATE"),
            (413, "TOO_LARGE"),
            (429, "RATE_LIMITED"),
            (503, "DB_UNAVAILABLE"),
        ]);
        let body = self.json(status);
        assert_eq!(body["error_code"], codes[&status]);
        assert!(body["message"].as_str().unwrap().contains(cause), "{body}");
    }

    /// Like [`Reply::refused`], for what the object's state does not allow.
    #[track_caller]
    pub fn conflicts(&self, cause: &str) {
        let body = self.json(409);
        assert!(
            body["error_code"] == "INVALID_TRANSITION" && body["message"].as_str().unwrap().contains(cause),
            "{body}"
        );
    }

    /// Like [`Reply::refused`], for an outside service that does not answer.
    #[track_caller]
    pub fn unavailable(&self, cause: &str) {
        let body = self.json(503);
        assert!(
            body["error_code"] == "SERVICE_UNAVAILABLE" && body["message"].as_str().unwrap().contains(cause),
            "{body}"
        );
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers[name].to_str().unwrap()
    }
}

/// One text field of each element of a JSON array.
#[track_caller]
pub fn texts<'a>(items: &'a Value, field: &str) -> Vec<&'a str> {
    items.as_array().unwrap().iter().map(|item| item[field].as_str().unwrap()).collect()
}
