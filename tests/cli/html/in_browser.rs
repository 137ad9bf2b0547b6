//! Reports, as a browser shows them.

use serde_json::json;

use super::browser::Browser;
use super::{IMPACT, fixtures};
use crate::support::{Folder, assert_has};

fn open(browser: &Browser, folder: &Folder, command: &str) {
    folder.ok(&format!("{command} -o report.html"));
    browser.open(&folder.path("report.html"));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn reports_fit_a_desktop_and_a_phone_with_no_errors_or_requests() {
    let (browser, bundled, hostile) = (Browser::start(), Folder::bundled(), fixtures::hostile());
    for (folder, command) in [
        (&bundled, "impact mrcp@4 mrcp@5 --case 2011-draft"),
        (&bundled, "diff wem@2006 wem@RC_2008_11"),
        (&bundled, "run mrcp@5 --case 2020-draft"),
        (&hostile, "impact odd@1 odd@2 --case c"),
    ] {
        open(&browser, folder, command);
        browser.run("document.querySelectorAll('details').forEach(fold => fold.open = true)");
        for width in [1280, 360] {
            browser.set_width(width);
            browser.assert_sound();
        }
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_switch_the_folds_and_the_links_work_with_scripts_off() {
    let (browser, folder) = (Browser::start(), fixtures::fees());
    browser.set_width(1280);
    browser.emulate("setScriptExecutionDisabled", json!({"value": true}));
    open(&browser, &folder, IMPACT);
    assert_eq!(
        browser.shown(".pair").trim(),
        "The rate is 2025 cents for each kilowatt hour."
    );
    browser.click("#side-by-side");
    assert_has(&browser.shown(".pair"), &["is 20 cents", "is 25 cents"]);

    assert!(!browser.shown(".working").contains("Energy used"));
    browser.click(".steps summary > :last-child");
    assert_has(&browser.shown(".working"), &["Energy used"]);

    browser.click(".chart a text");
    assert_has(&browser.shown(":target"), &["1.1 Usage"]);
    assert!(!browser.shown("main").contains("A fee is added"));
    browser.click(".working a[href*=Schedule]");
    assert_has(&browser.shown("main"), &["A fee is added"]);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_dark_page_prints_light_and_unfolded() {
    let (browser, folder) = (Browser::start(), fixtures::fees());
    open(&browser, &folder, IMPACT);
    let dark = json!([{"name": "prefers-color-scheme", "value": "dark"}]);
    let paper = || browser.run("return getComputedStyle(document.body).backgroundColor");
    browser.emulate(
        "setEmulatedMedia",
        json!({"media": "screen", "features": dark}),
    );
    assert_ne!(paper(), "rgb(255, 255, 255)");
    browser.emulate(
        "setEmulatedMedia",
        json!({"media": "print", "features": dark}),
    );
    assert_eq!(paper(), "rgb(255, 255, 255)");
    assert_has(&browser.shown("main"), &["Energy used", "A fee is added"]);
}
