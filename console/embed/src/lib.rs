//! The web console's built files, and the route that serves them.

use std::{borrow::Cow, path::PathBuf};

use axum::{
    Router,
    http::{HeaderMap, Method, Uri, header},
    response::{IntoResponse, Response},
};
use include_dir::{Dir, include_dir};
use picket_platform::{api::ApiError, settings::Env};

static FILES: Dir<'_> = include_dir!("$OUT_DIR/dist");

/// Inline styles are how the component library positions its popovers.
const POLICY: &str = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; \
                      form-action 'self'; frame-ancestors 'none'; connect-src 'self'";

#[derive(Clone)]
pub struct Console {
    policy: String,
    /// Served in place of the embedded files, for work on the console.
    folder: Option<PathBuf>,
}

impl Console {
    pub fn read(env: &mut Env) -> Self {
        let downloads = env.url("PICKET_DOWNLOAD_ORIGIN").map(|url| format!(" {}", url.origin().ascii_serialization()));
        Self { policy: format!("{POLICY}{}", downloads.unwrap_or_default()), folder: env.parse("PICKET_CONSOLE_DIR") }
    }

    /// Takes every request that no other route does.
    pub fn router(self) -> Router {
        Router::new().fallback(async move |method: Method, uri: Uri, headers: HeaderMap| {
            self.serve(&method, uri.path(), &headers).ok_or_else(|| ApiError::not_found("route"))
        })
    }

    fn serve(&self, method: &Method, path: &str, headers: &HeaderMap) -> Option<Response> {
        if !matches!(*method, Method::GET | Method::HEAD) || path.starts_with("/api/") {
            return None;
        }
        // The console routes its own pages. A program that mistypes a route gets an error instead.
        let wants_page =
            path == "/" || headers.get(header::ACCEPT).is_some_and(|kinds| kinds.as_bytes().starts_with(b"text/html"));
        let mut names = [Some(path.trim_start_matches('/')), wants_page.then_some("index.html")].into_iter().flatten();
        let (name, content) = names.find_map(|name| Some((name, self.file(name)?)))?;
        // An asset's name changes with its content.
        let caching = if name.starts_with("assets/") { "public, max-age=31536000, immutable" } else { "no-cache" };
        let kind = mime_guess::from_path(name).first_raw().unwrap_or("application/octet-stream");
        let headers = [
            (header::CONTENT_TYPE, kind),
            (header::CACHE_CONTROL, caching),
            (header::CONTENT_SECURITY_POLICY, &self.policy),
        ];
        Some((headers, content).into_response())
    }

    fn file(&self, name: &str) -> Option<Cow<'static, [u8]>> {
        match &self.folder {
            None => FILES.get_file(name).map(|file| file.contents().into()),
            Some(_) if name.contains("..") || name.contains(['\\', ':']) => None,
            Some(folder) => std::fs::read(folder.join(name)).ok().map(Cow::from),
        }
    }
}
