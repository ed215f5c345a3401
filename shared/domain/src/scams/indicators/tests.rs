use proptest::prelude::*;

use super::*;
use crate::{notifications::defang, seeded::cases};

fn values(text: &str) -> String {
    Scan::of(text).indicators().into_iter().map(|found| found.value).collect::<Vec<_>>().join(" ")
}

#[test]
fn finds_each_kind_however_it_is_written() {
    for (text, expected) in [
        ("Composez le 514\u{a0}555\u{2011}0166 poste 12", "+15145550166"),
        ("call 6\u{200b}04-555-\u{200d}0133/604-555-0134", "+16045550133 +16045550134"),
        ("On 2026-03-04 613 555 0150 called", "+16135550150"),
        ("WhatsApp +44 (0)20 7946 0018!", "+442079460018"),
        ("tap here.hXXps[://]a[.]example[.]org/X?y=1.", "https://a.example.org/X?y=1 a.example.org"),
        ("(see pay.example.net/a_b), then", "http://pay.example.net/a_b pay.example.net"),
        ("«www.example.ca»", "www.example.ca"),
        ("fees(dot)top or held[.]it", "fees.top held.it"),
        ("canada.ca@pay.example.net/go", "http://pay.example.net/go pay.example.net"),
        ("https://a@b.example.org@c.example.net/", "https://c.example.net/ c.example.net"),
        ("http://3405803853/x", "http://203.0.113.77/x 203.0.113.77"),
        ("198.51.100.7:8080/in and 198.51.100.8.", "http://198.51.100.7:8080/in 198.51.100.7 198.51.100.8"),
        ("call 416 555 0117 24/7 or 416—555—0118", "+14165550117 +14165550118"),
        ("IPv6:2001:db8::2 in 203.0.113.5/24", "2001:db8::2 203.0.113.5"),
        (
            "https://example.com./a😀 https://example.com/b—now",
            "https://example.com/a example.com https://example.com/b",
        ),
        ("see...a.example.com -b.example.com c.example.com.Then", "a.example.com b.example.com c.example.com"),
        ("请访问example.com谢谢 https://example.org/a。谢谢", "example.com https://example.org/a example.org"),
        ("http://[2001:DB8::5]/a", "http://[2001:db8::5]/a 2001:db8::5"),
        ("'Desk [at] example [dot] org'", "desk@example.org"),
        ("mailto:a+b@café.example.com", "a+b@xn--caf-dma.example.com"),
        ("bitcoin:3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy?amount=1", "3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy"),
        ("X7AcgcsBL6XDcUb289X4mJ8djcdyKaB5hJDWMArnXr61cqZ", "r9cZA1mLK5R5Am25ArfXFmqgNwjZgnfk59"),
    ] {
        assert_eq!(values(text), expected, "{text}");
    }
}

#[test]
fn leaves_alone_what_only_looks_like_one() {
    for text in [
        "Order #6135550150 has shipped",
        "You owe $4,165,550,121",
        "It was late.so I left.Call me at 5.30.pm",
        "Open statement.pdf or photos.zip",
        "Update to version 10.2.0.1",
        "std::fmt and 12:30:45",
        "0x5aaeb6053F3E94C9b9A09f33669435E7Ef1BeAed",
    ] {
        assert_eq!(values(text), "", "{text}");
    }
}

#[test]
fn spellings_of_one_indicator_share_an_id() {
    for spellings in [
        &["416 555 0117", "+1 (416) 555-0117", "tel:+14165550117", "14165550117", "Call 416.555.0117", "'+14165550117"]
            [..],
        &["+44 20 7946 0018", "0044 20 7946 0018", "442079460018"],
        &["pay.example.com/a", "HTTPS://www.Pay.Example.com/a/", "hxxp://pay[.]example[.]com/a#b"],
        &["held.it", "https://held.it", "WWW.HELD.IT."],
    ] {
        let ids: Vec<String> = spellings.iter().map(|typed| Indicator::parse(typed, None).unwrap()[0].id()).collect();
        assert!(ids.iter().all(|id| *id == ids[0]), "{spellings:?}");
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn finds_never_overlap_and_each_reads_back_as_itself(
        text in r"(https?://|www\.|\.com|\.ca|@|\[\.\]|/| |:|é|。|\u{200b}|416|555|0117|1\.2|[a-c]{1,4}|\PC){0,24}",
    ) {
        let scan = Scan::of(&text);
        prop_assert!(scan.finds.windows(2).all(|pair| pair[0].at.end <= pair[1].at.start));
        for found in scan.indicators().iter().filter(|found| found.kind == Kind::Phone) {
            prop_assert_eq!(&Indicator::parse(&found.value, None).unwrap()[0], found);
        }
    }

    #[test]
    fn defanging_hides_nothing(link in r"https://[a-z]{2,8}\.(com|top|it)/[A-Za-z0-9]{1,8}") {
        prop_assert_eq!(&Scan::of(&format!("Go to {} now", defang(&link))).indicators()[0].value, &link);
    }
}
