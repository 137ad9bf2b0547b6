//! The reports kept in `reports/`. `UPDATE_REPORTS=1` rewrites them instead of comparing.

use std::collections::BTreeMap;
use std::fs;

use crate::support::*;

const REPORTS: [(&str, &str); 9] = [
    ("fuel", "impact mrcp@4 mrcp@fuel-14h --case 2011-fuel"),
    (
        "k-factor",
        "impact wem@2006 wem@k-factor-removal --case 2011-appendix-4",
    ),
    (
        "k-factor-and-indexation",
        "impact wem@2006 wem@2006+k-factor-removal+full-indexation --case 2011-appendix-4",
    ),
    ("version-5", "impact mrcp@4 mrcp@5 --case 2011-draft"),
    (
        "rc-2008-11",
        "impact wem@2008-07-31 wem@2010-11-01 --case 2011-appendix-4",
    ),
    (
        "bridge-2019-2020",
        "impact mrcp@5 mrcp@5 --case 2019 --new-case 2020-draft --order PC,M,FFC,LC,TC,WACC,CC,ANNUALISED_FIXED_OM",
    ),
    (
        "land-by-region",
        "impact mrcp@5 mrcp@land-by-region --case 2020-land",
    ),
    (
        "carbon-repeal",
        "impact margin-values@2014-15 margin-values@carbon-repeal --case 2014-15",
    ),
    ("verification", "verify"),
];

fn reports_in(folder: &Folder) -> BTreeMap<String, String> {
    let names = fs::read_dir(folder.path("reports"))
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().file_name());
    names
        .map(|name| format!("reports/{}", name.display()))
        .map(|path| (path.clone(), folder.read(&path)))
        .collect()
}

#[test]
fn the_kept_reports_are_current() {
    let (scratch, repository) = (Folder::bundled(), Folder::repository());
    for (name, command) in REPORTS {
        scratch.ok(&format!("{command} -o reports/{name}.md"));
    }
    let (fresh, kept) = (reports_in(&scratch), reports_in(&repository));
    if std::env::var_os("UPDATE_REPORTS").is_some() {
        kept.keys()
            .for_each(|path| fs::remove_file(repository.path(path)).unwrap());
        fresh
            .iter()
            .for_each(|(path, text)| repository.write(path, text));
    }
    let kept = reports_in(&repository);
    let stale: Vec<&String> = fresh
        .keys()
        .chain(kept.keys())
        .filter(|path| fresh.get(*path) != kept.get(*path))
        .collect();
    assert!(
        stale.is_empty(),
        "stale: {stale:?}\nrun `UPDATE_REPORTS=1 cargo test --test cli reports::`, and read the difference"
    );
}
