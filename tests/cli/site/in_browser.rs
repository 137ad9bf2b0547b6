//! A site, as a browser shows it from its files.

use super::{assert_sound, build};
use crate::html::browser::Browser;
use crate::html::fixtures;
use crate::support::{Folder, assert_has};

const ENTER: char = '\u{E007}';

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn every_page_fits_a_desktop_and_a_phone_with_no_errors_or_requests() {
    let browser = Browser::start();
    for folder in [Folder::bundled(), fixtures::hostile()] {
        let site = build(&folder);
        assert_sound(&site);
        for name in site.keys().filter(|name| name.ends_with(".html")) {
            browser.open(&folder.path("out").join(name));
            for width in [1280, 360] {
                browser.set_width(width);
                browser.assert_sound();
            }
        }
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn search_finds_present_and_past_wording_and_leads_to_the_clause() {
    let (browser, folder) = (Browser::start(), fixtures::fees());
    build(&folder);
    browser.open(&folder.path("out/index.html"));
    browser.type_into("[name=q]", &format!("KILOWATT cents{ENTER}"));
    assert_eq!(browser.shown("#count"), "2 results.");
    assert_has(
        &browser.shown("#results li"),
        &["1.1 Usage", "version 2", "25 cents"],
    );
    browser.type_into("[name=q]", " \"is 20\"");
    assert_eq!(browser.shown("#count"), "1 result.");
    browser.click("#results a");
    assert_has(&browser.shown(".clause:has(:target)"), &["20 cents"]);
    browser.assert_sound();
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn search_shows_markup_as_text() {
    let (browser, folder) = (Browser::start(), fixtures::hostile());
    build(&folder);
    browser.open(&folder.path("out/search.html"));
    browser.type_into("[name=q]", "<script>alert(1)");
    assert_has(&browser.shown("#results"), &[fixtures::MARKUP]);
    assert_eq!(
        browser.run("return document.querySelectorAll('#results :is(img, script)').length"),
        0
    );
    browser.assert_sound();
}
