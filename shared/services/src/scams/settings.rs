use picket_platform::{ids, settings::Env};
use url::Url;

pub struct Settings {
    pub(super) bot: Option<Bot>,
}

pub(super) struct Bot {
    pub api_url: Url,
    pub token: String,
    /// Without the `@`.
    pub name: String,
}

impl Bot {
    /// What Telegram sends back with each update. It follows from the token, so there is no second secret to set.
    pub(super) fn webhook_secret(&self) -> String {
        ids::hash(&format!("webhook {}", self.token))
    }
}

impl Settings {
    pub(crate) fn has_bot(&self) -> bool {
        self.bot.is_some()
    }

    pub(crate) fn read(env: &mut Env) -> Self {
        const TOKEN: &str = "PICKET_TELEGRAM_BOT_TOKEN";
        const NAME: &str = "PICKET_TELEGRAM_BOT_NAME";
        let word = |typed: &str, signs: &str| {
            let is_plain = typed.chars().all(|c| c.is_ascii_alphanumeric() || signs.contains(c));
            is_plain.then(|| typed.to_owned()).ok_or("expected it as BotFather gave it")
        };
        let api_url = env.base_url("PICKET_TELEGRAM_BOT_URL", "https://api.telegram.org");
        let token = env.read(TOKEN, |typed| word(typed, ":_-"));
        let name = env.read(NAME, |typed| word(typed.trim_start_matches('@'), "_"));
        if env.text(TOKEN).is_some() != env.text(NAME).is_some() {
            env.refuse(NAME, format!("set it together with {TOKEN}"));
        }
        Self { bot: token.zip(name).map(|(token, name)| Bot { api_url, token, name }) }
    }
}
