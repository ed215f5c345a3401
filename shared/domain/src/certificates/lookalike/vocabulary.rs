//! The words that give a name its context. Model-written from general knowledge of phishing; none names a brand.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, AhoCorasickKind};

/// What phishing asks for, threatens or promises. Stems, so that one entry covers its inflections and cognates.
const LURES: [&str; 8] = [
    // English: credentials
    "login logon signin sign-in log-in signon auth authenticat account acct password passwd passcode verif vrfy valid
     confirm secur safe protect identi recover restor reset unlock locked suspend restrict limited unusual otp 2fa kyc",
    // English: service
    "support suport helpdesk help assist customer client member servic notice notif alert update upgrade renew activat
     resolution resolve appeal cancel official settings regist webscr",
    // English: money and parcels
    "billing invoice payment refund reward bonus prize gift promo claim airdrop giveaway wallet parcel deliver
     tracking",
    // Spanish and Portuguese
    "acceso acesso cuenta minhaconta segur ingres iniciar sesion clave senha soporte ayuda atendimento actualiz atualiz
     cadastr recarga factura fatura premio oferta bloque reembolso",
    // French and Italian
    "connexion compte rembours facture livraison colis espace accedi accesso sicurezza conferma aggiorn rinnov serviz
     rimborso pagamento",
    // German, Dutch and Polish
    "anmeld konto sicher kunden bestaetig aktualis sperr zahlung rechnung paket inlog beveilig betaal klant logowanie
     weryfik platnos",
    // Indonesian and Turkish
    "akun blokir masuk keamanan hadiah pemulihan giris hesap guvenli dogrula destek",
    // Romanised Russian, Japanese and Chinese
    "vhod oplata dostavka kabinet ninsho kakunin shiharai anzen denglu zhanghu anquan kefu",
];

/// What brands themselves put beside their name. Weak evidence, but it shows where the brand's name ends.
const COMPANIONS: &str = "
    www web my app apps id net com co online portal home site page mail mailer email info news user users mobile
    card cards bank banking pay credit cash point points shop store order sale center centre team admin desk care
    manage check connect access open live plus new get go the inc ltd corp group global
    jp japan uk us usa eu de fr it es br au ca cn nl pl ru india";

/// Everyday words of host names. A keyword or typo that lies inside one of them is there by chance.
const ORDINARY: &str = "
    about academy action active adult advance agency agent alpha america analytics android anime application apply
    archive arena asset audio author backup balance basic beach beauty beta better black block blog board book brand
    bridge build business cache calendar camera campus canal capital career cargo carrier casino catalog central chain
    change channel charge chart chat cheap china choice cinema circle city class clean click clinic cloud club
    cluster coach code coffee college comic commerce community company compare config console consult contact content
    control cookie core corner count country course cover craft create crypto daily dance dashboard data deal default
    delta demo dental deploy design develop device digital direct discount discover doctor document domain download
    dream drive early earth east edge education electric energy engine english enter estate event every exchange expert
    express factory family fashion field file film final finance financial first fitness flash flower focus food force
    forest forum fresh front future gallery game garden gateway golden grace grand great green guide health hello horizon
    hosting hotel house image india index insight insurance internal internet invest item journal kitchen large later
    learn legal level library life light link local logic machine magic maison manager market master match media medical
    meeting message metal meter metric micro model modern monday money monitor motion motor mount movie music nation
    native natural network north object ocean office option other outlet paper park partner party people
    phase phone photo place planet platform player plaza power premium press preview price prime print private product
    project property proxy public purchase quick radio range reach ready record region remote rental report research
    resource review revolution river robot sample sandbox scale school science search season select server share
    shipping shopping short simple smart social software solar solution sound source south space speed sport spring
    stack stage staging stand star start state static station status steel stock stone storage story stream street
    studio study style summer super supply switch system table teach tech telecom test theme ticket today tool total
    tower track trade trading traffic train transfer transport travel trend trust union united unity universe upload
    valley value video village virtual vision visit vista voice watch water weather wedding west white wind wine winter
    wire wish work world write young
    autodiscover bucket canary cpanel elastic northeast northwest redirect southeast
    southwest webdisk webmail wildcard";

/// Top-level domains that are free or nearly so, and that recur in published rankings of phishing by domain.
const ABUSED_TLDS: &str = "
    autos beauty best biz bond buzz cam cc cf cfd click club cn cyou fit fun ga gq hair help icu info ink lat life link
    live lol ml mom monster online pics pw quest rest sbs shop site skin space store su support tk tokyo top vip wang
    website win work ws xin xyz zip";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Lure,
    Companion,
    Ordinary,
}

/// The automaton of all words, and the role of each.
static WORDS: LazyLock<(AhoCorasick, Vec<Role>)> = LazyLock::new(|| {
    let lists = LURES.map(|list| (list, Role::Lure)).into_iter();
    let lists = lists.chain([(COMPANIONS, Role::Companion), (ORDINARY, Role::Ordinary)]);
    let (words, roles): (Vec<_>, _) =
        lists.flat_map(|(list, role)| list.split_whitespace().map(move |word| (word, role))).unzip();
    let automaton = AhoCorasick::builder().kind(Some(AhoCorasickKind::DFA)).build(words);
    (automaton.expect("a fixed list of a few hundred words fits"), roles)
});

/// Every known word in `text`, inside other words too.
pub(super) fn words(text: &str) -> impl Iterator<Item = (Role, Range<usize>)> {
    let (automaton, roles) = &*WORDS;
    automaton.find_overlapping_iter(text).map(|word| (roles[word.pattern()], word.range()))
}

/// Whether a reader would take `word`, given the `next` one, for the end of an address.
///
/// These are the oldest generic suffixes, the country codes of large markets that are not also words or the names of
/// cloud regions, and the usual second levels of any country code.
pub(super) fn is_ending(word: &str, next: &str) -> bool {
    match word {
        "com" | "net" | "org" | "gov" | "jp" | "uk" | "br" | "fr" | "cn" | "nl" | "pl" | "ru" => true,
        "co" | "ne" | "or" | "go" | "ac" => next.len() == 2,
        _ => false,
    }
}

pub(super) fn is_abused_tld(tld: &str) -> bool {
    static TLDS: LazyLock<HashSet<&str>> = LazyLock::new(|| ABUSED_TLDS.split_whitespace().collect());
    TLDS.contains(tld)
}
