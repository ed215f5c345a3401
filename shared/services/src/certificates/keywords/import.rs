//! `/keywords/import`: many keywords from a pasted list or a CSV file.

use std::collections::HashMap;

use axum::{Json, extract::State};
use picket_domain::certificates::{
    keyword_list::{KeywordList, Listed, RejectedLine},
    keywords::{Keyword, KeywordStatus, MAX_PER_ACCOUNT},
};
use picket_platform::{
    api::{ApiResult, Params, RawBody, loose, trimmed},
    ids,
};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::store;
use crate::{App, accounts::Caller};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct ImportParams {
    /// Say what would happen, and change nothing.
    #[serde(default, deserialize_with = "loose")]
    dry_run: Option<bool>,
    /// For a file that is neither Unicode nor Windows-1252, such as `shift_jis`.
    #[serde(default, deserialize_with = "trimmed")]
    encoding: Option<String>,
}

#[derive(Serialize, ToSchema)]
struct ImportedKeyword {
    value: String,
    own_domains: Vec<String>,
}

#[derive(Default, Serialize, ToSchema)]
pub(super) struct ImportReport {
    added: Vec<ImportedKeyword>,
    /// Keywords that were there, and gained own domains.
    updated: Vec<ImportedKeyword>,
    unchanged: Vec<ImportedKeyword>,
    rejected: Vec<RejectedLine>,
    /// What had to be assumed about the file.
    notes: Vec<String>,
}

/// Adds the keywords of a list or a sheet, with their own domains. Nothing is removed, so repeating it is harmless.
#[utoipa::path(
    post, path = "/keywords/import", tag = "keywords", params(ImportParams),
    request_body(content = String, content_type = "text/csv", description = "The file as it was saved, up to 1 MiB"),
    responses((status = OK, body = ImportReport)),
)]
pub(super) async fn import_keywords(
    State(app): State<App>,
    caller: Caller,
    Params(params): Params<ImportParams>,
    RawBody(file): RawBody,
) -> ApiResult<Json<ImportReport>> {
    let KeywordList { keywords, rejected, notes } = KeywordList::parse(&file, params.encoding.as_deref())?;
    let existing = store::all(&app.table, caller.id()).await?.into_iter().filter(|keyword| keyword.status == KeywordStatus::Active);
    let existing: HashMap<String, Keyword> = existing.map(|keyword| (keyword.normalized_value.clone(), keyword)).collect();

    let (mut report, now) = (ImportReport { rejected, notes, ..ImportReport::default() }, app.now());
    let (mut additions, mut updates) = (Vec::new(), Vec::new());
    let shown = |keyword: &Keyword| ImportedKeyword { value: keyword.value.clone(), own_domains: keyword.own_domains.clone() };
    for Listed { line, value, normalized_value, own_domains } in keywords {
        let Some(before) = existing.get(&normalized_value) else {
            additions.push(Keyword { own_domains, ..Keyword::new(ids::new(now), &value, now)? });
            continue;
        };
        match before.clone().owning(before.own_domains.iter().chain(&own_domains), now) {
            Ok(after) if after.own_domains == before.own_domains => report.unchanged.push(shown(before)),
            Ok(after) => updates.push((before, after)),
            Err(invalid) => report.rejected.push(RejectedLine { line, message: invalid.0 }),
        }
    }
    if existing.len() + additions.len() > MAX_PER_ACCOUNT {
        return Err(store::over_limit());
    }
    report.added = additions.iter().map(shown).collect();
    report.updated = updates.iter().map(|(_, after)| shown(after)).collect();

    if params.dry_run != Some(true) {
        for some in additions.chunks(store::MAX_AT_ONCE) {
            store::create(&app, caller.id(), some).await?;
        }
        for (before, after) in &updates {
            store::replace(&app, caller.id(), before, after).await?;
        }
    }
    Ok(Json(report))
}
